/**
 * Anchors are short phrases that two copies are likely to share and unrelated code is not.
 *
 * A phrase leaves out punctuation, variables' names and literals' values, and runs until it says enough: a few calls and
 * members, or a longer stretch of arithmetic. Of each few phrases in a row only the one with the least hash is kept
 * (winnowing: Schleimer, Wilkerson and Aiken, 2003), so any shared stretch of about 25 tokens has an anchor.
 */
import { Side } from '../../align/likeness';
import { withRoom } from '../../base/arrays';
import { hashText, mix } from '../../base/hash';
import type { SourceFile } from '../../code/source-file';
import { UnitFlag } from '../../syntax/unit-flags';
import { WordClass } from '../../syntax/word-class';

export interface Anchors {
  hashes: number[];
  /** Of the first token of each. Those of long phrases come first, and each kind is in order. */
  positions: number[];
  /** How many are of long phrases. */
  longCount: number;
}

/** Long phrases tell places apart in code that is made of a few statements over and over. */
const PHRASES = [
  { weight: 160, window: 48 },
  { weight: 14, window: 6 },
];
const WEIGHT = { vocabulary: 3, other: 1 };
const LONGEST_PHRASE = PHRASES[0].weight;
const BASE = 0x9e3779b1;
const POWERS = new Int32Array(LONGEST_PHRASE + 1).fill(1);
for (let exponent = 1; exponent <= LONGEST_PHRASE; exponent++) POWERS[exponent] = Math.imul(POWERS[exponent - 1], BASE);

/** The tokens that phrases are made of, with running totals before each. All files share the buffers. */
const stream = {
  count: 0,
  positions: new Int32Array(1) as Int32Array,
  hashes: new Int32Array(1) as Int32Array,
  weights: new Int32Array(1) as Int32Array,
  phrases: new Int32Array(1) as Int32Array,
};

export function anchorsOf(file: SourceFile): Anchors {
  fillStream(file);
  const anchors: Anchors = { hashes: [], positions: [], longCount: 0 };
  const family = hashText(file.language.family);
  for (const { weight, window } of PHRASES) {
    anchors.longCount = anchors.hashes.length;
    winnow(hashPhrases(weight, family), window, anchors);
  }
  return anchors;
}

function fillStream(file: SourceFile): void {
  const side = new Side(file);
  const positions = (stream.positions = withRoom(stream.positions, side.end + 1));
  const hashes = (stream.hashes = withRoom(stream.hashes, side.end + 1));
  const weights = (stream.weights = withRoom(stream.weights, side.end + 1));
  const phrases = (stream.phrases = withRoom(stream.phrases, side.end + 1));
  markMuteEnds(file, phrases);
  let count = 0;
  for (let position = 0; position < side.end; position++) {
    if (phrases[position] > 0) position = phrases[position] - 1;
    else if (side.classAt(position) >= WordClass.Keyword) {
      positions[count] = position;
      hashes[count + 1] = Math.imul(hashes[count], BASE) + mix(0, side.keyAt(position));
      weights[count + 1] = weights[count] + (side.isVocabulary(position) ? WEIGHT.vocabulary : WEIGHT.other);
      count++;
    }
  }
  stream.count = count;
}

/** At the start of each import, table or signature, where it ends; elsewhere 0. */
function markMuteEnds({ syntax }: SourceFile, marks: Int32Array): void {
  const { starts, ends, flags } = syntax.units;
  marks.fill(0, 0, syntax.tokenCount);
  for (let unit = 0; unit < flags.length; unit++) {
    if (isData(flags[unit])) marks[starts[unit]] = Math.max(marks[starts[unit]], ends[unit]);
  }
}

export function isData(flags: number): boolean {
  return (flags & (UnitFlag.filler | UnitFlag.repetitive)) === UnitFlag.filler;
}

/** Hashes the phrase that starts at each token of the stream, and returns how many there are. */
function hashPhrases(weight: number, seed: number): number {
  const { count, hashes, weights, phrases } = stream;
  for (let first = 0, end = 0; ; first++) {
    while (end <= count && weights[end] - weights[first] < weight) end++;
    if (end > count) return first;
    phrases[first] = mix(seed, hashes[end] - Math.imul(hashes[first], POWERS[end - first]));
  }
}

function winnow(count: number, window: number, anchors: Anchors): void {
  const { phrases, positions } = stream;
  for (let last = window - 1, chosen = -1; last < count; last++) {
    if (chosen > last - window && phrases[last] >= phrases[chosen]) continue;
    const hasLeftWindow = chosen <= last - window;
    chosen = last;
    for (let other = last - 1; hasLeftWindow && other > last - window; other--) {
      if (phrases[other] < phrases[chosen]) chosen = other;
    }
    anchors.hashes.push(phrases[chosen]);
    anchors.positions.push(positions[chosen]);
  }
}
