/** What the HTML report's script is given. */
export interface ReportData {
  summary: string;
  /** Those with a copy in them. */
  files: FileData[];
  /** Most duplicated lines first. */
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
  lines: number;
  isNew?: boolean;
  copies: CopyData[];
}

export interface CopyData {
  /** An index into `files`. */
  file: number;
  firstLine: number;
  lastLine: number;
  renaming: string;
  code?: string;
  /** Start and end offsets in `code`, by turns, of the tokens that differ. */
  marks?: number[];
  isCut?: boolean;
}
