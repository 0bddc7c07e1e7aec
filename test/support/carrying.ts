/** Carries a change that is marked in a file's own lines: `-|` is old, and `+|` new. */
import path from 'node:path';
import { applyEdits, isSafe } from '../../src/edits/plan';
import { relativePath } from '../../src/files/paths';
import { planCarrying } from '../../src/operations/carrying';
import { findMissedCopies } from '../../src/operations/reviewing';
import { inThisThread } from './edits';
import { folderWith, openWorkspace } from './workspace';

export function versionOf(marked, sign: '-' | '+') {
  const lines = marked.split('\n').filter((line) => !/^[-+]\|/.test(line) || line[0] === sign);
  return lines.map((line) => line.replace(/^[-+]\|/, '')).join('\n');
}

/** `changed` has the user's change. Gives the text of each file with the safe edits made, and the edits of the copies. */
export async function carryIn(changed: Record<string, string>, others: Record<string, string>) {
  const files = { ...others };
  for (const [name, text] of Object.entries(changed)) files[name] = versionOf(text, '+');
  const folder = folderWith(files);
  const workspace = await openWorkspace(folder, { pool: inThisThread });
  const olds = Object.entries(changed).map(([name, text]) => ({
    path: path.join(folder, name),
    text: versionOf(text, '-'),
  }));
  const { edits } = await planCarrying(
    workspace,
    (await findMissedCopies(workspace, olds, { judge: () => true })).missed,
  );
  const editsOf = (name) => edits.filter((edit) => isSafe(edit) && relativePath(folder, edit.file.path) === name);
  const texts = Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, applyEdits(text, editsOf(name))]),
  );
  return { texts, edits: edits.filter(({ follows }) => !follows) };
}
