import type { Language } from '../../src/syntax/language';
import type { SourceParser } from '../../src/syntax/source-parser';
import type { Editors } from './editors';
import type { Random } from './mutation';

/** What each subject of the fuzzer is given. */
export interface Round {
  random: Random;
  parser: SourceParser;
  editors: Editors;
  /** For files of its own. It is kept if the round fails. */
  folder: string;
  /** A language's fixture, as it is and mutated. */
  sample: { name: string; language: Language; original: Buffer; mutated: Buffer };
  /** The inputs to save, by name, if the round fails. */
  inputs: Map<string, Buffer | string>;
}
