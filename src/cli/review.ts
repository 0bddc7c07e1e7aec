import { type Command, InvalidArgumentError } from 'commander';
import type { MissedChange } from '../changes/results';
import { fileOf } from '../code/cells';
import { compareText } from '../code/source-file';
import { countCopies, reviewJson, type ReviewReport } from '../reports/review';
import { reviewMarkdown } from '../reports/review-markdown';
import { reviewFindings, reviewSarif } from '../reports/review-sarif';
import { reviewText } from '../reports/review-text';
import { describeCut } from '../reports/sarif-log';
import { count } from '../reports/wording';
import { planCarrying, safeEdits } from '../operations/carrying';
import { readWork, type Work, type WorkSettings } from '../operations/git/work';
import { languageOfVersion } from '../operations/old-versions';
import { reviewWork } from '../operations/reviewing';
import { rootsForWork, showStaged } from '../operations/work-sources';
import type { Workspace } from '../workspace/workspace';
import { ExitCode } from './exit-code';
import { textStyle, writeReport } from './output';
import { writeSafeEdits } from './plan';
import { display, withWorkspace, resolveProject } from './project';
import { sarifSourceOf } from './sarif-source';

export const REVIEW_FORMATS = ['text', 'json', 'sarif', 'markdown'] as const;
const GATES = ['new', 'missed'] as const;
type Gate = (typeof GATES)[number];

/** Checking an edit parses its file three times, and nobody reads more edits than these. */
const MOST_PLANNED = 500;
const NOT_PLANNED = `Beyond the first ${MOST_PLANNED} copies, only --write plans an edit`;

interface ReviewFlags extends WorkSettings {
  format: (typeof REVIEW_FORMATS)[number];
  output?: string;
  linkBase?: string;
  failOn?: Gate[];
  write?: boolean;
}

export function parseGates(text: string, earlier: Gate[] = []): Gate[] {
  const gates = text.split(',').map((name) => GATES.find((gate) => gate === name.trim()));
  if (gates.every((gate) => gate !== undefined)) return [...earlier, ...gates];
  throw new InvalidArgumentError('It must be new, missed or new,missed.');
}

export function parseLinkBase(text: string): string {
  if (URL.canParse(text) && /^https?:/i.test(text)) return new URL(text).href;
  throw new InvalidArgumentError('It must be an http or https address.');
}

export async function review(paths: string[], flags: ReviewFlags, command: Command): Promise<void> {
  const project = resolveProject(paths, command);
  const work = await readWork(project.roots, flags);
  const roots = rootsForWork(project.roots, work);
  const languages = new Set(work.olds.flatMap((old) => languageOfVersion(old) ?? []));
  await withWorkspace({ ...project, roots }, { searches: false, duplicates: false, languages }, async (workspace) => {
    const report = await reportOn(workspace, work, flags);
    if (flags.write) writeSafeEdits(workspace, safeEdits(report.carried.values()));
    writeReport(render(report, workspace, flags), flags.output);
    for (const failure of gateFailures(report, flags)) {
      console.error(`paramatch: ${failure}`);
      process.exitCode = ExitCode.gateFailed;
    }
  });
}

async function reportOn(workspace: Workspace, work: Work, { write = false }: ReviewFlags): Promise<ReviewReport> {
  showStaged(workspace, work);
  const { missed, introduced, limits, unreviewed } = await reviewWork(workspace, work);
  const unstaged = (path: string) =>
    work.staged.has(fileOf(path)) ? 'Its file has changes that are not staged' : undefined;
  const { carried } = await planCarrying(workspace, write ? missed : firstCopies(missed), unstaged);
  for (const copy of missed.flatMap((change) => change.copies))
    if (!carried.has(copy)) carried.set(copy, { edits: [], refusal: NOT_PLANNED });
  const skipped = [...limits, ...workspace.skipped].sort((a, b) => compareText(a.path, b.path));
  return { missed, introduced, carried, skipped, unreviewed, isWritten: write, display };
}

function firstCopies(missed: readonly MissedChange[]): MissedChange[] {
  const first = new Set(missed.flatMap((change) => change.copies).slice(0, MOST_PLANNED));
  return missed.map((change) => ({ ...change, copies: change.copies.filter((copy) => first.has(copy)) }));
}

function render(report: ReviewReport, workspace: Workspace, { format, output, linkBase }: ReviewFlags): string {
  if (format === 'text') return reviewText(report, textStyle(output));
  if (format === 'json') return reviewJson(report);
  const source = sarifSourceOf(workspace);
  if (format === 'markdown') return reviewMarkdown(report, linkBase ? { base: linkBase, top: source.top } : undefined);
  const findings = reviewFindings(report);
  const cut = describeCut(findings.length);
  if (cut) console.error(`paramatch: ${cut}`);
  return reviewSarif(findings, report, source);
}

function* gateFailures({ missed, introduced }: ReviewReport, { failOn = [] }: ReviewFlags): Generator<string> {
  const copies = countCopies(missed.flatMap((change) => change.copies));
  if (failOn.includes('missed') && copies > 0) yield `${count(copies, 'copy was', 'copies were')} missed.`;
  if (failOn.includes('new') && introduced.length > 0)
    yield `${count(introduced.length, 'group has', 'groups have')} a new copy.`;
}
