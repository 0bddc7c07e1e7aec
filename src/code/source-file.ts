import type { Codes } from '../pstring/codes';
import type { Language } from '../syntax/language';
import type { TokenFile } from '../syntax/token-file';
import { sortKeyOf } from './cells';

/** One version of one file, encoded under one set of options. An edit makes a new one. */
export interface SourceFile {
  /** Any string that tells it from other files, and by which results are sorted. */
  readonly path: string;
  readonly language: Language;
  readonly syntax: TokenFile;
  readonly codes: Codes;
  /** To judge by its path. Missing for a text that is not indexed. */
  readonly purpose?: Purpose;
  /** Whether its path says that it is another project's code, or a test's input. */
  readonly isForeign?: boolean;
  /** For each word, its static code or its alphabet. With these a part can be matched without `codes` being made. */
  shapesOfWords(): Int32Array;
}

/** What a piece of code is for. Examples, benchmarks and migrations are `support`. */
export type Purpose = 'product' | 'support' | 'test';

/** An order that does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

export function compareFiles(a: SourceFile, b: SourceFile): number {
  return a === b ? 0 : compareText(sortKeyOf(a.path), sortKeyOf(b.path));
}
