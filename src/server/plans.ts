/** From the engine's plans to the protocol's. */
import { TextEdit } from 'vscode-languageserver';
import { groupBy } from '../base/collections';
import { digestOf } from '../base/digest';
import { InputError } from '../base/input-error';
import { cellOf } from '../code/cells';
import { withCautions } from '../edits/bundles';
import { editsByFile, isSafe, leftAloneBy, type Place, type Plan, rangeOf } from '../edits/plan';
import { count } from '../reports/wording';
import type { PlanAnswer } from './protocol';
import type { Session } from './session';
import { uriOf } from './uris';

export function planAnswer({ edits, declined, refusal, remark }: Plan): PlanAnswer {
  const locationOf = (place: Place) => ({ uri: uriOf(place.file.path), range: rangeOf(place) });
  return {
    files: editsByFile(edits).map(([{ path, text, isNew }]) => ({ uri: uriOf(path), digest: digestOf(text), isNew })),
    edits: edits.map((edit) => {
      const { text, caution, within, bundle, follows } = edit;
      return { ...locationOf(edit), text, caution, within, bundle, follows };
    }),
    declined: declined.map((place) => ({ ...locationOf(place), reason: place.reason })),
    refusal,
    remark,
  };
}

/** For a client with no preview: makes the edits that have no caution, and says what it left. */
export async function applyPlan({ workspace, connection }: Session, label: string, planned: Plan): Promise<void> {
  const isClosed = (path: string) => cellOf(path) && !workspace.sources.buffers.has(path);
  const edits = withCautions(planned.edits, ({ file }) =>
    isClosed(file.path) ? 'It is in a notebook that is not open' : undefined,
  );
  const safe = planAnswer({ ...planned, edits: edits.filter(isSafe) }).edits;
  if (safe.length > 0) {
    const changes = [...groupBy(safe, ({ uri }) => uri)].map(
      ([uri, own]) => [uri, own.map(({ range, text }) => TextEdit.replace(range, text))] as const,
    );
    const answer = await connection.workspace.applyEdit({ label, edit: { changes: Object.fromEntries(changes) } });
    if (!answer.applied) {
      const cause = answer.failureReason ? `: ${answer.failureReason.replace(/\.$/, '')}` : '';
      throw new InputError(`The editor did not make the change${cause}.`);
    }
  }
  const left = leftAloneBy({ ...planned, edits });
  if (left.length > 0)
    throw new InputError(
      `${count(left.length, 'place was', 'places were')} left for you to change. ${left[0].reason}.`,
    );
  if (safe.length === 0) throw new InputError(planned.refusal ?? 'Nothing would change.');
}
