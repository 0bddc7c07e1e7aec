/**
 * Finds where two sides agree again after a difference.
 *
 * The phrases of three tokens that follow on each side go into a small hash table, nearest first, so trying every pair
 * of skips up to some reach is linear. The search ends when no longer skip could beat the best one.
 */
import { mix } from '../base/hash';
import { shapeOf } from '../pstring/codes';
import { holeCost, Points, type Side } from './likeness';

/** How many tokens to pass over on each side. */
export interface Skip {
  a: number;
  b: number;
}

export const LONGEST_SKIP = 255;
const PHRASE = 3;
/** A skip is judged by the points that follow it, up to so many. */
const LOOKAHEAD = 40;
const SHIFT = Math.ceil(32 / PHRASE);
const SLOT_BITS = 7;

const slotOf = (key: number) => Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS);

/** The phrases ahead on one side, by their distance. Links hold a distance plus one. */
class Phrases {
  private readonly keys = new Int32Array(LONGEST_SKIP + 1);
  private readonly heads = new Uint16Array(1 << SLOT_BITS);
  private readonly nexts = new Uint16Array(LONGEST_SKIP + 1);

  private rolling = 0;

  clear(): void {
    this.heads.fill(0);
    this.rolling = 0;
  }

  /** Phrases must be added in the order of their distances, from 0. */
  add(side: Side, from: number, skip: number, direction: number): number {
    for (let ahead = skip === 0 ? 0 : skip + PHRASE - 1; ahead < skip + PHRASE; ahead++) {
      // Each token is shifted out again after a phrase's length.
      this.rolling = ((this.rolling << SHIFT) + mix(0, side.keyAt(from + ahead * direction))) | 0;
    }
    const key = this.rolling;
    const slot = slotOf(key);
    this.keys[skip] = key;
    this.nexts[skip] = this.heads[slot];
    this.heads[slot] = skip + 1;
    return key;
  }

  /** The distance of the furthest phrase with this key, or of the next nearer one than `after`; or -1. */
  find(key: number, after = -1): number {
    let link = after < 0 ? this.heads[slotOf(key)] : this.nexts[after];
    while (link > 0 && this.keys[link - 1] !== key) link = this.nexts[link - 1];
    return link - 1;
  }
}

const [aPhrases, bPhrases] = [new Phrases(), new Phrases()];

/**
 * The skip that gains most, of those that cost no more than `budget`. Where two tokens differ only in their text, one
 * candidate is to take the one for the other, which is a skip of nothing.
 */
export function bestSkip(a: Side, b: Side, aFrom: number, bFrom: number, direction: number, budget: number) {
  let best: Skip | undefined;
  let bestGain = -Infinity;
  if (shapeOf(a.codes[aFrom]) === shapeOf(b.codes[bFrom])) {
    best = { a: 0, b: 0 };
    bestGain = pointsAhead(a, b, aFrom + direction, bFrom + direction, direction) + Points.changedVocabulary;
  }
  const consider = (aSkip: number, bSkip: number) => {
    const cost = holeCost(aSkip, bSkip);
    if (cost === 0 || cost > budget || LOOKAHEAD - cost / 2 <= bestGain) return;
    // A hole counts half here, or a long insertion would lose to any chance phrase nearby.
    const gain = pointsAhead(a, b, aFrom + aSkip * direction, bFrom + bSkip * direction, direction) - cost / 2;
    if (gain > bestGain) [best, bestGain] = [{ a: aSkip, b: bSkip }, gain];
  };

  const [aLast, bLast] = [a.room(aFrom, direction) - PHRASE, b.room(bFrom, direction) - PHRASE];
  const reach = Math.min(aLast < 0 || bLast < 0 ? -1 : Math.max(aLast, bLast), LONGEST_SKIP);
  aPhrases.clear();
  bPhrases.clear();
  for (let skip = 0; skip <= reach; skip++) {
    const leastCost = holeCost(skip, 0);
    if (leastCost > budget || LOOKAHEAD - leastCost / 2 <= bestGain) break;
    if (skip <= aLast) {
      const key = aPhrases.add(a, aFrom, skip, direction);
      for (let other = bPhrases.find(key); other >= 0; other = bPhrases.find(key, other)) consider(skip, other);
    }
    if (skip <= bLast) {
      const key = bPhrases.add(b, bFrom, skip, direction);
      for (let other = aPhrases.find(key); other >= 0; other = aPhrases.find(key, other)) consider(other, skip);
    }
  }
  return best;
}

/** To reach the end of both sides together counts as all the agreement that there could be. */
export function pointsAhead(a: Side, b: Side, aFrom: number, bFrom: number, direction: number): number {
  const [aRoom, bRoom] = [a.room(aFrom, direction), b.room(bFrom, direction)];
  let points = 0;
  for (let step = 0; step < aRoom && step < bRoom && points < LOOKAHEAD; step++) {
    const left = aFrom + step * direction;
    const right = bFrom + step * direction;
    if (a.keyAt(left) !== b.keyAt(right)) return points;
    points += a.hashAt(left) === b.hashAt(right) ? a.pointsAt(left) : Points.renamedVariable;
  }
  return aRoom === bRoom ? LOOKAHEAD : Math.min(points, LOOKAHEAD);
}
