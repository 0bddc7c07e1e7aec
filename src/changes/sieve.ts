/**
 * Finds the p-matches of many short windows in one pass over the files, by Rabin and Karp's rolling hash (1987).
 *
 * The hash is of shapes, and a filter on it turns nearly every position away. What is left is encoded and compared
 * on its own, so a file's p-string is never made for a search that finds nothing in it.
 * Cost: a multiplication for each token and length, far less than building an index.
 */
import { ensure } from '../base/collections';
import { mix } from '../base/hash';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { type Codes, parameterCode, shapeOf } from '../pstring/codes';

/** The p-matches of one window; nothing once it has more than its most. */
export interface Tally {
  codes: Codes;
  mostHits: number;
  hits: Span[] | undefined;
  /** Of the filter. */
  slot: number;
}

const BASE = 0x9e3779b1;
/** The filter has about so many slots for each window, and stays small enough for the processor's cache. */
const FILTER = { slotsPerWindow: 512, mostBits: 19 };

/** For the windows of one family of languages. */
export class Sieve {
  /** How many windows that still count hits have each slot. */
  private readonly filter: Uint32Array;
  private readonly shift: number;
  private readonly tallies = new Map<number, Tally[]>();
  /** For each length, what a prefix's hash is multiplied by over that many tokens. */
  private readonly powers = new Map<number, number>();
  private prefixes = new Int32Array(0);

  constructor(windows: number) {
    const bits = Math.min(FILTER.mostBits, Math.ceil(Math.log2(FILTER.slotsPerWindow * windows)));
    [this.filter, this.shift] = [new Uint32Array(1 << bits), 32 - bits];
  }

  add({ codes }: Span, mostHits: number): Tally {
    const slot = codes.reduce((sum, code) => Math.imul(sum + shapeOf(code), BASE), 0) >>> this.shift;
    ensure(this.powers, codes.length, () => codes.reduce((power) => Math.imul(power, BASE), 1));
    const alike = ensure(this.tallies, hashOf(codes), (): Tally[] => []);
    const known = alike.find((tally) => areEqual(tally.codes, codes));
    if (known) return known;
    this.filter[slot]++;
    return alike[alike.push({ codes, mostHits, hits: [], slot }) - 1];
  }

  scan(file: SourceFile): void {
    const [{ words }, shapes] = [file.syntax, file.shapesOfWords()];
    if (this.prefixes.length <= words.length) this.prefixes = new Int32Array(2 * words.length + 1);
    const { prefixes, filter, shift } = this;
    for (let position = 0, hash = 0; position < words.length; position++)
      prefixes[position + 1] = hash = Math.imul(hash + shapes[words[position]], BASE);
    for (const [tokens, power] of this.powers) {
      const codes = new Int32Array(tokens);
      for (let start = 0, last = words.length - tokens; start <= last; start++) {
        if (filter[(prefixes[start + tokens] - Math.imul(prefixes[start], power)) >>> shift] === 0) continue;
        for (let offset = 0; offset < tokens; offset++) {
          const word = words[start + offset];
          let back = shapes[word] < 0 ? offset + 1 : 1;
          while (back <= offset && words[start + offset - back] !== word) back++;
          codes[offset] = back > offset ? shapes[word] : parameterCode(back, shapes[word]);
        }
        this.count(codes, file, start);
      }
    }
  }

  private count(codes: Codes, file: SourceFile, start: number): void {
    const tally = this.tallies.get(hashOf(codes))?.find((each) => areEqual(each.codes, codes));
    if (!tally?.hits || tally.hits.push(new Span(file, start, start + codes.length)) <= tally.mostHits) return;
    tally.hits = undefined;
    this.filter[tally.slot]--;
  }
}

function hashOf(codes: Codes): number {
  let hash = 0;
  for (let offset = 0; offset < codes.length; offset++) hash = mix(hash, codes[offset]);
  return hash;
}

function areEqual(a: Codes, b: Codes): boolean {
  return a.length === b.length && a.every((code, offset) => code === b[offset]);
}
