import { InputError } from '../base/input-error';
import { readPatch } from '../operations/history/patches';
import { reviewHistory } from '../operations/history/reviewing';
import { reviewPatch } from '../operations/history/reviewing-patch';
import type { Review } from '../operations/reviewing';
import { summaryOf } from '../reports/review';
import type { ToolContext } from './context';
import { type InputOf, LATEST_COMMITS } from './definitions';
import { pageOfReview } from './review-changes';

export async function reviewPastFixes(context: ToolContext, input: InputOf<'review_history'>): Promise<string> {
  const review = await reviewOf(context, input);
  return pageOfReview(context, summaryOf(review), review, input);
}

async function reviewOf(context: ToolContext, { commit, patch }: InputOf<'review_history'>): Promise<Review> {
  if (commit !== undefined && patch !== undefined) throw new InputError('Give either "commit" or "patch", not both.');
  if (patch !== undefined) return reviewPatch(context.workspace, readPatch(patch, 'The patch'));
  const query = commit === undefined ? { revisions: '..HEAD', most: LATEST_COMMITS } : { revisions: commit };
  return reviewHistory(context.workspace, await context.historyOf(query));
}
