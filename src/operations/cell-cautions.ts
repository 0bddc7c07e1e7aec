import { cellOf, fileOf } from '../code/cells';
import { applyEdits, type Edit } from '../edits/plan';
import { codeOfCell, parsableText } from '../workspace/notebooks/magics';
import type { Sources } from '../workspace/sources';

/** The planners take a cell's magics for blank space, which they may drop, move or join to code. */
export function cautionInCell(edit: Edit): string | undefined {
  const { file, start, end } = edit;
  if (!cellOf(file.path)) return undefined;
  const code = parsableText(file);
  const isApart =
    code.slice(start, end) === file.text.slice(start, end) &&
    parsableText({ ...file, text: applyEdits(file.text, [edit]) }) === applyEdits(code, [edit]);
  return isApart ? undefined : 'It would touch a magic or a shell command of the notebook';
}

/** By its spelling, since a magic or a cell in another language may use a variable too, as in `!rm $folder`. */
export function isUsedInNotebook(sources: Sources, name: string, cell: string): boolean {
  return sources.cellsOf(fileOf(cell)).some((path) => {
    const { text = '', language } = sources.cellAt(path) ?? {};
    const ownCode = path === cell ? codeOfCell(text, language)?.code : undefined;
    return [...text.matchAll(/[\p{L}\p{N}_]+/gu)].some(
      ({ 0: word, index }) => word === name && !ownCode?.startsWith(name, index),
    );
  });
}
