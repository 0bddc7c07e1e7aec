import { NONE } from '../../../base/none';
import { setOf } from '../../dialect';
import type { Fragment } from '../../fragment';
import { WRAPPERS } from '../../holes';
import type { SyntaxRules } from '../../language';
import { receiverHolder } from './classes';

const CHAIN = setOf('member_expression subscript_expression call_expression non_null_expression');

const REFERENCES = setOf('member_expression subscript_expression');

export const JAVASCRIPT_SYNTAX: SyntaxRules = {
  isType: () => false,
  typesOf: () => [],

  canBeHole(fragment, node) {
    const { source, tree } = fragment;
    const parent = tree.parents[node];
    return !(
      /^(?:key|name|arguments)$/.test(tree.field(node)) ||
      /^(?:if|while|do|switch)_statement$/.test(tree.label(parent)) ||
      (source.is(parent, 'jsx_attribute') && /[\\&\n]/.test(tree.textOf(node))) ||
      fragment.isUnder(parent, (each) => tree.field(each) === 'name') ||
      needsItsObject(fragment, node)
    );
  },

  canBeKey: ({ source, tree }, node) =>
    /^(?:shorthand_)?property_identifier/.test(tree.label(node)) &&
    !/^(?:name|attribute)$/.test(tree.field(node)) &&
    !source.is(tree.parents[node], 'jsx_attribute'),

  isTiedToPlace: (fragment, node) =>
    fragment.has(receiverHolder(fragment, node)) && /\b(?:this|arguments|super)\b/.test(fragment.tree.textOf(node)),

  repeats: ({ scopes }, node) => scopes.has(node, 'loops') || scopes.has(node, 'functions'),
  runsLate: () => false,

  // A default would replace an `undefined` that another copy passes.
  isPlainFormal: (source, formal) =>
    !/^[.{[]/.test(source.tree.textOf(formal)) &&
    !source.is(formal, 'assignment_pattern') &&
    source.tree.child(formal, 'value') === NONE,

  declaratorOf(source, statement) {
    const parts = source.is(statement, 'lexical_declaration') ? source.tree.namedChildren(statement) : [];
    return parts.length === 1 ? parts[0] : NONE;
  },
};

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
