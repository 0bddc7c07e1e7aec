import { NONE } from '../../base/none';
import { Assignments } from '../../semantics/flow/assignments';
import { ownerOf, type Use, type Variable } from '../../semantics/scopes/variables';
import { Decline } from '../decline';
import type { Fragment } from '../fragment';
import { changes, closureOf, isAssignedLater, isCapturedIn, isLexical, loopAround } from './lifetimes';

/** The function works on a variable of its own, and hands the value back at its end. Nobody may see the difference. */
export function checkObservers(
  fragment: Fragment,
  variable: Variable,
  flow: { isInput: boolean; isOutput: boolean },
): void {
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
    source.flow.swallowsErrors(tree.child(node, 'body'));
  const guard = fragment.enclosing(isGuard);
  const isAssignedLast = variable.uses.every(
    (use) => !changes(use) || !fragment.has(use.node) || isInLastAssignment(fragment, use),
  );
  if (guard === NONE || isLexical(fragment, variable) || isAssignedLast) return;
  const assignments = Assignments.of(source.flow, variable);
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
