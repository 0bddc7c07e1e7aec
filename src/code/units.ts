/** Questions about a file's units. A run is the siblings from `first` to `last`, both included. */
import { firstWhere } from '../base/arrays';
import { NONE } from '../base/none';
import type { Units } from '../syntax/token-file';
import { UnitFlag } from '../syntax/unit-flags';
import type { SourceFile } from './source-file';
import { Span } from './span';

/** A unit at which a copy may start. */
export interface Start {
  readonly file: SourceFile;
  readonly unit: number;
  /** Its first token. */
  readonly position: number;
  /** How many tokens a copy from here can have at most. */
  readonly room: number;
}

export function startAt(file: SourceFile, unit: number): Start {
  const { starts, ends, limits } = file.syntax.units;
  return { file, unit, position: starts[unit], room: ends[limits[unit] - 1] - starts[unit] };
}

export function spanFrom({ file, position }: Start, length: number): Span {
  return new Span(file, position, position + length);
}

export function canBeEdge({ flags }: Units, unit: number): boolean {
  return (flags[unit] & (UnitFlag.filler | UnitFlag.silenced)) === 0;
}

export function areSiblings(a: Start, b: Start): boolean {
  return a.file === b.file && a.file.syntax.units.limits[a.unit] === b.file.syntax.units.limits[b.unit];
}

/** The nearest earlier sibling at which a copy that covers `unit` could start, or NONE. */
export function previousEdge(units: Units, unit: number): number {
  for (let other = unit - 1; other >= 0 && units.limits[other] === units.limits[unit]; other--) {
    if (canBeEdge(units, other)) return other;
  }
  return NONE;
}

/** The last unit of the longest run from `start` that has at most `length` tokens and does not end in filler, or NONE. */
export function lastUnitWithin({ file, unit, position }: Start, length: number): number {
  const { units } = file.syntax;
  let last = firstWhere(unit, units.limits[unit], (other) => units.ends[other] > position + length) - 1;
  while (last >= unit && !canBeEdge(units, last)) last--;
  return last >= unit ? last : NONE;
}

/** The greatest length up to `length` that makes a run from each of the starts, or 0. */
export function wholeLength(starts: readonly Start[], length: number): number {
  for (let agreed = 0, index = 0; agreed < starts.length; index = (index + 1) % starts.length) {
    const start = starts[index];
    const last = lastUnitWithin(start, length);
    if (last === NONE) return 0;
    const whole = start.file.syntax.units.ends[last] - start.position;
    agreed = whole === length ? agreed + 1 : 1;
    length = whole;
  }
  return length;
}
