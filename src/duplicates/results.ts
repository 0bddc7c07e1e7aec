import type { Variance } from '../align/variance';
import type { Span } from '../code/span';

export type GroupKind = 'exact' | 'renamed' | 'near' | 'slip';

/** A hint is less sure to be worth reading. It stays out of the Problems panel, and of the share of duplicated lines. */
export type Level = 'warning' | 'hint';

/** Copies of one piece of code that are worth showing. */
export interface Group {
  /** Survives moving, reformatting and renaming the copies. */
  readonly id: string;
  readonly kind: GroupKind;
  readonly level: Level;
  /** How likely a maintainer is to find it worth reading, from 0 to 1. */
  readonly score: number;
  /** The best score of its candidates, which go by two copies alone. */
  readonly screening: number;
  /** The size of the first copy. */
  readonly tokens: number;
  /** By path and position, except for a slip: the original, then the copy with the forgotten name. */
  readonly copies: readonly Span[];
  /** For `near`: the share of tokens that match between the first copy and the one least like it, from 0 to 1. */
  readonly similarity?: number;
  /** For each copy, how it varies from the first. */
  readonly variances: readonly Variance[];
  readonly slip?: Slip;
  /** The candidates that it stands for: those that it was made of, and those left out for its sake. */
  readonly parts: readonly Candidate[];
  /** If it was joined, cut or renamed to tell it from others: the groups that it was before. Stored ids may be theirs. */
  readonly origins?: readonly Group[];
}

/** Copies as one finder saw them. Several candidates may show the same piece of duplication. */
export interface Candidate {
  /** By path and position. */
  readonly copies: readonly Span[];
  readonly score: number;
  /** Whether it is a maximal p-match of whole statements, with all its places. */
  readonly isMatch: boolean;
}

export interface CandidateSink {
  replace(removed: readonly Candidate[], added: readonly Candidate[]): void;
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

export function warningsAmong(groups: readonly Group[]): Group[] {
  return groups.filter((group) => group.level === 'warning');
}
