/** Commands about the workspace as a whole. */
import { commands, env, ProgressLocation, Uri, window, workspace } from 'vscode';
import { count } from '../reports/wording';
import { InputError } from '../syntax/input-error';
import { documentUri } from './cells';
import type { Host } from './host';
import { relativeName, withoutIcons } from './places';
import type { Server } from './server';

export function registerWorkspaceCommands(host: Host, server: Server): void {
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
  const skipped = await server.request('skipped');
  if (skipped.length === 0) throw new InputError('No file was skipped.');
  const items = skipped.map(({ uri, reason }) => ({
    label: withoutIcons(relativeName(uri)),
    description: withoutIcons(reason),
    uri,
  }));
  const chosen = await window.showQuickPick(items, {
    title: `Paramatch skipped ${count(items.length, 'file')}`,
    matchOnDescription: true,
  });
  if (chosen) await commands.executeCommand('vscode.open', await documentUri(chosen.uri));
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
    .then((choice) => choice && env.openExternal(target));
}
