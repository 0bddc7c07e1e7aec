/** Whether copies are worth a warning: they need substance, and evidence of having been copied. */
import { UnitFlag } from '../../syntax/unit-flags';
import { Logic } from '../../syntax/weights';
import { areTests, type Bar, hasEvidence, hasVariety, surcharge } from './evidence';
import type { GroupOptions } from '../options';
import { Span } from '../../code/span';
import { hasLines } from '../grouping/floors';
import { isSubstantial, type Measure, measure } from './substance';
import { lastUnitWithin, spanFrom, type Start, startAt } from '../../code/units';
import { type Rewording, rewordingsAmong } from './vocabulary';

/** The less logic code has, the likelier it is that other words make it other code. */
const BARS = {
  deepFunction: { least: 1, perWord: 0.15, most: 1.15, inTests: 0.7 },
  deepFragment: { least: 1, perWord: 0.3, most: 1.8, inTests: 0.7 },
  shallow: { least: 1, perWord: 0.8, most: 1.8, inTests: 0.7 },
  functions: { least: 1.4, perWord: 0.6, most: 2.6, inTests: 0.7 },
  near: { least: 1.3, perWord: 1, most: 2.3, inTests: 1.5 },
} satisfies Record<string, Bar>;

/** Short of ample variety, a multiple of `minTokens`, a fragment needs this share of its length. */
const VARIETY = { ample: 1.8, ofLength: 0.6 };
const MOST_SLIGHT_SHARE = 0.4;
/** Up to a function with one block in it, code is shallow: two people may well write the same. */
const MOST_SHALLOW_LOGIC = Logic.enough + Logic.block;

/** The runs must p-match. */
export function isWorthWarning(starts: readonly Start[], length: number, options: GroupOptions): boolean {
  const witness = starts.find((start) => isSubstantial(start, length, options));
  if (!witness) return false;
  const copies = starts.map((start) => spanFrom(start, length));
  return isConvincing(witness, copies, options) || holdsWorthyFunction(witness, copies, options);
}

function isConvincing(witness: Start, copies: readonly Span[], { minTokens }: GroupOptions): boolean {
  const span = spanFrom(witness, copies[0].tokens);
  const measured = measure(witness, span.tokens);
  const { weight, logic, isWhole } = measured;
  const [bar, inTests] = [barFor(measured), areTests(copies)];
  const clears = (height: number) => hasEvidence(span, weight, minTokens * (height + (inTests ? bar.inTests : 0)));
  if (clears(bar.most)) return true;

  // Repeating itself does not make a fragment say more: the longer it is, the more variety it needs.
  const variety = Math.min(minTokens * VARIETY.ample, span.tokens * VARIETY.ofLength);
  if (!(isWhole && logic > 0) && !hasVariety(span, variety)) return false;

  const rewordings = rewordingsAmong(copies);
  if (isTellingFunction(measured, inTests) && rewordings.some(({ words, literals }) => words + literals === 0))
    return true;
  return clears(bar.least + rewordings.reduce((least, each) => Math.min(least, surcharge(bar, each)), Infinity));
}

function barFor({ form, isWhole, logic }: Measure): Bar {
  if (form === 'functions') return BARS.functions;
  if (logic <= MOST_SHALLOW_LOGIC) return BARS.shallow;
  return isWhole ? BARS.deepFunction : BARS.deepFragment;
}

/** A function with a branch is evidence enough if only its variables differ. Any test has one, so a test needs more. */
function isTellingFunction({ form, logic }: Measure, inTests: boolean): boolean {
  // A piece of work has points of its own, where a slight function has only those of its branch.
  const logicWithoutBranches = logic < Logic.enough ? 0 : Logic.enough;
  return form === 'function' && logic > (inTests ? MOST_SHALLOW_LOGIC : logicWithoutBranches);
}

/** A copied function is not lost because the code beside it happens to look alike too. */
function holdsWorthyFunction(witness: Start, copies: readonly Span[], options: GroupOptions): boolean {
  const { units } = witness.file.syntax;
  const last = lastUnitWithin(witness, copies[0].tokens);
  if (last === witness.unit) return false;
  for (let unit = witness.unit; unit <= last; unit++) {
    const [own, length] = [startAt(witness.file, unit), units.ends[unit] - units.starts[unit]];
    if (!(units.flags[unit] & UnitFlag.function) || !isSubstantial(own, length, options)) continue;
    const offset = own.position - witness.position;
    const parts = copies.map(({ file, start }) => new Span(file, start + offset, start + offset + length));
    if (isConvincing(own, parts, options)) return true;
  }
  return false;
}

/** Copies that differ have to show more. The bar for their similarity is in near-runs.ts. */
export function isWorthComparing(
  start: Start,
  [span, other]: [Span, Span],
  rewording: Rewording,
  { minTokens, minLines }: GroupOptions,
): boolean {
  const { substance, slight, weight, logic, isWhole } = measure(start, span.tokens);
  if (slight > substance * MOST_SLIGHT_SHARE) return false;
  // Two shallow pieces in one file are usually variants on purpose.
  const isApart = other.file !== span.file;
  const isShallow = logic <= MOST_SHALLOW_LOGIC && !hasVariety(span, minTokens * VARIETY.ample);
  if (isShallow && !(isApart && hasLines(span, 2 * minLines))) return false;

  const bar = BARS.near;
  const added = surcharge(bar, rewording) + (areTests([span, other]) ? bar.inTests : 0);
  return (isWhole && isApart && added === 0) || hasEvidence(span, weight, minTokens * (bar.least + added));
}
