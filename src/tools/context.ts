import { InputError } from '../base/input-error';
import { fileOf } from '../code/cells';
import type { Span } from '../code/span';
import { realPathOf } from '../files/file-system';
import { absolutePath, isInside } from '../files/paths';
import { spellingUnder } from '../files/spelling';
import type { CompilerSettings } from '../operations/extracting/compilers';
import type { Work } from '../operations/git/work';
import type { History, HistoryQuery } from '../operations/history/reviewing';
import { parseLineRange, selectLines } from '../operations/line-ranges';
import type { Root } from '../workspace/root';
import type { Workspace } from '../workspace/workspace';

/** What the tools need from whoever serves them. */
export interface ToolContext {
  /** Up to date. */
  workspace: Workspace;
  display: (path: string) => string;
  /** The folders at which a relative path may start. */
  bases: readonly string[];
  /** Which TypeScript compiler checks an extraction. */
  compiler?: CompilerSettings;
  /** The old text of what has changed since `base`, or since the last commit. */
  workSince: (base: string | undefined) => Promise<Pick<Work, 'olds' | 'skipped'>>;
  historyOf: (query: HistoryQuery) => Promise<History[]>;
}

/** Tells whether a file exists and, with its links resolved, lies in one of the roots. */
export function confinementTo(roots: readonly Root[]): (path: string) => boolean {
  const realRoots = roots.map((root) => realPathOf(root.path) ?? root.path);
  return (path) => {
    const real = realPathOf(path);
    return real !== undefined && realRoots.some((root) => isInside(real, root));
  };
}

/**
 * A path that an agent gave, as the index spells it. The refusal is the same whether or not there is such a file outside
 * the roots.
 */
export function resolvePath({ workspace, bases, display }: ToolContext, given: string): string {
  const { roots, listing } = workspace.sources;
  const isConfined = confinementTo(roots);
  const path = bases.map((base) => absolutePath(base, given)).find((each) => isConfined(fileOf(each)));
  if (path !== undefined) {
    const file = fileOf(path);
    const isListed = listing.files.has(file) || listing.folders.has(file);
    const folders = roots.map((root) => root.path);
    return isListed ? path : spellingUnder(folders, file) + path.slice(file.length);
  }
  const served = roots.map((root) => display(root.path) || '.').join(', ') || 'none';
  throw new InputError(`${given} is no file or folder under the paths that Paramatch serves: ${served}`);
}

export function linesAt(context: ToolContext, at: string): Promise<Span> {
  const lines = parseLineRange(at, '"at"');
  return selectLines(context.workspace, resolvePath(context, lines.file), lines);
}
