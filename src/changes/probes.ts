/**
 * Where to look for the copies of a hunk: at the p-matches of short windows of the old code around it.
 *
 * A short window finds near copies, unless it is so common that it means nothing. A long one finds copies however many
 * there are. The live heap and a single pass over the files give the same hits.
 */
import { ensure } from '../base/collections';
import type { Steps } from '../base/steps';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { widened } from '../code/structure';
import type { Matcher } from '../search/segment';
import type { Hunk } from './results';
import { Sieve } from './sieve';

const WINDOWS = [
  { tokens: 12, stride: 4, mostHits: 200 },
  { tokens: 28, stride: 14, mostHits: 20_000 },
];
/** Windows lie within so many tokens of either end of a hunk. */
const REACH = 36;
/** Thousands of changes to thousands of copies would otherwise cost their product. */
const MOST_HITS = { inAll: 500_000, perHunk: 500 };

export interface Probe {
  window: Span;
  mostHits: number;
}

/** For each probe its p-matches in the new code, in any order; nothing for one that has more than its most. */
export type Locator = (probes: readonly Probe[]) => Steps<(readonly Span[] | undefined)[]>;

/** The p-matches of a window of the old code. */
export interface Hits {
  window: Span;
  hits: readonly Span[];
}

/** A hunk with too many hits is missing. */
export type HitsByHunk = ReadonlyMap<Hunk, Hits[]>;

export function* hitsOf(hunks: readonly Hunk[], locate: Locator, mostHits = MOST_HITS.inAll): Steps<HitsByHunk> {
  const probes = new Map(hunks.map((hunk) => [hunk, probesAround(hunk.before)]));
  const asked = [...probes.values()].flat();
  const answers = new Map((yield* locate(asked)).map((hits, index) => [asked[index], hits]));
  const result = new Map<Hunk, Hits[]>();
  let room = mostHits;
  for (const [hunk, own] of probes) {
    const found = own.map((probe) => ({ window: probe.window, hits: answers.get(probe) ?? [] }));
    const cost = found.reduce((sum, { hits }) => sum + hits.length, 0);
    const long = own.filter((probe) => probe.mostHits === WINDOWS[1].mostHits);
    room += MOST_HITS.perHunk;
    if (cost > room || (long.length > 0 && long.every((probe) => !answers.get(probe)))) continue;
    room -= cost;
    result.set(hunk, found);
  }
  return result;
}

function probesAround(old: Span): Probe[] {
  const { file, start, end } = widened(old, REACH);
  return WINDOWS.flatMap(({ tokens, stride, mostHits }) => {
    const probes: Probe[] = [];
    for (let at = start; at < end - tokens + stride && tokens <= end - start; at += stride) {
      const from = Math.min(at, end - tokens);
      const isDeepInside = from > old.start + REACH && from + tokens < old.end - REACH;
      if (!isDeepInside) probes.push({ window: new Span(file, from, from + tokens), mostHits });
    }
    return probes;
  });
}

/** Asks an index, once for each distinct window. */
export function indexLocator(matcher: Matcher): Locator {
  return function* (probes) {
    const known = new Map<string, Span[]>();
    const found: (Span[] | undefined)[] = [];
    for (const { window, mostHits } of probes) {
      const { codes, file } = window;
      const { family } = file.language;
      const hits = ensure(known, `${family} ${codes.join()}`, () => matcher.find(codes, mostHits + 1));
      found.push(hits.length > mostHits ? undefined : hits.filter((hit) => hit.file.language.family === family));
      yield;
    }
    return found;
  };
}

/** Reads the files once for all windows. */
export function scanningLocator(files: Iterable<SourceFile>): Locator {
  return function* (probes) {
    const sieves = new Map<string, Sieve>();
    const tallies = probes.map(({ window, mostHits }) =>
      ensure(sieves, window.file.language.family, () => new Sieve(probes.length)).add(window, mostHits),
    );
    for (const file of sieves.size > 0 ? files : []) {
      sieves.get(file.language.family)?.scan(file);
      yield;
    }
    return tallies.map(({ hits }) => hits);
  };
}
