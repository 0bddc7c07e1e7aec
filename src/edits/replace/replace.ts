/** Plans one replacement at the selection and at each of its matches. */
import { ensure, groupBy } from '../../base/collections';
import type { Excerpt } from '../../code/excerpt';
import { functionNameAt } from '../../code/function-names';
import { checkProposals } from '../checks/check-proposals';
import type { Library, Model, Proposal } from '../checks/proposal';
import type { Declined, Plan } from '../plan';
import { extentOf } from '../../replace/extent';
import { linkDraft } from '../../replace/links';
import { type Draft, Rendering } from '../../replace/rendering';

const OVERLAPS = 'It overlaps another match, and stays as it is';

/** One way to read the selection, with the replacement as it parses there. */
export interface Change {
  query: Excerpt;
  draft: Draft;
  model: Model;
}

export interface Target {
  change: Change;
  /** It p-matches the change's query. */
  match: Excerpt;
  caution?: string;
}

/** Of two targets that overlap, the earlier in the list is replaced. */
export async function planReplacement(targets: readonly Target[], library: Library): Promise<Plan> {
  const renderings = new Map<Change, Rendering>();
  const proposals: Proposal[] = [];
  const declined: Declined[] = [];
  for (const own of groupBy(targets, ({ match }) => match.span.path).values()) {
    const isTaken = new Uint8Array(own[0].match.text.length);
    for (const { change, match, caution } of own) {
      await library.pause();
      const place = extentOf(match);
      if (isTaken.subarray(place.start, place.end).includes(1)) {
        declined.push({ ...place, reason: OVERLAPS });
        continue;
      }
      isTaken.fill(1, place.start, place.end);
      const { query, draft, model } = change;
      const rendering = ensure(
        renderings,
        change,
        () => new Rendering(query, draft, linkDraft(query.span, draft.span)),
      );
      const rendered = rendering.at(match);
      if (rendered.text === match.text.slice(place.start, place.end) && !rendered.caution) continue;
      const [within, pairs] = [functionNameAt(match.span), [{ from: query.span, to: match.span }]];
      proposals.push({ ...place, text: rendered.text, caution: caution ?? rendered.caution, within, pairs, model });
    }
  }
  const edits = proposals.length > 0 ? await checkProposals(targets[0].change.model, proposals, library) : [];
  return { edits, declined };
}
