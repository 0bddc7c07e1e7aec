/** Reports for a terminal. Everything that comes from the user's files passes through `inert`. */
import type { createColors } from 'picocolors';
import { type Rename, renames } from '../align/differences';
import { groupBy } from '../base/collections';
import { fileOf } from '../code/cells';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import { rankMatches } from '../search/closeness';
import type { SearchResult } from '../search/results';
import type { Skipped } from '../workspace/workspace';
import { inert } from './escaping';
import { packageLines } from './packages';
import type { Excerpter } from './excerpts';
import { summarizeDifferences } from './quoted-differences';
import { describeCount, describeShare, listedIn, type Scan } from './scan';
import { titleOf } from './titles';
import { type Gaps, unreadText } from './unread';
import { describeUnsupported } from './unsupported';
import {
  count,
  describeGroup,
  describePart,
  describeRenames,
  describeSimilarity,
  describeSlip,
  formatNumber,
} from './wording';

export interface TextStyle {
  colors: ReturnType<typeof createColors>;
  display: Scan['display'];
}

const MOST_SKIPPED_FOR_A_REASON = 5;

export function scanText(scan: Scan, style: TextStyle): string {
  const summary = `${describeCount(scan)} in ${count(scan.files, 'file')}: ${describeShare(scan)} duplicated.`;
  return paragraphs([
    ...listedIn(scan).map((group) => [
      ...groupLines(group, scan.excerptOf, style),
      ...(scan.extractable?.has(group)
        ? [`  ${style.colors.green('Extractable:')} paramatch extract --group ${group.id}`]
        : []),
    ]),
    skippedLines(scan.skipped, style),
    unreadText(scan.unread, style.display, style.colors.dim),
    packageLines(scan.packages, style.display),
    [style.colors.bold(summary) + describeUnsupported(scan.unsupported)],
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

export function groupHeading(group: Group, { colors: { bold, dim } }: TextStyle): string {
  const label = `${group.kind}${group.level === 'hint' ? ' hint' : ''} ${group.id}`;
  return `${bold(describeGroup(group))}  ${dim(label)}  ${inert(titleOf(group))}`;
}

function groupLines(group: Group, excerptOf: Excerpter, style: TextStyle): string[] {
  const { copies, variances, slip } = group;
  const places = copies.flatMap((copy, index) => {
    const differing = slip ? '' : summarizeDifferences(copies[0], copy, variances[index], excerptOf);
    return [renamedPlace(copy, variances[index].renames, style), ...(differing ? [`    ${inert(differing)}`] : [])];
  });
  const sites = slip?.sites.map((site) => `  ${link(site, style)}  ${style.colors.yellow(inert(describeSlip(slip)))}`);
  return [groupHeading(group, style), ...places, ...(sites ?? [])];
}

function placeLine(from: Span, span: Span, style: TextStyle, note?: string): string {
  return renamedPlace(span, renames(from, span), style, note);
}

function renamedPlace(span: Span, renaming: readonly Rename[], style: TextStyle, note?: string): string {
  const { dim, yellow } = style.colors;
  const renamed = inert(describeRenames(renaming));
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
