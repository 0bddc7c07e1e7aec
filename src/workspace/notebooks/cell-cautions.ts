import { cellOf } from '../../code/cells';
import { applyEdits, type Edit } from '../../edits/plan';
import { parsableText } from './magics';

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
