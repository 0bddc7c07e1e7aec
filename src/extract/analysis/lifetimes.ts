/** Where a variable exists, has a value and is seen, relative to a fragment. */
import { NONE } from '../../base/none';
import { ownerOf, type Use, type Variable } from '../../semantics/scopes/variables';
import type { Fragment } from '../fragment';

/** Python functions that use a generator up before they return. */
const CONSUMERS = /(?:^|\.)(?:sum|any|all|list|tuple|set|frozenset|dict|sorted|min|max|join|extend|update|next|bytes)$/;

export const changes = (use: Use): boolean => use.writes || use.declares;

/** The outermost function or generator that is around a mention and inside the variable's own function, or `NONE`. */
export function closureOf({ tree }: Fragment, use: Use, variable: Variable): number {
  let closure = NONE;
  for (let scope = use.scope; scope !== ownerOf(variable.scope) && scope.parent; scope = scope.parent) {
    const isLazy =
      tree.label(scope.node) === 'generator_expression' &&
      !CONSUMERS.test(tree.textOf(tree.child(tree.parents[scope.node], 'function')));
    if (scope.kind !== 'block' || isLazy) closure = scope.node;
  }
  return closure;
}

/** Whether a closure that the fragment makes may read the variable after the fragment is done. */
export function isCapturedIn(fragment: Fragment, variable: Variable): boolean {
  const { tree, scopes } = fragment;
  const isClosure = (node: number) => scopes.has(node, 'functions') || tree.label(node) === 'generator_expression';
  const isShared = ownerOf(variable.scope) !== fragment.owner;
  const isCaptured = (use: Use) =>
    isShared ? fragment.isUnder(use.node, isClosure) : closureOf(fragment, use, variable) !== NONE;
  return variable.uses.some((use) => fragment.has(use.node) && isCaptured(use));
}

/** The outermost loop that can run the fragment again with the same variable, or `NONE`. */
export function loopAround(fragment: Fragment, variable: Variable): number {
  let loop = NONE;
  const top = Math.max(fragment.owner.node, variable.scope.node - 1);
  for (let node = fragment.parent; node > top; node = fragment.tree.parents[node])
    if (fragment.scopes.has(node, 'loops')) loop = node;
  return loop;
}

/** Whether code outside the fragment may assign the variable once the fragment has started. */
export function isAssignedLater(fragment: Fragment, variable: Variable): boolean {
  const loop = loopAround(fragment, variable);
  return variable.uses.some((use) => {
    if (!use.writes || fragment.has(use.node)) return false;
    const isElsewhere = closureOf(fragment, use, variable) !== NONE;
    return isElsewhere || use.node >= fragment.limit || fragment.tree.contains(loop, use.node);
  });
}

/** Declared by the fragment with `let`, `const` or the like, so that it does not exist before. */
export function isLexical(fragment: Fragment, variable: Variable): boolean {
  return (
    !fragment.source.dialect.declaresByAssigning &&
    fragment.has(variable.declaration) &&
    keywordOf(fragment, variable) !== 'var'
  );
}

/** `const`, `var`, `function` and so on. */
export function keywordOf({ tree }: Fragment, variable: Variable): string {
  const declaration = tree.closest(variable.declaration, (node) =>
    /_(?:declaration|statement)$/.test(tree.label(node)),
  );
  return /\b(?:const|let|var|using|function|class)\b|$/.exec(tree.textOf(declaration))?.[0] ?? '';
}
