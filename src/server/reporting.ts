/** The requests behind the exported report, and the list of what was not read. */
import { finish } from '../base/steps';
import { warningsAmong } from '../duplicates/results';
import { htmlReport } from '../reports/html';
import { scanOf } from '../reports/scan';
import { describeLines, worstFirst } from '../reports/unread';
import { unreadIn } from '../workspace/unread';
import type { Session } from './session';
import { uriOf } from './uris';
import { knownAmong } from './warnings';

export function registerReporting(session: Session): void {
  const { workspace } = session;
  session.handle('skipped', () => workspace.skipped.map(({ path, reason }) => ({ uri: uriOf(path), reason })));
  session.handle('report', async () => {
    await session.idle();
    const { configuration } = session;
    const known = finish(knownAmong(workspace.groups, configuration, workspace.sources));
    const newGroups = warningsAmong(workspace.groups).filter((group) => !known.has(group));
    const scan = scanOf(workspace, configuration.display, {
      newGroups: configuration.baselines.length > 0 ? new Set(newGroups) : undefined,
    });
    return workspace.pacer.run(htmlReport(scan));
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
