/** Chooses what to extract: a selection as it is, and of a group the largest part that its copies can share. */
import type { TextRange } from '../syntax/flat-tree';
import { type Candidate, candidateFor } from './candidates';
import { Budget, coresOf, counterpartOf } from './cores';
import { attempt, Decline } from './decline';
import { DIFFERS } from './drafting';
import type { Fragment, Source } from './fragment';
import type { Project } from '../semantics/imports/module-graph';
import { fillsItsFunction, namesFunction, regionsIn } from './regions';
import { type Match, unify } from './unify';
import { gainOf, isWorthIt, mostGain } from './merit';

/** A copy as it was found or selected. */
export interface Occurrence extends TextRange {
  source: Source;
}

export interface Findings {
  /** Best first. */
  candidates: Candidate[];
  /** Why the best that could have been is not among them. */
  decline: Decline | undefined;
}

const NOT_WHOLE = 'It is not whole statements, an expression, or the body of a function.';
/** How many candidates to keep, in case a compiler rejects the best. */
const MOST_CANDIDATES = 4;
const MOST_CORES = 80;
/** A core that is no function's whole body must be this share of its copy's code, or else so many nodes: ten lines. */
const LEAST = { share: 0.25, nodes: 120 };

/** The first occurrence is the selection. */
export function searchSelection(
  [selection, ...others]: readonly Occurrence[],
  name: string,
  project: Project,
): Findings {
  const model = wholeOf(selection);
  if (!model) return { candidates: [], decline: new Decline(NOT_WHOLE) };
  const results = others.map((each) => wholeOf(each)).map((copy) => copy && attempt(() => unify(model, copy)));
  const matches = results.filter((match): match is Match => match !== undefined && !(match instanceof Decline));
  const failure = results.find((result) => result instanceof Decline) ?? new Decline(DIFFERS);
  const candidate =
    matches.length === 0 && others.length > 0
      ? failure
      : candidateFor([model, ...mostAlikeFirst(matches)], name, project);
  return candidate instanceof Decline
    ? { candidates: [], decline: candidate }
    : { candidates: [candidate], decline: undefined };
}

export function searchGroup(occurrences: readonly Occurrence[], name: string, project: Project): Findings {
  const budget = new Budget();
  const regions = occurrences.map((each) => regionsIn(each.source, each));
  const candidates: Candidate[] = [];
  let decline: Decline | undefined;
  // The first copy may be the odd one out.
  for (let first = 0; first < Math.min(2, regions.length - 1) && candidates.length === 0; first++) {
    const [ours, ...others] = regions.slice(first);
    const { source, start, end } = occurrences[first];
    const least = Math.min(LEAST.share * (source.tree.firstFrom(end) - source.tree.firstFrom(start)), LEAST.nodes);
    const cores = coresOf(ours, others.slice(0, 2).flat(), budget).filter(
      (core) => fillsItsFunction(core) || core.size >= least,
    );
    for (const core of cores.slice(0, MOST_CORES)) {
      const isBeaten =
        candidates.filter((candidate) => gainOf(candidate) >= mostGain(core, others.length)).length >=
        (core.source.isTyped ? MOST_CANDIDATES : 1);
      if (isBeaten || budget.isSpent) break;
      const matches = others.flatMap((each) => counterpartOf(core, each, budget) ?? []);
      if (matches.length === 0) continue;
      budget.spend(10 * core.size * matches.length);
      const candidate = candidateFor([core, ...mostAlikeFirst(matches)], name, project);
      if (candidate instanceof Decline) decline ??= candidate;
      else if (isWorthIt(candidate.extractions[0].draft)) candidates.push(candidate);
      else decline ??= new Decline('The calls would have to pass or take back too much to be worth a function.');
    }
  }
  const limit = budget.isSpent
    ? `The copies are too large to compare: the limit is ${Budget.NODES.toLocaleString('en')} steps.`
    : undefined;
  const hasCode = regions[0].some((region) => region.function >= 0 && region.size > 20);
  decline ??= new Decline(
    limit ??
      (hasCode
        ? 'The statements that the copies share in a row are too few for a function.'
        : 'It is declarations or data, with no code for a function to run.'),
  );
  return { candidates: candidates.sort((a, b) => gainOf(b) - gainOf(a)).slice(0, MOST_CANDIDATES), decline };
}

/** All of an occurrence, or if that is a function, its body. */
function wholeOf(occurrence: Occurrence): Fragment | undefined {
  const { source, start, end } = occurrence;
  const regions = regionsIn(source, occurrence).filter(
    ({ roots }) => roots.length > 1 || !namesFunction(source, roots[0]),
  );
  const outer = regions.filter((region) => region === regions[0] || !regions[0].has(region.first));
  const isAll = (region: Fragment) =>
    /^(?:\s*(?:global|nonlocal) .*\r?\n)*[\s;,]*$/.test(
      source.tree.text.slice(start, region.start) + source.tree.text.slice(region.end, end),
    );
  return outer.length === 1 && (isAll(outer[0]) || fillsItsFunction(outer[0])) ? outer[0] : undefined;
}

function mostAlikeFirst(matches: readonly Match[]): Fragment[] {
  return matches.toSorted((a, b) => a.cost - b.cost).map(({ copy }) => copy);
}
