import { type Hover, type HoverParams, MarkupKind } from 'vscode-languageserver';
import { differences, distinct } from '../align/differences';
import type { Span } from '../code/span';
import { inert } from '../reports/escaping';
import { clip, count, formatNumber } from '../reports/wording';
import { counterpart, type Finding, linkedCopies, underlinedRanges } from './diagnostics';
import { touches } from './ranges';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

const MOST_ROWS = 12;
const MOST_GROUPS = 3;
const LONGEST_CELL = 48;

type Display = (path: string) => string;

export function hover({ warnings, configuration }: Session, { textDocument, position }: HoverParams): Hover | null {
  const isUnder = (finding: Finding) =>
    underlinedRanges(finding, configuration.editor).some((range) => touches(range, { start: position, end: position }));
  const findings = warnings.findingsIn(pathOf(textDocument.uri)).filter(isUnder);
  if (findings.length === 0) return null;
  const sections = findings.slice(0, MOST_GROUPS).map((finding) => describe(finding, configuration.display));
  if (findings.length > MOST_GROUPS) sections.push(`And ${count(findings.length - MOST_GROUPS, 'more group')}.`);
  return { contents: { kind: MarkupKind.Markdown, value: sections.join('\n\n---\n\n') } };
}

function describe(finding: Finding, display: Display): string {
  const { group } = finding;
  const links = linkedCopies(finding).map((other) => link(other, display));
  const unlisted = group.copies.length - 1 - links.length;
  const places = links.join(', ') + (unlisted > 0 ? ` and ${formatNumber(unlisted)} more` : '');
  return `${table(finding, display)}\n\n${group.slip ? 'The original is' : 'Also'} at ${places}.`;
}

function table(finding: Finding, display: Display): string {
  const other = counterpart(finding);
  const all = differences(finding.copy, other);
  const rows = (['code', 'name', 'member', 'literal'] as const).flatMap((kind) =>
    distinct(all.filter((each) => each.kind === kind)).map(
      ({ from, to }) => `| ${kind} | ${cell(from)} | ${cell(to)} |`,
    ),
  );
  if (rows.length === 0) return 'Its names and literals are the same.';
  const more = rows.length > MOST_ROWS ? [`| | ${rows.length - MOST_ROWS} more | |`] : [];
  return [`| | Here | ${link(other, display)} |`, '| :-- | :-- | :-- |', ...rows.slice(0, MOST_ROWS), ...more].join(
    '\n',
  );
}

function link({ path, range }: Span, display: Display): string {
  const line = range.start.line + 1;
  return `[${escape(display(path))}:${line}](${uriOf(path).replace(/[()\s]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)}#L${line})`;
}

function cell(text: string): string {
  return text ? escape(clip(text, LONGEST_CELL)) : '_nothing_';
}

/** Markdown lets any ASCII punctuation be escaped, which also keeps addresses from becoming links. */
function escape(text: string): string {
  return inert(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}
