/** What holds on every path through a statement. Where that is unclear, the answer is no. */
import { NONE } from '../../pstring/code-index';
import { setOf } from '../languages/javascript/dialect';
import type { Fragment, Source } from '../fragment';

const EXITS = setOf('return_statement throw_statement raise_statement');
export const JUMPS = setOf('break_statement continue_statement');
const CLAUSES = setOf('else_clause elif_clause catch_clause except_clause finally_clause');
const INTERRUPTIONS = setOf('call call_expression assert_statement');
const HANDLERS = setOf('catch_clause except_clause');
/** Context managers that are known to swallow exceptions. */
const SWALLOWS = /suppress|ignore|raises|subTest|ExitStack/i;

/** Whether every path through `node` meets a node that passes `test`, or leaves the function. */
export function alwaysMeets(source: Source, node: number, test: (node: number) => boolean): boolean {
  const { tree } = source;
  if (node === NONE) return false;
  if (test(node) || source.is(node, EXITS)) return true;
  const meets = (each: number) => alwaysMeets(source, each, test);
  const children = tree.namedChildren(node);
  const clause = (label: string) => tree.childLabelled(node, label);
  if (source.is(node, CLAUSES)) return meets(children[children.length - 1]);
  if (source.is(node, source.dialect.lists)) return children.some(meets);
  switch (tree.label(node)) {
    case 'if_statement':
      return clause('else_clause') !== NONE && children.slice(1).every(meets);
    case 'try_statement':
      return (
        meets(clause('finally_clause')) ||
        ((meets(tree.child(node, 'body')) || meets(clause('else_clause'))) &&
          children.every((child) => !source.is(child, HANDLERS) || meets(child)))
      );
    case 'with_statement':
      return !maySwallow(source, node) && meets(tree.child(node, 'body'));
    case 'switch_statement': {
      const cases = tree.namedChildren(tree.child(node, 'body'));
      const isComplete = cases.some((each) => source.is(each, 'switch_default'));
      return isComplete && meets(cases[cases.length - 1]) && !holds(source, node, 'break_statement');
    }
    case 'while_statement':
      return /^\(?(?:true|1)\)?$/i.test(tree.textOf(children[0])) && !holds(source, node, 'break_statement');
    default:
      return false;
  }
}

export function maySwallow({ tree }: Source, node: number): boolean {
  return tree.label(node) === 'with_statement' && SWALLOWS.test(tree.textOf(tree.childLabelled(node, 'with_clause')));
}

/** Whether nothing after the fragment runs: it always leaves its function, or ends it. */
export function isFinal(fragment: Fragment): boolean {
  return endsFunction(fragment) || alwaysLeaves(fragment);
}

export function alwaysLeaves(fragment: Fragment): boolean {
  return fragment.function !== NONE && fragment.roots.some((root) => alwaysMeets(fragment.source, root, () => false));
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
  const mayLeave = (each: number) => source.is(each, EXITS) && tree.nexts[each] <= node;
  const isConditional = (each: number) =>
    fragment.has(tree.parents[each]) &&
    (source.dialect.isConditional(tree, each) || fragment.scopes.has(tree.parents[each], 'functions'));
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
