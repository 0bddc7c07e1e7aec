import { NONE } from '../../../base/none';
import { obstacleOfUsing } from '../../analysis/control-flow';
import { quoted } from '../../decline';
import type { Control } from '../../draft';
import type { Fragment, Source } from '../../fragment';
import { OWN_THIS } from './classes';
import { hasDocumentedTypes } from './jsdoc';

export function scriptObstacle(fragment: Fragment, control: Control): string | undefined {
  const { source, tree } = fragment;
  const isBound = (node: number) =>
    (source.is(node, 'identifier') && tree.textOf(node) === 'arguments') ||
    (source.is(node, 'meta_property') && tree.textOf(node + 1) === 'new') ||
    (source.is(node, 'super') && tree.field(node) === 'function') ||
    (source.is(node, "'using'") && !(control.isFinal && source.is(fragment.parent, 'statement_block')));
  const node = fragment.find(isBound, (each) => source.is(each, OWN_THIS)).at(0);
  return (
    obstacleOfUsing(fragment, node) ?? obstacleOfAwaiting(fragment, control) ?? obstacleOfDeclaring(fragment, control)
  );
}

/** An `await` lets other code run. The call has one on every path, so the copy must too, unless nothing follows it. */
function obstacleOfAwaiting(fragment: Fragment, { awaits, isFinal, isGuarded }: Control): string | undefined {
  const { source, tree, scopes, roots, parent } = fragment;
  const isResult = fragment.isExpression && (parent === fragment.function || source.is(parent, 'return_statement'));
  if (!awaits || ((isFinal || isResult) && !isGuarded)) return undefined;
  const waiting = new Set<number>();
  const isSure = (node: number) => !source.flow.isConditional(node);
  for (let node of fragment.findOwn((each) => scopes.has(each, 'awaits')))
    for (waiting.add(node); fragment.has(tree.parents[node]) && isSure(node);) waiting.add((node = tree.parents[node]));
  const first = Math.min(...waiting);
  // A handler or a clean-up would run a turn later than it did.
  const leavesEarly =
    isGuarded &&
    fragment.findOwn((node) => node < first && /^(?:return|throw)_statement$/.test(tree.label(node))).length > 0;
  const alwaysWaits = roots.some((root) => waitsOrLeaves(source, root, waiting));
  return alwaysWaits && !leavesEarly
    ? undefined
    : 'It awaits only on some paths. The call would on all, and let other code run where none could.';
}

/** A `try` is taken to fail only where it waits. */
function waitsOrLeaves(source: Source, node: number, waiting: ReadonlySet<number>): boolean {
  const { tree, flow } = source;
  if (node === NONE) return false;
  const holds = (each: number) => waitsOrLeaves(source, each, waiting);
  if (waiting.has(node) || flow.alwaysExits(node)) return true;
  if (source.is(node, 'if_statement'))
    return holds(tree.child(node, 'consequence')) && holds(tree.child(node, 'alternative'));
  if (source.is(node, 'try_statement')) return holds(tree.child(node, 'body'));
  return /^(?:statement_block|else_clause)$/.test(tree.label(node)) && tree.namedChildren(node).some(holds);
}

/** In JavaScript with types, the first assignment of a field in the constructor is its declaration. */
function obstacleOfDeclaring(fragment: Fragment, { receivers }: Control): string | undefined {
  const { source, tree, scopes } = fragment;
  const name = tree.textOf(tree.child(fragment.function, 'name'));
  const isConstructor =
    name === 'constructor' || (/^[A-Z]/.test(name) && source.is(fragment.function, 'function_declaration'));
  if (!isConstructor || !hasDocumentedTypes(source)) return undefined;
  const earlier = tree.text.slice(tree.starts[fragment.function], fragment.start);
  const field = receivers
    .map((node) => tree.parents[node])
    .find((member) => scopes.has(member, 'writes') && !earlier.includes(`${tree.textOf(member)} =`));
  return field === undefined ? undefined : `It declares ${quoted(tree.textOf(field))}, which only the constructor can.`;
}
