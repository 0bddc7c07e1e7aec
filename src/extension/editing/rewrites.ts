/** Makes an edit of several files as one step of VS Code's undo. */
import { Range, type TextDocument, Uri, workspace, WorkspaceEdit } from 'vscode';
import { InputError } from '../../base/input-error';
import { applyEdits } from '../../edits/plan';
import { fileName } from '../places';
import { openIfPossible } from './plan-documents';
import { inverseOf, rebased, type DocumentSplice } from './splices';

/** What an edit does to one document. A text is missing where there is no such file. */
export interface DocumentRewrite {
  uri: string;
  before: string | undefined;
  after: string | undefined;
  splices: DocumentSplice[];
}

const NOWHERE = new Range(0, 0, 0, 0);

export function rewriteOf(uri: string, before: string | undefined, splices: DocumentSplice[]): DocumentRewrite {
  return { uri, before, after: applyEdits(before ?? '', splices), splices };
}

/**
 * VS Code undoes an edit only from a document that took part in it. So `anchor`, where the user is, takes part with an
 * empty edit. Otherwise an undo there would take back the user's own last change. Resolves to the documents that
 * were there before, by their URIs.
 */
export async function applyRewrites(
  rewrites: readonly DocumentRewrite[],
  anchor: Uri | undefined,
): Promise<Map<string, TextDocument>> {
  const edit = new WorkspaceEdit();
  const created = rewrites.filter(({ before }) => before === undefined);
  // VS Code detects a file's indentation when it first reads it, so the file is created with its text.
  for (const { uri, after } of created) edit.createFile(Uri.parse(uri), { contents: new TextEncoder().encode(after) });
  const existing = rewrites.filter(({ before }) => before !== undefined);
  const opened = await Promise.all(existing.map(({ uri }) => openIfPossible(uri)));
  const documents = new Map<string, TextDocument>();
  existing.forEach(({ uri, before, after, splices }, index) => {
    const document = opened[index];
    if (!document || document.getText() !== before)
      throw new InputError(`${fileName(uri)} has changed in the meantime, so nothing was edited.`);
    documents.set(uri, document);
    for (const { start, end, text } of after === undefined ? [] : splices)
      edit.replace(document.uri, new Range(document.positionAt(start), document.positionAt(end)), text);
  });
  // An empty edit is a step to undo only beside the edit of another document.
  for (const { uri } of created) edit.replace(Uri.parse(uri), NOWHERE, '');
  if (anchor && !rewrites.some(({ uri }) => uri === anchor.toString())) edit.replace(anchor, NOWHERE, '');
  for (const { uri, after } of existing) if (after === undefined) edit.deleteFile(Uri.parse(uri));
  if (!(await workspace.applyEdit(edit))) throw new InputError('VS Code did not make the edit.');
  return documents;
}

/** What takes these back and keeps all that was done since. Those that are already taken back are left out. */
export async function reversalOf(rewrites: readonly DocumentRewrite[]): Promise<DocumentRewrite[]> {
  const reversals = rewrites.map(async ({ uri, before, after, splices }) => {
    const current = (await exists(uri)) ? (await openIfPossible(uri))?.getText() : undefined;
    if (current === before) return [];
    if (before === undefined && current === after) return { uri, before: current, after: undefined, splices: [] };
    const canMove = before !== undefined && after !== undefined && current !== undefined;
    const moved = canMove ? rebased(inverseOf(before, splices), after, current) : undefined;
    if (!moved) throw new InputError(`Nothing was undone: the edited code in ${fileName(uri)} has been changed since.`);
    return rewriteOf(uri, current, moved);
  });
  return (await Promise.all(reversals)).flat();
}

/** VS Code keeps the document of a deleted file for minutes. */
export async function exists(uri: string): Promise<boolean> {
  const parsed = Uri.parse(uri);
  return parsed.scheme !== 'file' || workspace.fs.stat(parsed).then(Boolean, () => false);
}
