/** Ways to extract one piece of code from as many of its copies as can safely share it. */
import { controlOf } from './analysis/control-flow';
import { attempt, Decline } from './decline';
import type { Draft } from './draft';
import { draftAt } from './drafting';
import type { Fragment } from './fragment';
import { hostsFor } from '../edits/extract/hosts';
import type { Project } from '../semantics/imports/module-graph';
import { reuseIn } from './existing-function';
import { editsFor, type Extraction } from './writing/edits';

export interface Candidate {
  /** The same copies with the function in different places, best first. */
  extractions: Extraction[];
  /** Why each of the other fragments is left. */
  left: Map<Fragment, string>;
}

/** How often a set of copies may be drafted, when they cannot all share one function. */
const MOST_ROUNDS = 24;

/** The first fragment must take part. The others come most alike first. */
export function candidateFor(
  [model, ...others]: readonly Fragment[],
  name: string,
  project: Project,
): Candidate | Decline {
  const own = attempt(() => controlOf(model));
  if (own instanceof Decline) return own;
  const left = new Map<Fragment, string>();
  const movable = others.filter((copy) => {
    const control = attempt(() => controlOf(copy));
    if (control instanceof Decline) left.set(copy, control.message);
    return !left.has(copy);
  });

  let [accepted, extractions]: [Fragment[], Extraction[]] = [[model], []];
  // A batch that cannot join loses its culprit, or else is halved.
  const batches = others.length === 0 || movable.length > 0 ? [movable] : [];
  for (let round = 0, batch; (batch = batches.shift()); round++) {
    const result =
      round < MOST_ROUNDS
        ? extractionsOf([...accepted, ...batch], name, project)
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

function extractionsOf(fragments: readonly Fragment[], name: string, project: Project): Extraction[] | Decline {
  const hosts = attempt(() => hostsFor(fragments, name, project));
  if (hosts instanceof Decline) return hosts;
  const drafts = hosts.map((host) => attempt(() => draftAt(host, fragments, name, project)));
  const sound = drafts.filter((draft): draft is Draft => !(draft instanceof Decline));
  const reusing = sound.flatMap((draft) => {
    const reuse = reuseIn(draft, name, project);
    return reuse ? [{ draft, reuse, name }] : [];
  });
  const declines = drafts.filter((draft) => draft instanceof Decline);
  const extractions = [...reusing, ...sound.map((draft) => ({ draft, reuse: undefined, name }))].filter(
    (extraction) => {
      const edits = attempt(() => editsFor(extraction, undefined, project));
      if (edits instanceof Decline) declines.unshift(edits);
      return !(edits instanceof Decline);
    },
  );
  return extractions.length > 0 ? extractions : declines[0];
}
