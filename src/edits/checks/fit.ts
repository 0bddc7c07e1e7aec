/**
 * Whether new code sits in the syntax tree where the old code did.
 *
 * Text that parses can still parse otherwise than was meant: a second statement escapes a braceless `if`, an `else`
 * finds another `if`, a looser operator takes a neighbour's operand, a line continues the one above. Each of these changes
 * which nodes reach across the edit's edges, so those are compared, in any language.
 */
import { NONE } from '../../pstring/code-index';
import {
  becomesText,
  breaksLine,
  declaresAsBody,
  endsString,
  isMisindented,
  leavesBodyEmpty,
  swallowsCode,
} from './early-errors';
import { lacksParentheses } from './expression-errors';
import type { Site, Transition } from './site';

/** The labels of the nodes that hold code outside a site and also reach it. */
interface Edges {
  /** They go on beyond both edges. */
  around: string[];
  /** They come from outside, and stop at the far edge. */
  flush: string[];
  /** They come from outside, and stop short of the far edge. */
  cut: string[];
}

function edgesOf(site: Site): Edges {
  const { tree, leaves, leafBefore, leafAfter } = site;
  const edges: Edges = { around: [], flush: [], cut: [] };
  const [first = NONE, last = NONE] = [leaves.at(0), leaves.at(-1)];
  for (let node = leafBefore; node > 0; node = tree.parents[node]) {
    if (tree.contains(node, leafAfter)) edges.around.push(tree.label(node));
    else if (tree.contains(node, first))
      edges[tree.contains(node, last) ? 'flush' : 'cut'].push(`${tree.label(node)}>`);
  }
  for (let node = leafAfter; node > 0 && !tree.contains(node, leafBefore); node = tree.parents[node]) {
    if (tree.contains(node, last)) edges[tree.contains(node, first) ? 'flush' : 'cut'].push(`<${tree.label(node)}`);
  }
  return edges;
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  return a.join() === b.join();
}

/** Whether it is a whole expression, or whole statements or items. `if (a) {` and `.then(a)` are not. */
export function isWhole(site: Site): boolean {
  const { tree, leaves } = site;
  const isOwnNode = (leaf = NONE) => tree.isNamed[tree.types[leaf]] === 1 || site.holds(tree.parents[leaf]);
  if (leaves.length === 0) return true;
  const endsWell = isOwnNode(leaves.at(-1)) || tree.textOf(leaves[leaves.length - 1]) === ';';
  return isOwnNode(leaves[0]) && endsWell && edgesOf(site).cut.length === 0;
}

/** What its first token is part of: `f(a)` may be a call, or the head of a method. */
function openingOf({ tree, leaves }: Site): string {
  return leaves.length > 1 ? tree.label(tree.parents[leaves[0]]) : '';
}

/** Why the same tokens are another piece of syntax here than in the model. `a + b` matches in `a + b * c`. */
export function otherSyntax(here: Site, model: Site): string | undefined {
  if (!areSame(edgesOf(here).cut, edgesOf(model).cut)) return 'It is only part of a larger expression';
  const [own, expected] = [openingOf(here), openingOf(model)];
  if (own === expected || own === '' || expected === '') return undefined;
  return `It has the same tokens, but as ${own.replaceAll('_', ' ')}`;
}

/** `model` is the model's new code. Code that was put in brackets or braces opens otherwise than that. */
export function fits({ before, after }: Transition, model: Site, isWrapped: boolean): boolean {
  if (swallowsCode(after) || isMisindented(after) || endsString({ before, after })) return false;
  if (becomesText({ before, after }) || breaksLine({ before, after }) || lacksParentheses({ before, after }))
    return false;
  const [old, now] = [edgesOf(before), edgesOf(after)];
  // A block without brackets starts and ends with its statements, so it is around less when a neighbour goes too.
  if (after.leaves.length === 0) return now.around.length <= old.around.length && !leavesBodyEmpty({ before, after });
  if (before.leaves.length === 0) return now.cut.length === 0 && now.around.length >= old.around.length;
  if (!areSame(old.around, now.around)) return false;
  if (!isWhole(before)) return areSame(now.cut, edgesOf(model).cut);
  if (now.cut.length > 0 || !areSame(old.flush, now.flush)) return false;
  return isWrapped || !(declaresAsBody({ before, after }) || opensOtherwise(after, model));
}

/** `{ a: 1 }` is an object in one place, and a block after an arrow or at the start of a statement. */
function opensOtherwise(after: Site, model: Site): boolean {
  const { tree, leafBefore, leaves } = after;
  const isStatement = (node: number) =>
    tree.label(node) === 'expression_statement' && tree.starts[node] === after.start;
  if (openingOf(model) !== 'object') return false;
  return (
    openingOf(after) !== 'object' || tree.textOf(leafBefore) === '=>' || tree.closest(leaves[0], isStatement) !== NONE
  );
}
