/**
 * Forgotten renames, after CP-Miner (Li, Lu, Myagmar and Zhou, 2004): a copy that would p-match, except that one name
 * was renamed in most of its uses and left as it was in one or two.
 */
import { Side } from '../../align/likeness';
import { Renaming } from '../../align/renaming';
import { NONE } from '../../base/none';
import { nestingOf } from '../../code/nesting';
import { compareSpans, Span } from '../../code/span';
import { enclosingFunction, outermostFunctionAt } from '../../code/structure';
import { spanFrom, type Start, wholeLength } from '../../code/units';
import { codeAt, distanceOf, isParameter, shapeOf } from '../../pstring/codes';
import { TokenKind } from '../../syntax/token-kind';
import { UnitFlag } from '../../syntax/unit-flags';
import { WordClass } from '../../syntax/word-class';
import { slipGroup } from '../group';
import type { Group } from '../results';
import { Cut, scoreOfPair } from '../screening/screening';
import { purposeOf } from '../worth/purpose';
import type { SparseSuffixArray } from './sparse-suffix-array';

const MOST_FORGOTTEN = 2;
/** In less code, one name too many is as likely to be chance. */
const SHORTEST_COPY = 50;
const LONGEST_COPY = 4000;
/** Pairs tried in one bucket, shared among its suspects, so that the work stays linear. */
const PAIR_BUDGET = { bucket: 20_000, leastEach: 8 };

/** A bucket's starts agree in everything but names, so that is where a slip and its original meet. */
export function findSlips({ starts, lcp }: SparseSuffixArray): Group[] {
  // A suspect's best match of all is broken off by a name.
  const suspects = [...starts.keys()].filter((rank) => {
    const [before, after] = [lcp[rank], lcp[rank + 1] ?? 0];
    if (before >= after && rank > 0 && partAtName(starts[rank], starts[rank - 1], before)) return true;
    return after >= before && rank + 1 < starts.length && partAtName(starts[rank], starts[rank + 1], after);
  });
  const reach = Math.max(PAIR_BUDGET.leastEach, PAIR_BUDGET.bucket / suspects.length);
  return suspects.flatMap((rank) => {
    const found: Group[] = [];
    for (const step of [-1, 1]) {
      let shared = Infinity;
      for (let other = rank + step; other >= 0 && other < starts.length; other += step) {
        if (Math.abs(other - rank) > reach) break;
        shared = Math.min(shared, lcp[Math.max(other, other - step)]);
        const slip = mayHaveSlipped(starts[other], starts[rank], shared) && compare(starts[other], starts[rank]);
        if (slip) found.push(slip);
      }
    }
    return found;
  });
}

function partAtName(a: Start, b: Start, offset: number): boolean {
  if (offset >= a.room || offset >= b.room) return false;
  const [aCode, bCode] = [a.file.codes[a.position + offset], b.file.codes[b.position + offset]];
  return isParameter(aCode) && shapeOf(aCode) === shapeOf(bCode) && codeAt(aCode, offset) !== codeAt(bCode, offset);
}

/** Where the two first part, the original repeats a name, and the copy keeps it either here or the time before. */
function mayHaveSlipped(original: Start, copy: Start, offset: number): boolean {
  if (!partAtName(original, copy, offset)) return false;
  const { syntax, codes } = original.file;
  const distance = distanceOf(codeAt(codes[original.position + offset], offset));
  const isKept = (at: number) => syntax.hasSameText(original.position + at, copy.file.syntax, copy.position + at);
  return (
    distance > 0 &&
    syntax.kindOf(original.position + offset) === TokenKind.Name &&
    isKept(offset) !== isKept(offset - distance)
  );
}

