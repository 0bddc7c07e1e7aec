/** The bar that a copy's evidence must clear. It rises with all that makes a change look special to its place. */
import { type Evidence, pointsFor } from './evidence';
import type { Change } from './results';

export const LEAST_POINTS = 12;

/** A copy of a whole function counts whatever its words, if it has this much. */
const RENAMED_FUNCTION = { coverage: 0.75, tokens: 40, tokensWithoutBranch: 60, drift: 0.15, addedTokens: 80 };

const RAISES = {
  /** The copy holds only some of the change's hunks. */
  incomplete: 13,
  /** For each token that the change adds beyond a statement or two. */
  addedToken: 1 / 12,
  /** For each doubling of the places that are somewhat like the old code: those are an idiom. */
  rivals: 1.5,
  /** For each doubling of the functions that the work edits: a feature extends one of several like things on purpose. */
  edited: 1.5,
  /** More for each of those in a test: a sweep through the tests adapts the ones that would fail, and leaves the others. */
  editedInTests: 5,
};
const FREE = { addedTokens: 24, rivals: 2, edited: 4 };
const MOST_DOUBLINGS = 3;

export interface Circumstances {
  change: Change;
  isComplete: boolean;
  rivals: number;
  edited: number;
}

/** By how many points the evidence clears the bar. */
export function marginOf(evidence: Evidence, { change, isComplete, rivals, edited }: Circumstances): number {
  const added = change.hunks.flatMap((hunk) => hunk.splices).reduce((sum, { after }) => sum + after.tokens, 0);
  const doublings = (count: number, free: number) => Math.min(Math.log2(Math.max(1, count / free)), MOST_DOUBLINGS);
  const bar =
    LEAST_POINTS +
    (isComplete ? 0 : RAISES.incomplete) +
    RAISES.addedToken * Math.max(0, added - FREE.addedTokens) +
    RAISES.rivals * doublings(rivals, FREE.rivals) +
    (RAISES.edited + evidence.test * RAISES.editedInTests) * doublings(edited, FREE.edited);
  return Math.max(
    pointsFor(evidence) - bar,
    isComplete && added <= RENAMED_FUNCTION.addedTokens && isRenamedFunction(evidence) ? 0 : -Infinity,
  );
}

function isRenamedFunction({ coverage, tokens, branches, drift, inconsistencies, ...rest }: Evidence) {
  const least = branches > 0 ? RENAMED_FUNCTION.tokens : RENAMED_FUNCTION.tokensWithoutBranch;
  return (
    coverage >= RENAMED_FUNCTION.coverage &&
    tokens >= least &&
    drift <= RENAMED_FUNCTION.drift &&
    inconsistencies + rest.test + rest.extendsList + rest.sameFunction === 0
  );
}
