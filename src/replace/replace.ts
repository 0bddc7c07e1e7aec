/** Plans one replacement at the selection and at each of its matches. */
import { ensure } from '../base/collections';
import type { Excerpt } from '../code/excerpt';
import { functionNameAt } from '../code/function-names';
import { checkProposals } from '../edits/checks/check-proposals';
import type { CheckHost, Model, Proposal } from '../edits/checks/proposal';
import type { Declined, Place, Plan } from '../edits/plan';
import { extentOf } from './extent';
import { linkDraft } from './links';
import { type Template, Rendering } from './rendering';

const OVERLAPS = 'It overlaps another match, and stays as it is';

/** One way to read the selection, with the replacement as it parses there. */
export interface Replacement {
  query: Excerpt;
  draft: Template;
  model: Model;
}

export interface Target {
  change: Replacement;
  /** It p-matches the change's query. */
  match: Excerpt;
  caution?: string;
}

/** Of two targets that overlap, the earlier in the list is replaced. `more` are written already, have models, and come last. */
export async function planReplacement(
  targets: readonly Target[],
  library: CheckHost,
  more: readonly Proposal[] = [],
): Promise<Plan> {
  const renderings = new Map<Replacement, Rendering>();
  const proposals: Proposal[] = [];
  const declined: Declined[] = [];
  const taken = new Map<string, Uint8Array>();
  const claim = (place: Place) => {
    const isTaken = ensure(taken, place.file.path, () => new Uint8Array(place.file.text.length));
    const isFree = !isTaken.subarray(place.start, place.end).includes(1);
    if (isFree) isTaken.fill(1, place.start, place.end);
    else declined.push({ file: place.file, start: place.start, end: place.end, reason: OVERLAPS });
    return isFree;
  };
  for (const { change, match, caution } of targets) {
    await library.pause();
    const place = extentOf(match);
    if (!claim(place)) continue;
    const { query, draft, model } = change;
    const rendering = ensure(renderings, change, () => new Rendering(query, draft, linkDraft(query.span, draft.span)));
    const rendered = rendering.at(match);
    if (rendered.text === match.text.slice(place.start, place.end) && !rendered.caution) continue;
    const [within, pairs] = [functionNameAt(match.span), [{ from: query.span, to: match.span }]];
    proposals.push({ ...place, text: rendered.text, caution: caution ?? rendered.caution, within, pairs, model });
  }
  proposals.push(...more.filter(claim));
  const model = proposals.at(0)?.model;
  const edits = model ? await checkProposals(model, proposals, library) : [];
  return { edits, declined };
}
