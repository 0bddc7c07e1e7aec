import type { Span } from '../code/span';

/** A stretch of the query, `part`, that p-matches at `span`. */
export interface PartialMatch {
  span: Span;
  part: Span;
}

/** Code that matches the query except for a few statements. */
export interface NearMatch {
  span: Span;
  /** The part of the query that `span` lines up with. */
  part: Span;
  similarity: number;
}

/** The query itself is never among the results. `near` and `partial` are filled only when `matches` is empty. */
export interface SearchResult {
  query: Span;
  /** By path and position. */
  matches: Span[];
  /** Most similar first. */
  near: NearMatch[];
  /** Longest first. */
  partial: PartialMatch[];
}
