/** An edited file is saved, or else has a tab that shows that it is not. */
import { type TextDocument, window, workspace } from 'vscode';
import { notebookOf } from '../cells';
import { openIfPossible } from './plan-documents';
import type { DocumentRewrite } from './rewrites';

/**
 * As VS Code saves its own refactorings, unless saving would change a text. That would be a change that no preview showed,
 * and a step of its own, past which VS Code does not undo an edit of several files.
 */
export function maySave(rewrites: readonly DocumentRewrite[], documents: ReadonlyMap<string, TextDocument>): boolean {
  if (workspace.getConfiguration('files').get('refactoring.autoSave') === false) return false;
  return !rewrites.some(({ uri, before = '', after = '' }) => {
    const document = documents.get(uri);
    return document && [before, after].some((text) => isChangedBySaving(document, text));
  });
}

function isChangedBySaving(document: TextDocument, text: string): boolean {
  const settings = workspace.getConfiguration(undefined, document);
  const isOn = (name: string) => settings.get(name) === true;
  const isCell = notebookOf(document.uri.toString()) !== undefined;
  const actions = settings.get<object | null>(`${isCell ? 'notebook' : 'editor'}.codeActionsOnSave`) ?? {};
  return (
    isOn(isCell ? 'notebook.formatOnSave.enabled' : 'editor.formatOnSave') ||
    Object.values(actions).some((when) => when !== false && when !== 'never') ||
    (isOn('files.trimTrailingWhitespace') && /[ \t]$/m.test(text)) ||
    (isOn(`${isCell ? 'notebook' : 'files'}.insertFinalNewline`) && !text.endsWith('\n')) ||
    (isOn('files.trimFinalNewlines') && /\n\s*\n$/.test(text))
  );
}

/** Resolves to whether all are saved. An untitled one is not, as that would ask for a name. */
export async function save(uris: readonly string[]): Promise<boolean> {
  const owners = await Promise.all(uris.map(async (uri) => notebookOf(uri) ?? (await openIfPossible(uri))));
  const saves = [...new Set(owners)].map(async (owner) => {
    if (!owner || owner.isUntitled) return false;
    return (await owner.save().then(undefined, () => false)) || !owner.isDirty;
  });
  return !(await Promise.all(saves)).includes(false);
}

/** Until a notebook has been shown, its tab looks saved, Save All passes it over, and it closes without asking. */
export async function showUnsavedNotebooks(uris: readonly string[]): Promise<void> {
  const isShown = (notebook: unknown) => window.visibleNotebookEditors.some((editor) => editor.notebook === notebook);
  const hidden = [...new Set(uris.flatMap((uri) => notebookOf(uri) ?? []))].filter((each) => !isShown(each));
  if (hidden.length === 0) return;
  const [text, notebook] = [window.activeTextEditor, window.activeNotebookEditor];
  for (const each of hidden) await window.showNotebookDocument(each, { preview: false });
  if (notebook) await window.showNotebookDocument(notebook.notebook, { viewColumn: notebook.viewColumn });
  else if (text) await window.showTextDocument(text.document, text.viewColumn);
}
