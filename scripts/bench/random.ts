import { mix } from '../../src/base/hash';

/** Whole numbers below a bound, the same for the same seed. */
export function seededRandom(seed: number): (below: number) => number {
  let drawn = 0;
  return (below) => (mix(mix(mix(seed, 1), drawn++), 2) >>> 0) % below;
}

/** Up to `count` items, drawn without putting any back. */
export function draw<Item>(items: readonly Item[], count: number, seed: number): Item[] {
  const [random, left] = [seededRandom(seed), [...items]];
  return Array.from({ length: Math.min(count, items.length) }, () => left.splice(random(left.length), 1)[0]);
}
