import { describeLines, worstFirst } from '../reports/unread';
import { unreadIn } from '../workspace/unread';
import type { Session } from './session';
import { uriOf } from './uris';

export function registerUnread(session: Session): void {
  session.handle('unread', () =>
    worstFirst(unreadIn(session.workspace.index)).map(({ path, lines }) => {
      const start = { line: lines[0].first, character: 0 };
      return {
        location: { uri: uriOf(path), range: { start, end: start } },
        description: `could not read ${describeLines(lines)}`,
      };
    }),
  );
}
