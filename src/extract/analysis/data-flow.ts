/** How values enter and leave a fragment through its function's variables. */
import { NONE } from '../../base/none';
import { Assignments } from '../../semantics/flow/assignments';
import type { Use, Variable } from '../../semantics/scopes/variables';
import type { DataFlow } from '../draft';
import type { Fragment } from '../fragment';
import { languageOf } from '../language';
import type { ExtractionProject } from '../project';
import { changes, closureOf, isLexical, loopAround } from './lifetimes';
import { checkObservers } from './observers';
import { isFinal } from './paths';

export function flowOf(fragment: Fragment, variable: Variable, project: ExtractionProject): DataFlow {
  const { source, tree } = fragment;
  if (fragment.has(variable.scope.node)) return { isInput: false, isOutput: false, isAlwaysAssigned: true };
  const assignments = Assignments.of(source.flow, variable);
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
      !tree.contains(tree.child(shared, 'left'), assignment)
    );
  };
  // A `var` that moves away takes the declaration of its other mentions with it.
  const isDeclaredHere =
    !source.dialect.declaresByAssigning && variable.uses.every((use) => !use.declares || fragment.has(use.node));
  const isNeeded = isDeclaredHere
    ? variable.uses.some((use) => !fragment.has(use.node))
    : !isFinal(fragment) && variable.uses.some(isReached);
  const isGlobal =
    variable.scope.kind === 'file' && languageOf(fragment).variables.mayBeImported(fragment, variable, project);
  const flow = {
    isInput: isInput && !isLexical(fragment, variable),
    isOutput:
      isNeeded || isGlobal || (isInput && loop !== NONE && !isLexical(fragment, variable) && !isFinal(fragment)),
    isAlwaysAssigned: fragment.roots.some((root) => assignments.isAssignedBy(root)),
  };
  checkObservers(fragment, variable, flow);
  return flow;
}
