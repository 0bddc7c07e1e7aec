/** What the commands that edit have in common: `--write`, `--check` and `--force`. */
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../base/input-error';
import type { Edit, Plan } from '../edits/plan';
import { checkCommand } from '../operations/writing/check-command';
import { CheckFailsAlready, type SettledEdit, settleEdits } from '../operations/writing/settling';
import { outputLines, planJson, planText } from '../reports/plan';
import { count } from '../reports/wording';
import type { Workspace } from '../workspace/workspace';
import { textStyle, writeReport } from './output';
import { display } from './project';

export interface WriteFlags {
  write?: boolean;
  check?: string;
  force?: boolean;
}

export interface PlanFlags extends WriteFlags {
  format: 'text' | 'json';
}

/** None of these is an option of .paramatch.json, so a repository cannot make us run a command. */
export function withWriteFlags(command: Command, help = 'Apply the edits that have no caution.'): Command {
  return command
    .option('--write', help)
    .option('--check <command>', 'With --write: keep only the edits with which this command passes.', parseCommand)
    .option('--force', 'With --write: apply the edits that have a caution too.')
    .hook('preAction', () => {
      const { write, check, force } = command.opts<WriteFlags>();
      if (!write && (check ?? force)) throw new InputError(`${check ? '--check' : '--force'} needs --write.`);
    });
}

/** An empty one, as from a variable that is not set, would pass every edit. */
function parseCommand(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must be a command.');
  return text;
}

/** Writes the plan if that was asked for, and prints it. */
export async function finishPlan(workspace: Workspace, plan: Plan, flags: PlanFlags): Promise<void> {
  const { write = false, format } = flags;
  const result = { ...plan, edits: plan.edits.map(await writeAsAsked(workspace, plan.edits, flags)) };
  const { skipped } = workspace;
  writeReport(format === 'json' ? planJson(result, skipped, display) : planText(result, skipped, write, textStyle()));
}

/** Takes all of a plan's edits, and gives what became of each. Without `--write`, each stays as it is. */
export async function writeAsAsked(
  { sources }: Workspace,
  edits: Iterable<Edit>,
  { write, check, force }: WriteFlags,
): Promise<(edit: Edit) => SettledEdit> {
  if (!write) return (edit) => edit;
  try {
    const settled = await settleEdits([...new Set(edits)], {
      encodingOf: (path) => sources.encodingOf(path),
      display,
      force,
      check: check === undefined ? undefined : checkCommand(check),
      onCheck: (places) => console.error(`Checking ${places ? `with ${count(places, 'place')} edited` : 'as it is'}…`),
    });
    return (edit) => settled.get(edit) ?? edit;
  } catch (error) {
    if (error instanceof CheckFailsAlready) for (const line of outputLines(error.failure)) console.error(line);
    throw error;
  }
}
