/** How values enter and leave a fragment through its function's variables. */
import { ownerOf, type Use, type Variable } from '../../../code/scopes/variables';
import { NONE } from '../../../pstring/code-index';
import { Decline } from '../decline';
import type { Fragment } from '../fragment';
import { Assignments } from './assignments';
import { isFinal, maySwallow } from './paths';

/** Python functions that use a generator up before they return. */
const CONSUMERS = /(?:^|\.)(?:sum|any|all|list|tuple|set|frozenset|dict|sorted|min|max|join|extend|update|next|bytes)$/;

/** What happens to a variable that a fragment declares or assigns. */
export interface Flow {
  /** The fragment may read the value that it had before. */
  isInput: boolean;
  /** Later code may read the value that it has after. */
  isOutput: boolean;
  /** Every path through the fragment assigns it. */
  isAlwaysAssigned: boolean;
}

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

/** Whether the variable surely has a value where the fragment starts, so that it can be passed. */
export function isBound(fragment: Fragment, variable: Variable): boolean {
  const { source, tree } = fragment;
  if (!source.isPython)
    return (
      tree.label(tree.parents[variable.declaration]).endsWith('function_declaration') ||
      variable.declaration < fragment.first
    );
  const isDeleted = (use: Use) =>
    tree.closest(use.node, (node) => source.is(node, 'delete_statement')) !== NONE && use.writes;
  if (variable.uses.some((use) => use.node < fragment.first && isDeleted(use))) return false;
  return (
    variable.isParameter ||
    variable.scope.kind === 'block' ||
    Assignments.of(source, variable).before(fragment.first) !== NONE
  );
}

export function flowOf(fragment: Fragment, variable: Variable): Flow {
  const { source, tree } = fragment;
  if (fragment.has(variable.scope.node)) return { isInput: false, isOutput: false, isAlwaysAssigned: true };
  const assignments = Assignments.of(source, variable);
  const loop = loopAround(fragment, variable);
  const isExposed = (use: Use) => fragment.has(use.node) && use.reads && !fragment.has(assignments.before(use.node));
  const isInput =
    variable.uses.some(isExposed) &&
    (loop !== NONE || variable.uses.some((use) => changes(use) && !fragment.has(use.node)));
  const isReached = (use: Use) => {
    if (!use.reads || fragment.has(use.node)) return false;
    if (closureOf(fragment, use, variable) !== NONE) return true;
    const assignment = assignments.before(use.node);
    if (use.node >= fragment.limit) return assignment < fragment.limit;
    const shared = tree.closest(
      fragment.parent,
      (node) => fragment.scopes.has(node, 'loops') && tree.contains(node, use.node),
    );
    return (
      tree.contains(loop, use.node) &&
      !tree.contains(tree.child(shared, 'body'), assignment) &&
      assignment !== tree.child(shared, 'left')
    );
  };
  // A `var` that moves away takes the declaration of its other mentions with it.
  const isDeclaredHere = !source.isPython && variable.uses.every((use) => !use.declares || fragment.has(use.node));
  const isNeeded = isDeclaredHere
    ? variable.uses.some((use) => !fragment.has(use.node))
    : !isFinal(fragment) && variable.uses.some(isReached);
  const isGlobal = variable.scope.kind === 'file' && source.isPython;
  const flow = {
    isInput: isInput && !isLexical(fragment, variable),
    isOutput:
      isNeeded || isGlobal || (isInput && loop !== NONE && !isLexical(fragment, variable) && !isFinal(fragment)),
    isAlwaysAssigned: fragment.roots.some((root) => assignments.isAssignedBy(root)),
  };
  checkObservers(fragment, variable, flow);
  return flow;
}

/** Declared by the fragment with `let`, `const` or the like, so that it does not exist before. */
export function isLexical(fragment: Fragment, variable: Variable): boolean {
  return !fragment.source.isPython && fragment.has(variable.declaration) && keywordOf(fragment, variable) !== 'var';
}

