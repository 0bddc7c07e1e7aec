import type { Span } from './span';

export type GroupKind = 'exact' | 'renamed' | 'near' | 'slip';

/** Copies of one piece of code that are worth a warning. */
export interface Group {
  /** Survives moving, reformatting and renaming the copies. */
  readonly id: string;
  readonly kind: GroupKind;
  /** The size of the first copy. */
  readonly tokens: number;
  /** By path and position, except for a slip: the original, then the copy with the forgotten name. */
  readonly copies: readonly Span[];
  /** For `near`: the share of tokens that match between the least alike of the linked copies, from 0 to 1. */
  readonly similarity?: number;
  readonly slip?: Slip;
}

/** A name that a copy renamed in most of its uses and left as it was in one or two. */
export interface Slip {
  /** The name that was left. */
  readonly name: string;
  /** What the name became elsewhere in the copy. */
  readonly expected: string;
  /** In how many places it did. */
  readonly renamedUses: number;
  /** The tokens where it was left. */
  readonly sites: readonly Span[];
}

export interface Rename {
  from: string;
  to: string;
}

/** One token that is written differently in two copies. */
export interface Difference extends Rename {
  kind: 'name' | 'member' | 'literal';
  toToken: Span;
}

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

/** What a replacement becomes at one place. */
export interface Replacement {
  /** In the place's own names, literals, indentation and line ends. */
  text: string;
  /** Why the user should look before applying this one, as a short sentence. */
  caution?: string;
}
