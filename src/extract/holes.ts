/** Which parts of a fragment can be handed to the function, with no change to what the code around them means. */
import { NONE } from '../base/none';
import { setOf } from './dialect';
import type { Fragment } from './fragment';
import { languageOf } from './language';
import { showsItsCode } from './shapes';
import { isPiece } from './words';

export const WRAPPERS = setOf('parenthesized_expression non_null_expression as_expression satisfies_expression');
/** What is under these is not evaluated as an expression is. */
const NO_VALUES = setOf(`case_pattern decorator type concatenated_string import_statement import_from_statement
  delete_statement`);
const TRANSLATOR = /^(?:\w+\.)*(?:N?_{1,2}|\$?t|\w*gettext(?:_lazy|_noop)?)$/;

export function canBeHole(fragment: Fragment, node: number): boolean {
  const { source, tree, scopes } = fragment;
  const parent = tree.parents[node];
  if (!source.is(node, source.dialect.expressions) || !fragment.has(parent) || isAssigned(fragment, node)) return false;
  if (source.is(node, 'identifier') && !scopes.useAt(node)) return false;
  if (fragment.isUnder(parent, (each) => source.is(each, NO_VALUES) || showsItsCode(source, each))) return false;
  if (source.is(parent, 'expression_statement') && !fragment.has(tree.parents[parent])) return false;
  if (isMessageId(fragment, node) || !languageOf(fragment).syntax.canBeHole(fragment, node)) return false;
  const inner = (each: number) => tree.contains(node, each);
  for (let each = node; inner(each); each = scopes.has(each, 'functions') ? tree.nexts[each] : each + 1)
    if (scopes.has(each, 'awaits') || scopes.has(each, 'yields')) return false;
  return scopes
    .usesIn(tree.rangeOf(node))
    .every((use) => !use.writes || (use.variable && inner(use.variable.scope.node)));
}

/** A member's name, or an object's key, which can be computed instead. */
export function canBeKey(fragment: Fragment, node: number): boolean {
  const { source, tree } = fragment;
  const parent = tree.parents[node];
  const isPlain = (each: number) =>
    source.is(each, NO_VALUES) || tree.field(each) === 'name' || showsItsCode(source, each);
  if (fragment.isUnder(parent, isPlain) || /^__(?:proto__|\w*[^_]_?)$/.test(tree.textOf(node))) return false;
  return languageOf(fragment).syntax.canBeKey(fragment, node);
}

/** A piece of text into which a string can be substituted. */
export function canBeSplit(fragment: Fragment, node: number): boolean {
  const { source } = fragment;
  const isPlain = (each: number) =>
    (source.is(each, NO_VALUES) && !source.is(each, 'concatenated_string')) ||
    showsItsCode(source, each) ||
    isMessageId(fragment, each);
  return isPiece(source, node) && !fragment.isUnder(node, isPlain);
}

/** Tools collect the texts to translate from the source, and find only those that stand in the call. */
function isMessageId({ source, tree }: Fragment, node: number): boolean {
  const call = tree.parents[tree.parents[node]] ?? NONE;
  return (
    tree.label(node).endsWith('string') &&
    source.is(call, source.dialect.call) &&
    TRANSLATOR.test(tree.textOf(tree.child(call, 'function')))
  );
}

/** Whether a node is called. */
export function isCallee({ source, tree }: Fragment, node: number): boolean {
  while (source.is(tree.parents[node], WRAPPERS)) node = tree.parents[node];
  return tree.field(node) === 'function' || tree.field(node) === 'constructor';
}

export function isAssigned({ scopes }: Fragment, node: number): boolean {
  return (['writes', 'updates', 'declares', 'declaresInFunction', 'declaresAround', 'parameters'] as const).some(
    (role) => scopes.has(node, role),
  );
}
