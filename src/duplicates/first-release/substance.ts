/** Whether a run of whole units holds enough code to matter. What is filler has been settled by syntax/filler.ts. */
import { hasLines } from '../grouping/floors';
import { UnitFlag } from '../../syntax/unit-flags';
import { Logic } from '../../syntax/weights';
import type { GroupOptions } from '../options';
import { lastUnitWithin, spanFrom, type Start } from '../../code/units';

/**
 * The weight that a copy needs, as a multiple of `minTokens`, by its points of logic. Code that decides little, such
 * as a row of calls, comes out alike without anyone copying it. With enough logic, a signature may make up the rest.
 */
const BAR_BY_LOGIC = [1.9, 1.7, 1.6, 1.4, 1.1, 1.1, 0.6];
/** A whole function or body is something that could be shared as it stands, so it needs less. */
const BAR_WHEN_WHOLE = { withLogic: 0.6, withoutLogic: 1 };
/** Slight functions side by side look alike in any two classes. */
const WEIGHT_OF_SLIGHT = 1 / 3;

export interface Measure {
  form: 'function' | 'body' | 'functions' | 'fragment';
  /** Whether it is a function, or the body of one. */
  isWhole: boolean;
  substance: number;
  slight: number;
  /** Its substance, with slight functions counted for less unless it is one. */
  weight: number;
  logic: number;
}

export function measure(start: Start, length: number): Measure {
  const { units } = start.file.syntax;
  const [first, last] = [start.unit, lastUnitWithin(start, length)];
  const total = (running: Int32Array) => (running[last + 1] - running[first]) | 0;
  const [substance, slight] = [total(units.substance), total(units.slight)];
  const isBody = units.flags[first] & UnitFlag.opensBody && last + 1 === units.limits[first] && slight === 0;
  const hasFunctionsAtEdges = units.flags[first] & units.flags[last] & UnitFlag.function;

  let form: Measure['form'] = hasFunctionsAtEdges ? 'functions' : 'fragment';
  if (hasFunctionsAtEdges && first === last) form = 'function';
  else if (isBody) form = 'body';
  const isWhole = form === 'function' || form === 'body';
  const weight = isWhole ? substance : substance - slight * (1 - WEIGHT_OF_SLIGHT);
  return { form, isWhole, substance, slight, weight, logic: total(units.logic) };
}

/** A likely bug needs no more than this. */
export function isSubstantial(start: Start, length: number, { minTokens, minLines }: GroupOptions): boolean {
  if (length < minTokens) return false;
  const { isWhole, weight, logic } = measure(start, length);
  const bar = isWhole
    ? BAR_WHEN_WHOLE[logic > 0 ? 'withLogic' : 'withoutLogic']
    : BAR_BY_LOGIC[Math.min(logic, Logic.enough)];
  return weight >= minTokens * bar && hasLines(spanFrom(start, length), minLines);
}
