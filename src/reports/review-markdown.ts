/** A review for a pull request's comment or a job's summary. */
import type { Introduced, MissedChange } from '../changes/results';
import type { Excerpt } from '../code/excerpt';
import type { Span } from '../code/span';
import { type Reused, reuseIdOf } from '../reuse/offer';
import type { Sources } from '../workspace/sources';
import { inertLine } from './escaping';
import { excerptsFrom } from './excerpts';
import { shortCall } from './reuse';
import {
  code,
  fenceFor,
  type LinkBase,
  list,
  LONGEST_LINE,
  MOST_CHARACTERS,
  MOST_PLACES,
  placeMarkdown,
  within,
} from './markdown';
import {
  describeCommit,
  describeMissed,
  obstacleOf,
  originalFirst,
  type ReviewReport,
  shownCopies,
  summaryOf,
} from './review';
import { unifiedDiff } from './unified-diff';
import { clip, count, describeGroup, describeSlip } from './wording';

const MOST_DIFF_LINES = 60;
const MOST_CODE_LINES = 15;

type SpanMarkdown = (span: Span) => string;

export function reviewMarkdown(report: ReviewReport, sources: Pick<Sources, 'textOf'>, links?: LinkBase): string {
  const { missed, introduced, unreviewed, display } = report;
  const place = (span: Span) => placeMarkdown(span, display, links);
  const read = excerptsFrom(sources);
  const excerpt = (span: Span) => codeBlock(read(span));
  const sections: [string, (() => string)[]][] = [
    ['Missed copies', missed.map((change) => () => missedBlock(change, report, place, excerpt))],
    ['New duplication', introduced.map((each) => () => introducedBlock(each, place, excerpt))],
    ['Could call an existing function', report.reuse.map((each) => () => reusedBlock(each, place))],
    ['Not reviewed', unreviewed.map((file) => () => `- ${code(display(file.path))}: ${code(file.reason)}`)],
  ];
  const shown = sections.filter(([, blocks]) => blocks.length > 0);
  const parts = shown.flatMap(([title, blocks]) => [
    `### ${title}`,
    ...within(MOST_CHARACTERS / shown.length, blocks, '`paramatch review` lists all.'),
  ]);
  return `${['## Paramatch review', summaryOf(report), ...parts].join('\n\n')}\n`;
}

function missedBlock(
  change: MissedChange,
  { carried, display }: ReviewReport,
  place: SpanMarkdown,
  excerpt: SpanMarkdown,
): string {
  const copies = shownCopies(change);
  const items = list(
    copies,
    (copy) => {
      const obstacle = obstacleOf(carried.get(copy));
      return place(copy.span) + (obstacle === undefined ? '' : `. Check by hand: ${code(obstacle)}`);
    },
    change.copies.length,
  );
  const edits = copies.slice(0, MOST_PLACES).flatMap((copy) => carried.get(copy)?.edits ?? []);
  const diff = edits.length > 0 ? [details('The same change in their names', unifiedDiff(edits, display))] : [];
  const silence = `If it belongs only here, run ${code(`paramatch review --only-here ${change.key}`)} and commit \`.paramatch.json\`.`;
  const commit = change.commit ? `${code(describeCommit(change.commit))} at ` : '';
  const heading = `${commit}${place(change.changed)}: **${describeMissed(change)}.**`;
  return [heading, excerpt(change.changed), items, ...diff, silence].filter(Boolean).join('\n\n');
}

function introducedBlock(introduced: Introduced, place: SpanMarkdown, excerpt: SpanMarkdown): string {
  const { group, added } = introduced;
  const { slip } = group;
  const copies = originalFirst(introduced);
  // A long group would otherwise hide its new copies.
  const ordered = [copies[0], ...copies.slice(1).toSorted((a, b) => Number(added.has(b)) - Number(added.has(a)))];
  const items = list(ordered, (copy) => `${added.has(copy) ? 'New' : 'Existing, to reuse'}: ${place(copy)}`);
  const note = slip ? [`At ${place(slip.sites[0])}: ${code(describeSlip(slip))}`] : [];
  const silence = `To keep these copies, add ${code(`"${group.id}"`)} to \`ignoreGroups\` in \`.paramatch.json\`, or put a \`paramatch-ignore\` comment above the new one.`;
  return [`**${describeGroup(group)}**`, excerpt([...added][0]), items, ...note, silence].filter(Boolean).join('\n\n');
}

function reusedBlock(reused: Reused, place: SpanMarkdown): string {
  const items = list(reused.offers, (offer) => `${place(offer.span)} is ${code(shortCall(offer))}`);
  const silence = `To keep the code as it is, add ${code(`"${reuseIdOf(reused)}"`)} to \`ignoreGroups\`, or put a \`paramatch-ignore\` comment above it.`;
  return [`${code(reused.name)} **exists already**, at ${place(reused.span)}`, items, silence].join('\n\n');
}

function details(summary: string, diff: readonly string[]): string {
  return `<details><summary>${summary}</summary>\n\n${fenced(diff, 'diff', MOST_DIFF_LINES)}\n\n</details>`;
}

/** Whole lines, without the margin that they share. */
function codeBlock(excerpt: Excerpt | undefined): string {
  if (!excerpt) return '';
  const { file, range } = excerpt.span;
  const lines = excerpt.text.split(/\r\n?|\n/, range.end.line + 1).slice(range.start.line);
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return fenced(
    lines.map((line) => inertLine(line.slice(margin))),
    file.language.extensions[0].slice(1),
    MOST_CODE_LINES,
  );
}

function fenced(all: readonly string[], language: string, mostLines: number): string {
  const lines = all.slice(0, mostLines).map((line) => clip(line.replace(/\r$/, ''), LONGEST_LINE));
  if (all.length > lines.length) lines.push(`… ${count(all.length - lines.length, 'more line')}`);
  const body = lines.join('\n');
  const fence = fenceFor(body, 3);
  return `${fence}${language}\n${body}\n${fence}`;
}
