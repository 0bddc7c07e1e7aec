import { type Hover, type HoverParams, MarkupKind } from 'vscode-languageserver';
import type { Span } from '../code/span';
import { inert } from '../reports/escaping';
import { type Excerpter, excerptsFrom } from '../reports/excerpts';
import { code } from '../reports/markdown';
import { distinctDifferences, quotedDifferences } from '../reports/quoted-differences';
import { clip, count, formatNumber } from '../reports/wording';
import { counterpart, type Finding, linkedCopies, underlinedRanges } from './diagnostics';
import { touches } from './ranges';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

const MOST_ROWS = 12;
const MOST_GROUPS = 3;
const LONGEST_CELL = 48;

type Display = (path: string) => string;

export function hover(
  { warnings, configuration, workspace }: Session,
  { textDocument, position }: HoverParams,
): Hover | null {
  const isUnder = (finding: Finding) =>
    underlinedRanges(finding, configuration.editor).some((range) => touches(range, { start: position, end: position }));
  const findings = warnings.findingsIn(pathOf(textDocument.uri)).filter(isUnder);
  if (findings.length === 0) return null;
  const excerptOf = excerptsFrom(workspace.sources);
  const sections = findings.slice(0, MOST_GROUPS).map((finding) => describe(finding, configuration.display, excerptOf));
  if (findings.length > MOST_GROUPS) sections.push(`And ${count(findings.length - MOST_GROUPS, 'more group')}.`);
  return { contents: { kind: MarkupKind.Markdown, value: sections.join('\n\n---\n\n') } };
}

function describe(finding: Finding, display: Display, excerptOf: Excerpter): string {
  const { group } = finding;
  const links = linkedCopies(finding).map((other) => link(other, display));
  const unlisted = group.copies.length - 1 - links.length;
  const places = links.join(', ') + (unlisted > 0 ? ` and ${formatNumber(unlisted)} more` : '');
  return `${table(finding, display, excerptOf)}\n\n${group.slip ? 'The original is' : 'Also'} at ${places}.`;
}

function table(finding: Finding, display: Display, excerptOf: Excerpter): string {
  const other = counterpart(finding);
  const [here, there] = [excerptOf(finding.copy), excerptOf(other)];
  if (!here || !there) return 'A file of this group has changed, and is being read again.';
  const all = distinctDifferences(quotedDifferences(here, there));
  const rows = (['code', 'name', 'member', 'literal'] as const).flatMap((kind) =>
    all
      .filter((each) => each.kind === kind)
      .map(({ fromText, toText }) => `| ${kind} | ${cell(fromText)} | ${cell(toText)} |`),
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
  return text ? code(clip(text, LONGEST_CELL)).replaceAll('|', '\\|') : '_nothing_';
}

/** Markdown lets any ASCII punctuation be escaped, which also keeps addresses from becoming links. */
function escape(text: string): string {
  return inert(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}
