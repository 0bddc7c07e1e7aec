/** What reuse finds. An offer holds no tree, so it may be kept. */
import { groupBy } from '../base/collections';
import { compareSpans, type Span } from '../code/span';
import type { EditVerdict } from '../edits/bundles';
import type { TextFile } from '../edits/plan';
import type { Import, TextChange } from '../semantics/imports/import';

export type ReuseLevel = 'warning' | 'hint';

export interface ReusedFunction {
  span: Span;
  /** With its class, if it has one. */
  name: string;
}

/** A place that spells out a function, and the call that could stand there. */
export interface Offer extends EditVerdict {
  function: ReusedFunction;
  span: Span;
  file: TextFile;
  call: string;
  /** None if the place is not worth a word, or cannot have the call. Then it is listed only for a user who asks. */
  level: ReuseLevel | undefined;
  /** How many words and signs the function and the place share. */
  size: number;
  /** None if no call can be written. The caution says why. */
  changes: TextChange[];
  imports: Import[];
  /** The place is a whole function. This is positive if the other is the one to keep, and negative if this one is. */
  twin?: number;
}

export interface Reused extends ReusedFunction {
  offers: Offer[];
}

/** What stands for a function in `ignoreGroups`. */
export function reuseIdOf({ name }: Pick<ReusedFunction, 'name'>): string {
  return `reuse:${name}`;
}

const LEVELS = [undefined, 'hint', 'warning'];

/** Of offers for one file, the best of any that overlap, in order. */
export function bestOffers(offers: readonly Offer[]): Offer[] {
  // A place is judged by the most of it that one function explains, even if a part alone would earn more.
  const byFit = (a: Offer, b: Offer) =>
    Number(a.level === undefined) - Number(b.level === undefined) || b.size - a.size;
  const fullest = [...groupBy(offers, (offer) => offer.function.span).values()].flatMap((own) =>
    withoutOverlaps(own.sort(byFit)),
  );
  const isBetter = (a: Offer, b: Offer) =>
    LEVELS.indexOf(b.level) - LEVELS.indexOf(a.level) ||
    b.size - a.size ||
    Number(a.caution !== undefined) - Number(b.caution !== undefined) ||
    a.imports.length - b.imports.length ||
    Number(b.function.span.file === b.span.file) - Number(a.function.span.file === a.span.file) ||
    a.call.length - b.call.length ||
    compareSpans(a.function.span, b.function.span);
  return withoutOverlaps(fullest.sort(isBetter)).sort((a, b) => compareSpans(a.span, b.span));
}

function withoutOverlaps(bestFirst: readonly Offer[]): Offer[] {
  const kept: Offer[] = [];
  for (const offer of bestFirst) if (!kept.some(({ span }) => span.overlaps(offer.span))) kept.push(offer);
  return kept;
}

/** Functions with a warning first, and then those that would save the most. */
export function byFunction(offers: readonly Offer[]): Reused[] {
  const weightOf = ({ offers: own }: Reused) =>
    own.reduce((sum, { size, level }) => sum + (level === 'warning' ? size : size / 1e6), 0);
  return Array.from(groupBy(offers, (offer) => offer.function.span).values(), (own) => ({
    ...own[0].function,
    offers: own.toSorted((a, b) => compareSpans(a.span, b.span)),
  })).sort((a, b) => weightOf(b) - weightOf(a) || compareSpans(a.span, b.span));
}
