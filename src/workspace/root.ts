import type { Language } from '../syntax/language';
import type { Options } from './options';
import type { Exclusions } from './rules/exclusions';
import type { PathTest } from './rules/globs';

/** A folder, or a single file, to index. */
export interface Root {
  /** Absolute. */
  path: string;
  options: Options;
  /** Those of the options that win over a package's own, as flags do. */
  overrides?: Partial<Options>;
  exclusions: Exclusions;
  /** What the editor hides. */
  isHidden?: PathTest;
  /** Overrides the language that a file's name gives: null for one that is not read. */
  associatedLanguage?: (file: string) => Language | null | undefined;
  /** Narrows the listing to the files that one task needs. */
  isNeeded?: (file: string, language: Language) => boolean;
}
