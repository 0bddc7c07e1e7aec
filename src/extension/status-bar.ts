import { StatusBarAlignment, ThemeColor, window } from 'vscode';
import { count, formatNumber } from '../reports/wording';
import type { Status } from '../server/protocol';
import type { ExtensionHost } from './host';
import type { Server } from './server';

/** The status bar item, and the Duplicates view's progress bar while files are indexed. */
export function registerStatusBar(host: ExtensionHost, server: Server): void {
  const item = host.own(window.createStatusBarItem('paramatch.status', StatusBarAlignment.Left));
  item.name = 'Paramatch';
  let finishProgress: (() => void) | undefined;

  function update(): void {
    const { status, hasStopped } = server;
    const isBusy = !hasStopped && (!status || status.progress !== undefined);
    const [text, tooltip] = hasStopped
      ? ['$(error) Paramatch', 'The server has stopped. Click to start it again.']
      : describe(status);
    Object.assign(item, { text, tooltip, command: hasStopped ? 'paramatch.rebuildIndex' : 'paramatch.showDuplicates' });
    item.backgroundColor =
      hasStopped || status?.problems.length ? new ThemeColor('statusBarItem.warningBackground') : undefined;
    item.show();
    if (!isBusy) {
      finishProgress?.();
      finishProgress = undefined;
    } else if (!finishProgress) {
      const finished = new Promise<void>((resolve) => (finishProgress = resolve));
      void window.withProgress({ location: { viewId: 'paramatch.duplicates' } }, () => finished);
    }
  }

  server.onDidChange(update);
  update();
}

function describe(status: Status | undefined): [text: string, tooltip: string] {
  if (!status) return ['$(sync~spin) Paramatch', 'Paramatch is starting.'];
  const { progress, files, groups, skipped, unread, withheld, problems } = status;
  if (progress) {
    const percent = Math.floor((100 * progress.done) / progress.total);
    return [
      `$(sync~spin) Paramatch ${percent}%`,
      `Indexed ${formatNumber(progress.done)} of ${count(progress.total, 'file')}. Searches work meanwhile.`,
    ];
  }
  const lines = [
    `Paramatch: ${count(groups, 'duplicate group')} in ${count(files, 'file')}.`,
    skipped > 0 && `${count(skipped, 'file')} skipped; "Paramatch: Show Skipped Files" says why.`,
    unread > 0 &&
      `Some lines of ${count(unread, 'file')} could not be read; "Paramatch: Show Skipped Files" lists them.`,
    withheld > 0 && `paramatch.maxWarnings keeps ${count(withheld, 'warning')} out of the Problems panel.`,
    ...problems,
  ];
  return [`$(copy) ${count(groups, 'duplicate')}`, lines.filter(Boolean).join('\n')];
}
