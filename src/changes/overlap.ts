import { append, groupBy } from '../base/collections';
import type { Steps } from '../base/steps';
import type { Span } from '../code/span';
import { clausesOf } from '../code/structure';

/** The share of their tokens that the two of a pair must have in equal clauses. */
const LEAST_OVERLAP = 0.5;
/** A clause that more spans have, such as `return;`, pairs none. */
const MOST_HOLDERS = 32;

/** Pairs the old and new functions, or files, that have most clauses in common, best first. */
export function* pairByOverlap(
  olds: readonly Span[],
  news: readonly Span[],
  keyOf: (clause: Span) => number,
): Steps<[Span, Span][]> {
  if (olds.length === 0 || news.length === 0) return [];
  const holders = new Map<number, { span: Span; uses: number }[]>();
  for (const span of news) {
    for (const [key, { length }] of groupBy(clausesOf(span), keyOf)) append(holders, key, { span, uses: length });
    yield;
  }
  const offers: { old: Span; next: Span; overlap: number }[] = [];
  for (const old of olds) {
    const shared = new Map<Span, number>();
    for (const [key, clauses] of groupBy(clausesOf(old), keyOf)) {
      const all = holders.get(key) ?? [];
      for (const { span, uses } of all.length > MOST_HOLDERS ? [] : all)
        shared.set(span, (shared.get(span) ?? 0) + Math.min(uses, clauses.length) * clauses[0].tokens);
    }
    for (const [next, tokens] of shared) {
      const overlap = (2 * tokens) / (old.tokens + next.tokens);
      if (overlap >= LEAST_OVERLAP) offers.push({ old, next, overlap });
    }
    yield;
  }
  const taken = new Set<Span>();
  return offers
    .sort((a, b) => b.overlap - a.overlap)
    .filter(({ old, next }) => !taken.has(old) && !taken.has(next) && taken.add(old).add(next))
    .map(({ old, next }) => [old, next]);
}
