/** From the hunks of each edited function to the changes that its copies could miss. */
import { createHash } from 'node:crypto';
import type { Steps } from '../base/steps';
import { functionNameAt } from '../code/function-names';
import { Span } from '../code/span';
import { clausesAround, clausesOf, depthAt, functionAt, hasFlagAt, isInsertion } from '../code/structure';
import { isIdentifier, positionsOf, symbolAt, textKey, wordKey, wordKeys } from '../code/words';
import { TokenKind } from '../syntax/token-kind';
import { UnitFlag } from '../syntax/unit-flags';
import type { VersionDiff } from './comparison';
import { declares, vocabularyOf } from './names';
import type { Change, Hunk, Splice } from './results';

/** Hunks with fewer tokens between them are one change. */
const NEAR = 50;
/** A shorter clause, such as `}` or `else {`, says nothing about where code went. */
const SHORTEST_MOVED_CLAUSE = 4;

export function* changesOf({ edited, added, removed }: VersionDiff): Steps<Change[]> {
  const [came, went] = [yield* clauseKeys(added), yield* clauseKeys(removed)];
  const changes: Change[] = [];
  for (const whole of edited) {
    const renamed = renamedInPart(whole.hunks);
    const hunks = whole.hunks.filter(
      (hunk) => (hunk.isSwap ?? !isMove(hunk, came, went)) && !isRename(hunk, renamed) && !isExempt(hunk, whole),
    );
    for (const cluster of clusters({ ...whole, hunks }))
      if (!cluster.every((hunk) => onlyDeclares(hunk, whole)) && !onlyAddsBraces(cluster))
        changes.push({ ...whole, hunks: cluster, allHunks: hunks });
    yield;
  }
  return changes;
}

/** For each clause, spans that hold it. */
function* clauseKeys(spans: readonly Span[]): Steps<Map<number, Span[]>> {
  const keys = new Map<number, Span[]>();
  for (const span of spans) {
    for (const clause of clausesOf(span)) {
      const key = textKey(clause);
      const holders = keys.get(key) ?? [];
      // Two are enough to tell that one lies elsewhere.
      if (holders.length < 2 && holders[0] !== span) keys.set(key, [...holders, span]);
    }
    yield;
  }
  return keys;
}

/** Whether all that a hunk removes was added elsewhere, and all that it adds was removed elsewhere. */
function isMove({ before, after }: Hunk, came: Map<number, Span[]>, went: Map<number, Span[]>): boolean {
  const telling = (span: Span) =>
    (span.tokens > 0 ? clausesOf(clausesAround(span)) : []).filter(({ tokens }) => tokens >= SHORTEST_MOVED_CLAUSE);
  const [olds, news] = [telling(before), telling(after)];
  // A statement that only enters or leaves a block stays within its hunk, and that is a change.
  const isElsewhere = (holders: Span[] | undefined, own: Span) => holders?.some((span) => !span.contains(own));
  return (
    olds.length + news.length > 0 &&
    olds.every((clause) => isElsewhere(came.get(textKey(clause)), after)) &&
    news.every((clause) => isElsewhere(went.get(textKey(clause)), before))
  );
}

/** A variable of one block may be renamed while another of that name stays. Gives the keys of old and new name. */
function renamedInPart(hunks: readonly Hunk[]): Set<string> {
  const splices = hunks.flatMap((hunk) => hunk.splices).filter(({ before, after }) => isName(before) && isName(after));
  const pairs = splices.map(({ before, after }) => pairKey(before, after));
  const uses = new Map<string, number>();
  for (const pair of pairs) uses.set(pair, (uses.get(pair) ?? 0) + 1);
  const isDeclaration = (index: number) => declares(splices[index].before.file, splices[index].before.start);
  const firsts = new Map([...pairs.entries()].reverse().map(([index, pair]) => [pair, index]));
  return new Set(
    [...firsts].filter(([pair, index]) => uses.get(pair) !== 1 && isDeclaration(index)).map(([pair]) => pair),
  );
}

/** Imports and tables outside functions are alike everywhere, and a comment may silence any code. */
function isExempt({ before, after }: Hunk, { isTopLevel }: Change): boolean {
  const isFiller = ({ file, start }: Span) =>
    isTopLevel && !functionAt(file, start) && hasFlagAt(file, start, UnitFlag.filler);
  return isFiller(after.tokens > 0 ? after : before) || hasFlagAt(after.file, after.start, UnitFlag.silenced);
}

