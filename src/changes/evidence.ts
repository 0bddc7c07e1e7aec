/**
 * What speaks for and against a notice about one place that lacks a change.
 *
 * Most code that is merely like a changed line should stay as it is. A place must say what the old code said, and the
 * change must look like a fix to that code, and not like a part of a feature or something peculiar to its own place.
 */
import { nameOfFunction } from '../code/function-names';
import { Side } from '../align/likeness';
import type { Span } from '../code/span';
import { wordsOfName } from '../base/word-parts';
import { TokenKind } from '../syntax/token-kind';
import { REACH } from './likeness';
import { vocabularyOf } from './names';
import type { Change, Evidence, Pair, Site } from './results';
import { hasShapeOf } from './sites';
import { clauseAt, functionAt, isInsertion, wholeFile, widened } from '../code/structure';
import { isIdentifier, positionsOf, symbolAt, wordKey } from '../code/words';

export interface Circumstances {
  change: Change;
  /** Whether the place holds, or has the change of, every hunk. */
  isComplete: boolean;
  /** How many places are somewhat like the old code. */
  rivals: number;
  /** The tokens that the whole work adds to functions that were there, or removes from them. */
  workTokens: number;
}

const MOST = { workDoublings: 11, rivalDoublings: 5, removedDoublings: 5, differences: 10, renamedWords: 3 };
const NEAR_TOKENS = { words: 20, differences: 16 };
const SHORTEST_TELLING_PART = 3;

export function evidenceOf(site: Site, { change, isComplete, rivals, workTokens }: Circumstances): Evidence {
  const { hunk, own, pairs } = site;
  const old = hunk.before;
  const home = functionAt(old.file, old.start);
  const isWord = ([position]: Pair) => old.file.syntax.kindOf(position) !== TokenKind.Static;
  const side = new Side(old.file);
  const isVocabulary = (pair: Pair) => isWord(pair) && (side.isVocabulary(pair[0]) || !isIdentifier(old.file, pair[0]));
  const isSame = ([position, ownPosition]: Pair) => wordKey(old.file, position) === wordKey(own.file, ownPosition);
  const shared = pairsInFunction(site).filter((pair) => isWord(pair) && isSame(pair));
  const near = widened(old, NEAR_TOKENS.words);
  const nearWords = pairs.filter((pair) => isVocabulary(pair) && near.start <= pair[0] && pair[0] < near.end);
  const around = widened(old, NEAR_TOKENS.differences, home ?? wholeFile(old.file));

  const splices = change.hunks.flatMap((each) => each.splices);
  const [removed, added] = [splices.map(({ before }) => before), splices.map(({ after }) => after)];
  const renaming = new Map(pairs.map(([position, other]) => [wordKey(old.file, position), wordKey(own.file, other)]));
  const isRenamed = (key: number) => (renaming.get(key) ?? key) !== key;
  const addedWords = [...wordsIn(added)];
  const newTexts = addedWords.flatMap(([key, text]) => (renaming.has(key) ? [] : text));
  return {
    sharedWords: doublings(new Set(shared.map(([position]) => wordKey(old.file, position))).size),
    sameWordsNearby: nearWords.filter(isSame).length / Math.max(1, nearWords.length),
    differencesNearby:
      Math.min(differencesIn(around, site, change) - differencesIn(old, site, change), MOST.differences) /
      MOST.differences,
    coverage: coverageOf(site),
    rivals: Math.min(doublings(rivals), MOST.rivalDoublings),
    sameFile: Number(own.file === hunk.after.file),
    topLevel: Number(!home),
    incomplete: Number(!isComplete),
    work: Math.min(doublings(workTokens), MOST.workDoublings),
    removed: Math.min(doublings(removed.reduce((sum, span) => sum + span.tokens, 0)), MOST.removedDoublings),
    onlyRemoves: Number(added.every((span) => span.tokens === 0)),
    changesHead: Number(change.hunks.some(({ before }) => clauseAt(old.file, before.start).start === home?.start)),
    extendsList: Number(isInsertion(old) && repeatsNeighbour(hunk.after)),
    removesRenamed: Number([...wordsIn(removed).keys()].some((key) => renaming.get(key) !== key)),
    addsRenamed: Math.min(addedWords.filter(([key]) => isRenamed(key)).length, MOST.renamedWords),
    namesItsPlace: Number(namesPlace(newTexts, hunk.after, own)),
  };
}

function doublings(count: number): number {
  return Math.log2(1 + count);
}

export function pairsInFunction({ hunk: { before }, pairs }: Site): Pair[] {
  const home = functionAt(before.file, before.start);
  return pairs.filter(([position]) => functionAt(before.file, position) === home);
}

function coverageOf(site: Site): number {
  const [home, ownHome] = [site.hunk.before, site.own].map((span) => functionAt(span.file, span.start));
  if (!home || !ownHome) return 0;
  return Math.min(1, pairsInFunction(site).length / Math.min(Math.max(home.tokens, ownHome.tokens), 2 * REACH));
}

/** The text of each name, member and literal, by its key. */
function wordsIn(spans: readonly Span[]): Map<number, string> {
  const entriesOf = (span: Span) =>
    positionsOf(span)
      .filter((position) => span.file.syntax.kindOf(position) !== TokenKind.Static)
      .map((position) => [wordKey(span.file, position), span.file.syntax.textOf(position)] as const);
  return new Map(spans.flatMap(entriesOf));
}

/** Counts the old tokens that the copy lacks or has something before, or that name another thing there. A callee counts thrice. */
export function differencesIn(span: Span, { own, pairs }: Site, { within }: Change): number {
  const counterparts = new Map(pairs);
  const variables = vocabularyOf(within.before).declared;
  return positionsOf(span).reduce((sum, old) => {
    const [position, previous] = [counterparts.get(old), counterparts.get(old - 1)];
    if (position === undefined || (old > span.start && previous !== undefined && previous !== position - 1))
      return sum + 1;
    const key = wordKey(span.file, old);
    if (!isIdentifier(span.file, old) || variables.has(key) || key === wordKey(own.file, position)) return sum;
    return sum + (symbolAt(span.file, old + 1) === '(' ? 3 : 1);
  }, 0);
}

/** Whether added statements have the shape of those just before or after them, and begin with the same word. */
function repeatsNeighbour(added: Span): boolean {
  const { file, start, end } = added;
  const head = clauseAt(file, start);
  return [start - added.tokens, end].some(
    (other) => hasShapeOf(added, file, other) && wordKey(file, other) === wordKey(file, head.start),
  );
}

/** `setBlocklistOptions` is at home in Blocklist.tsx, and would not be in Queue.tsx. */
function namesPlace(texts: readonly string[], changed: Span, copy: Span): boolean {
  const partsOfPlace = ({ file, start }: Span) => {
    const home = functionAt(file, start);
    const stem = file.path.replace(/^.*[\\/]/, '').replace(/\..*/, '');
    return wordsOfName(`${stem} ${(home && nameOfFunction(home)) ?? ''}`);
  };
  const theirs = partsOfPlace(copy);
  const ours = partsOfPlace(changed).filter((part) => part.length >= SHORTEST_TELLING_PART && !theirs.includes(part));
  return texts.some((text) => wordsOfName(text).some((part) => ours.includes(part)));
}
