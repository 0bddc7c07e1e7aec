import { type Command, Option } from 'commander';
import { InputError } from '../base/input-error';
import { absolutePath } from '../files/paths';
import { planExtractionIn } from '../operations/extracting/extracting';
import { parseLineRange, selectLines } from '../operations/line-ranges';
import { examples, formatFlag, withGroupFlags, withSharedFlags } from './flags';
import { finishPlan, type PlanFlags, withWriteFlags } from './plan';
import { resolveProject, withFilledWorkspace } from './project';

interface ExtractFlags extends PlanFlags {
  at?: string;
  group?: string;
  name?: string;
  into?: string;
}

const EXTRACT_EXAMPLES = [
  'paramatch extract --at src/orders.js:12-24 --name tally',
  'paramatch extract --group ID --name tally --write',
  'paramatch extract --group ID --into src/totals.js',
];

export function declareExtract(program: Command): void {
  const command = program
    .command('extract')
    .description('move copies into one function, in JavaScript, TypeScript or Python')
    .addOption(new Option('--at <file:first-last>', 'The lines to extract, with their matches.').conflicts('group'))
    .option('--group <id>', 'The group to extract, by its id in a scan with the same options.')
    .option('--name <name>', "The function's name. The default is one that says what its code does.")
    .option('--into <file>', 'The file that the function goes in, which may be new.')
    .addOption(formatFlag(['text', 'json']))
    .addHelpText('after', examples(...EXTRACT_EXAMPLES));
  withWriteFlags(command, 'Apply the edits, unless they have a caution.');
  withSharedFlags(withGroupFlags(command)).action(extract);
}

async function extract(paths: string[], flags: ExtractFlags, command: Command): Promise<void> {
  const { at, group: groupId = '', name } = flags;
  if (at === undefined && !groupId) throw new InputError('extract needs --at FILE:FIRST-LAST, or --group ID.');
  const lines = at === undefined ? undefined : parseLineRange(at, '--at');
  const needs = { searches: lines !== undefined, duplicates: lines === undefined };
  await withFilledWorkspace(resolveProject(paths, command), needs, async (workspace) => {
    const target = lines ? { selection: await selectLines(workspace, absolutePath(lines.file), lines) } : { groupId };
    const options = { usesReserve: true, into: flags.into === undefined ? undefined : absolutePath(flags.into) };
    await finishPlan(workspace, await planExtractionIn(workspace, target, name, options), flags);
  });
}
