/** One group for a terminal, with the code of its copies and all that differs between them. */
import { isBeyondRenaming } from '../align/differences';
import { type Excerpt, marginOf, sourceOf } from '../code/excerpt';
import type { Span } from '../code/span';
import type { Group } from '../duplicates/results';
import { inert, inertLine } from './escaping';
import type { Excerpter } from './excerpts';
import { describeDifference, quotedDifferences } from './quoted-differences';
import { groupHeading, link, paragraphs, type TextStyle } from './text';
import { describeRenames, describeSlip } from './wording';

export function groupText(group: Group, excerptOf: Excerpter, style: TextStyle): string {
  const { dim, yellow } = style.colors;
  const { copies, slip } = group;
  const [first, ...others] = copies.map(excerptOf);
  const differing = others.map((copy) =>
    first && copy ? quotedDifferences(first, copy).filter(isBeyondRenaming) : [],
  );
  const blocks = [first, ...others].map((excerpt, index) => {
    const span = copies[index];
    const heading = link(span, style) + (span.lines > 1 ? dim(` to ${span.range.end.line + 1}`) : '');
    if (!excerpt) return [heading, dim('  The file has changed since it was read.')];
    if (index === 0)
      return [
        heading,
        ...codeLines(
          excerpt,
          differing.flat().map(({ from }) => from),
          style,
        ),
      ];
    if (first && sourceOf(first) === sourceOf(excerpt)) return [heading, dim('  The same text as the first.')];

    const [renamed, own] = [describeRenames(group.variances[index].renames, Infinity), differing[index - 1]];
    const sites = slip?.sites ?? [];
    return [
      heading,
      ...codeLines(excerpt, [...own.map(({ to }) => to), ...sites], style),
      ...(renamed ? [`  Renamed: ${inert(renamed)}`] : []),
      ...own.map((each) => `  Line ${lineOf(each.to, span) + 1} ${inert(describeDifference(each))}`),
      ...(slip ? sites.map((site) => yellow(`  Line ${lineOf(site, span) + 1}: ${inert(describeSlip(slip))}`)) : []),
    ];
  });
  return paragraphs([[groupHeading(group, style)], ...blocks]);
}

/** What a copy lacks is placed at the token after it. */
function lineOf({ file: { syntax }, start }: Span, copy: Span): number {
  return syntax.pointAt(syntax.startOf(Math.min(start, copy.end - 1))).line;
}

/** Numbered, with `!` before each line that has some of the marked spans. */
function codeLines(excerpt: Excerpt, marked: readonly Span[], { colors }: TextStyle): string[] {
  const { start, end } = excerpt.span.range;
  const ranges = marked.filter(({ tokens }) => tokens > 0).map(({ range }) => range);
  return (marginOf(excerpt) + sourceOf(excerpt)).split(/\r\n?|\n/).map((text, index) => {
    const line = start.line + index;
    const isMarked = ranges.some((range) => range.start.line <= line && line <= range.end.line);
    const number = String(line + 1).padStart(String(end.line + 1).length);
    return `${isMarked ? colors.yellow('!') : ' '} ${colors.dim(`${number} |`)}${text && ` ${inertLine(text)}`}`;
  });
}
