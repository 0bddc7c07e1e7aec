/** A review for a pull request's comment or a job's summary. The user's text stands only in code spans and fences. */
import type { Introduced, MissedChange } from '../changes/results';
import { cellOf, fileOf } from '../code/cells';
import { functionNameAt } from '../code/function-names';
import type { Span } from '../code/span';
import { relativePath } from '../files/paths';
import { describeMissed, obstacleOf, originalFirst, type ReviewReport, summaryOf } from './review';
import { unifiedDiff } from './unified-diff';
import { inert } from './escaping';
import { clip, count, describeGroup, describeSlip, formatNumber } from './wording';

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_CHARACTERS = 60_000;
const MOST_PLACES = 10;
const MOST_DIFF_LINES = 60;
const LONGEST_LINE = 200;

/** Where the files of the repository at `top` can be read, such as `https://github.com/OWNER/NAME/blob/COMMIT`. */
export interface Links {
  base: string;
  top: string;
}

export function reviewMarkdown(report: ReviewReport, links?: Links): string {
  const { missed, introduced, unreviewed, display } = report;
  const place = (span: Span) => placeOf(span, report, links);
  const sections: [string, (() => string)[]][] = [
    ['Missed copies', missed.map((change) => () => missedBlock(change, report, place))],
    ['New duplication', introduced.map((each) => () => introducedBlock(each, place))],
    ['Not reviewed', unreviewed.map((file) => () => `- ${code(display(file.path))}: ${code(file.reason)}`)],
  ];
  const shown = sections.filter(([, blocks]) => blocks.length > 0);
  const parts = shown.flatMap(([title, blocks]) => [`### ${title}`, ...within(MOST_CHARACTERS / shown.length, blocks)]);
  return `${['## Paramatch review', summaryOf(report), ...parts].join('\n\n')}\n`;
}

function within(room: number, blocks: readonly (() => string)[]): string[] {
  const kept: string[] = [];
  for (const block of blocks) {
    const text = block();
    if ((room -= text.length + 2) < 0) break;
    kept.push(text);
  }
  const hidden = blocks.length - kept.length;
  return hidden > 0
    ? [...kept, `${formatNumber(hidden)} more did not fit here. \`paramatch review\` lists all.`]
    : kept;
}

function missedBlock(change: MissedChange, { carried, display }: ReviewReport, place: (span: Span) => string): string {
  const items = list(change.copies, (copy) => {
    const obstacle = obstacleOf(carried.get(copy));
    return place(copy.span) + (obstacle === undefined ? '' : `. Check by hand: ${code(obstacle)}`);
  });
  const edits = change.copies.slice(0, MOST_PLACES).flatMap((copy) => carried.get(copy)?.edits ?? []);
  const diff = edits.length > 0 ? [details('The same change in their names', unifiedDiff(edits, display))] : [];
  return [`${place(change.changed)}: **${describeMissed(change)}.**`, items, ...diff].join('\n\n');
}

function introducedBlock(introduced: Introduced, place: (span: Span) => string): string {
  const { group, added } = introduced;
  const { slip } = group;
  const copies = originalFirst(introduced);
  // A long group would otherwise hide its new copies.
  const ordered = [copies[0], ...copies.slice(1).toSorted((a, b) => Number(added.has(b)) - Number(added.has(a)))];
  const items = list(ordered, (copy) => `${added.has(copy) ? 'New' : 'Existing, to reuse'}: ${place(copy)}`);
  const note = slip ? [`At ${place(slip.sites[0])}: ${code(describeSlip(slip))}`] : [];
  return [`**${describeGroup(group)}**`, items, ...note].join('\n\n');
}

function list<Item>(items: readonly Item[], describe: (item: Item) => string): string {
  const lines = items.slice(0, MOST_PLACES).map(describe);
  if (items.length > MOST_PLACES) lines.push(`and ${formatNumber(items.length - MOST_PLACES)} more`);
  return lines.map((line) => `- ${line}`).join('\n');
}

function details(summary: string, diff: readonly string[]): string {
  const lines = diff.slice(0, MOST_DIFF_LINES).map((line) => clip(line.replace(/\r$/, ''), LONGEST_LINE));
  if (diff.length > lines.length) lines.push(`… ${count(diff.length - lines.length, 'more line')}`);
  const body = lines.join('\n');
  const fence = fenceFor(body, 3);
  return `<details><summary>${summary}</summary>\n\n${fence}diff\n${body}\n${fence}\n\n</details>`;
}

function placeOf(span: Span, { display }: ReviewReport, links: Links | undefined): string {
  const [first, last] = [span.range.start.line + 1, span.range.end.line + 1];
  const label = code(`${display(span.path)}:${first}${last > first ? `-${last}` : ''}`);
  const name = functionNameAt(span);
  const inFunction = name ? ` in ${code(clip(name, LONGEST_LINE))}` : '';
  if (!links) return label + inFunction;
  const file = relativePath(links.top, fileOf(span.path)).split('/').map(encodeURIComponent).join('/');
  const anchor = cellOf(span.path) ? '' : `#L${first}-L${last}`;
  return `[${label}](<${links.base.replace(/\/$/, '')}/${file}${anchor}>)${inFunction}`;
}

function code(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return fence + padding + inert(text) + padding + fence;
}

/** More backticks than the text has in a row. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
