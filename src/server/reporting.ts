/** The requests behind the exported report, and the list of what was not read. */
import { warningsAmong } from '../duplicates/results';
import { htmlReport } from '../reports/html';
import { scanOf } from '../reports/scan';
import { describeLines, worstFirst } from '../reports/unread';
import { unreadIn } from '../workspace/unread';
import type { Session } from './session';
import { uriOf } from './uris';
import { isKnown } from './warnings';

export function registerReporting(session: Session): void {
  const { workspace } = session;
  session.handle('skipped', () => workspace.skipped.map(({ path, reason }) => ({ uri: uriOf(path), reason })));
  session.handle('report', async () => {
    await session.idle();
    const { configuration } = session;
    const newGroups = warningsAmong(workspace.groups).filter(
      (group) => !isKnown(group, configuration, workspace.sources),
    );
    const scan = scanOf(workspace, configuration.display, {
      newGroups: configuration.baselines.length > 0 ? new Set(newGroups) : undefined,
    });
    return workspace.pacer.run(htmlReport(scan, (file) => workspace.sources.textOf(file)));
  });
  session.handle('unread', () =>
    worstFirst(unreadIn(workspace.index)).map(({ path, lines }) => {
      const start = { line: lines[0].first, character: 0 };
      return {
        location: { uri: uriOf(path), range: { start, end: start } },
        description: `could not read ${describeLines(lines)}`,
      };
    }),
  );
}
