import { NONE } from '../../../base/none';
import { Decline, quoted } from '../../decline';
import { setOf } from '../../dialect';
import type { Draft } from '../../draft';
import type { Fragment, Source } from '../../fragment';
import { isAssigned } from '../../holes';
import type { SyntaxRules } from '../../language';
import { isInType, showsItsCode } from '../../shapes';

const ANNOTATION = setOf("':' type");

export const PYTHON_SYNTAX: SyntaxRules = {
  isType: isLocalAnnotation,
  typesOf: () => [],
  canBeHole: () => true,

  canBeKey(fragment, node) {
    const member = fragment.tree.parents[node];
    return (
      fragment.tree.field(node) === 'attribute' && (!isAssigned(fragment, member) || isSetPlainly(fragment, member))
    );
  },

  isTiedToPlace: ({ tree }, node) => /\bsuper\(\)/.test(tree.textOf(node)),

  // Only a comprehension is a block.
  repeats: ({ scopes }, node) =>
    scopes.has(node, 'loops') || scopes.has(node, 'functions') || scopes.has(node, 'blocks'),

  // The right side of an assignment is evaluated first.
  runsLate: ({ tree }, node) =>
    tree.field(node) === 'left' && /^assignment$|^for_/.test(tree.label(tree.parents[node])),

  isPlainFormal: ({ tree }, formal) => !/splat|separator/.test(tree.label(formal) + tree.label(formal + 1)),

  declaratorOf: (source, statement) =>
    source.is(statement + 1, 'assignment') && source.tree.namedChildren(statement).length === 1 ? statement + 1 : NONE,
};

/** Python evaluates no annotation of a function's variable. Those of a class are its data. */
export function isLocalAnnotation(source: Source, node: number): boolean {
  const isAssigned = source.is(source.tree.parents[node], 'assignment');
  return isAssigned && source.is(node, ANNOTATION) && source.scopes.scopeOf(node).kind !== 'class';
}

/** Whether an attribute is the one target of `name.attribute = value`, which `setattr` can do instead. */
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

/** Python shows the code of `f"{x=}"`, and may keep an annotation as text. */
export function checkSpelling({ host: { model }, parameters }: Draft): void {
  const { source, tree } = model;
  for (const { name, sites } of parameters) {
    for (const site of sites) {
      const text = quoted(tree.textOf(site));
      if (model.isUnder(site, (node) => source.is(node, 'type')) && !isInType(model, site))
        throw new Decline(`${text} is in an annotation, and would have to be passed.`);
      if (name !== tree.textOf(site) && model.isUnder(site, (node) => showsItsCode(source, node)))
        throw new Decline(`An f-string shows the name ${text}, which would change.`);
    }
  }
}
