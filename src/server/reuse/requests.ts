/** The requests behind Replace Copies with Calls, and the Duplicates view's rows of functions. */
import type { ExecuteCommandParams } from 'vscode-languageserver';
import { InputError } from '../../base/input-error';
import type { Plan } from '../../edits/plan';
import { planCalls } from '../../operations/reusing/call-plans';
import { whileUnchanged, WorkspaceProject } from '../../operations/reusing/reuse-project';
import { functionOnLine, reuseInWorkspace, reuseOfFunction } from '../../operations/reusing/reusing';
import { type Offer, type Reused, reuseIdOf } from '../../reuse/offer';
import { applyPlan, planAnswer } from '../plans';
import type { DuplicatesParams } from '../protocol';
import { touches } from '../ranges';
import type { Session } from '../session';
import { pathOf } from '../uris';
import type { CallsParams, ReuseAnswer } from './protocol';
import { summarizeReused } from './summaries';

const MOST_FUNCTIONS = 200;

/** `writeCalls` takes `CallsParams`, for a client that has no preview. */
export const ReuseCommand = { writeCalls: 'paramatch.writeCalls' } as const;

export function registerReuseRequests(session: Session): void {
  // The view follows every edit, and judging the whole workspace again would take seconds each time.
  const verdicts = new WeakMap<object, Offer[]>();
  session.handle('reuse', async (params) => {
    if (!session.configuration.editor.reuse) return { functions: [], total: 0 };
    await session.idle();
    const least = params.hasHints ? 'hint' : 'warning';
    const functions = await whileUnchanged(session.workspace, (project) =>
      reuseInWorkspace(project, { least, verdicts }),
    );
    return functions ? listed(session, functions, params) : null;
  });
  session.handle('calls', async (params) => planAnswer(await planCallsAt(session, params)));
}

/** Resolves to whether the command is one of `ReuseCommand`. */
export async function executeReuseCommand(
  session: Session,
  { command, arguments: args = [] }: ExecuteCommandParams,
): Promise<boolean> {
  if (command !== ReuseCommand.writeCalls) return false;
  await applyPlan(session, 'Replace Copies with Calls', await planCallsAt(session, args[0] as CallsParams));
  return true;
}

async function planCallsAt(session: Session, { function: { uri, range }, only }: CallsParams): Promise<Plan> {
  await session.idle();
  const { workspace } = session;
  const file = workspace.index.files.get(pathOf(uri));
  if (!file) throw new InputError('Paramatch does not read this file.');
  const sketch = functionOnLine(file, range.start.line);
  if (!sketch) throw new InputError('Put the cursor in a function that has a name and a body.');
  const { offers } = await reuseOfFunction(await WorkspaceProject.of(workspace), sketch);
  const wanted = offers.filter(
    ({ span }) => !only || (span.path === pathOf(only.uri) && touches(span.range, only.range)),
  );
  return wanted.length > 0
    ? planCalls(workspace, wanted)
    : { edits: [], declined: [], refusal: `Nothing spells out ${sketch.name}.` };
}

function listed(
  { configuration }: Session,
  all: readonly Reused[],
  { filter, dismissed }: DuplicatesParams,
): ReuseAnswer {
  const wanted = filter.trim().toLowerCase();
  const mentions = (reused: Reused) =>
    [reuseIdOf(reused), ...[reused, ...reused.offers].map(({ span }) => configuration.display(span.path))].some(
      (text) => text.toLowerCase().includes(wanted),
    );
  const functions = all.filter((reused) => !dismissed.includes(reuseIdOf(reused)) && mentions(reused));
  return { functions: functions.slice(0, MOST_FUNCTIONS).map(summarizeReused), total: functions.length };
}
