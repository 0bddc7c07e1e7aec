/**
 * Hunks that only work together. One makes another thing of a variable, as from `[]` to `new Set()`, and others adapt
 * its uses. They may lie so far apart that each is a change of its own, and a copy must still get all or none.
 */
import { ensure } from '../base/collections';
import { declares } from '../changes/names';
import type { Change, Hunk, MissedCopy } from '../changes/results';
import { hasNewCode } from '../changes/sites';
import { compareSpans, type Span } from '../code/span';
import { clausesAround, functionAt, isBetweenClauses, wholeFile } from '../code/structure';
import { positionsOf, symbolAt } from '../code/words';
import { TokenKind } from '../syntax/token-kind';

/** How far after a variable a hunk may start, and still change what is done with it: `rows`, `.`, `push`, `(`. */
const USE_TOKENS = 3;

interface Tie {
  /** In the old code. */
  variable: string;
  hunks: Hunk[];
}

const knownTies = new WeakMap<readonly Hunk[], Tie[]>();

function tiesOf({ hunks, allHunks }: Change): Tie[] {
  const ties = ensure(knownTies, allHunks, () => {
    const users = new Map<string, Set<Hunk>>();
    for (const hunk of allHunks) for (const name of adapted(hunk)) ensure(users, name, () => new Set<Hunk>()).add(hunk);
    return allHunks.flatMap((hunk) =>
      redefined(hunk).flatMap((variable) => {
        const tied = new Set(users.get(variable)).add(hunk);
        return tied.size > 1 ? { variable, hunks: [...tied] } : [];
      }),
    );
  });
  return ties.filter((tie) => tie.hunks.some((hunk) => hunks.includes(hunk)));
}

/** The old statements that a hunk edits. One that only adds statements has none. */
function editedBy({ before, after }: Hunk): number[] {
  const isAddition = before.tokens === 0 && [after.start, after.end].every((at) => isBetweenClauses(after.file, at));
  const positions = isAddition ? [] : positionsOf(clausesAround(before));
  return positions.filter((at) => before.file.syntax.kindOf(at) === TokenKind.Name);
}

/** The variables to which it gives another value. */
function redefined(hunk: Hunk): string[] {
  const { file, end } = hunk.before;
  const isSet = (at: number) => at < end && declares(file, at) && /^(?::?=|:|in|of)$/.test(symbolAt(file, at + 1));
  return editedBy(hunk)
    .filter(isSet)
    .map((at) => file.syntax.textOf(at));
}

/** The variables in or just before what it edits. */
function adapted(hunk: Hunk): string[] {
  const { file } = hunk.before;
  const isNear = (at: number) => hunk.splices.some(({ before }) => before.start - USE_TOKENS <= at && at <= before.end);
  return editedBy(hunk)
    .filter(isNear)
    .map((at) => file.syntax.textOf(at));
}

/** Any other hunk may be the one that throws it. */
function declaresException({ after }: Hunk): boolean {
  const head = positionsOf(clausesAround(after));
  return after.tokens > 0 && head.some((at) => at < after.end && symbolAt(after.file, at) === 'throws');
}

export function functionOfCopy({ span: { file, start } }: MissedCopy): Span {
  return functionAt(file, start) ?? wholeFile(file);
}

export function shareHome(a: MissedCopy, b: MissedCopy): boolean {
  return compareSpans(functionOfCopy(a), functionOfCopy(b)) === 0;
}

/** The hunks of other changes that a copy needs with this one, and does not have yet. */
export function partnersOf(change: Change, copy: MissedCopy): Hunk[] {
  return [...tiesOf(change).flatMap(({ hunks }) => hunks), ...change.allHunks.filter(declaresException)].filter(
    (hunk) => !change.hunks.includes(hunk) && !hasNewCode(hunk, change.within.before, functionOfCopy(copy)),
  );
}
