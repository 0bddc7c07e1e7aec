/** Which parts of a fragment can be handed to the function, with no change to what the code around them means. */
import { NONE } from '../pstring/code-index';
import { setOf } from './languages/javascript/dialect';
import type { Fragment } from './fragment';
import { showsItsCode } from './shapes';
import { isPiece } from './words';

const CHAIN = setOf('member_expression subscript_expression call_expression non_null_expression');
const REFERENCES = setOf('member_expression subscript_expression');
const WRAPPERS = setOf('parenthesized_expression non_null_expression as_expression satisfies_expression');
/** What is under these is not evaluated as an expression is. */
const NO_VALUES = setOf(`case_pattern decorator type concatenated_string import_statement import_from_statement
  delete_statement`);

export function canBeHole(fragment: Fragment, node: number): boolean {
  const { source, tree, scopes } = fragment;
  const parent = tree.parents[node];
  const field = tree.field(node);
  if (!source.is(node, source.dialect.expressions) || !fragment.has(parent) || isTarget(fragment, node)) return false;
  if (source.is(node, 'identifier') && !scopes.useAt(node)) return false;
  if (fragment.isUnder(parent, (each) => source.is(each, NO_VALUES) || showsItsCode(source, each))) return false;
  if (source.is(parent, 'expression_statement') && !fragment.has(tree.parents[parent])) return false;
  if (!source.isPython) {
    if (/^(?:key|name|arguments)$/.test(field) || /^(?:if|while|do|switch)_statement$/.test(tree.label(parent)))
      return false;
    if (source.is(parent, 'jsx_attribute') && /[\\&\n]/.test(tree.textOf(node))) return false;
    if (fragment.isUnder(parent, (each) => tree.field(each) === 'name')) return false;
    if (needsItsObject(fragment, node)) return false;
  }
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
  if (source.isPython)
    return tree.field(node) === 'attribute' && (!isTarget(fragment, parent) || isSetPlainly(fragment, parent));
  return (
    /^(?:shorthand_)?property_identifier/.test(tree.label(node)) &&
    !/^(?:name|attribute)$/.test(tree.field(node)) &&
    !source.is(parent, 'jsx_attribute')
  );
}

/** A piece of text into which a string can be substituted. */
export function canBeSplit(fragment: Fragment, node: number): boolean {
  const { source } = fragment;
  const isPlain = (each: number) =>
    (source.is(each, NO_VALUES) && !source.is(each, 'concatenated_string')) || showsItsCode(source, each);
  return isPiece(source, node) && !fragment.isUnder(node, isPlain);
}

/** Whether a Python attribute is the one target of `name.attribute = value`, which `setattr` can do instead. */
export function isSetPlainly({ source, tree, scopes }: Fragment, member: number): boolean {
  const assignment = tree.parents[member];
  const [, value, ...rest] = tree.namedChildren(assignment);
  return (
    source.is(assignment, 'assignment') &&
    source.is(tree.parents[assignment], 'expression_statement') &&
    member === assignment + 1 &&
    rest.length === 0 &&
    source.is(value, source.dialect.expressions) &&
    // Unlike the assignment, `setattr` evaluates the object first.
    scopes.useAt(member + 1)?.variable?.scope.kind === 'function' &&
    !scopes.usesIn(tree.rangeOf(value)).some((use) => use.writes && use.name === tree.textOf(member + 1))
  );
}

/** Whether a node is called. */
export function isCallee({ source, tree }: Fragment, node: number): boolean {
  while (source.is(tree.parents[node], WRAPPERS)) node = tree.parents[node];
  return tree.field(node) === 'function' || tree.field(node) === 'constructor';
}

function isTarget({ scopes }: Fragment, node: number): boolean {
  return (['writes', 'updates', 'declares', 'declaresInFunction', 'declaresAround', 'parameters'] as const).some(
    (role) => scopes.has(node, role),
  );
}

/** A method needs its receiver, `delete` its object, and the rest of an optional chain its start. */
function needsItsObject(fragment: Fragment, node: number): boolean {
  const { source, tree } = fragment;
  let [outer, inner] = [node, node];
  while (source.is(tree.parents[outer], WRAPPERS)) outer = tree.parents[outer];
  while (source.is(inner, WRAPPERS)) inner = tree.namedChildren(inner)[0];
  const parent = tree.parents[outer];
  const isDeleted = source.is(parent, 'unary_expression') && tree.textOf(parent + 1) === 'delete';
  if (isDeleted || (source.is(inner, REFERENCES) && tree.field(outer) === 'function')) return true;
  if (!source.is(tree.parents[node], CHAIN) || !tree.isFirstChild(node)) return false;
  for (let link = node; source.is(link, CHAIN); link++)
    if (tree.findChild(link, (child) => /^(?:optional_chain|'\?\.')$/.test(tree.label(child))) !== NONE) return true;
  return false;
}
