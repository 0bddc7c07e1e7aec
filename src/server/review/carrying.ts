import { InputError } from '../../base/input-error';
import { shareHome } from '../../carry/ties';
import type { MissedCopy } from '../../changes/results';
import type { Plan } from '../../edits/plan';
import { planCarrying } from '../../operations/carrying';
import { findMissedCopies } from '../../operations/reviewing';
import type { CarryParams } from '../protocol';
import { shareLines } from '../ranges';
import type { Session } from '../session';
import { pathOf } from '../uris';
import { reviewPast } from './history';
import { workIn } from './scope';

/** For the changes on the lines of a place; if there is none, for all of its file. */
export async function planCarry(session: Session, { place, scope, key }: CarryParams): Promise<Plan> {
  if (scope?.history) {
    const { missed } = await reviewPast(session, scope.history, scope.mayRunGit);
    // The other changes of the commit may be needed with this one.
    const copies = missed.flatMap((change) => (change.key === key ? change.copies : []));
    if (copies.length === 0) throw new InputError('No place lacks this fix any more.');
    const isBeside = (copy: MissedCopy) => copies.some((other) => shareHome(copy, other));
    return planCarrying(
      session.workspace,
      missed.map((change) => ({ ...change, copies: change.copies.filter(isBeside) })),
    );
  }
  const { workspace, review: live } = session;
  const path = pathOf(place.uri);
  await session.configured();
  await workspace.idle();
  const olds = scope ? (await workIn(session, scope)).olds : live.oldTexts.all;
  const missed = (await findMissedCopies(workspace, olds, { only: new Set([path]) }))?.missed ?? [];
  const wanted = missed.filter((change) => !live.settings.memory.isOnlyHere(path, change.key));
  const isThere = ({ changed }: (typeof missed)[number]) => shareLines(changed.range, place.range);
  const changes = [wanted.filter(isThere), missed.filter(isThere), wanted].find((each) => each.length > 0);
  if (!changes) throw new InputError('No other copy lacks a change that you made in this file.');
  return planCarrying(workspace, changes);
}
