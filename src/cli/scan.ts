import type { Command } from 'commander';
import { warningsAmong } from '../duplicates/results';
import { finish } from '../base/steps';
import { readBaseline, writeBaseline } from '../reports/baselines/baseline-file';
import { describeOutdated } from '../reports/baselines/format-1';
import { htmlReport } from '../reports/html';
import { scanJson } from '../reports/json';
import { duplicatedPercent, type Scan, scanOf } from '../reports/scan';
import { scanText } from '../reports/text';
import { inert } from '../reports/escaping';
import { count } from '../reports/wording';
import { InputError } from '../base/input-error';
import { ExitCode } from './exit-code';
import { textStyle, writeReport } from './output';
import { display, resolveProject, withFilledWorkspace } from './project';
import { sarifReport } from './scan-sarif';

export const SCAN_FORMATS = ['text', 'json', 'sarif', 'html'] as const;

interface ScanFlags {
  format: (typeof SCAN_FORMATS)[number];
  output?: string;
  all?: boolean;
  updateBaseline?: boolean;
  threshold?: number;
}

export async function scan(paths: string[], flags: ScanFlags, command: Command): Promise<void> {
  const project = resolveProject(paths, command);
  const { baseline: baselineFile } = project.options;
  if (flags.updateBaseline && !baselineFile) throw new InputError('--update-baseline needs --baseline FILE.');
  const baseline =
    baselineFile && !flags.updateBaseline ? readBaseline(baselineFile, display(baselineFile)) : undefined;

  await withFilledWorkspace(project, { searches: false, duplicates: true }, async (workspace) => {
    const groups = warningsAmong(workspace.groups);
    if (flags.updateBaseline) {
      writeBaseline(baselineFile, groups, display(baselineFile));
      console.error(`Wrote ${count(groups.length, 'group')} to ${inert(display(baselineFile))}.`);
    }
    const newGroups = baselineFile
      ? new Set(groups.filter((group) => baseline?.covers(group, workspace.sources) === false))
      : undefined;
    const result = scanOf(workspace, display, { newGroups, hasHints: flags.all });
    const render = {
      text: () => scanText(result, textStyle(flags.output)),
      json: () => scanJson(result),
      sarif: () => sarifReport(workspace, result),
      html: () => finish(htmlReport(result, (file) => workspace.sources.textOf(file))),
    };
    writeReport(await render[flags.format](), flags.output);
    if (baseline?.isOutdated) console.error(`paramatch: ${inert(describeOutdated(display(baselineFile)))}`);
    for (const failure of gateFailures(result, flags)) {
      console.error(`paramatch: ${failure}`);
      process.exitCode = ExitCode.gateFailed;
    }
  });
}

function* gateFailures(result: Scan, { threshold = Infinity }: ScanFlags): Generator<string> {
  if (result.newGroups?.size) yield `${count(result.newGroups.size, 'group is', 'groups are')} not in the baseline.`;
  const percent = duplicatedPercent(result);
  if (percent > threshold)
    yield `${percent.toFixed(2)}% of the lines are duplicated, above the threshold of ${threshold}%.`;
}
