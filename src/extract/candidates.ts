/** Ways to extract one piece of code from as many of its copies as can safely share it. */
import { controlOf } from './analysis/control-flow';
import { catchDecline, Decline } from './decline';
import type { Draft, Extraction, Wish } from './draft';
import { draftAt } from './drafting';
import { reuseIn } from './existing-function';
import { flawsOf } from './flaws';
import type { Fragment } from './fragment';
import { languageOf } from './language';
import type { ExtractionProject } from './project';
import { editsFor } from './writing/edits';

export interface Attempt {
  /** The same copies with the function in different places, best first. */
  extractions: Extraction[];
  /** Why each of the other fragments is left. */
  left: Map<Fragment, string>;
}

/** Stands for the function's name while the search does not know it. */
export const NAMELESS = 'unnamedSharedFunction';

/** How often a set of copies may be drafted, when they cannot all share one function. */
const MOST_ROUNDS = 24;

/** The first fragment must take part. The others come most alike first. */
export function candidateFor(
  [model, ...others]: readonly Fragment[],
  wish: Wish,
  project: ExtractionProject,
): Attempt | Decline {
  const own = catchDecline(() => controlOf(model));
  if (own instanceof Decline) return own;
  const left = new Map<Fragment, string>();
  const movable = others.filter((copy) => {
    const control = catchDecline(() => controlOf(copy));
    if (control instanceof Decline) left.set(copy, control.message);
    return !left.has(copy);
  });

  let [accepted, extractions]: [Fragment[], Extraction[]] = [[model], []];
  // A batch that cannot join loses its culprit, or else is halved.
  const batches = others.length === 0 || movable.length > 0 ? [movable] : [];
  for (let round = 0, batch; (batch = batches.shift()); round++) {
    const result =
      round < MOST_ROUNDS
        ? extractionsOf([...accepted, ...batch], wish, project)
        : new Decline(`The limit of ${MOST_ROUNDS} tries was reached before this copy's turn.`);
    if (!(result instanceof Decline)) [accepted, extractions] = [[...accepted, ...batch], result];
    else if (batch.length === 0) return result;
    else if (batch.length === 1 || round >= MOST_ROUNDS) for (const copy of batch) left.set(copy, result.message);
    else if (result.culprit && batch.includes(result.culprit)) {
      left.set(result.culprit, result.message);
      batches.unshift(batch.filter((copy) => copy !== result.culprit));
    } else batches.unshift(batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1));
  }
  return extractions.length > 0 ? { extractions, left } : new Decline(left.get(others[0]) ?? '');
}

function extractionsOf(fragments: readonly Fragment[], wish: Wish, project: ExtractionProject): Extraction[] | Decline {
  const { name } = wish;
  const hosts = catchDecline(() => languageOf(fragments[0]).placements(fragments, wish, project));
  if (hosts instanceof Decline) return hosts;
  const drafts = hosts.map((host) => catchDecline(() => draftAt(host, fragments, name, project)));
  const sound = drafts.filter((draft): draft is Draft => !(draft instanceof Decline));
  const reusing = sound.flatMap((draft) => {
    const reuse = reuseIn(draft, name, project);
    return reuse ? [{ draft, reuse, name }] : [];
  });
  const declines = drafts.filter((draft) => draft instanceof Decline);
  const extractions = [...reusing, ...sound.map((draft) => ({ draft, reuse: undefined, name }))].filter(
    (extraction) => {
      const { model } = extraction.draft.host;
      const edits = catchDecline(() => {
        if (name !== NAMELESS) languageOf(model).checkName?.(model, extraction.reuse?.name ?? name);
        return editsFor(extraction, project);
      });
      if (edits instanceof Decline) declines.unshift(edits);
      return !(edits instanceof Decline);
    },
  );
  const good = extractions.filter((extraction) => flawsOf(extraction).length === 0);
  return extractions.length > 0 ? [...new Set([...good, ...extractions])] : declines[0];
}