function compare(original: Start, copy: Start): Group | undefined {
  const [a, b] = [original.file.syntax, copy.file.syntax];
  const gap = original.file === copy.file ? Math.abs(original.position - copy.position) : Infinity;
  const limit = Math.min(original.room, copy.room, gap, LONGEST_COPY);
  const { word, length: matched } = matchExceptOneName(original, copy, limit);
  const length = wholeLength([original, copy], matched);
  if (word === NONE || length < SHORTEST_COPY) return undefined;

  const kept: number[] = [];
  const renamed: number[] = [];
  for (let offset = 0; offset < length; offset++) {
    if (a.words[original.position + offset] !== word) continue;
    const position = copy.position + offset;
    (a.hasSameText(original.position + offset, b, position) ? kept : renamed).push(position);
  }
  if (kept.length === 0 || kept.length > MOST_FORGOTTEN || renamed.length <= kept.length) return undefined;

  // Another function may have a variable of its own by either name.
  const home = outermostFunctionAt(copy.file, kept[0]);
  if (home && !renamed.some((position) => home.start <= position && position < home.end)) return undefined;

  const spans = [spanFrom(original, length), spanFrom(copy, length)];
  const sites = kept.map((position) => new Span(copy.file, position, position + 1));
  if (looksIntended(sites, spans[0], spans[1]) || variesOnPurpose(sites)) return undefined;
  const score = scoreOfPair(spans[0], spans[1], [{ a: original.position, b: copy.position, length }]);
  if (score < Cut.hint) return undefined;
  const slip = { name: b.textOf(kept[0]), expected: b.textOf(renamed[0]), renamedUses: renamed.length, sites };
  return slipGroup(spans, score, slip);
}

/** How far two starts p-match if one word of the original may also stay as it is, and which word that is. */
function matchExceptOneName(original: Start, copy: Start, limit: number): { word: number; length: number } {
  const { syntax } = original.file;
  const run = (word: number) => {
    const renaming = new Renaming(original.file, copy.file);
    let length = 0;
    for (; length < limit; length++) {
      const [from, to] = [original.position + length, copy.position + length];
      const isExcused = syntax.words[from] === word && syntax.hasSameText(from, copy.file.syntax, to);
      if (!isExcused && !renaming.bind(from, to)) break;
    }
    return length;
  };
  const strict = run(NONE);
  if (strict === limit) return { word: NONE, length: strict };
  const word = syntax.words[original.position + strict];
  return { word, length: run(word) };
}

/** Tests try one name against another, and a copy for a second type often still needs the first in places. */
function variesOnPurpose([site]: Span[]): boolean {
  const { file, start } = site;
  const isType = new Side(file).classAt(start) === WordClass.Capitalized && !file.language.capitalizesVariables;
  const isTag = start > 0 && /^(?:struct|union|enum)$/.test(file.syntax.textOf(start - 1));
  return isType || isTag || isInSignature(site) || purposeOf(site) === 'test';
}

function isInSignature({ file: { syntax }, start }: Span): boolean {
  const nesting = nestingOf(syntax);
  const node = nesting.innermostAt(start);
  if (node === NONE || !(nesting.flags[node] & UnitFlag.function)) return false;
  const firstInside = node + 1;
  return start < nesting.starts[firstInside] && (nesting.flags[firstInside] & UnitFlag.opensBody) !== 0;
}

/** A name that the copy's function also uses elsewhere is a variable of its own there. */
function looksIntended(sites: Span[], original: Span, copy: Span): boolean {
  const { words } = copy.file.syntax;
  const word = words[sites[0].start];
  const scope = enclosingFunction(sites[0]);
  for (let position = Math.min(scope.start, copy.start); position < Math.max(scope.end, copy.end); position++) {
    if (words[position] !== word || sites.some((site) => site.start === position)) continue;
    if (!original.contains(new Span(copy.file, position, position + 1))) return true;
  }
  return false;
}

/** A forgotten name is seen from every statement before it, and against every original. The longest view is kept. */
export function onePerSite(slips: Group[]): Group[] {
  const taken = new Set<string>();
  slips.sort(
    (a, b) => b.tokens - a.tokens || compareSpans(a.copies[0], b.copies[0]) || compareSpans(a.copies[1], b.copies[1]),
  );
  return slips.filter(({ slip }) => {
    const sites = slip?.sites.map((site) => `${site.start} ${site.path}`) ?? [];
    if (sites.some((site) => taken.has(site))) return false;
    for (const site of sites) taken.add(site);
    return true;
  });
}
