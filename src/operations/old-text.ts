import type { Language } from '../syntax/language';

/** What a file was before the work. Its parse is kept for as long as this object is. */
export interface OldText {
  /** If the workspace has no such file, the work deleted it. Renamed files need not be pointed out. */
  readonly path: string;
  /** Nothing if the file is new. */
  readonly text: string | undefined;
  /** For a cell, whose path does not tell. */
  readonly language?: Language;
}
