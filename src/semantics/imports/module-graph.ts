import type { TextFile } from '../../edits/plan';

/** What the planner asks about the files around the copies. Paths are opaque to it. */
export interface Project {
  /** The file of the project that an import names, if it is one. */
  resolve(from: Pick<TextFile, 'path'>, specifier: string): string | undefined;
  /** Whether loading the file `from` loads one of `targets`. */
  reaches(from: string, targets: ReadonlySet<string>): boolean;
  /** How `from` would name the file `to` in an import, if it can import it. */
  specifierOf(from: TextFile, to: string): string | undefined;
  /** An import of `from`, as the file `to` would write it. */
  rebase(specifier: string, from: TextFile, to: string): string;
  /** A new file that all of these can import, named after a function, with one's extension. */
  newModule(files: readonly TextFile[], like: TextFile, name: string): TextFile | undefined;
  textOf(path: string): string;
  /** The files whose code has every one of these words. */
  filesWith(...words: string[]): string[];
  /** Without reading the file: false only if its code does not have this text. */
  mayMention(path: string, text: string): boolean;
}
