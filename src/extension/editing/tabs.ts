/** Where the user is when an edit is made, and what they are shown of it. */
import { commands, TabInputNotebook, TabInputText, TabInputTextDiff, type TextEditor, Uri, window } from 'vscode';
import { notebookOf } from '../cells';

/** More would bury the user's own tabs. */
const MOST_NEW_TABS = 8;

/**
 * The editor in which the user will press undo. A scratch buffer, such as the draft of a replacement, is about to be
 * closed, and VS Code does not undo an edit that a closed buffer took part in.
 */
export function anchorFor(edited: readonly string[]): TextEditor | undefined {
  const canAnchor = ({ document: { uri } }: TextEditor) =>
    uri.scheme === 'file' || edited.includes(uri.toString()) || notebookOf(uri.toString()) !== undefined;
  return [window.activeTextEditor ?? [], window.visibleTextEditors].flat().find(canAnchor);
}

export function hasTab(uri: string): boolean {
  const file = fileOfTab(uri).toString();
  return window.tabGroups.all.some(({ tabs }) =>
    tabs.some(({ input }) => {
      if (input instanceof TabInputTextDiff) return input.modified.toString() === file;
      return (input instanceof TabInputText || input instanceof TabInputNotebook) && input.uri.toString() === file;
    }),
  );
}

/**
 * Behind the user's own, or with no anchor the first in front, so that there is a place to undo from. Most languages'
 * extensions check only the files that have a tab.
 */
export async function openTabs(uris: readonly string[], anchor: TextEditor | undefined): Promise<void> {
  const missing = new Set(uris.filter((uri) => !hasTab(uri)).map((uri) => fileOfTab(uri).toString()));
  const options = { background: true, preview: false, preserveFocus: true, viewColumn: anchor?.viewColumn };
  for (const file of missing.size > MOST_NEW_TABS ? [] : missing)
    await commands.executeCommand('vscode.open', Uri.parse(file), options);
  if (!anchor && uris.length > 0) await window.showTextDocument(Uri.parse(uris[0]), { preview: false });
  // The panel may have kept the focus, and a terminal there would take the key.
  else await commands.executeCommand('workbench.action.focusActiveEditorGroup');
}

function fileOfTab(uri: string): Uri {
  return notebookOf(uri)?.uri ?? Uri.parse(uri);
}
