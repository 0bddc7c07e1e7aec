import { commands, type TextDocument, window } from 'vscode';

/** Closes a scratch document without asking to save it. */
export async function discard(document: TextDocument): Promise<void> {
  const column = window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  await window.showTextDocument(document, column);
  if (window.activeTextEditor?.document === document)
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
}
