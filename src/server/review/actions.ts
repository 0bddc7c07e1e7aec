/** The quick fixes of a notice, and the commands behind them. */
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type ExecuteCommandParams,
  type Location,
} from 'vscode-languageserver';
import { nameOf } from '../../files/paths';
import { addListItem } from '../../workspace/config-file';
import { applyPlan } from '../plans';
import { ClientCommand, type MissedSummary, ServerCommand } from '../protocol';
import { shareLines } from '../ranges';
import type { Session } from '../session';
import { pathOf } from '../uris';
import { planCarry } from './carrying';
import { diagnosticOf } from './summaries';

const TITLE = 'Apply Change to Other Copies';
const MOST_COMPARED = 3;

/** `applyChange` takes a location, for a client that has no preview. `onlyHere` takes a file's URI and a change's key. */
export const ReviewCommand = { applyChange: 'paramatch.applyChange', onlyHere: ServerCommand.onlyHere } as const;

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
  onConfigured: (file: string) => void,
): Promise<boolean> {
  if (command === ReviewCommand.applyChange)
    await applyPlan(session, TITLE, await planCarry(session, { place: args[0] as Location }));
  else if (command === ReviewCommand.onlyHere)
    keepOnlyHere(session, pathOf(String(args[0])), String(args[1]), onConfigured);
  else return false;
  return true;
}

/** In the folder's configuration, so that it can be committed. For a file in no folder, the editor remembers. */
function keepOnlyHere(
  { configuration, review }: Session,
  path: string,
  key: string,
  onConfigured: (file: string) => void,
): void {
  const folder = configuration.folderOf(path);
  if (folder === undefined) review.settings.memory.keepOnlyHere(path, key);
  else onConfigured(addListItem(folder, 'ignoreChanges', key));
  review.dismiss(path, key);
}
