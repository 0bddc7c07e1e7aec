/** How control passes through a fragment. Where that is unclear, the answer is no. */
import { NONE } from '../../base/none';
import { setOf } from '../dialect';
import type { Fragment, Source } from '../fragment';

const INTERRUPTIONS = setOf('call call_expression assert_statement');

/** Whether nothing after the fragment runs: it always leaves its function, or ends it. */
export function isFinal(fragment: Fragment): boolean {
  return endsFunction(fragment) || alwaysLeaves(fragment);
}

export function alwaysLeaves(fragment: Fragment): boolean {
  return fragment.function !== NONE && fragment.roots.some((root) => fragment.source.flow.alwaysExits(root));
}

export function endsFunction(fragment: Fragment): boolean {
  const { tree, roots } = fragment;
  if (fragment.function === NONE) return false;
  for (let node = roots[roots.length - 1]; tree.parents[node] !== fragment.function; node = tree.parents[node]) {
    const parent = tree.parents[node];
    const isLast = /^(?:statement_)?block$/.test(tree.label(parent)) && tree.namedChildren(parent).at(-1) === node;
    if (!isLast && !/^(?:if_statement|else_clause|elif_clause)$/.test(tree.label(parent))) return false;
  }
  return true;
}

/** Whether the node runs exactly once whenever the fragment starts, exceptions apart. */
export function runsOnce(fragment: Fragment, node: number): boolean {
  const { source, tree } = fragment;
  const mayLeave = (each: number) => source.flow.has(each, 'exits') && tree.nexts[each] <= node;
  const isConditional = (each: number) =>
    fragment.has(tree.parents[each]) &&
    (source.flow.isConditional(each) || fragment.scopes.has(tree.parents[each], 'functions'));
  if (fragment.isUnder(node, isConditional)) return false;
  return fragment.find(mayLeave, (each) => tree.starts[each] > tree.starts[node]).length === 0;
}

/** Whether the fragment gets to the node once, before it calls or waits for anything. */
export function isReachedAtOnce(fragment: Fragment, node: number): boolean {
  const { source, tree, scopes } = fragment;
  const isEarlierCall = (each: number) =>
    tree.nexts[each] <= node &&
    (source.is(each, INTERRUPTIONS) || scopes.has(each, 'awaits') || scopes.has(each, 'yields'));
  return runsOnce(fragment, node) && fragment.find(isEarlierCall, (each) => each >= node).length === 0;
}

export function holds({ tree }: Source, node: number, label: string): boolean {
  return tree.types.subarray(node, tree.nexts[node]).includes(tree.find(label));
}
