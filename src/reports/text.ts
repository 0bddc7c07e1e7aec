/** Reports for a terminal. Everything that comes from the user's files passes through `inert`. */
import type { createColors } from 'picocolors';
import { fileOf } from '../code/cells';
import { groupBy } from '../base/collections';
import { renames } from '../align/differences';
import type { Group } from '../duplicates/results';
import { rankMatches } from '../search/closeness';
import type { SearchResult } from '../search/results';
import type { Span } from '../code/span';
import type { Skipped } from '../workspace/workspace';
import { describeCount, describeShare, type Scan } from './scan';
import { titleOf } from './titles';
import { inert } from './escaping';
import {
  count,
  describeGroup,
  describePart,
  describeRenames,
  describeSimilarity,
  describeSlip,
  formatNumber,
} from './wording';
import { type Gaps, unreadText } from './unread';

export interface TextStyle {
  colors: ReturnType<typeof createColors>;
  display: Scan['display'];
}

const MOST_SKIPPED_FOR_A_REASON = 5;

/** With a baseline, the warnings that it knows are not listed. */
export function scanText(scan: Scan, style: TextStyle): string {
  const { groups, newGroups } = scan;
  const listed = groups.filter((group) => group.level === 'hint' || (newGroups?.has(group) ?? true));
  const summary = `${describeCount(scan)} in ${count(scan.files, 'file')}: ${describeShare(scan)} duplicated.`;
  return paragraphs([
    ...listed.map((group) => groupLines(group, style)),
    skippedLines(scan.skipped, style),
    unreadText(scan.unread, style.display, style.colors.dim),
    [style.colors.bold(summary)],
  ]);
}

export function findText(
  { query, matches, near, partial }: SearchResult,
  { skipped, unread }: Gaps,
  style: TextStyle,
): string {
  const { bold } = style.colors;
  const section = (title: string, lines: string[]) => (lines.length > 0 ? [bold(title), ...lines] : []);
  const files = new Set(matches.map((match) => fileOf(match.path))).size;
  const summary =
    matches.length > 0
      ? `${count(matches.length, 'match', 'matches')} in ${count(files, 'file')}.`
      : partial.length > 0
        ? `No whole match; ${formatNumber(near.length)} near and ${formatNumber(partial.length)} partial.`
        : 'No matches.';
  return paragraphs([
    rankMatches(query, matches).map(({ span }) => placeLine(query, span, style).trimStart()),
    section(
      'Near matches',
      near.map(({ part, span, similarity }) => placeLine(part, span, style, describeSimilarity(similarity))),
    ),
    section(
      'Partial matches',
      partial.map(({ part, span }) => placeLine(part, span, style, describePart(part, query))),
    ),
    skippedLines(skipped, style),
    unreadText(unread, style.display, style.colors.dim),
    [bold(summary)],
  ]);
}

export function paragraphs(blocks: string[][]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function groupLines(group: Group, style: TextStyle): string[] {
  const { bold, dim, yellow } = style.colors;
  const { copies, slip } = group;
  const sites = slip?.sites.map((site) => `  ${link(site, style)}  ${yellow(inert(describeSlip(slip)))}`) ?? [];
  const heading = `${bold(describeGroup(group))}  ${dim(`${group.kind}${group.level === 'hint' ? ' hint' : ''} ${group.id}`)}  ${inert(titleOf(group))}`;
  return [heading, ...copies.map((copy) => placeLine(copies[0], copy, style)), ...sites];
}

function placeLine(from: Span, span: Span, style: TextStyle, note?: string): string {
  const { dim, yellow } = style.colors;
  const renamed = inert(describeRenames(renames(from, span)));
  const extent = span.lines > 1 ? dim(` to ${span.range.end.line + 1}`) : '';
  return `  ${[link(span, style) + extent, note && yellow(note), renamed].filter(Boolean).join('  ')}`;
}

export function link({ path, range: { start } }: Span, { colors, display }: TextStyle): string {
  return colors.cyan(`${inert(display(path))}:${start.line + 1}:${start.character + 1}`);
}

export function skippedLines(skipped: readonly Skipped[], { colors, display }: TextStyle): string[] {
  if (skipped.length === 0) return [];
  const lines = [...groupBy(skipped, ({ reason }) => reason.split(':')[0])].flatMap(([kind, files]) => {
    const shown = files.slice(0, MOST_SKIPPED_FOR_A_REASON).map(({ path, reason }) => `${display(path)}  ${reason}`);
    const hidden = files.length - shown.length;
    return hidden > 0 ? [...shown, `and ${formatNumber(hidden)} more (${kind}); --format json lists all`] : shown;
  });
  return [`Skipped ${count(skipped.length, 'file')}`, ...lines.map((line) => colors.dim(`  ${inert(line)}`))];
}
