/** What the checks are given: a change that the user made in one place, and the edits that would repeat it in others. */
import type { ModuleGraph } from '../../semantics/imports/module-graph';
import type { Language } from '../../syntax/language';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { TokenFile } from '../../syntax/token-file';
import type { Span } from '../../code/span';
import type { Edit, Place, TextFile } from '../plan';

/** The user's own change: some code in its file, and what it became in the file as changed. */
export interface Model {
  before: Place;
  after: Place;
  /** It was typed on its own, so its surroundings are made up and say nothing. */
  isSnippet?: boolean;
  /** It is a snippet whose placeholders stand for any code, and whose matches are whole syntax. */
  isPattern?: boolean;
  /** The user has made it in the file, with whatever imports it needs. Otherwise it is only typed. */
  isWritten?: boolean;
}

/** An edit that is yet to be checked. One that comes with a caution keeps it. */
export interface Proposal extends Edit {
  /** In place of the model that all others repeat. */
  model?: Model;
  /** Runs of the model's old code, each with the tokens that it p-matches here. */
  pairs?: readonly { from: Span; to: Span }[];
  /** Names of the model that are known to have these names here, besides those in `pairs`. */
  names?: ReadonlyMap<string, string>;
}

/** What the checks need from outside. A text on which the parser gives up has no tree and no tokens. */
export interface CheckHost {
  treeOf(file: TextFile): Promise<SyntaxTree | undefined>;
  tokensOf(file: TextFile): Promise<TokenFile | undefined>;
  /** What its kind of file has against an edit. */
  cautionOf(edit: Edit): string | undefined;
  /** The paths of the files, in the language's family, that have this name. */
  filesWith(name: string, language: Language): string[];
  /** Whether another cell of this cell's notebook has the name, or one of its own magics does. */
  isUsedInNotebook(name: string, cell: string): boolean;
  read(path: string): TextFile | undefined;
  modulesOf(language: Language): ModuleGraph;
  /** Lets other work through, if it is time to. */
  pause(): Promise<void>;
}
