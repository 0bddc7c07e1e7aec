import type { Rename } from '../align/differences';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';

/** One file, before and after the work. A new file has no `before`, and a deleted one no `after`. */
export interface FileVersions {
  before?: SourceFile;
  after?: SourceFile;
}

/** The old tokens `before` became the new tokens `after`. One of the two may be empty. */
export interface Splice {
  before: Span;
  after: Span;
}

/** The splices of one statement, or of a few in a row, and the stretch from the first to the last. */
export interface Hunk extends Splice {
  splices: Splice[];
}

/** Hunks of one function that belong together. */
export interface Change {
  hunks: Hunk[];
  /** With those of the function's other changes. */
  allHunks: readonly Hunk[];
  /** The function, or else the file, in both versions. */
  within: Splice;
  /** The old name of each name that the work merely renamed. */
  oldNames: ReadonlyMap<string, string>;
}

/** A position in the old code and the one that stands for it in a copy. */
export type Pair = readonly [old: number, own: number];

/** Where a copy holds the old code of one hunk. */
export interface Site {
  hunk: Hunk;
  /** The tokens that stand for the hunk's old ones. */
  own: Span;
  /** Which tokens stand for each other, in and around the hunk. */
  pairs: Pair[];
}

/** The features by which a place is judged. Counts are in doublings, and yes or no is 1 or 0. */
export interface Evidence {
  /** Distinct names, members and literals that both have at corresponding places in the function. */
  sharedWords: number;
  /** The share of the calls, members, types and literals within a line or two of the hunk that are the same. */
  sameWordsNearby: number;
  /** Tokens there that the copy lacks, or that name another thing; ten count as 1. */
  differencesNearby: number;
  /** The share of the longer function that corresponds, as far as it is weighed. */
  coverage: number;
  /** The places that are somewhat like the old code. Many make it an idiom. */
  rivals: number;
  /** The author had the place in sight. */
  sameFile: number;
  topLevel: number;
  /** The place holds only some of the change's hunks. */
  incomplete: number;
  /** The tokens that the whole work changes in existing code. A feature extends one of several like things on purpose. */
  work: number;
  /** The tokens that the change takes away. The more there are, the more the place shares of what was wrong. */
  removed: number;
  onlyRemoves: number;
  changesHead: number;
  /** The hunk adds one more of what stands beside it. */
  extendsList: number;
  /** The change takes away a word for which the place has another. */
  removesRenamed: number;
  /** How many such words it writes, up to three. */
  addsRenamed: number;
  /** A new word has a part of the name of its own file or function, and not of the place's. */
  namesItsPlace: number;
}

/** A place that still holds the code as it was before a change. */
export interface MissedCopy {
  /** The statements that lack the change. */
  span: Span;
  /** As far as the likeness reaches in its function, the old code that it stands for, and what that has become. */
  extent: Span;
  original: Span;
  current: Span;
  /** The names and members of the old code that it spells otherwise. */
  renames: Rename[];
  /** In order. A copy may hold only some of a change's hunks. */
  sites: Site[];
  /** Whether it holds, or has the change of, every hunk. */
  isComplete: boolean;
}

export interface MissedChange {
  /** Names what was changed and how. It survives reformatting, edits elsewhere, and a restart. */
  key: string;
  /** The new code. For a deletion, what now stands beside the gap. */
  changed: Span;
  change: Change;
  /** By path and position. */
  copies: MissedCopy[];
}

/** A group to which the work added a copy. Its other copies, if any, are the code to reuse. */
export interface Introduced {
  group: Group;
  added: ReadonlySet<Span>;
}

/** A limit that was hit in a file, so that findings may be missing there. */
export interface Limit {
  path: string;
  reason: string;
}
