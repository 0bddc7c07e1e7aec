/** What reuse, which does no I/O, asks of the project around a place. */
import type { Purpose, SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import type { TextFile } from '../edits/plan';
import type { Import } from '../semantics/imports/import';
import type { ModuleGraph } from '../semantics/imports/module-graph';
import type { Language } from '../syntax/language';
import type { Catalog } from './functions/catalog';
import type { ParsedFile } from './parsed-file';

export interface ReuseProject {
  readonly catalog: Catalog;
  /** None if the parser gives up, or the file has changed since. */
  parse(file: SourceFile): Promise<ParsedFile | undefined>;
  modulesOf(language: Language): ModuleGraph & Addresses;
  purposeOf(span: Span): Purpose;
  /** Lets other work through, if it is time to. It throws if nobody waits for the answer any more. */
  pause(): Promise<void>;
}

/** A function or a class that a file declares at its top level. */
export interface Declared {
  file: TextFile;
  offset: number;
  name: string;
  /** What other files import it as. */
  exported: string;
  isClass: boolean;
}

/** How one file names what another declares. */
export interface Address {
  spelling: string;
  imports: Import[];
  /** Nothing in the one's package or folder uses the other's yet. */
  isNewDependency?: boolean;
  /** What only a build can tell. */
  doubt?: string;
}

export interface Addresses {
  /** From an offset of a file. A string says why it cannot be named there. */
  addressOf(declared: Declared, from: TextFile, offset: number): Address | string;
  /** Whether two files are of one package, in the language's sense of what needs no import. */
  sharePackage(a: TextFile, b: TextFile): boolean;
}
