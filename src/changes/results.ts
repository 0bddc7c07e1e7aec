import type { Rename } from '../align/differences';
import type { Pair } from '../align/extension';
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
  /** Whether it only lets statements change places: one splice takes away what the other adds. */
  isSwap?: boolean;
}

/** Hunks of one function that belong together. */
export interface Change {
  hunks: Hunk[];
  /** With those of the function's other changes. */
  allHunks: readonly Hunk[];
  /** The function, or else the file, in both versions. */
  within: Splice;
  isTopLevel: boolean;
  /** The old name of each name that the work merely renamed. */
  oldNames: ReadonlyMap<string, string>;
}

/** One of the two is a variable, and the other an expression that stands for it. */
export interface OperandSubstitution {
  old: Span;
  own: Span;
}

/** Where a copy holds the old code of one hunk. */
export interface Site {
  hunk: Hunk;
  /** The tokens that stand for the hunk's old ones. */
  own: Span;
  /** Which tokens stand for each other, in and around the hunk. */
  pairs: Pair[];
  /** In order. Their tokens are in no pair. */
  substitutions: OperandSubstitution[];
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
  sameFunction: number;
  /** The place is in another file that the work edited, so the two belong together. */
  editedFile: number;
  topLevel: number;
  /** The place holds only some of the change's hunks. */
  incomplete: number;
  /** The tokens that the whole work changes in existing code. A feature extends one of several like things on purpose. */
  work: number;
  /** The tokens that it writes outside tests. For a change to a test, its edits of tests count too. */
  newCode: number;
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
  /** The new code uses a variable of its function that the place has no counterpart of. */
  lacksVariable: number;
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
  /** From 0 to 1: how much of the old code around the change it has word for word, but for its variables. */
  resemblance: number;
  /** From 0 to 1: how likely the change's author would want to know of it. */
  chance: number;
  /** Whether it is one of a flood, and does not stand out. */
  isFolded?: boolean;
  /** Why the change may not belong there as it is, whatever the checks of its edit say. */
  doubt?: string;
}

export interface MissedChange {
  /** Names what was changed and how. It survives reformatting, edits elsewhere, and a restart. */
  key: string;
  /** The new code. For a deletion, what now stands beside the gap. */
  changed: Span;
  change: Change;
  /** By path and position; in a flood, the most like the changed place first. */
  copies: MissedCopy[];
  /** The commit that made it, if it is a past fix. `changed` is then where it stands today. */
  commit?: Commit;
}

export interface Commit {
  id: string;
  subject: string;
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
