/** Past fixes, for the Changes view and for the editor's chat. */
import { InputError } from '../../base/input-error';
import { nameOf } from '../../files/paths';
import { type History, type HistoryQuery, readHistory, reviewHistory } from '../../operations/history/reviewing';
import type { Review } from '../../operations/reviewing';
import { formatNumber } from '../../reports/wording';
import type { Session } from '../session';

export async function historyIn(session: Session, query: HistoryQuery, mayRunGit: boolean): Promise<History[]> {
  if (!mayRunGit) throw new InputError('Git is not run in Restricted Mode. To review past fixes, trust the folder.');
  await session.configured();
  return readHistory(session.workspace.sources.roots, query, nameOf);
}

/** A first look through a range shows its progress, and can be cut short. */
export async function reviewPast(session: Session, query: HistoryQuery, mayRunGit: boolean): Promise<Review> {
  const histories = await historyIn(session, query, mayRunGit);
  if (query.among) return reviewHistory(session.workspace, histories);
  const progress = await session.connection.window.createWorkDoneProgress();
  progress.begin('Paramatch: past fixes', 0, undefined, true);
  return reviewHistory(session.workspace, histories, {
    onProgress: (done, total) =>
      progress.report((100 * done) / total, `${formatNumber(done)} of ${formatNumber(total)} commits`),
    isCancelled: () => progress.token.isCancellationRequested,
  }).finally(() => progress.done());
}
