export interface ModuleText {
  readonly path: string;
  readonly text: string;
}

/** What an edit asks about the files around it, in one family of languages. Paths are opaque to it. */
export interface ModuleGraph {
  /** The file of the project that an import names, if it is one. Known for JavaScript, Python, C and Ruby. */
  resolve(from: Pick<ModuleText, 'path'>, specifier: string): string | undefined;
  /** Whether loading the file `from` loads one of `targets`. */
  reaches(from: string, targets: ReadonlySet<string>): boolean;
  /** How `from` would name the file `to` in an import, if it can import it. */
  specifierOf(from: ModuleText, to: string): string | undefined;
  /** An import of `from`, as the file `to` would write it. */
  rebase(specifier: string, from: Pick<ModuleText, 'path'>, to: string): string;
  /** Empty if it cannot be read. */
  textOf(path: string): string;
  /** The files whose code has every one of these words. */
  filesWith(...words: string[]): string[];
  /** Without reading the file: false only if its code does not have this text. */
  mayMention(path: string, text: string): boolean;
}
