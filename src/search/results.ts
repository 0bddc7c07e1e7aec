import type { Span } from '../code/span';
import type { PatternMatch } from './patterns/matcher';

/** A stretch of the query, `part`, that p-matches at `span`. */
export interface PartialMatch {
  span: Span;
  part: Span;
}

/** Code that matches the query except in a few places. */
export interface NearMatch {
  span: Span;
  /** The part of the query that `span` lines up with. */
  part: Span;
  similarity: number;
  /** It is a function with the query's body, and only its head differs. */
  isSameBody?: boolean;
}

/** The query itself is never among the results. A strict search fills `near` and `partial` only when `matches` is empty. */
export interface SearchResult {
  query: Span;
  /** By path and position. */
  matches: Span[];
  /** From a wide search: the places with expressions for the variables of `part`, which is the query or its body. */
  loosened?: { part: Span; matches: PatternMatch[] };
  /** Those with the same body, and then the most similar first. */
  near: NearMatch[];
  /** Longest first. */
  partial: PartialMatch[];
}
