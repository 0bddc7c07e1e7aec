import { type Command, InvalidArgumentError, Option } from 'commander';
import type { MissedChange } from '../changes/results';
import { fileOf } from '../code/cells';
import { compareText } from '../code/source-file';
import { planCarrying } from '../operations/carrying';
import { readWork, type WorkSettings } from '../operations/git/work';
import { reportOnCalls } from '../operations/reusing/call-plans';
import { type Review, reviewWork } from '../operations/reviewing';
import { rootsForWork, showStaged } from '../operations/work-sources';
import { annotations } from '../reports/annotations';
import { describeReuse } from '../reports/reuse';
import { countCopies, reviewJson, type ReviewReport, shownCopies } from '../reports/review';
import { excerptsFrom } from '../reports/excerpts';
import { reviewMarkdown } from '../reports/review-markdown';
import { reviewFindings, reviewSarif } from '../reports/review-sarif';
import { reviewText } from '../reports/review-text';
import { describeCut } from '../reports/sarif-log';
import { count } from '../reports/wording';
import type { Workspace } from '../workspace/workspace';
import { ExitCode } from './exit-code';
import { examples, formatFlag, withGroupFlags, withSharedFlags } from './flags';
import { keepOnlyHere, parseKeys } from './only-here';
import { linkBaseFlag } from './link-base';
import { textStyle, writeReport } from './output';
import { withWriteFlags, writeAsAsked, type WriteFlags } from './plan';
import { describeIdleHook, withHookRange } from './pre-commit';
import { display, type Project, withWorkspace, resolveProject } from './project';
import { type Reviewing, reviewingCommits, reviewingPatch } from './review-past';
import { sarifSourceOf } from './sarif-source';

const REVIEW_FORMATS = ['text', 'json', 'sarif', 'markdown', 'github'] as const;
const GATES = ['new', 'missed', 'reuse'] as const;
type Gate = (typeof GATES)[number];

/** Checking an edit parses its file three times, and nobody reads more edits than these. */
const MOST_PLANNED = 500;
const NOT_PLANNED = `Beyond the first ${MOST_PLANNED} copies, only --write plans an edit`;

interface ReviewFlags extends WorkSettings, WriteFlags {
  format: (typeof REVIEW_FORMATS)[number];
  output?: string;
  linkBase?: string;
  failOn?: Gate[];
  commit?: string;
  patch?: string;
  onlyHere?: string[];
}

function parseGates(text: string, earlier: Gate[] = []): Gate[] {
  const gates = text.split(',').map((name) => GATES.find((gate) => gate === name.trim()));
  if (gates.every((gate) => gate !== undefined)) return [...earlier, ...gates];
  throw new InvalidArgumentError('It must be new, missed, reuse, or several with commas between.');
}

export const REVIEW_EXAMPLES = [
  'paramatch review',
  'paramatch review --commit HEAD~1000..HEAD',
  'paramatch review --base origin/main --fail-on new,missed --format markdown',
];

export function declareReview(program: Command): void {
  const command = program
    .command('review')
    .description('report the copies that a change missed, and the duplication that it adds')
    .option('--base <ref>', 'Compare with the merge base of HEAD and this, not with HEAD.')
    .option('--staged', 'Review what is staged, not the working tree.')
    .addOption(
      new Option(
        '--commit <rev>',
        'List the places that still lack a past commit, or the small fixes of FROM..TO.',
      ).conflicts(['base', 'staged']),
    )
    .addOption(
      new Option(
        '--patch <file>',
        'List the places that lack a diff from elsewhere; - reads it from standard input.',
      ).conflicts(['base', 'staged', 'commit']),
    )
    .addOption(
      new Option('--only-here <key>', 'Note in .paramatch.json that this change belongs only where it is.')
        .argParser(parseKeys)
        .conflicts('write'),
    )
    .option('--fail-on <kinds>', 'Exit with 1 on any of new, missed and reuse, with commas between.', parseGates)
    .addOption(formatFlag(REVIEW_FORMATS))
    .option('--output <file>', 'Write the report to a file.')
    .addOption(linkBaseFlag())
    .addHelpText('after', examples(...REVIEW_EXAMPLES));
  withWriteFlags(command, 'Make each change in the copies that it missed, where that has no caution.');
  withSharedFlags(withGroupFlags(command)).action(async (paths: string[], flags: ReviewFlags) => {
    if (flags.onlyHere) keepOnlyHere(flags.onlyHere, paths.at(0));
    else await review(paths, flags, command);
  });
}

