/**
 * Whether new code sits in the syntax tree where the old code did.
 *
 * Text that parses can still parse otherwise than was meant: a second statement escapes a braceless `if`, an `else`
 * finds another `if`, a looser operator takes a neighbour's operand, a line continues the one above. Each of these changes
 * which nodes reach across the edit's edges, so those are compared, in any language.
 */
import { NONE } from '../../base/none';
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
import type { Model } from './proposal';
import type { EditSite, Transition } from './site';

/** The labels of the nodes that hold code outside a site and also reach it. */
interface Edges {
  /** They go on beyond both edges. */
  around: string[];
  /** They come from outside, and stop at the far edge. */
  flush: string[];
  /** They come from outside, and stop short of the far edge. */
  cut: string[];
}

function edgesOf(site: EditSite): Edges {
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
export function isWholeSite(site: EditSite): boolean {
  const { tree, leaves } = site;
  const isOwnNode = (leaf = NONE) => tree.isNamed[tree.types[leaf]] === 1 || site.holds(tree.parents[leaf]);
  if (leaves.length === 0) return true;
  const endsWell = isOwnNode(leaves.at(-1)) || tree.textOf(leaves[leaves.length - 1]) === ';';
  return isOwnNode(leaves[0]) && endsWell && edgesOf(site).cut.length === 0;
}

/** What its first token is part of: `f(a)` may be a call, or the head of a method. */
function openingOf({ tree, leaves }: EditSite): string {
  return leaves.length > 1 ? tree.label(tree.parents[leaves[0]]) : '';
}

/** Why the same tokens are another piece of syntax here than in the model. `a + b` matches in `a + b * c`. */
export function otherSyntax(here: EditSite, model: EditSite): string | undefined {
  if (!areSame(edgesOf(here).cut, edgesOf(model).cut)) return 'It is only part of a larger expression';
  const [own, expected] = [openingOf(here), openingOf(model)];
  if (own === expected || own === '' || expected === '') return undefined;
  return `It has the same tokens, but as ${own.replaceAll('_', ' ')}`;
}

/** Code that was put in brackets or braces opens otherwise than the model's. */
export function fits(
  { before, after, example }: Transition & { example: Transition & { model: Model } },
  isWrapped: boolean,
): boolean {
  const model = example.after;
  if (swallowsCode(after) || isMisindented(after) || endsString({ before, after })) return false;
  if (becomesText({ before, after }) || breaksLine({ before, after }) || lacksParentheses({ before, after }))
    return false;
  const [old, now] = [edgesOf(before), edgesOf(after)];
  // A block without brackets starts and ends with its statements, so it is around less when a neighbour goes too.
  if (after.leaves.length === 0) return now.around.length <= old.around.length && !leavesBodyEmpty({ before, after });
  if (before.leaves.length === 0) return now.cut.length === 0 && now.around.length >= old.around.length;
  if (!isWrapped && example.model.isWritten && reshapesAlike({ before, after }, example)) return true;
  if (!areSame(old.around, now.around)) return false;
  if (!isWholeSite(before)) return areSame(now.cut, edgesOf(model).cut);
  if (now.cut.length > 0 || !areSame(old.flush, now.flush)) return false;
  return isWrapped || !(declaresAsBody({ before, after }) || opensOtherwise(after, model));
}

/** A change may itself end a statement around it, as when an `elif` becomes an `if`. It must then do just that here. */
function reshapesAlike(own: Transition, model: Transition): boolean {
  const [ours, theirs] = [own, model].map(({ before, after }) => {
    const [old, now] = [edgesOf(before), edgesOf(after)];
    const shared = old.around.findLastIndex((label, at) => label !== now.around.at(at - old.around.length));
    const kept = Math.min(old.around.length - shared - 1, now.around.length);
    const [left, joined] = [old, now].map(({ around }) => around.slice(0, around.length - kept));
    return left.length + joined.length === 0 && areSame(old.flush, now.flush)
      ? ''
      : [left, joined, old.cut, now.cut, old.flush, now.flush].join('\n');
  });
  return ours !== '' && ours === theirs;
}

/** `{ a: 1 }` is an object in one place, and a block after an arrow or at the start of a statement. */
function opensOtherwise(after: EditSite, model: EditSite): boolean {
  const { tree, leafBefore, leaves } = after;
  const isStatement = (node: number) =>
    tree.label(node) === 'expression_statement' && tree.starts[node] === after.start;
  if (openingOf(model) !== 'object') return false;
  return (
    openingOf(after) !== 'object' || tree.textOf(leafBefore) === '=>' || tree.closest(leaves[0], isStatement) !== NONE
  );
}
