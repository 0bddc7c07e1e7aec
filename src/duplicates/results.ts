import type { Span } from '../code/span';

export type GroupKind = 'exact' | 'renamed' | 'near' | 'slip';

/** A hint is less sure to be worth reading. It stays out of the Problems panel, and out of every gate. */
export type Level = 'warning' | 'hint';

/** Copies of one piece of code that are worth showing. */
export interface Group {
  /** Survives moving, reformatting and renaming the copies. */
  readonly id: string;
  readonly kind: GroupKind;
  readonly level: Level;
  /** How likely a maintainer is to find it worth reading, from 0 to 1. */
  readonly score: number;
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
