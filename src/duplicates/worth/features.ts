/** What is measured of a group beyond the likeness of two copies. docs/matching.md has the table for users. */
import { Side } from '../../align/likeness';
import { hashText } from '../../base/hash';
import { functionNameAt } from '../../code/function-names';
import { nestingOf } from '../../code/nesting';
import type { Span } from '../../code/span';
import { UnitFlag } from '../../syntax/unit-flags';
import { WordClass } from '../../syntax/word-class';
import type { Group } from '../results';
import { MOST_TOKENS_READ } from '../screening/features';

/** Counts are on a logarithmic scale, and rates are for ten tokens. */
export interface GroupFeatures {
  /** The odds of its screening. */
  screening: number;
  /** How many times more often the workspace has its phrases than its copies do. */
  idiom: number;
  conditions: number;
  /** Many commas pass arguments on, and many returns are getters, guards or a table of cases. */
  commaRate: number;
  returnRate: number;
  /** Formulas that are alike are mostly mirrors of each other, for another axis or width. */
  arithmeticRate: number;
  copies: number;
  /** Whether it is in a function that the language dictates, such as a constructor. */
  conventional: number;
  /** Whether the copies are whole functions with different names. */
  siblings: number;
  /** Whether they open functions that go on differently. */
  onlyStartsAlike: number;
}

/** More copies make nothing less likely. */
const MOST_COPIES = 8;

const hashesOf = (texts: string) => new Set(texts.split(' ').map((text) => hashText(text)));
const [COMMA, RETURN] = [hashText(','), hashText('return')];
const CONDITIONS = hashesOf('if elif elsif unless && || and or');
const ARITHMETIC = hashesOf('+ - * / % & | ^ << >> += -= *= |= &= ++ --');
const CONVENTIONAL = /^(?:__init__|__construct|constructor|init|initialize|main|equals|hashCode|toString)$/;

/** All that depends on the group alone. */
export function ownFeaturesOf({ copies, screening }: Group): Omit<GroupFeatures, 'idiom'> {
  const [a, b] = copies;
  const side = new Side(a.file, a.start, Math.min(a.end, a.start + MOST_TOKENS_READ));
  const counts = { commas: 0, returns: 0, conditions: 0, arithmetic: 0 };
  for (let position = side.start; position < side.end; position++) {
    if (side.classAt(position) > WordClass.Keyword) continue;
    const hash = side.hashAt(position);
    if (hash === COMMA) counts.commas++;
    else if (hash === RETURN) counts.returns++;
    else if (CONDITIONS.has(hash)) counts.conditions++;
    else if (ARITHMETIC.has(hash)) counts.arithmetic++;
  }
  const rateOf = (count: number) => (10 * count) / (side.end - side.start);
  const name = functionNameAt(a);
  const isFunction = nestingOf(a.file.syntax).contentOf(a)?.isFunction === true;
  return {
    screening: Math.log(screening / (1.001 - screening)),
    conditions: Math.log1p(counts.conditions),
    commaRate: rateOf(counts.commas),
    returnRate: rateOf(counts.returns),
    arithmeticRate: rateOf(counts.arithmetic),
    copies: Math.log(Math.min(copies.length, MOST_COPIES)),
    conventional: Number(CONVENTIONAL.test(name ?? '')),
    siblings: Number(isFunction && name !== functionNameAt(b)),
    onlyStartsAlike: Number(isOpening(a) && isOpening(b)),
  };
}

function isOpening(span: Span): boolean {
  const run = nestingOf(span.file.syntax).runOf(span);
  const { flags, limits } = span.file.syntax.units;
  return (
    run?.isInFunction === true && (flags[run.first] & UnitFlag.opensBody) !== 0 && run.last + 1 < limits[run.first]
  );
}
