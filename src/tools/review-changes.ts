import { shareHome } from '../carry/ties';
import type { Introduced, MissedChange, MissedCopy } from '../changes/results';
import { planCarrying } from '../operations/carrying';
import { type Review, reviewWork } from '../operations/reviewing';
import { describeCommit, describeMissed, obstacleOf, originalFirst, shownCopies, summaryOf } from '../reports/review';
import { unifiedDiff } from '../reports/unified-diff';
import { count } from '../reports/wording';
import type { Reused } from '../reuse/offer';
import type { ToolContext } from './context';
import type { InputOf } from './definitions';
import { reusedReply } from './existing-functions';
import { groupLines } from './list-duplicates';
import { firstLines, paged, type Paging, placeText, someOf } from './replies';

const MOST_DIFF_LINES = 40;

/** Each missed copy is a result of its own, so that paging reaches every one. */
type Finding = { change: MissedChange; copy: MissedCopy } | Introduced | Reused | { path: string; reason: string };

export async function reviewChanges(context: ToolContext, input: InputOf<'review_changes'>): Promise<string> {
  const work = await context.workSince(input.base);
  const review = await reviewWork(context.workspace, work);
  return pageOfReview(context, `${count(work.olds.length, 'file')} changed. ${summaryOf(review)}`, review, input);
}

export function pageOfReview(context: ToolContext, lead: string, review: Review, input: Paging): Promise<string> {
  const { missed, introduced, reuse, unreviewed } = review;
  const copies = missed.flatMap((change) => shownCopies(change).map((copy) => ({ change, copy })));
  const findings: Finding[] = [...copies, ...introduced, ...reuse, ...unreviewed];
  const summary = `${lead} ${context.workspace.overflow ?? ''}`.trim();
  let previous: MissedChange | undefined;
  return paged(summary, findings, input, async (finding) => {
    if ('reason' in finding) return [`${context.display(finding.path)}: ${finding.reason}`];
    if ('group' in finding) return introducedLines(context, finding);
    if ('offers' in finding) return reusedReply(context, finding);
    const { change, copy } = finding;
    const { changed, commit } = change;
    const heading = [
      ...(commit ? [describeCommit(commit)] : []),
      `${commit ? 'Fixed' : 'Changed'} ${placeText(context, changed)}: ${describeMissed(change)}`,
      // The diff of each place shows a past fix, and a patch's file is not ours to read.
      ...(commit ? [] : firstLines(context, changed)),
      '',
    ];
    const isFirst = change !== previous;
    previous = change;
    return [
      ...(isFirst ? heading : []),
      ...(await copyLines(
        context,
        missed.filter((each) => each.commit === commit),
        copy,
      )),
    ];
  });
}

async function copyLines(context: ToolContext, missed: MissedChange[], copy: MissedCopy): Promise<string[]> {
  // The changes that one function misses may need each other.
  const together = missed
    .map((each) => ({ ...each, copies: each.copies.filter((other) => shareHome(other, copy)) }))
    .filter(({ copies }) => copies.length > 0);
  const carried = (await planCarrying(context.workspace, together)).carried.get(copy);
  const obstacle = obstacleOf(carried);
  // The first two lines of a diff name its file again.
  const diff = unifiedDiff(carried?.edits ?? [], context.display).slice(2);
  return [
    `${missed[0].commit ? 'Look at' : 'Missed'} ${placeText(context, copy.span)}${obstacle === undefined ? '' : `. Check by hand: ${obstacle}`}`,
    ...(diff.length > 0 ? someOf(diff, MOST_DIFF_LINES, (line) => [line]) : firstLines(context, copy.span)),
  ];
}

function introducedLines(context: ToolContext, introduced: Introduced): string[] {
  const { group, added } = introduced;
  const [original, ...others] = originalFirst(introduced);
  const [heading, ...rest] = groupLines(context, group, [original, ...others.reverse()], (copy) =>
    added.has(copy) ? 'new' : 'existing, to reuse',
  );
  return [`New duplication. ${heading}`, ...rest];
}
