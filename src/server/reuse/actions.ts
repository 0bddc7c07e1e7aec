/** The quick fixes of reuse, and the refactoring that any function has. */
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  TextEdit,
} from 'vscode-languageserver';
import { isSafe, rangeOf } from '../../edits/plan';
import { planCalls } from '../../operations/reusing/call-plans';
import { functionOnLine } from '../../operations/reusing/reusing';
import { type Offer, type ReusedFunction, reuseIdOf } from '../../reuse/offer';
import { CONFIG_FILE } from '../../workspace/config-file';
import { silencingEdits } from '../code-actions';
import { ClientCommand, ServerCommand } from '../protocol';
import { touches } from '../ranges';
import type { Session } from '../session';
import { locationOf, pathOf } from '../uris';
import type { CallsParams } from './protocol';
import { ReuseCommand } from './requests';
import { copiesDiagnostic, offerDiagnostic } from './summaries';

const TITLE = 'Replace Copies with Calls';

export async function reuseActions(
  session: Session,
  { textDocument: { uri }, range, context }: CodeActionParams,
): Promise<CodeAction[]> {
  const path = pathOf(uri);
  // A diagnostic that comes back the same does not make the editor ask again.
  if (session.reuse.isOutdatedIn(path)) await session.idle();
  const { offers = [], extracted = [] } = session.reuse.in(path) ?? {};
  const offer = offers.find(({ span }) => touches(span.range, range));
  const fixes = offer ? await fixesFor(session, offer, uri) : [];
  const reused = extracted.find((each) => copiesDiagnostic(each).range.start.line === range.start.line);
  if (reused)
    return [
      ...fixes,
      {
        ...replacing(session, TITLE, reused),
        kind: CodeActionKind.QuickFix,
        diagnostics: [copiesDiagnostic(reused)],
        isPreferred: true,
      },
    ];

  // Every function has the refactoring, so it must not light a bulb at each.
  const isAsked =
    context.triggerKind === CodeActionTriggerKind.Invoked || context.only?.some((kind) => kind.startsWith('refactor'));
  const file = isAsked ? session.workspace.index.files.get(path) : undefined;
  const sketch = file && functionOnLine(file, range.start.line);
  const isAtHead = sketch && sketch.span.range.start.line === range.start.line;
  return isAtHead ? [...fixes, { ...replacing(session, TITLE, sketch), kind: CodeActionKind.RefactorRewrite }] : fixes;
}

function replacing(
  { isOwnClient }: Session,
  title: string,
  { span }: Pick<ReusedFunction, 'span'>,
  only?: Offer,
): CodeAction {
  const params: CallsParams = { function: locationOf(span), only: only && locationOf(only.span) };
  const command = isOwnClient ? ClientCommand.replaceWithCalls : ReuseCommand.writeCalls;
  return { title, command: { title, command, arguments: [params] } };
}

async function fixesFor(session: Session, offer: Offer, uri: string): Promise<CodeAction[]> {
  const { workspace, configuration, isOwnClient } = session;
  const { name } = offer.function;
  const editing = (title: string, edits: TextEdit[]) => ({ title, edit: { changes: { [uri]: edits } } });
  const { edits } = await planCalls(workspace, [offer]);
  const actions: CodeAction[] = [];
  const textEdits = edits.map((edit) => TextEdit.replace(rangeOf(edit), edit.text));
  const caution = edits.find((edit) => !isSafe(edit))?.caution;
  if (edits.length > 0 && caution === undefined)
    actions.push({ ...editing(`Call ${name}`, textEdits), isPreferred: true });
  else if (edits.length > 0)
    actions.push(
      isOwnClient
        ? replacing(session, `Call ${name}…`, offer.function, offer)
        : editing(`Call ${name} anyway (${caution ?? ''})`, textEdits),
    );
  if (edits.length > 0)
    actions.push(
      replacing(session, `Replace all copies of ${name} with calls${isOwnClient ? '…' : ''}`, offer.function),
    );
  actions.push(editing('Ignore this place', silencingEdits(offer.span, offer.file.text)));
  if (configuration.folderOf(offer.span.path) !== undefined) {
    const title = `Never offer ${name} (in ${CONFIG_FILE})`;
    actions.push({
      title,
      command: { title, command: ServerCommand.ignoreGroup, arguments: [uri, reuseIdOf(offer.function)] },
    });
  }
  const diagnostics = [offerDiagnostic(offer, configuration.editor)];
  return actions.map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics }));
}
