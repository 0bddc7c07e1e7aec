/** Whether a run of whole units is worth a warning. What is filler has been settled by syntax/filler.ts. */
import { firstWhere } from '../pstring/arrays';
import { UnitFlag } from '../syntax/unit-flags';
import { Logic } from '../syntax/weights';
import { hasVariety, shareVocabulary } from './evidence';
import type { GroupOptions } from './options';
import type { Span } from './span';
import { lastUnitWithin, spanFrom, type Start } from './units';

/**
 * The substance that a copy needs, as a multiple of `minTokens`, by its points of logic. Code that decides little, such
 * as a row of calls, comes out alike without anyone copying it. With enough logic, a signature may make up the rest.
 */
const BAR_BY_LOGIC = [1.9, 1.7, 1.6, 1.4, 1.1, 1.1, 0.6];
/** A whole function or body is something that could be shared as it stands, so it needs less. */
const BAR_WHEN_WHOLE = { withLogic: 0.6, withoutLogic: 1 };
/** Slight functions side by side look alike in any two classes. */
const WEIGHT_OF_SLIGHT = 1 / 3;

/** As multiples of `minTokens`, and as a share of a copy's length. With ample variety, nothing more is asked. */
const VARIETY = { ample: 1.8, fragment: 1.05, ofLength: 0.6 };
const MOST_SLIGHT_SHARE = 0.4;
/** Up to a function with one block in it, code is shallow: two people may well write the same. */
const MOST_SHALLOW_LOGIC = Logic.enough + Logic.block;

interface Weight {
  substance: number;
  slight: number;
  logic: number;
  /** Whether it is a function, or the body of one. */
  isWhole: boolean;
}

/** One of the runs that has enough substance and lines, if any has. A likely bug needs no more than that. */
export function substantialRun(
  starts: readonly Start[],
  length: number,
  { minTokens, minLines }: GroupOptions,
): Start | undefined {
  const isSubstantial = (start: Start) =>
    hasSubstance(weigh(start, length), minTokens) && hasLines(spanFrom(start, length), minLines);
  return length >= minTokens ? starts.find(isSubstantial) : undefined;
}

/** The runs must p-match. */
export function isWorthWarning(starts: readonly Start[], length: number, options: GroupOptions): boolean {
  const witness = substantialRun(starts, length, options);
  if (!witness) return false;

  const { minTokens } = options;
  const [{ logic, isWhole }, span] = [weigh(witness, length), spanFrom(witness, length)];
  if (hasVariety(span, minTokens * VARIETY.ample)) return true;
  // Repeating itself does not make a fragment say more: the longer it is, the more variety it needs.
  const wanted = Math.max(minTokens * VARIETY.fragment, length * VARIETY.ofLength);
  if (!(isWhole && logic > 0) && !hasVariety(span, wanted)) return false;
  return (
    logic > MOST_SHALLOW_LOGIC || starts.length === 1 || shareVocabulary(starts.map((start) => spanFrom(start, length)))
  );
}

/** Copies that differ have to show more. The bar for their similarity is in near-runs.ts. */
export function isWorthComparing(
  start: Start,
  length: number,
  other: Span,
  { minTokens, minLines }: GroupOptions,
): boolean {
  const [{ substance, slight, logic }, span] = [weigh(start, length), spanFrom(start, length)];
  if (slight > substance * MOST_SLIGHT_SHARE) return false;
  if (logic > MOST_SHALLOW_LOGIC || hasVariety(span, minTokens * VARIETY.ample)) return true;
  // Two shallow pieces in one file are usually variants on purpose.
  return other.file !== span.file && hasLines(span, 2 * minLines);
}

function weigh(start: Start, length: number): Weight {
  const { units } = start.file.syntax;
  const [first, end] = [start.unit, lastUnitWithin(start, length) + 1];
  const total = (running: Int32Array) => (running[end] - running[first]) | 0;
  const slight = total(units.slight);
  const isFunction = end === first + 1 && (units.flags[first] & UnitFlag.function) !== 0;
  const isBody = end === units.limits[first] && (units.flags[first] & UnitFlag.opensBody) !== 0 && slight === 0;
  return { substance: total(units.substance), slight, logic: total(units.logic), isWhole: isFunction || isBody };
}

function hasSubstance({ substance, slight, logic, isWhole }: Weight, minTokens: number): boolean {
  if (isWhole) return substance >= minTokens * BAR_WHEN_WHOLE[logic > 0 ? 'withLogic' : 'withoutLogic'];
  return substance - slight * (1 - WEIGHT_OF_SLIGHT) >= minTokens * BAR_BY_LOGIC[Math.min(logic, Logic.enough)];
}

/** Counts only lines on which a token starts. */
function hasLines({ file: { syntax }, start, end }: Span, wanted: number): boolean {
  let lines = 0;
  for (let position = start; position < end && lines < wanted; lines++) {
    const { line } = syntax.pointAt(syntax.startOf(position));
    const nextLine = syntax.offsetAt({ line: line + 1, character: 0 });
    position = firstWhere(position + 1, end, (other) => syntax.startOf(other) >= nextLine);
    while (position < end && syntax.isImplied(position)) position++;
  }
  return lines >= wanted;
}
