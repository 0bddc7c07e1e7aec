import { NONE } from '../../base/none';
import { setOf } from '../dialect';
import type { Fragment } from '../fragment';
import { languageOf } from '../language';
import { runsOnce } from './paths';

const INERT =
  setOf(`lexical_declaration variable_declaration variable_declarator expression_statement property_identifier
  this arguments argument_list keyword_argument`);

/** Whether a node is the first thing that the fragment does, apart from nodes that are known to be `harmless`. */
export function comesFirst(fragment: Fragment, node: number, harmless: (node: number) => boolean): boolean {
  const { source, tree, scopes } = fragment;
  const isReadOnly = tree.types
    .subarray(node, tree.nexts[node])
    .every((type) => !/^(?:call|new_|jsx_)/.test(tree.labels[type]));
  const isLookup = (each: number) =>
    isReadOnly &&
    source.is(each, source.dialect.member) &&
    tree.field(each) === 'function' &&
    tree.contains(tree.parents[each], node);
  const isInert = (each: number) =>
    !tree.isNamed[tree.types[each]] ||
    tree.contains(each, node) ||
    isLookup(each) ||
    source.is(each, INERT) ||
    source.is(each, source.dialect.collections) ||
    (source.is(each, 'identifier') && !scopes.useAt(each)) ||
    (/^assignment/.test(tree.label(each)) && scopes.useAt(each + 1) !== undefined);
  const isSkipped = (each: number) =>
    each >= node ||
    harmless(each) ||
    /^type/.test(tree.label(each)) ||
    (source.is(each, source.dialect.literals) && tree.childLabelled(each, 'interpolation') === NONE);
  const { syntax } = languageOf(fragment);
  return (
    !fragment.isUnder(node, (each) => syntax.runsLate(source, each)) &&
    runsOnce(fragment, node) &&
    fragment.find((each) => !isSkipped(each) && !isInert(each), isSkipped).length === 0
  );
}
