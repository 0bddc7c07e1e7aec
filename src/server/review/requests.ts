/** The requests behind Review Changes and Apply Change to Other Copies. */
import type { Introduced } from '../../changes/results';
import { functionNameAt } from '../../code/function-names';
import { originalFirst } from '../../reports/review';
import { describeGroup } from '../../reports/wording';
import { reviewWork } from '../../operations/reviewing';
import { planAnswer } from '../plans';
import type { IntroducedSummary, ReviewAnswer, ReviewScope } from '../protocol';
import type { Session } from '../session';
import { locationOf, uriOf } from '../uris';
import { planCarry } from './carrying';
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
  const work = await workIn(session, scope);
  const { missed, introduced, unreviewed } = await reviewWork(session.workspace, work);
  const { memory } = session.review.settings;
  return {
    missed: missed.slice(0, MOST_FINDINGS).map((change) => ({
      ...summarizeMissed(change, MOST_COPIES),
      isOnlyHere: memory.isOnlyHere(change.changed.path, change.key),
    })),
    introduced: introduced.slice(0, MOST_FINDINGS).map(summarizeIntroduced),
    totals: { files: work.olds.length, missed: missed.length, introduced: introduced.length },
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
