/** What the HTML report's script is given. */
export interface ReportData {
  summary: string;
  /** Those with a copy in them. */
  files: FileData[];
  /** Those most worth merging first. */
  groups: GroupData[];
  skipped: { path: string; reason: string }[];
}

export interface FileData {
  path: string;
  lines: number;
  duplicated: number;
}

export interface GroupData {
  id: string;
  kind: string;
  title: string;
  isHint?: boolean;
  isNew?: boolean;
  copies: CopyData[];
}

export interface CopyData {
  /** An index into `files`. */
  file: number;
  firstLine: number;
  lastLine: number;
  renaming: string;
  /** How it differs from the first copy beyond that. */
  differing?: string;
  code?: string;
  /** Start and end offsets in `code`, by turns, of what differs from the first copy. */
  marks?: number[];
  /** The same in the first copy's code, of what differs from this one. */
  marksInFirst?: number[];
  /** The same in `code`, of the names that a slip forgot. */
  slipMarks?: number[];
  isCut?: boolean;
}
