/**
 * Where to look for the copies of a hunk: at the p-matches of short windows of the old code around it.
 *
 * A short window finds near copies, unless it is so common that it means nothing. A long one finds copies however many
 * there are. The live heap and a single pass over the files give the same hits.
 */
import { ensure } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { matchLength, shapeOf } from '../pstring/codes';
import { hashSubstring } from '../base/hash';
import type { Steps } from '../base/steps';
import type { Matcher } from '../search/segment';
import { widened } from '../code/structure';

const WINDOWS = [
  { tokens: 12, stride: 4, mostHits: 200 },
  { tokens: 28, stride: 14, mostHits: 20_000 },
];
/** Windows lie within so many tokens of either end of a hunk. */
const REACH = 36;

export interface Probe {
  window: Span;
  mostHits: number;
}

/** For each probe its p-matches in the new code, in any order; nothing for one that has more than its most. */
export type Locator = (probes: readonly Probe[]) => Steps<(readonly Span[] | undefined)[]>;

export function probesAround(old: Span): Probe[] {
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

export function isLong({ mostHits }: Probe): boolean {
  return mostHits === WINDOWS[1].mostHits;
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

/** Reads the files once for all windows, by Rabin and Karp's rolling hash. That is far cheaper than building an index. */
export function scanningLocator(files: Iterable<SourceFile>): Locator {
  return function* (probes) {
    const sieves = new Map<string, Map<number, Sieve>>();
    const tallies = probes.map((probe) => {
      const byLength = ensure(sieves, probe.window.file.language.family, () => new Map<number, Sieve>());
      return ensure(byLength, probe.window.tokens, (tokens) => new Sieve(tokens)).add(probe);
    });
    for (const file of sieves.size > 0 ? files : []) {
      for (const sieve of sieves.get(file.language.family)?.values() ?? []) sieve.scan(file);
      yield;
    }
    return tallies.map(({ hits }) => hits);
  };
}

interface Tally extends Probe {
  hits: Span[] | undefined;
}

const BASE = 0x9e3779b1;
const FILTER_BITS = 20;

/** The windows of one length. A filter on their shapes turns nearly every position away. */
class Sieve {
  private readonly filter = new Uint8Array(1 << FILTER_BITS);
  private readonly tallies = new Map<number, Tally[]>();
  /** What the first token of a window has been multiplied by when it leaves. */
  private readonly leaving: number = 1;

  constructor(private readonly tokens: number) {
    for (let count = 0; count < tokens; count++) this.leaving = Math.imul(this.leaving, BASE);
  }

  add(probe: Probe): Tally {
    const { file, start, end } = probe.window;
    const hash = file.codes.subarray(start, end).reduce((sum, code) => Math.imul(sum + shapeOf(code), BASE), 0);
    this.filter[hash >>> (32 - FILTER_BITS)] = 1;
    const alike = ensure(this.tallies, hashSubstring(file.codes, start, end), (): Tally[] => []);
    const known = alike.find((tally) => this.matches(tally, file, start));
    return known ?? alike[alike.push({ ...probe, hits: [] }) - 1];
  }

  scan(file: SourceFile): void {
    const { filter, tokens, leaving } = this;
    const { codes } = file;
    for (let last = 0, hash = 0; last < codes.length; last++) {
      const left = last < tokens ? 0 : Math.imul(shapeOf(codes[last - tokens]), leaving);
      hash = Math.imul(hash + shapeOf(codes[last]) - left, BASE);
      if (filter[hash >>> (32 - FILTER_BITS)] === 1 && last + 1 >= tokens) this.count(file, last + 1 - tokens);
    }
  }

  private count(file: SourceFile, start: number): void {
    for (const tally of this.tallies.get(hashSubstring(file.codes, start, start + this.tokens)) ?? []) {
      if (!tally.hits || !this.matches(tally, file, start)) continue;
      if (tally.hits.push(new Span(file, start, start + this.tokens)) > tally.mostHits) tally.hits = undefined;
    }
  }

  private matches({ window }: Tally, file: SourceFile, start: number): boolean {
    return matchLength(window.file.codes, window.start, file.codes, start, 0, this.tokens) === this.tokens;
  }
}
