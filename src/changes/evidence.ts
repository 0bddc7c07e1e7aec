/**
 * What speaks for and against a notice about one place that lacks a change.
 *
 * Most code that is merely like a changed line should stay as it is. A place must say what the old code said, and the
 * change must look like a fix to that code, and not like a part of a feature or something peculiar to its own place.
 */
import type { Pair } from '../align/extension';
import { Side } from '../align/likeness';
import type { Span } from '../code/span';
import { clauseAt, functionAt, isInsertion, wholeFile, widened } from '../code/structure';
import { isIdentifier, positionsOf, symbolAt, wordKey } from '../code/words';
import { purposeOf } from '../duplicates/worth/purpose';
import { TokenKind } from '../syntax/token-kind';
import { pairsInFunction, REACH } from './likeness';
import { substitutionAt } from './lockstep';
import { vocabularyOf } from './names';
import { namesPlace } from './peculiar';
import type { Change, Evidence, Site, OperandSubstitution } from './results';
import { hasShapeOf } from './sites';
import type { WorkFacts } from './work-facts';

export interface Circumstances {
  change: Change;
  /** Where the site's hunk stands among the files that are searched. */
  changed: Span;
  /** Whether the place holds, or has the change of, every hunk. */
  isComplete: boolean;
  /** How many places are somewhat like the old code. */
  rivals: number;
  work: WorkFacts;
}

const MOST = {
  workDoublings: 11,
  newDoublings: 12,
  rivalDoublings: 5,
  removedDoublings: 5,
  differences: 10,
  renamedWords: 3,
};
const NEAR_TOKENS = { words: 20, differences: 16 };

export function evidenceOf(site: Site, { change, changed, isComplete, rivals, work }: Circumstances): Evidence {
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
  const [locals, declared] = [
    vocabularyOf(change.within.after).declared,
    added.map((span) => vocabularyOf(span).declared),
  ];
  const isLacked = (key: number) =>
    locals.has(key) &&
    !renaming.has(key) &&
    !declared.some((keys) => keys.has(key)) &&
    !vocabularyOf(wholeFile(own.file)).used.has(key);
  const [size, isTest] = [Math.min(doublings(work.tokens), MOST.workDoublings), purposeOf(hunk.after) === 'test'];
  return {
    sharedWords: doublings(new Set(shared.map(([position]) => wordKey(old.file, position))).size),
    sameWordsNearby: nearWords.filter(isSame).length / Math.max(1, nearWords.length),
    differencesNearby:
      Math.min(differencesIn(around, site, change) - differencesIn(old, site, change), MOST.differences) /
      MOST.differences,
    coverage: coverageOf(site),
    rivals: Math.min(doublings(rivals), MOST.rivalDoublings),
    sameFile: Number(own.file === changed.file),
    sameFunction: Number(functionAt(changed.file, changed.start)?.contains(own) ?? false),
    editedFile: Number(own.file !== changed.file && work.paths.has(own.path)),
    topLevel: Number(!home),
    incomplete: Number(!isComplete),
    work: size,
    newCode: Math.max(Math.min(doublings(work.newTokens), MOST.newDoublings), isTest ? size : 0),
    removed: Math.min(doublings(removed.reduce((sum, span) => sum + span.tokens, 0)), MOST.removedDoublings),
    onlyRemoves: Number(added.every((span) => span.tokens === 0)),
    changesHead: Number(change.hunks.some(({ before }) => clauseAt(old.file, before.start).start === home?.start)),
    extendsList: Number(isInsertion(old) && repeatsNeighbour(hunk.after)),
    removesRenamed: Number([...wordsIn(removed).keys()].some((key) => renaming.get(key) !== key)),
    addsRenamed: Math.min(addedWords.filter(([key]) => isRenamed(key)).length, MOST.renamedWords),
    lacksVariable: Number(addedWords.some(([key]) => isLacked(key))),
    namesItsPlace: Number(namesPlace(newTexts, hunk.after, own)),
  };
}

function doublings(count: number): number {
  return Math.log2(1 + count);
}

function coverageOf(site: Site): number {
  const [home, ownHome] = [site.hunk.before, site.own].map((span) => functionAt(span.file, span.start));
  if (!home || !ownHome) return 0;
  const sizeOf = (side: keyof OperandSubstitution, { tokens }: Span) =>
    site.substitutions.reduce((sum, each) => sum - each[side].tokens, tokens);
  const longer = Math.max(sizeOf('old', home), sizeOf('own', ownHome));
  return Math.min(1, pairsInFunction(site).length / Math.min(longer, 2 * REACH));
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
export function differencesIn(span: Span, site: Site, { within }: Change): number {
  const { own, pairs } = site;
  const counterparts = new Map(pairs);
  const variables = vocabularyOf(within.before).declared;
  return positionsOf(span).reduce((sum, old) => {
    if (substitutionAt(site, old)) return sum;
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