/** `const`, `var`, `function` and so on. */
export function keywordOf({ tree }: Fragment, variable: Variable): string {
  const declaration = tree.closest(variable.declaration, (node) =>
    /_(?:declaration|statement)$/.test(tree.label(node)),
  );
  return /\b(?:const|let|var|using|function|class)\b|$/.exec(tree.textOf(declaration))?.[0] ?? '';
}

/** The function works on a variable of its own, and hands the value back at its end. Nobody may see the difference. */
function checkObservers(fragment: Fragment, variable: Variable, flow: Flow): void {
  const { source, tree } = fragment;
  const name = `\`${variable.name}\``;
  const decline = (reason: string) => new Decline(reason, fragment);
  if (ownerOf(variable.scope) !== fragment.owner)
    throw decline(`It assigns ${name}, which belongs to a scope around its function.`);
  const outside = variable.uses.filter((use) => !fragment.has(use.node));
  const loop = loopAround(fragment, variable);
  const mayRunEarly = (closure: number) =>
    closure < fragment.first || tree.contains(loop, closure) || isCalledEarly(fragment, closure);
  if (
    outside.some(
      (use) => closureOf(fragment, use, variable) !== NONE && mayRunEarly(closureOf(fragment, use, variable)),
    )
  )
    throw decline(`It assigns ${name}, which a closure outside it uses.`);
  if (
    isCapturedIn(fragment, variable) &&
    (isAssignedLater(fragment, variable) || (loop !== NONE && !isLexical(fragment, variable)))
  )
    throw decline(`A closure in it uses ${name}, which is assigned again later.`);
  const isAssignedInClosure = (use: Use) => use.writes && fragment.has(closureOf(fragment, use, variable));
  if (variable.uses.some(isAssignedInClosure) && (flow.isOutput || outside.some((use) => use.node >= fragment.limit)))
    throw decline(`A closure in it assigns ${name}, which is used later.`);

  const isGuard = (node: number) =>
    (source.is(node, 'try_statement') && !tree.contains(tree.childLabelled(node, 'finally_clause'), fragment.first)) ||
    maySwallow(source, node);
  const guard = fragment.enclosing(isGuard);
  const isAssignedLast = variable.uses.every(
    (use) => !changes(use) || !fragment.has(use.node) || isInLastAssignment(fragment, use),
  );
  if (guard === NONE || isLexical(fragment, variable) || isAssignedLast) return;
  const assignments = Assignments.of(source, variable);
  const seesFailure = (use: Use) =>
    use.reads &&
    !(
      use.node >= fragment.limit &&
      (tree.contains(fragment.parent, use.node) || assignments.before(use.node) >= fragment.limit)
    ) &&
    (use.node >= fragment.limit || tree.contains(loop, use.node));
  if (outside.some(seesFailure) || (flow.isInput && loop !== NONE))
    throw decline(`It assigns ${name}, and an exception that is caught would lose that value.`);
}

/** Nothing can fail between a plain assignment in the last statement and the fragment's end. */
function isInLastAssignment({ tree, roots }: Fragment, use: Use): boolean {
  return (
    tree.parents[tree.parents[use.node]] === roots[roots.length - 1] &&
    tree.label(roots[roots.length - 1]) === 'expression_statement'
  );
}

/** A function declaration is hoisted, and so can run before the code that precedes it is done. */
function isCalledEarly(fragment: Fragment, closure: number): boolean {
  const isHoisted = (node: number) => fragment.tree.label(node).endsWith('function_declaration');
  if (!isHoisted(closure)) return false;
  const earlier = fragment.scopes.usesIn({ start: fragment.tree.starts[fragment.owner.node], end: fragment.end });
  return earlier.some(
    ({ variable }) =>
      variable &&
      variable.declaration >= fragment.limit &&
      ownerOf(variable.scope) === fragment.owner &&
      isHoisted(fragment.tree.parents[variable.declaration]),
  );
}
