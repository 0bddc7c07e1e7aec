/**
 * Whether a place that lacks a change is worth a notice.
 *
 * Most code that is merely like a changed line should stay as it is. So a place must say what the old code said, most
 * of all in the changed statement and in its own function, or else be a copy of the whole function under other names.
 * The weights are set from changes that maintainers later had to repeat, and from notices on ordinary commits.
 */
import type { Span } from '../code/span';
import { purposeOf } from '../duplicates/worth/purpose';
import { TokenKind } from '../syntax/token-kind';
import { UnitFlag } from '../syntax/unit-flags';
import { REACH } from './likeness';
import { vocabularyOf } from './names';
import type { Change, Pair, Site } from './results';
import { clauseAt, clausesAround, functionAt, hasFlagAt, isBetweenClauses, wholeFile, widened } from './structure';
import { hasShapeOf } from './sites';
import { isIdentifier, positionsOf, symbolAt, wordKey } from './words';

export const WEIGHTS = {
  /** Distinct names, members and literals that both have at corresponding places in the function. */
  sharedWords: 1,
  /** The same, in the code before and after the function. */
  sharedOutside: 0.25,
  /** Distinct members, functions and literals that are others in the copy. Variables may differ freely. */
  otherWords: -1.2,
  /** Uses of a name that break the renaming. */
  inconsistencies: -1.5,
  /** Tokens of the function that correspond. */
  tokens: 1 / 16,
  /** Conditions and loops among them, up to three. */
  branches: 1,
  /** Their share of the longer function, as far as it is weighed. */
  coverage: 7,
  /** The share of tokens, on both sides, that correspond to none. */
  drift: -20,
  /** Tokens that differ within a line or two of the hunk, up to ten. */
  nearDifferences: -0.3,
  /** Tokens that differ in the changed statement itself, up to three. */
  coreDifferences: -2.5,
  /** 1 if the hunk adds one more of what stands beside it, as to a list. */
  extendsList: -6,
  /** 1 in imports, data and runs of like statements. */
  filler: -2,
  /** 1 outside any function. */
  topLevel: -1,
  /** 1 if both places are in one function, where the author has the other in sight. */
  sameFunction: -5,
  /** 1 in a test. */
  test: -7,
  /** 1 if the hunk adds an assertion to a test. Each test checks its own point. */
  addsAssertion: -30,
};

export type Evidence = Record<keyof typeof WEIGHTS, number>;

const BRANCH =
  /^(?:if|elif|elsif|else|unless|guard|for|foreach|while|until|switch|match|case|when|try|catch|except|rescue)$/;
const ASSERTION = /^(?:assert|expect(?!ed))/i;
const MOST = { branches: 3, nearDifferences: 10, coreDifferences: 3 };
const NEAR_TOKENS = 16;

export function evidenceOf(site: Site, change: Change): Evidence {
  const { hunk, own, pairs } = site;
  const old = hunk.before;
  const { file } = old;
  const [home, ownHome] = [old, own].map((span) => functionAt(span.file, span.start));
  const bounds = home ?? wholeFile(file);
  const inside = pairs.filter(([position]) => functionAt(file, position) === home);
  const variables = vocabularyOf(change.within.before).declared;
  const [words, allWords] = [inside, pairs].map((some) => wordsOf(site, some, variables));
  const differences = differenceCounter(site, variables);
  const isTest = purposeOf(hunk.after) === 'test';
  const isAssertion = (position: number) =>
    isIdentifier(hunk.after.file, position) && ASSERTION.test(hunk.after.file.syntax.textOf(position));
  const isInsertion = old.tokens === 0 && isBetweenClauses(file, old.start);
  const [first, last] = [inside.at(0) ?? [0, 0], inside.at(-1) ?? [0, 0]];
  return {
    sharedWords: words.shared,
    sharedOutside: allWords.shared - words.shared,
    otherWords: words.other,
    inconsistencies: words.inconsistent,
    tokens: Math.min(inside.length, 2 * REACH),
    branches: Math.min(inside.filter(([position]) => BRANCH.test(symbolAt(file, position))).length, MOST.branches),
    coverage:
      home && ownHome ? Math.min(1, inside.length / Math.min(Math.max(home.tokens, ownHome.tokens), 2 * REACH)) : 0,
    drift: 1 - (2 * inside.length) / (last[0] - first[0] + last[1] - first[1] + 2),
    nearDifferences: Math.min(differences(widened(old, NEAR_TOKENS, bounds)) - differences(old), MOST.nearDifferences),
    coreDifferences: isInsertion ? 0 : Math.min(differences(clausesAround(old)), MOST.coreDifferences),
    extendsList: Number(isInsertion && repeatsNeighbour(hunk.after)),
    filler: Number(hasFlagAt(file, old.start, UnitFlag.filler)),
    topLevel: Number(!home),
    sameFunction: Number(own.file === hunk.after.file && ownHome === functionAt(own.file, hunk.after.start)),
    test: Number(isTest),
    addsAssertion: Number(isTest && isInsertion && positionsOf(hunk.after).some(isAssertion)),
  };
}

export function pointsFor(evidence: Evidence): number {
  return Object.entries(WEIGHTS).reduce((sum, [name, weight]) => sum + weight * evidence[name as keyof Evidence], 0);
}

function wordsOf({ hunk: { before }, own }: Site, pairs: readonly Pair[], variables: ReadonlySet<number>) {
  const [shared, other] = [new Set<number>(), new Set<number>()];
  const renaming = new Map<number, number>();
  let inconsistent = 0;
  for (const [old, position] of pairs) {
    if (before.file.syntax.kindOf(old) === TokenKind.Static) continue;
    const [key, ownKey] = [wordKey(before.file, old), wordKey(own.file, position)];
    if (key === ownKey) shared.add(key);
    else if (!variables.has(key)) other.add(key);
    if (!isIdentifier(before.file, old)) continue;
    if (!renaming.has(key)) renaming.set(key, ownKey);
    else if (renaming.get(key) !== ownKey) inconsistent++;
  }
  return { shared: shared.size, other: other.size, inconsistent };
}

/** Counts the old tokens that the copy lacks or has something before, or that name another thing there. A callee counts thrice. */
function differenceCounter({ own, pairs }: Site, variables: ReadonlySet<number>): (span: Span) => number {
  const counterparts = new Map(pairs);
  return (span) =>
    positionsOf(span).reduce((sum, old) => {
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
