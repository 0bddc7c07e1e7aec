import fs from 'node:fs';
import path from 'node:path';
import { commands, extensions, languages, Selection, Uri, window, workspace } from 'vscode';

export const api = () => extensions.getExtension('paramatch.paramatch').exports;
export const execute = (name, ...args) => commands.executeCommand(`paramatch.${name}`, ...args);

/** From the folder that holds both workspace folders. */
export function uriOf(name) {
  return Uri.joinPath(workspace.workspaceFolders[0].uri, '..', name);
}

/** VS Code starts watching a folder some time after it opens, and does not say when. */
export async function watchersReady() {
  const watcher = workspace.createFileSystemWatcher('**/probe.txt');
  for (const file of ['shop', 'other'].map((folder) => uriOf(`${folder}/probe.txt`).fsPath)) {
    const touching = setInterval(() => fs.writeFileSync(file, 'probe'), 500);
    await new Promise((resolve) => watcher.onDidChange((uri) => uri.fsPath === file && resolve(uri)));
    clearInterval(touching);
  }
  watcher.dispose();
}

export async function reset() {
  await extensions.getExtension('paramatch.paramatch').activate();
  for (const document of workspace.textDocuments.filter((each) => each.isDirty)) {
    await window.showTextDocument(document);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllEditors');
  await execute('clearMatches');
  await api().idle();
}

/** Lines count from 1, as the editor shows them. With no `last`, it places the cursor. */
export async function select(name, first, last = undefined) {
  const editor = await window.showTextDocument(uriOf(name));
  editor.selection = new Selection(first - 1, 0, last ?? first - 1, 0);
  return editor;
}

/** `file:line` of each diagnostic with this code. */
export function marked(code) {
  const own = (diagnostic) => diagnostic.source === 'paramatch' && diagnostic.code === code;
  return languages
    .getDiagnostics()
    .flatMap(([uri, all]) => all.filter(own).map(({ range }) => `${path.basename(uri.path)}:${range.start.line + 1}`))
    .sort();
}

/** Resolves once a condition holds, looking again whenever diagnostics change. */
export function until(holds) {
  return new Promise((resolve) => {
    const check = () => holds() && resolve(listener.dispose());
    const listener = languages.onDidChangeDiagnostics(check);
    check();
  });
}

/** A tree's rows as `label — description`, children indented. */
export async function rowsOf(tree, parent = undefined) {
  const rows = [];
  for (const row of await tree.getChildren(parent)) {
    const { label, description } = tree.getTreeItem(row);
    rows.push(
      [label.label ?? label, description].filter(Boolean).join(' — '),
      ...(await rowsOf(tree, row)).map((child) => `  ${child}`),
    );
  }
  return rows;
}
