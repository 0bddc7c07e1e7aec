import type { Command } from 'commander';
import { InputError } from '../base/input-error';
import { absolutePath } from '../files/paths';
import { parseLineRange, selectLines } from '../operations/line-ranges';
import { editsByOffer, planCalls } from '../operations/reusing/call-plans';
import { WorkspaceProject } from '../operations/reusing/reuse-project';
import { functionOnLine, reuseInWorkspace, reuseOfFunction } from '../operations/reusing/reusing';
import { reuseJson, reuseText } from '../reports/reuse';
import type { Reused } from '../reuse/offer';
import type { Workspace } from '../workspace/workspace';
import { examples, formatFlag, withGroupFlags, withSharedFlags } from './flags';
import { textStyle, writeReport } from './output';
import { type PlanFlags, withWriteFlags, writeAsAsked } from './plan';
import { display, resolveProject, withFilledWorkspace } from './project';

interface ReuseFlags extends PlanFlags {
  at?: string;
  all?: boolean;
}

interface Found {
  functions: Reused[];
  note: string;
}

const REUSE_EXAMPLES = ['paramatch reuse', 'paramatch reuse --at src/numbers.js:12 --write'];

export function declareReuse(program: Command): void {
  const command = program
    .command('reuse')
    .description('find code that spells out an existing function, and replace it with calls')
    .option('--at <file:line>', 'Only the function on this line, whatever its size.')
    .option('--all', 'List the hints too.')
    .addOption(formatFlag(['text', 'json']))
    .addHelpText('after', examples(...REUSE_EXAMPLES));
  withWriteFlags(command, 'Write the calls that have no caution.');
  withSharedFlags(withGroupFlags(command)).action(reuse);
}

async function reuse(paths: string[], flags: ReuseFlags, command: Command): Promise<void> {
  const { at, all = false, write = false, format } = flags;
  const lines = at === undefined ? undefined : parseLineRange(at, '--at');
  await withFilledWorkspace(
    resolveProject(paths, command),
    { searches: false, duplicates: false },
    async (workspace) => {
      const { functions, note } = lines ? await ofOneFunction(workspace, lines) : await ofAllFunctions(workspace, all);
      const offers = functions.flatMap((each) => each.offers);
      const plan = await planCalls(workspace, offers);
      const edits = plan.edits.map(await writeAsAsked(workspace, plan.edits, flags));
      const report = { functions, edits: editsByOffer(offers, edits) };
      const { skipped } = workspace;
      const outcome = { edits, skipped, note, isWritten: write, showsDiff: write || lines !== undefined };
      writeReport(format === 'json' ? reuseJson(report, skipped, display) : reuseText(report, outcome, textStyle()));
    },
  );
}

async function ofOneFunction(workspace: Workspace, lines: ReturnType<typeof parseLineRange>): Promise<Found> {
  const { file } = await selectLines(workspace, absolutePath(lines.file), lines);
  if (workspace.index.files.get(file.path) !== file)
    throw new InputError(`${lines.file} is not among the files that are read.`);
  const sketch = functionOnLine(file, lines.first - 1);
  if (!sketch) throw new InputError(`${lines.text}: There is no function with a name and a body on that line.`);
  const reused = await reuseOfFunction(await WorkspaceProject.of(workspace), sketch);
  return reused.offers.length > 0
    ? { functions: [reused], note: '' }
    : { functions: [], note: `Nothing spells out ${sketch.name}.` };
}

async function ofAllFunctions(workspace: Workspace, hasHints: boolean): Promise<Found> {
  const functions = await reuseInWorkspace(await WorkspaceProject.of(workspace), {
    least: hasHints ? 'hint' : 'warning',
  });
  const none = hasHints ? 'No code spells out an existing function.' : 'No warnings. --all lists the hints too.';
  return { functions, note: functions.length === 0 ? none : '' };
}