/** A new constant or variable changes nothing until code uses it. In a function, a call that makes it may: it may lock. */
function onlyDeclares({ before, after }: Hunk, { within, isTopLevel }: Change): boolean {
  const { file } = after;
  if (!isInsertion(before)) return false;
  const { used } = vocabularyOf(within.before);
  const isNew = (at: number) => isIdentifier(file, at) && declares(file, at) && !used.has(wordKey(file, at));
  const isCall = (at: number) => symbolAt(file, at) === '(' || symbolAt(file, at) === '{';
  const mayAct = !isTopLevel && positionsOf(after).some(isCall);
  const isDeclaration = (clause: Span) =>
    depthAt(file, clause.start) === depthAt(file, after.start) &&
    positionsOf(clause).some(
      (at) => isNew(at) && symbolAt(file, at - 1) !== '.' && !/^(?:in|of)$/.test(symbolAt(file, at + 1)),
    );
  return !mayAct && clausesOf(after).every(isDeclaration);
}

/** Braces around one statement change nothing. Around two, they are a fix. */
function onlyAddsBraces(hunks: readonly Hunk[]): boolean {
  const splices = hunks.flatMap((hunk) => hunk.splices);
  const signsOf = (span: Span) =>
    positionsOf(span)
      .map((at) => symbolAt(span.file, at))
      .join('')
      .replaceAll(';', '');
  const isPair = ({ after: opening }: Splice, index: number) => {
    const closing = splices.at(index + 1)?.after;
    const inside = closing && new Span(opening.file, opening.end, closing.start);
    return signsOf(opening) === '{' && inside && signsOf(closing) === '}' && clausesOf(inside).length === 1;
  };
  return splices.every((splice, index) => splice.before.tokens === 0 && (index % 2 === 1 || isPair(splice, index)));
}

function isName({ file, start, tokens }: Span): boolean {
  return tokens === 1 && file.syntax.kindOf(start) === TokenKind.Name;
}

function pairKey(before: Span, after: Span): string {
  return `${wordKey(before.file, before.start)} ${wordKey(after.file, after.start)}`;
}

function isRename({ splices }: Hunk, renamed: ReadonlySet<string>): boolean {
  return splices.every(({ before, after }) => isName(before) && isName(after) && renamed.has(pairKey(before, after)));
}

/** Hunks belong together if they are near, if one opens a block that the other closes, or if they share a new name. */
function clusters({ hunks, within }: Change): Hunk[][] {
  const { used } = vocabularyOf(within.before);
  const { declared } = vocabularyOf(within.after);
  const newNames = hunks.map(({ after }) => [...wordKeys(after)].filter((key) => declared.has(key) && !used.has(key)));
  const lastUses = new Map(newNames.flatMap((keys, index) => keys.map((key) => [key, index] as const)));
  const result: Hunk[][] = [];
  let tiedUpTo = -1;
  hunks.forEach((hunk, index) => {
    const previous = index > 0 ? hunks[index - 1] : undefined;
    const isTied =
      previous && (index <= tiedUpTo || hunk.before.start - previous.before.end < NEAR || leavesOpen(previous, within));
    if (isTied) result[result.length - 1].push(hunk);
    else result.push([hunk]);
    for (const key of newNames[index]) tiedUpTo = Math.max(tiedUpTo, lastUses.get(key) ?? index);
  });
  return result;
}

/** Whether the code after a hunk is nested more or less deeply than it was. */
export function leavesOpen({ before, after }: Hunk, within: Change['within']): boolean {
  if (before.end >= within.before.end || after.end >= within.after.end) return false;
  const depth = ({ file, end }: Span, { start }: Span) => depthAt(file, end) - depthAt(file, start);
  return depth(before, within.before) !== depth(after, within.after);
}

/** Of the old statements and of what they became, with the function's name. Editors store it, so it must not change. */
export function keyOf({ hunks, oldNames }: Change): string {
  const texts = (span: Span) => positionsOf(span).map((position) => span.file.syntax.textOf(position));
  const parts = hunks.map(({ before, after }) => [
    texts(clausesAround(before)),
    texts(after).map((text) => oldNames.get(text) ?? text),
  ]);
  return createHash('sha256')
    .update(JSON.stringify([functionNameAt(clausesAround(hunks[0].before)), parts]))
    .digest('hex')
    .slice(0, 12);
}
