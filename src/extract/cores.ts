/** Finds what copies have in common where that is not all of them, as in near copies, or copies of several functions. */
import { NONE } from '../base/none';
import { catchDecline, Decline } from './decline';
import { Fragment } from './fragment';
import { namesFunction } from './regions';
import type { Unifier } from './unifier';
import { unify } from './unify';

/** In nodes, of which a line has about twelve. Less is not worth a function. */
const SMALLEST = 45;
/** Holes may be this share of some code, and it still counts as the same. */
const MOST_DIFFERENT = 0.6;
/** The nodes in the holes of a statement that differs only in a name or a literal. */
const HARDLY_DIFFERENT = 4;
/** How many statements may be dropped from each end of a run, to leave out what cannot move. */
const MOST_TRIMMED = 5;

/** Counts the work of a search in nodes, so that where it stops is repeatable. */
export class Budget {
  static readonly NODES = 2_000_000;
  private left = Budget.NODES;

  get isSpent(): boolean {
    return this.left <= 0;
  }

  spend(nodes: number): void {
    this.left -= nodes;
  }
}

/** The parts of the model that another copy has too, largest first. Whole runs come before those that are trimmed. */
export function coresOf(model: readonly Fragment[], others: readonly Fragment[], budget: Budget): Fragment[] {
  const keyOf = ({ first, limit }: Fragment) => `${first} ${limit}`;
  const cores = new Map<string, Fragment>();
  const whole = new Set<string>();
  const add = (core: Fragment, isWhole: boolean) => {
    // The statements inside a bare block are a region of their own.
    if (core.roots.length === 1 && core.source.is(core.first, 'statement_block')) return;
    const isWorthIt =
      core.size >= SMALLEST && !core.roots.every((root) => namesFunction(core.source, root)) && !isOnlyData(core);
    if (isWorthIt) cores.set(keyOf(core), core);
    if (isWhole) whole.add(keyOf(core));
  };
  for (const ours of model.filter((region) => region.size >= SMALLEST)) {
    for (const theirs of others.filter(
      (region) => region.isExpression === ours.isExpression && region.size >= SMALLEST,
    )) {
      for (const run of commonRuns(ours, theirs, budget))
        for (let from = 0; from <= Math.min(MOST_TRIMMED, run.length - 1); from++)
          for (let to = run.length; to > from && to >= run.length - MOST_TRIMMED; to--)
            add(new Fragment(ours.source, run.slice(from, to), ours.isExpression), to - from === run.length);
    }
  }
  const rankOf = (core: Fragment) => Number(!whole.has(keyOf(core)));
  return [...cores.values()].sort((a, b) => rankOf(a) - rankOf(b) || b.size - a.size || a.first - b.first);
}

/** The place among a copy's regions that is most like the core. */
export function matchingPartOf(core: Fragment, regions: readonly Fragment[], budget: Budget): Unifier | undefined {
  let best: Unifier | undefined;
  const length = core.roots.length;
  for (const { source, roots, isExpression } of regions) {
    for (
      let from = 0;
      isExpression === core.isExpression && from + length <= roots.length && best?.cost !== 0;
      from++
    ) {
      const match = likeness(core, new Fragment(source, roots.slice(from, from + length), isExpression), budget);
      if (match && match.cost < (best?.cost ?? Infinity)) best = match;
    }
  }
  return best;
}

/** The longest runs of our statements that line up with consecutive ones of theirs, and the parts of those that hardly differ. */
function commonRuns(ours: Fragment, theirs: Fragment, budget: Budget): number[][] {
  if (ours.roots.length === theirs.roots.length && likeness(ours, theirs, budget)?.cost === 0) return [[...ours.roots]];
  const singles = ({ source, roots, isExpression }: Fragment) =>
    roots.map((root) => new Fragment(source, [root], isExpression));
  const [left, right] = [singles(ours), singles(theirs)];
  const runs: number[][] = [];
  // Nearest the main diagonal first, where a spent budget has lost least.
  for (let step = 0; step < 2 * Math.max(left.length, right.length) && !budget.isSpent; step++) {
    const shift = step % 2 === 0 ? step / 2 : -(step + 1) / 2;
    let [run, close]: number[][] = [[], []];
    for (let index = Math.max(0, -shift); index < left.length && index + shift < right.length; index++) {
      // One statement may be mostly a difference, if the run as a whole is not.
      const match = likeness(left[index], right[index + shift], budget, 1);
      if (!match) run = [];
      else if (run.push(ours.roots[index]) === 1) runs.push(run);
      if (!match || match.cost > HARDLY_DIFFERENT) close = [];
      else if (close.push(ours.roots[index]) === 1) runs.push(close);
    }
  }
  return runs.filter((run) => ours.tree.nexts[run[run.length - 1]] - run[0] >= SMALLEST);
}

function likeness(a: Fragment, b: Fragment, budget: Budget, share = MOST_DIFFERENT): Unifier | undefined {
  const [smaller, larger] = [Math.min(a.size, b.size), Math.max(a.size, b.size)];
  budget.spend(1);
  if (budget.isSpent || larger > 2 * smaller + 10) return undefined;
  budget.spend(a.tree.label(a.first) === b.tree.label(b.first) ? smaller : 1);
  const match = catchDecline(() => unify(a, b));
  return match && !(match instanceof Decline) && match.cost <= share * larger ? match : undefined;
}

/** At a file's top level, tables and constants are better left where they can be read. */
function isOnlyData(core: Fragment): boolean {
  const acts = (node: number) => /^(?:if|for|for_in|while|try|with|switch)_statement$/.test(core.tree.label(node));
  return core.function === NONE && !core.isExpression && core.findOwn(acts).length === 0;
}
