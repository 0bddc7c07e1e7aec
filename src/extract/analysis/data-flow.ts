/** How values enter and leave a fragment through its function's variables. */
import type { Use, Variable } from '../../semantics/scopes/variables';
import { NONE } from '../../pstring/code-index';
import type { Fragment } from '../fragment';
import type { Project } from '../../semantics/imports/module-graph';
import { Assignments } from '../../edits/extract/analysis/assignments';
import { changes, closureOf, isLexical, loopAround } from './lifetimes';
import { checkObservers } from './observers';
import { holds, isFinal } from './paths';

/** What happens to a variable that a fragment declares or assigns. */
export interface Flow {
  /** The fragment may read the value that it had before. */
  isInput: boolean;
  /** Later code may read the value that it has after. */
  isOutput: boolean;
  /** Every path through the fragment assigns it. */
  isAlwaysAssigned: boolean;
}

export function flowOf(fragment: Fragment, variable: Variable, project: Project): Flow {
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
  const isGlobal = variable.scope.kind === 'file' && source.isPython && mayBeImported(fragment, variable, project);
  const flow = {
    isInput: isInput && !isLexical(fragment, variable),
    isOutput:
      isNeeded || isGlobal || (isInput && loop !== NONE && !isLexical(fragment, variable) && !isFinal(fragment)),
    isAlwaysAssigned: fragment.roots.some((root) => assignments.isAssignedBy(root)),
  };
  checkObservers(fragment, variable, flow);
  return flow;
}

/** No importer sees what only a script's main block assigns. What a finished loop leaves behind is kept if one may name it. */
function mayBeImported(fragment: Fragment, variable: Variable, project: Project): boolean {
  const { source, tree } = fragment;
  if (fragment.function !== NONE) return true;
  const top = source.topStatement(fragment.first);
  const isMain = /^__name__ == (["'])__main__\1$/.test(tree.textOf(tree.child(top, 'condition')));
  if (isMain && tree.contains(tree.child(top, 'consequence'), fragment.first)) return false;
  const isCounter = ({ node }: Use) => {
    const loop = tree.closest(node, (each) => tree.label(each).endsWith('_statement'));
    const isTarget = source.is(loop, 'for_statement') && tree.contains(tree.child(loop, 'left'), node);
    return isTarget && !holds(source, loop, 'break_statement');
  };
  const { path } = source.file;
  const module = /(\w+)\.py$/.exec(path)?.[1] ?? '';
  const isNamedElsewhere = () =>
    module === '__init__' || project.filesWith(module, variable.name).some((other) => other !== path);
  return !variable.uses.filter(changes).every(isCounter) || isNamedElsewhere();
}