async function review(paths: string[], flags: ReviewFlags, command: Command): Promise<void> {
  const reviewing = await reviewingOf(resolveProject(paths, command), flags);
  if (typeof reviewing === 'string') {
    writeReport(`${reviewing}\n`, flags.output);
    return;
  }
  const { project, first, staged } = reviewing;
  await withWorkspace(project, { searches: false, duplicates: false, first }, async (workspace) => {
    const report = await reportOn(workspace, await reviewing.review(workspace), staged, flags);
    writeReport(render(report, workspace, flags), flags.output);
    for (const failure of gateFailures(report, flags)) {
      console.error(`paramatch: ${failure}`);
      process.exitCode = ExitCode.gateFailed;
    }
  });
}

/** Or why there is nothing to review. */
async function reviewingOf(project: Project, flags: ReviewFlags): Promise<Reviewing | string> {
  if (flags.commit !== undefined) return reviewingCommits(project, flags.commit);
  if (flags.patch !== undefined) return reviewingPatch(project, flags.patch);
  const work = await readWork(project.roots, withHookRange(flags));
  const idle = flags.format === 'text' && describeIdleHook(flags, work);
  if (idle) return idle;
  return {
    project: { ...project, roots: rootsForWork(project.roots, work) },
    first: work.olds.map(({ path }) => path),
    staged: work.staged,
    review: (workspace) => {
      showStaged(workspace, work);
      return reviewWork(workspace, work);
    },
  };
}

async function reportOn(
  workspace: Workspace,
  found: Review,
  staged: Reviewing['staged'],
  flags: ReviewFlags,
): Promise<ReviewReport> {
  const { write = false, force } = flags;
  const { missed, introduced, limits, unreviewed, past } = found;
  const unstaged = (path: string) =>
    staged?.has(fileOf(path)) ? 'Its file has changes that are not staged' : undefined;
  const { carried } = await planCarrying(workspace, write ? missed : firstCopies(missed), unstaged);
  for (const copy of missed.flatMap((change) => change.copies))
    if (!carried.has(copy)) carried.set(copy, { edits: [], refusal: NOT_PLANNED });
  // Not even --force can apply an edit of the staged text to another on disk.
  // And that an edit passes --check does not show that it belongs there.
  const edits = [...carried]
    .flatMap(([{ doubt }, each]) => (doubt && !force ? [] : each.edits))
    .filter(({ file }) => !unstaged(file.path));
  const settled = await writeAsAsked(workspace, edits, flags);
  for (const each of carried.values()) each.edits = each.edits.map(settled);
  const skipped = [...limits, ...workspace.skipped].sort((a, b) => compareText(a.path, b.path));
  const { reuse } = found;
  const calls = await reportOnCalls(workspace, reuse);
  return { missed, introduced, reuse, calls, carried, skipped, unreviewed, past, isWritten: write, display };
}

function firstCopies(missed: readonly MissedChange[]): MissedChange[] {
  const first = new Set(
    [...new Set([...missed.flatMap(shownCopies), ...missed.flatMap((change) => change.copies)])].slice(0, MOST_PLANNED),
  );
  return missed.map((change) => ({ ...change, copies: change.copies.filter((copy) => first.has(copy)) }));
}

function render(report: ReviewReport, workspace: Workspace, { format, output, linkBase }: ReviewFlags): string {
  if (format === 'text') return reviewText(report, textStyle(output));
  if (format === 'json') return reviewJson(report);
  const source = sarifSourceOf(workspace);
  if (format === 'markdown')
    return reviewMarkdown(report, workspace.sources, linkBase ? { base: linkBase, top: source.top } : undefined);
  const findings = reviewFindings(report, excerptsFrom(workspace.sources));
  if (format === 'github') return annotations(findings, source);
  const cut = describeCut(findings.length);
  if (cut) console.error(`paramatch: ${cut}`);
  return reviewSarif(findings, report, source);
}

function* gateFailures({ missed, introduced, reuse }: ReviewReport, { failOn = [] }: ReviewFlags): Generator<string> {
  const copies = countCopies(missed.flatMap((change) => change.copies));
  if (failOn.includes('missed') && copies > 0) yield `${count(copies, 'copy was', 'copies were')} missed.`;
  if (failOn.includes('new') && introduced.length > 0)
    yield `${count(introduced.length, 'group has', 'groups have')} a new copy.`;
  if (failOn.includes('reuse') && reuse.length > 0) yield describeReuse(reuse);
}
