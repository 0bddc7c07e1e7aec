/** A review for a terminal. Everything that comes from the user's files passes through `inert`. */
import type { Introduced, MissedChange } from '../changes/results';
import { functionNameAt } from '../code/function-names';
import type { Span } from '../code/span';
import { isSafe } from '../edits/plan';
import { safeEdits } from '../operations/carrying';
import { diffLines } from './plan';
import { countCopies, describeMissed, obstacleOf, originalFirst, type ReviewReport, summaryOf } from './review';
import { link, paragraphs, skippedLines, type TextStyle } from './text';
import { inert } from './escaping';
import { count, describeGroup, describeRenames, describeSlip } from './wording';

export function reviewText(report: ReviewReport, style: TextStyle): string {
  const { missed, introduced, carried, unreviewed, isWritten } = report;
  const ready = [...carried].filter(([, { edits }]) => edits.length > 0 && edits.every(isSafe));
  const copies = count(countCopies(ready.map(([copy]) => copy)), 'copy', 'copies');
  const offer = ready.length === 0 ? '' : isWritten ? ` Changed ${copies}.` : ` --write changes ${copies} as shown.`;
  return paragraphs([
    ...missed.map((change) => missedLines(change, report, style)),
    diffLines(safeEdits(carried.values()), style),
    ...introduced.map((each) => introducedLines(each, style)),
    skippedLines(unreviewed, style),
    [style.colors.bold(summaryOf(report) + offer)],
  ]);
}

function missedLines(change: MissedChange, { carried }: ReviewReport, style: TextStyle): string[] {
  const { bold, dim, yellow } = style.colors;
  return [
    `${bold(describeMissed(change))}  ${dim(`missed ${change.key}`)}`,
    row('changed', change.changed, style),
    ...change.copies.map((copy) => {
      const obstacle = obstacleOf(carried.get(copy));
      const renamed = inert(describeRenames(copy.renames));
      return row('missed', copy.span, style, obstacle === undefined ? renamed : yellow(inert(obstacle)));
    }),
  ];
}

function introducedLines(introduced: Introduced, style: TextStyle): string[] {
  const { bold, dim, yellow } = style.colors;
  const { group, added } = introduced;
  const { slip } = group;
  return [
    `${bold(`New duplication: ${describeGroup(group)}`)}  ${dim(`${group.kind} ${group.id}`)}`,
    ...originalFirst(introduced).map((copy) => row(added.has(copy) ? 'new' : 'reuse', copy, style)),
    ...(slip?.sites.map((site) => row('slip', site, style, yellow(inert(describeSlip(slip))))) ?? []),
  ];
}

function row(label: string, span: Span, style: TextStyle, note = ''): string {
  const name = functionNameAt(span);
  const extent = `${span.lines > 1 ? ` to ${span.range.end.line + 1}` : ''}${name ? ` in ${inert(name)}` : ''}`;
  return `  ${label.padEnd(8)}${link(span, style)}${style.colors.dim(extent)}  ${note}`.trimEnd();
}
