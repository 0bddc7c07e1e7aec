/** What the reader and the writer of imports need to know of a language. */
import type { TextRange } from '../../syntax/flat-tree';
import type { Import, ImportStatement } from './import';
import type { MaskedText } from './masked-text';

export type StatementRead = Pick<ImportStatement, 'start' | 'end' | 'items' | 'list' | 'isExported'> &
  Partial<Pick<ImportStatement, 'level'>>;

export interface ImportContext {
  source: MaskedText;
  statements: readonly ImportStatement[];
  /** The file's path, or as much as ends in its extension. */
  path: string;
  isOwn(module: string): boolean;
}

export interface ImportSyntax {
  /** Finds comments, in its first group, and literals. */
  opaque: RegExp;
  /** A statement's level is told from its brackets, unless it comes with one. */
  read(source: MaskedText): Iterable<StatementRead>;
  /** A whole statement. There are several imports only if they have the same `listKey`. */
  print(imports: readonly Import[], context: ImportContext): string;
  /** Where the language has lists of names. */
  lists?: {
    /** Equal for imports that may share a list; none for one that cannot be in any. */
    keyOf(wanted: Import): string | undefined;
    printItem(wanted: Import, statement: ImportStatement | undefined, context: ImportContext): string;
    /** What a list that has no brackets needs to take several lines. */
    brackets?: string;
  };
  /** By convention, groups stand in this order. */
  groupOf(wanted: Import, context: ImportContext): number;
  /** A blank line parts two groups, even in a file that shows no such habit yet. */
  separatesGroups?: boolean;
  /** What sorted statements are sorted by. The default is the module, and then the name. */
  sortKeyOf?(wanted: Import, context: ImportContext): string;
  /** Matches all that must come before a file's first import, in the masked text. */
  preamble?: RegExp;
  /** Blank lines between the imports and the code. The default is one. */
  linesAfter?: number;
  /** Matches the text before a brace whose inside is a top level too, as a namespace's is. */
  moduleHead?: RegExp;
  /** Such a module does not see the imports around it. */
  sealsModules?: boolean;
  /** Where several statements share a head and brackets, as in Go. */
  enclosure?: {
    /** The whole declaration around a statement. */
    around(statement: TextRange, source: MaskedText): TextRange | undefined;
    head: string;
  };
}
