/** A review for a terminal. Everything that comes from the user's files passes through `inert`. */
import type { Introduced, MissedChange } from '../changes/results';
import { functionNameAt } from '../code/function-names';
import type { Span } from '../code/span';
import { isSafe } from '../edits/plan';
import { safeEdits } from '../operations/carrying';
import { inert } from './escaping';
import { describeDoubts, diffLines, settledParagraphs } from './plan';
import {
  countCopies,
  describeCommit,
  describeMissed,
  obstacleOf,
  originalFirst,
  type ReviewReport,
  shownCopies,
  summaryOf,
} from './review';
import { reusedLines } from './reuse';
import { link, paragraphs, skippedLines, type TextStyle } from './text';
import { count, describeGroup, describeRenames, describeSlip, formatNumber } from './wording';

export function reviewText(report: ReviewReport, style: TextStyle): string {
  const { missed, introduced, carried, unreviewed, isWritten, past } = report;
  const ready = [...carried].filter(([, { edits }]) => edits.length > 0 && edits.every(isSafe));
  const copies = count(countCopies(ready.map(([copy]) => copy)), 'copy', 'copies');
  const offer = ready.length === 0 ? '' : isWritten ? ` Changed ${copies}.` : ` --write changes ${copies} as shown.`;
  const edits = [...carried.values()].flatMap((each) => each.edits);
  return paragraphs([
    ...missed.map((change) => missedLines(change, report, style)),
    past ? [] : diffLines(safeEdits(carried.values()), style),
    ...settledParagraphs(edits, style),
    ...introduced.map((each) => introducedLines(each, style)),
    ...report.reuse.map((each) => reusedLines(each, { edits: report.calls }, style)),
    skippedLines(unreviewed, style),
    [style.colors.bold(summaryOf(report) + offer + describeDoubts(edits))],
    missed.length > 0 && !isWritten ? [style.colors.dim(onlyHereHint(missed))] : [],
  ]);
}

function onlyHereHint(missed: readonly MissedChange[]): string {
  return `If a change belongs only where it is: paramatch review --only-here ${missed.length === 1 ? missed[0].key : 'KEY'}`;
}

function missedLines(change: MissedChange, { carried }: ReviewReport, style: TextStyle): string[] {
  const { bold, dim, yellow } = style.colors;
  const { commit, copies } = change;
  const shown = shownCopies(change);
  const folded = copies.length - shown.length;
  // Each past fix is read on its own, and so is an edit that has a caution.
  const edits = commit
    ? shown.filter((copy, index) => index === 0 || !copy.isFolded).flatMap((copy) => carried.get(copy)?.edits ?? [])
    : [];
  return [
    ...(commit ? [bold(inert(describeCommit(commit)))] : []),
    `${commit ? describeMissed(change) : bold(describeMissed(change))}  ${dim(`missed ${change.key}`)}`,
    row(commit ? 'fixed' : 'changed', change.changed, style),
    ...shown.map((copy) => {
      const obstacle = obstacleOf(carried.get(copy));
      const renamed = inert(describeRenames(copy.renames));
      return row(
        commit ? 'look at' : 'missed',
        copy.span,
        style,
        obstacle === undefined ? renamed : yellow(inert(obstacle)),
      );
    }),
    ...(folded > 0 ? [dim(`  and ${formatNumber(folded)} more, less like it; --format json lists all`)] : []),
    ...diffLines([...new Set(edits)], style),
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
