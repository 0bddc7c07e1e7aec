import type { TextFile } from '../edits/plan';
import type { ModuleGraph as Modules } from '../semantics/imports/module-graph';
import type { Source } from './fragment';

/** What the planner asks about the files around the copies. */
export interface ExtractionProject extends Modules {
  /** Reads and parses a file, unless it is known already or cannot be. */
  load(path: string): Promise<void>;
  /** A file of the copies, or one that was loaded. */
  sourceOf(path: string): Source | undefined;
  /** A new file that all of these can import, named after a function, with one's extension. */
  newModule(files: readonly TextFile[], like: TextFile, name: string): TextFile | undefined;
}
