import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../base/input-error';
import { finish } from '../base/steps';
import { groupsWithId } from '../duplicates/ignoring';
import { type Group, warningsAmong } from '../duplicates/results';
import { extractableAmong } from '../operations/extracting/extracting';
import { adviceOn } from '../reports/baselines/baseline';
import { readBaseline, writeBaseline } from '../reports/baselines/baseline-file';
import { inert } from '../reports/escaping';
import { groupText } from '../reports/group-text';
import { htmlReport } from '../reports/html';
import { scanJson } from '../reports/json';
import { duplicatedPercent, listedIn, type Scan, scanOf } from '../reports/scan';
import { scanMarkdown } from '../reports/scan-markdown';
import { scanText } from '../reports/text';
import { count } from '../reports/wording';
import type { Workspace } from '../workspace/workspace';
import { ExitCode } from './exit-code';
import { examples, formatFlag, withGroupFlags, withSharedFlags } from './flags';
import { linkBaseFlag } from './link-base';
import { textStyle, writeReport } from './output';
import { display, resolveProject, withFilledWorkspace } from './project';
import { sarifSourceOf } from './sarif-source';
import { sarifReport } from './scan-sarif';

const SCAN_FORMATS = ['text', 'json', 'sarif', 'html', 'markdown'] as const;

interface ScanFlags {
  format: (typeof SCAN_FORMATS)[number];
  output?: string;
  all?: boolean;
  extractable?: boolean;
  group?: string;
  linkBase?: string;
  updateBaseline?: boolean;
  threshold?: number;
}

export const SCAN_EXAMPLES = [
  'paramatch scan src',
  'paramatch scan --all --format html --output duplicates.html',
  'paramatch scan --baseline paramatch-baseline.json --update-baseline',
];

export function declareScan(program: Command): void {
  const command = withGroupFlags(program.command('scan'))
    .description('report duplicated code')
    .option('--all', 'List hints too: duplication that is less sure to matter.')
    .addOption(
      new Option('--group <id>', 'Show one group, with its code and all that differs.').conflicts([
        'updateBaseline',
        'threshold',
      ]),
    )
    .option('--extractable', 'Mark the groups that have a good extraction. It takes longer.')
    .addOption(formatFlag(SCAN_FORMATS))
    .addOption(linkBaseFlag())
    .option('--output <file>', 'Write the report to a file.')
    .option('--baseline <file>', 'Fail on duplication that this baseline does not list.')
    .option('--update-baseline', 'Accept all duplication into the baseline.')
    .option('--threshold <percent>', 'Fail above this share of duplicated lines.', parsePercent)
    .addHelpText('after', examples(...SCAN_EXAMPLES));
  withSharedFlags(command).action(scan);
}

async function scan(paths: string[], flags: ScanFlags, command: Command): Promise<void> {
  const project = resolveProject(paths, command);
  // One group is looked at, and no gate applies.
  const baselineFile = flags.group === undefined ? project.options.baseline : '';
  if (flags.updateBaseline && !baselineFile) throw new InputError('--update-baseline needs --baseline FILE.');
  const baseline =
    baselineFile && !flags.updateBaseline ? readBaseline(baselineFile, display(baselineFile)) : undefined;

  await withFilledWorkspace(project, { searches: false, duplicates: true }, async (workspace) => {
    const { groups, sources } = workspace;
    if (flags.updateBaseline) {
      writeBaseline(baselineFile, groups, sources.options, display(baselineFile));
      console.error(`Wrote ${count(warningsAmong(groups).length, 'group')} to ${inert(display(baselineFile))}.`);
    }
    const verdict = baseline && finish(baseline.judge(groups, sources));
    const newGroups = baselineFile ? (verdict?.newGroups ?? new Set<Group>()) : undefined;
    const result = scanOf(workspace, display, { newGroups, hasHints: flags.all });
    if (flags.group !== undefined) result.groups = chosenGroups(workspace, flags.group);
    // Planning parses the copies' files again, which takes several times as long as a warm scan.
    if (flags.extractable) result.extractable = await extractableAmong(workspace, listedIn(result));
    writeReport(await render(result, workspace, flags), flags.output);

    const advice = baseline && adviceOn(baseline, display(baselineFile), verdict);
    if (advice) console.error(`paramatch: ${inert(advice)}`);
    for (const failure of gateFailures(result, flags)) {
      console.error(`paramatch: ${failure}`);
      process.exitCode = ExitCode.gateFailed;
    }
  });
}

/** One, unless the id is one that an earlier release gave to several. */
function chosenGroups({ groups, index, sources }: Workspace, id: string): Group[] {
  const chosen = finish(groupsWithId(groups, id, index.options));
  if (chosen.length > 0) return chosen;
  if (sources.options.ignoreGroups.includes(id)) throw new InputError(`The group ${id} is in ignoreGroups.`);
  throw new InputError(`No group has the id ${id}. Use the paths and options of the scan that listed it.`);
}

function render(
  result: Scan,
  workspace: Workspace,
  { format, output, group, linkBase }: ScanFlags,
): string | Promise<string> {
  const style = textStyle(output);
  const renderers = {
    text: () =>
      group === undefined
        ? scanText(result, style)
        : result.groups.map((each) => groupText(each, result.excerptOf, style)).join('\n'),
    json: () => scanJson(result, group !== undefined),
    sarif: () => sarifReport(workspace, result),
    html: () => finish(htmlReport(result)),
    markdown: () => scanMarkdown(result, linkBase ? { base: linkBase, top: sarifSourceOf(workspace).top } : undefined),
  };
  return renderers[format]();
}

function* gateFailures(result: Scan, { threshold = Infinity }: ScanFlags): Generator<string> {
  if (result.newGroups?.size) yield `${count(result.newGroups.size, 'group is', 'groups are')} not in the baseline.`;
  const percent = duplicatedPercent(result);
  if (percent > threshold)
    yield `${percent.toFixed(2)}% of the lines are duplicated, above the threshold of ${threshold}%.`;
}

function parsePercent(text: string): number {
  const percent = /^\d*\.?\d+%?$/.test(text) ? parseFloat(text) : NaN;
  if (percent <= 100) return percent;
  throw new InvalidArgumentError('It must be a number from 0 to 100.');
}
