import { NONE } from '../../../base/none';
import { Assignments } from '../../../semantics/flow/assignments';
import { ownerOf, type Use, type Variable } from '../../../semantics/scopes/variables';
import { changes } from '../../analysis/lifetimes';
import { holds } from '../../analysis/paths';
import type { Fragment, Source } from '../../fragment';
import { isCallee } from '../../holes';
import type { MemberRead, VariableRules } from '../../language';
import type { ExtractionProject } from '../../project';
import { typeParameterOf } from './type-parameters';

export const PYTHON_VARIABLES: VariableRules = {
  isBound(fragment, variable) {
    const { source } = fragment;
    if (variable.uses.some((use) => use.node < fragment.first && isDeletion(source, use))) return false;
    return (
      variable.isParameter ||
      variable.scope.kind === 'block' ||
      Assignments.of(source.flow, variable).before(fragment.first) !== NONE
    );
  },

  hasValueAt: (fragment, variable, node) =>
    variable.scope.kind === 'block' || fragment.has(Assignments.of(fragment.source.flow, variable).before(node)),

  canAssignInPlace: (fragment, variable) => ownerOf(variable.scope) !== fragment.owner,

  isDefinedIn: (fragment, variable) =>
    variable.uses.some((use) => fragment.has(use.node) && fragment.scopes.has(use.node, 'declaresAround')),

  mayBeImported,
  isTypeParameter: (fragment, use) => typeParameterOf(fragment, use) !== NONE,
  isHoisted: () => false,
  isLiveBinding: () => false,

  isConstantMember(read) {
    const { fragment, node, name, isOfModule, isInTable, isCertain } = read;
    if (isInTable || (isOfModule && (isCallee(fragment, node) || /^[A-Z].*[a-z]/.test(name))))
      return isCertain || !isOfModule;
    return isMethodOfSelf(read);
  },
};

export function isDeletion(source: Source, { node, writes }: Use): boolean {
  return writes && source.tree.closest(node, (each) => source.is(each, 'delete_statement')) !== NONE;
}

function isMethodOfSelf({ fragment: { source, tree }, object, name }: MemberRead): boolean {
  const method = object.scope.parent?.kind === 'class' ? object.scope.parent.variables.get(name)?.at(0) : undefined;
  const isPlain = method?.uses.every(
    (use) =>
      source.is(tree.parents[use.node], 'function_definition') &&
      source.is(tree.parents[tree.parents[use.node]], 'block'),
  );
  return object.name === 'self' && isPlain === true && !new RegExp(`\\.${name}\\s*=[^=]`).test(tree.text);
}

/** No importer sees what only a script's main block assigns. What a finished loop leaves behind is kept if one may name it. */
function mayBeImported(fragment: Fragment, variable: Variable, project: ExtractionProject): boolean {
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
