/** Chooses what to extract: a selection as it is, and of a group the best part that its copies can share. */
import type { TextRange } from '../syntax/flat-tree';
import { type Attempt, candidateFor } from './candidates';
import { Budget, coresOf, matchingPartOf } from './cores';
import { catchDecline, Decline } from './decline';
import type { Wish } from './draft';
import { DIFFERS } from './drafting';
import { flawsOf } from './flaws';
import type { Fragment, Source } from './fragment';
import { languageOf } from './language';
import { gainOf, isWorthIt, mostGain } from './merit';
import type { ExtractionProject } from './project';
import { fillsItsFunction, namesFunction, regionsIn } from './regions';
import type { Unifier } from './unifier';
import { unify } from './unify';

/** A copy as it was found or selected. */
export interface FoundFragment extends TextRange {
  source: Source;
}

export interface RankedDraft extends Attempt {
  /** It leaves most of the duplicate where it is. */
  isScrap: boolean;
  isGood: boolean;
}

export interface Findings {
  /** Best first: the good ones, and then the others, each by what it saves. */
  candidates: RankedDraft[];
  /** Why the best that could have been is not among them. */
  decline: Decline | undefined;
}

const NOT_WHOLE = 'It is not whole statements, an expression, or the body of a function.';
/** How many candidates to keep, in case a compiler rejects the best. */
const MOST_CANDIDATES = 4;
const MOST_CORES = 80;
/** A core that is no function's whole body is a scrap below this share of its copy's code, and so many nodes: seven lines. */
const LEAST = { share: 0.35, nodes: 80 };

/** The first occurrence is the selection. */
export function searchSelection(
  [selection, ...others]: readonly FoundFragment[],
  wish: Wish,
  project: ExtractionProject,
): Findings {
  const model = wholeOf(selection);
  if (!model) return { candidates: [], decline: new Decline(NOT_WHOLE) };
  const results = others.map((each) => wholeOf(each)).map((copy) => copy && catchDecline(() => unify(model, copy)));
  const matches = results.filter((match): match is Unifier => match !== undefined && !(match instanceof Decline));
  const failure = results.find((result) => result instanceof Decline) ?? new Decline(DIFFERS);
  const candidate =
    matches.length === 0 && others.length > 0
      ? failure
      : candidateFor([model, ...mostAlikeFirst(matches)], wish, project);
  return candidate instanceof Decline
    ? { candidates: [], decline: candidate }
    : { candidates: [judged(candidate, false)], decline: undefined };
}

export function searchGroup(occurrences: readonly FoundFragment[], wish: Wish, project: ExtractionProject): Findings {
  const budget = new Budget();
  const regions = occurrences.map((each) => regionsIn(each.source, each));
  const candidates: RankedDraft[] = [];
  let decline: Decline | undefined;
  // The first copy may be the odd one out.
  for (let first = 0; first < Math.min(2, regions.length - 1) && !candidates.some(({ isGood }) => isGood); first++) {
    const [ours, ...others] = regions.slice(first);
    const { source, start, end } = occurrences[first];
    const least = Math.min(LEAST.share * (source.tree.firstFrom(end) - source.tree.firstFrom(start)), LEAST.nodes);
    for (const core of coresOf(ours, others.slice(0, 2).flat(), budget).slice(0, MOST_CORES)) {
      const isSmall = !fillsItsFunction(core) && core.size < least;
      const beats = (rival: RankedDraft) =>
        (rival.isGood || isSmall) && gainOf(rival.extractions[0]) >= mostGain(core, others.length);
      if (budget.isSpent) break;
      if (candidates.filter(beats).length >= (languageOf(core).isCompiled(core.source) ? MOST_CANDIDATES : 1)) continue;
      const matches = others.flatMap((each) => matchingPartOf(core, each, budget) ?? []);
      // The copies that are most alike may share a good function, where all together do not.
      const nearest = matches.filter(({ cost }) => matches.every((other) => other.cost >= cost));
      for (const partners of nearest.length < matches.length
        ? [matches, nearest]
        : matches.length > 0
          ? [matches]
          : []) {
        budget.spend(10 * core.size * partners.length);
        const attempt = candidateFor([core, ...mostAlikeFirst(partners)], wish, project);
        if (attempt instanceof Decline) decline ??= attempt;
        else if (!isWorthIt(attempt.extractions[0].draft))
          decline ??= new Decline('The calls would have to pass or take back too much to be worth a function.');
        else if (candidates[candidates.push(judged(attempt, isSmall)) - 1].isGood) break;
      }
    }
  }
  const limit = budget.isSpent
    ? `The copies are too large to compare: the limit is ${Budget.NODES.toLocaleString('en')} steps.`
    : undefined;
  const hasCode = regions[0].some((region) => region.function >= 0 && region.size > 20);
  decline ??= new Decline(
    limit ??
      (hasCode
        ? 'The statements that the copies share in a row are too few for a function.'
        : 'It is declarations or data, with no code for a function to run.'),
  );
  const isBetter = (a: RankedDraft, b: RankedDraft) =>
    Number(b.isGood) - Number(a.isGood) || gainOf(b.extractions[0]) - gainOf(a.extractions[0]);
  return { candidates: candidates.sort(isBetter).slice(0, MOST_CANDIDATES), decline };
}

/** A small part is worth a function of its own file, but no import. */
function judged(attempt: Attempt, isSmall: boolean): RankedDraft {
  const [best] = attempt.extractions;
  const isScrap = isSmall && best.draft.copies.some(({ copy }) => copy.source.file !== best.draft.host.file);
  return { ...attempt, isScrap, isGood: !isScrap && flawsOf(best).length === 0 };
}

/** All of an occurrence, or if that is a function, its body. */
function wholeOf(occurrence: FoundFragment): Fragment | undefined {
  const { source, start, end } = occurrence;
  const regions = regionsIn(source, occurrence).filter(
    ({ roots }) => roots.length > 1 || !namesFunction(source, roots[0]),
  );
  const outer = regions.filter((region) => region === regions[0] || !regions[0].has(region.first));
  const isAll = (region: Fragment) =>
    /^(?:\s*(?:global|nonlocal) .*\r?\n)*[\s;,]*$/.test(
      source.tree.text.slice(start, region.start) + source.tree.text.slice(region.end, end),
    );
  return outer.length === 1 && (isAll(outer[0]) || fillsItsFunction(outer[0])) ? outer[0] : undefined;
}

function mostAlikeFirst(matches: readonly Unifier[]): Fragment[] {
  return matches.toSorted((a, b) => a.cost - b.cost).map(({ copy }) => copy);
}
