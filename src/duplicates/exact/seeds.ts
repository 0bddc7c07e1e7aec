/**
 * A seed is a start together with a hash of what every copy from there must share. Only starts with equal seeds need
 * comparing, and an edit disturbs only the seeds of its own file.
 */
import { withRoom } from '../../base/arrays';
import { mix } from '../../base/hash';
import type { SourceFile } from '../../code/source-file';
import { canBeEdge } from '../../code/units';
import { shapeOf } from '../../pstring/codes';

export interface Seeds {
  units: number[];
  /** Small enough for the engine to keep unboxed in a Map. */
  hashes: number[];
}

const HASH_MASK = (1 << 30) - 1;
const BASE = 0x9e3779b1;

/** Hashes the shortest run of at least `minTokens` from each unit, with its names blanked. */
export function runSeeds({ syntax: { units }, codes }: SourceFile, minTokens: number): Seeds {
  const { starts, ends, limits } = units;
  const hashOf = shapeHasher(codes);
  const seeds: Seeds = { units: [], hashes: [] };
  for (let unit = 0, last = 0; unit < starts.length; unit++) {
    if (!canBeEdge(units, unit)) continue;
    last = Math.max(last, unit);
    while (last < limits[unit] && ends[last] - starts[unit] < minTokens) last++;
    if (last === limits[unit]) continue;
    seeds.units.push(unit);
    seeds.hashes.push(hashOf(starts[unit], ends[last]) & HASH_MASK);
  }
  return seeds;
}

/** Shared by all files, and overwritten by each. */
let prefixHashes: Int32Array = new Int32Array(1);

/** Polynomial hashes of all prefixes give that of any stretch in logarithmic time, however deeply units nest. */
function shapeHasher(codes: Int32Array): (start: number, end: number) => number {
  const prefixes = (prefixHashes = withRoom(prefixHashes, codes.length + 1));
  for (let position = 0; position < codes.length; position++) {
    prefixes[position + 1] = Math.imul(prefixes[position], BASE) + shapeOf(codes[position]);
  }
  return (start, end) => mix(mix(0, end - start), prefixes[end] - Math.imul(prefixes[start], power(end - start)));
}

function power(exponent: number): number {
  let result = 1;
  for (let base = BASE; exponent > 0; exponent >>= 1, base = Math.imul(base, base)) {
    if (exponent & 1) result = Math.imul(result, base);
  }
  return result;
}
