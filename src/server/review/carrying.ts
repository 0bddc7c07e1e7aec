import type { Edit, Plan } from '../../edits/plan';
import { InputError } from '../../syntax/input-error';
import { planCarrying } from '../../workspace/carrying';
import { findMissedCopies } from '../../workspace/reviewing';
import type { CarryParams } from '../protocol';
import { shareLines } from '../ranges';
import type { Session } from '../session';
import { pathOf } from '../uris';
import { workIn } from './scope';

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
  const { edits, declined } = await planCarrying(workspace, changes);
  return { edits: edits.map(withoutKeptLines), declined };
}

/** An edit holds the statements around its change, which in a row of the preview would hide it. */
function withoutKeptLines(edit: Edit): Edit {
  const linesOf = (text: string) => text.split(/(\r\n?|\n)/);
  const [old, next] = [linesOf(edit.file.text.slice(edit.start, edit.end)), linesOf(edit.text)];
  const most = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === next[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return {
    ...edit,
    start: edit.start + old.slice(0, head).join('').length,
    end: edit.end - old.slice(old.length - tail).join('').length,
    text: next.slice(head, next.length - tail).join(''),
  };
}
