import { parentOf } from '../files/paths';
import type { HistoryQuery } from '../operations/history/reviewing';
import { callTool } from '../tools/call';
import { DiskCheck } from '../tools/disk-check';
import { historyIn } from './review/history';
import { workIn } from './review/scope';
import type { Session } from './session';

/** The tools for coding agents, answered from the live index, unsaved edits included. */
export function registerChat(session: Session): void {
  const disk = new DiskCheck(session.workspace);
  session.handle('tool', async ({ name, input, isTrusted, compiler }) => {
    await session.configured();
    await disk.catchUp();
    const { workspace, configuration } = session;
    const folders = configuration.roots.map((root) => root.path);
    // With several folders, a path is shown with its folder's name.
    const bases = [...folders, ...(folders.length > 1 ? folders.map(parentOf) : [])];
    const workSince = (base: string | undefined) => workIn(session, { base, mayRunGit: isTrusted });
    const historyOf = (query: HistoryQuery) => historyIn(session, query, isTrusted);
    return callTool({ workspace, display: configuration.display, bases, compiler, workSince, historyOf }, name, input);
  });
}
