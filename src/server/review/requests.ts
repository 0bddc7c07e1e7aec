/** The requests behind Review Changes and Apply Change to Other Copies. */
import type { Introduced } from '../../changes/results';
import { functionNameAt } from '../../code/function-names';
import { type Review, reviewWork } from '../../operations/reviewing';
import { originalFirst } from '../../reports/review';
import { describeGroup } from '../../reports/wording';
import { planAnswer } from '../plans';
import type { IntroducedSummary, ReviewAnswer, ReviewScope } from '../protocol';
import { summarizeReused } from '../reuse/summaries';
import type { Session } from '../session';
import { locationOf, uriOf } from '../uris';
import { planCarry } from './carrying';
import { reviewPast } from './history';
import { workIn } from './scope';
import { summarizeMissed } from './summaries';

const MOST_FINDINGS = 200;
const MOST_COPIES = 100;

export function registerReviewing(session: Session): void {
  session.handle('oldTexts', (params) => session.review.takeFromGit(params));
  session.handle('review', (scope) => review(session, scope));
  session.handle('carry', async (params) => planAnswer(await planCarry(session, params)));
}

async function review(session: Session, scope: ReviewScope): Promise<ReviewAnswer> {
  if (scope.history) return answerOf(session, await reviewPast(session, scope.history, scope.mayRunGit), 0);
  const work = await workIn(session, scope);
  return answerOf(session, await reviewWork(session.workspace, work), work.olds.length);
}

function answerOf(
  session: Session,
  { missed: all, introduced, reuse, unreviewed, past }: Review,
  files: number,
): ReviewAnswer {
  const { memory } = session.review.settings;
  const missed = all.filter(({ changed, key }) => !memory.isOnlyHere(changed.path, key));
  return {
    past,
    missed: missed.slice(0, MOST_FINDINGS).map((change) => summarizeMissed(change, MOST_COPIES)),
    introduced: introduced.slice(0, MOST_FINDINGS).map(summarizeIntroduced),
    reuse: reuse.slice(0, MOST_FINDINGS).map(summarizeReused),
    totals: { files, missed: missed.length, introduced: introduced.length, reuse: reuse.length },
    unreviewed: unreviewed.map(({ path, reason }) => ({ uri: uriOf(path), reason })),
  };
}

function summarizeIntroduced(introduced: Introduced): IntroducedSummary {
  const { group, added } = introduced;
  const ordered = originalFirst(introduced);
  const newest = ordered[ordered.length - 1];
  return {
    description: describeGroup(group),
    total: ordered.length,
    copies: [newest, ...ordered.slice(0, -1)].slice(0, MOST_COPIES).map((copy) => ({
      place: locationOf(copy),
      within: functionNameAt(copy),
      isNew: added.has(copy),
      pair: { original: locationOf(ordered[0]), copy: locationOf(copy === ordered[0] ? newest : copy) },
    })),
  };
}
