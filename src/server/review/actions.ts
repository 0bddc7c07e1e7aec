/** The quick fixes of a notice, and the commands behind them. */
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type ExecuteCommandParams,
  type Location,
  TextEdit,
} from 'vscode-languageserver';
import { cellOf } from '../../code/cells';
import { groupBy } from '../../base/collections';
import { isSafe, withCautions } from '../../edits/plan';
import { count } from '../../reports/wording';
import { InputError } from '../../base/input-error';
import { nameOf } from '../../files/paths';
import { planAnswer } from '../plans';
import { ClientCommand, type MissedSummary } from '../protocol';
import { shareLines } from '../ranges';
import type { Session } from '../session';
import { pathOf } from '../uris';
import { planCarry } from './carrying';
import { diagnosticOf } from './summaries';

const TITLE = 'Apply Change to Other Copies';
const CLOSED = 'It is in a notebook that is not open';
const MOST_COMPARED = 3;

/** `applyChange` takes a location, for a client that has no preview. `onlyHere` takes a file's URI and a change's key. */
export const ReviewCommand = { applyChange: 'paramatch.applyChange', onlyHere: 'paramatch.onlyHere' } as const;

export function missedActions(session: Session, { textDocument: { uri }, range }: CodeActionParams): CodeAction[] {
  const notices = session.review.board.in(pathOf(uri));
  const notice = notices.find(({ place }) => shareLines(place.range, range));
  if (!notice) return [];
  const action = (title: string, command: string, ...args: unknown[]): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(notice)],
    command: { title, command, arguments: args },
  });
  const carrying = (title: string, place: Location) =>
    session.isOwnClient
      ? action(title, ClientCommand.carryChange, { place })
      : action(title, ReviewCommand.applyChange, place);
  const everything = { uri, range: { start: { line: 0, character: 0 }, end: lastEnd(notices) } };
  const compared = session.isOwnClient ? notice.copies.slice(0, MOST_COMPARED) : [];
  return [
    { ...carrying(TITLE, notice.place), isPreferred: true },
    ...(notices.length > 1
      ? [carrying(`Apply All ${notices.length} Changes in This File to Other Copies`, everything)]
      : []),
    ...compared.map(({ place, pair, within }) => {
      const where = `${nameOf(pathOf(place.uri))}:${place.range.start.line + 1}`;
      return action(`Compare with ${within ? `${within} (${where})` : where}`, ClientCommand.compare, {
        pair,
        isRenamed: true,
      });
    }),
    action('This change belongs only here', ReviewCommand.onlyHere, uri, notice.key),
  ];
}

function lastEnd(notices: readonly MissedSummary[]) {
  return { line: Math.max(...notices.map(({ place }) => place.range.end.line)) + 1, character: 0 };
}

/** Resolves to whether the command is one of `ReviewCommand`. */
export async function executeReviewCommand(
  session: Session,
  { command, arguments: args = [] }: ExecuteCommandParams,
): Promise<boolean> {
  if (command === ReviewCommand.applyChange) await applyChange(session, args[0] as Location);
  else if (command === ReviewCommand.onlyHere) session.review.keepOnlyHere(pathOf(String(args[0])), String(args[1]));
  else return false;
  return true;
}

/** Makes the edits that have no caution, and says what it left. */
async function applyChange(session: Session, place: Location): Promise<void> {
  const planned = await planCarry(session, { place });
  const isClosed = (path: string) => cellOf(path) && !session.workspace.sources.buffers.has(path);
  const plan = {
    ...planned,
    edits: withCautions(planned.edits, ({ file }) => (isClosed(file.path) ? CLOSED : undefined)),
  };
  const { edits } = planAnswer({ ...plan, edits: plan.edits.filter(isSafe) });
  const reasons = [...plan.edits.flatMap(({ caution }) => caution ?? []), ...plan.declined.map(({ reason }) => reason)];
  if (edits.length > 0) {
    const byUri = [...groupBy(edits, ({ uri }) => uri)];
    const changes = byUri.map(
      ([uri, own]) => [uri, own.map(({ range, text }) => TextEdit.replace(range, text))] as const,
    );
    await session.connection.workspace.applyEdit({ label: TITLE, edit: { changes: Object.fromEntries(changes) } });
  }
  if (reasons.length > 0)
    throw new InputError(`${count(reasons.length, 'place was', 'places were')} left for you to change. ${reasons[0]}.`);
}
