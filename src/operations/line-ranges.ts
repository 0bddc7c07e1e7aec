/** Whole lines, as a user or an agent names them: `src/orders.js:12-24`. */
import { InputError } from '../base/input-error';
import type { Span } from '../code/span';
import { realPathOf } from '../files/file-system';
import type { Workspace } from '../workspace/workspace';
import { openFile, selectRange } from './queries';

export interface FileLines {
  /** As it was written. */
  text: string;
  file: string;
  /** Both count from 1 and are included. */
  first: number;
  last: number;
}

/** `source` names the flag or field that held the text. */
export function parseLineRange(text: string, source: string): FileLines {
  const [, file = '', firstText = '', lastText = firstText] = /^(.+):(\d+)(?:-(\d+))?$/s.exec(text) ?? [];
  const [first, last] = [Number(firstText), Number(lastText)];
  if (first >= 1 && last >= first) return { text, file, first, last };
  throw new InputError(`${source} takes FILE:FIRST-LAST with 1 ≤ FIRST ≤ LAST, not "${text}".`);
}

/** `path` is where the range's file is. */
export async function selectLines(workspace: Workspace, path: string, { text, first, last }: FileLines): Promise<Span> {
  try {
    const file = await openFile(workspace, indexedPath(workspace, path));
    const { lineCount } = file.syntax;
    if (first > lineCount) throw new InputError(`The file has only ${lineCount} line${lineCount === 1 ? '' : 's'}.`);
    return selectRange(file, { start: { line: first - 1, character: 0 }, end: { line: last, character: 0 } });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${text}: ${error.message}`) : error;
  }
}

/** Named through a link, the file would otherwise match itself. */
function indexedPath({ index }: Workspace, file: string): string {
  if (index.files.has(file)) return file;
  const target = realPathOf(file);
  return (target && [...index.files.keys()].find((each) => realPathOf(each) === target)) ?? file;
}
