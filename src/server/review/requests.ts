/** The requests behind Review Changes and Apply Change to Other Copies. */
import type { Introduced } from '../../changes/results';
import { functionNameAt } from '../../code/function-names';
import type { Plan } from '../../edits/plan';
import { originalFirst } from '../../reports/review';
import { describeGroup } from '../../reports/wording';
import { InputError } from '../../syntax/input-error';
import { planCarrying } from '../../workspace/carrying';
import { findMissedCopies, reviewWork } from '../../workspace/reviewing';
import { planAnswer } from '../plans';
import type { CarryParams, IntroducedSummary, ReviewAnswer, ReviewScope } from '../protocol';
import { shareLines } from '../ranges';
import type { Session } from '../session';
import { locationOf, pathOf, uriOf } from '../uris';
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
  const { olds, skipped } = await workIn(session, scope);
  const { missed = [], introduced = [], limits = [] } = (await reviewWork(session.workspace, olds)) ?? {};
  const { memory } = session.review.settings;
  return {
    missed: missed.slice(0, MOST_FINDINGS).map((change) => ({
      ...summarizeMissed(change, MOST_COPIES),
      isOnlyHere: memory.isOnlyHere(change.changed.path, change.key),
    })),
    introduced: introduced.slice(0, MOST_FINDINGS).map(summarizeIntroduced),
    totals: { files: olds.length, missed: missed.length, introduced: introduced.length },
    unreviewed: [...skipped, ...limits].map(({ path, reason }) => ({ uri: uriOf(path), reason })),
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

/** For the changes on the lines of a place; if there is none, for all of its file. */
export async function planCarry(session: Session, { place, scope }: CarryParams): Promise<Plan> {
  const { workspace, review: live } = session;
  const path = pathOf(place.uri);
  await session.configured();
  await workspace.idle();
  const olds = scope ? (await workIn(session, scope)).olds : live.oldTexts.all;
  const missed = (await findMissedCopies(workspace, olds, { only: new Set([path]) }))?.missed ?? [];
  const wanted = missed.filter(({ key }) => !live.settings.memory.isOnlyHere(path, key));
  const isThere = ({ changed }: (typeof missed)[number]) => shareLines(changed.range, place.range);
  const changes = [wanted.filter(isThere), missed.filter(isThere), wanted].find((each) => each.length > 0);
  if (!changes) throw new InputError('No other copy lacks a change that you made in this file.');
  return planCarrying(workspace, changes);
}
