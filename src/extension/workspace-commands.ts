/** Commands about the workspace as a whole. */
import { commands, env, ProgressLocation, Range, UIKind, Uri, ViewColumn, window, workspace } from 'vscode';
import { InputError } from '../base/input-error';
import { withoutIcons } from '../reports/escaping';
import { count } from '../reports/wording';
import { documentUri } from './cells';
import type { ExtensionHost } from './host';
import { fileName, relativeName } from './places';
import type { Server } from './server';

export function registerWorkspaceCommands(host: ExtensionHost, server: Server): void {
  host.command('showOutput', () => host.log.show());
  host.command('showSkipped', () => showSkipped(server));
  host.command('exportReport', (target?: unknown) => exportReport(server, target instanceof Uri ? target : undefined));
  host.command('rebuildIndex', async () => {
    await server.startIfStopped();
    await server.request('rebuild');
    await server.idle();
  });
}

async function showSkipped(server: Server): Promise<void> {
  const [skipped, unread] = await Promise.all([server.request('skipped'), server.request('unread')]);
  if (skipped.length + unread.length === 0) throw new InputError('No file was skipped, and every line was read.');
  const itemOf = (uri: string, description: string, line = 0) => ({
    label: withoutIcons(relativeName(uri)),
    description: withoutIcons(description),
    uri,
    selection: new Range(line, 0, line, 0),
  });
  const items = [
    ...skipped.map(({ uri, reason }) => itemOf(uri, reason)),
    ...unread.map(({ location, description }) => itemOf(location.uri, description, location.range.start.line)),
  ];
  const parts = [
    skipped.length > 0 && count(skipped.length, 'file'),
    unread.length > 0 && `lines of ${count(unread.length, 'file')}`,
  ];
  const title = `Paramatch skipped ${parts.filter(Boolean).join(', and ')}`;
  const chosen = await window.showQuickPick(items, { title, matchOnDescription: true });
  if (chosen)
    await commands.executeCommand('vscode.open', await documentUri(chosen.uri), { selection: chosen.selection });
}

async function exportReport(server: Server, given: Uri | undefined): Promise<void> {
  const folder = workspace.workspaceFolders?.at(0)?.uri;
  const target =
    given ??
    (await window.showSaveDialog({
      defaultUri: folder && Uri.joinPath(folder, 'paramatch-report.html'),
      filters: { HTML: ['html'] },
    }));
  if (!target) return;
  const html = await window.withProgress({ location: ProgressLocation.Window, title: 'Writing the report' }, () =>
    server.request('report'),
  );
  await workspace.fs.writeFile(target, Buffer.from(html));
  void window
    .showInformationMessage('The report is saved.', 'Open')
    .then((choice) => choice && openReport(target, html));
}

/** A browser can open the file only if it runs on the machine that has it. Otherwise a tab shows the page. */
async function openReport(file: Uri, html: string): Promise<void> {
  const isLocal = env.remoteName === undefined && env.uiKind === UIKind.Desktop && file.scheme === 'file';
  if (isLocal && (await env.openExternal(file).then(undefined, () => false))) return;
  const options = {
    enableScripts: true,
    enableFindWidget: true,
    retainContextWhenHidden: true,
    localResourceRoots: [],
  };
  const panel = window.createWebviewPanel('paramatch.report', fileName(file.toString()), ViewColumn.Active, options);
  panel.webview.html = html;
}
