import type { Variable } from '../../../semantics/scopes/variables';
import { isLexical, keywordOf } from '../../analysis/lifetimes';
import type { Source } from '../../fragment';
import { isCallee } from '../../holes';
import type { VariableRules } from '../../language';
import { bindingsOf } from '../../modules/imports';
import type { ExtractionProject } from '../../project';

export const JAVASCRIPT_VARIABLES: VariableRules = {
  isBound: (fragment, variable) =>
    isDeclaredFunction(fragment.source, variable) || variable.declaration < fragment.first,

  hasValueAt(fragment, variable, node) {
    const { source, tree } = fragment;
    const declarator = tree.closest(variable.declaration, (each) => source.is(each, 'variable_declarator'));
    const isInOwnInitializer =
      tree.contains(declarator, node) && tree.contains(tree.child(declarator, 'name'), variable.declaration);
    return !isLexical(fragment, variable) || (variable.declaration < node && !isInOwnInitializer);
  },

  canAssignInPlace: (fragment, variable) => !variable.uses.some((use) => use.declares && fragment.has(use.node)),

  isDefinedIn: (fragment, variable) =>
    fragment.has(variable.declaration) &&
    (variable.isType || !/^(?:const|let|var)$/.test(keywordOf(fragment, variable))),

  // An export names the variable, and so is one of its mentions.
  mayBeImported: () => false,
  isHoisted: (source, variable) => isDeclaredFunction(source, variable) || variable.isImport,
  isLiveBinding,
  // Those of TypeScript are only in types.
  isTypeParameter: () => false,

  isConstantMember: ({ fragment, node, object, name, isOfModule, isInTable }, project) =>
    isOfModule ? !isLiveBinding(fragment.source, object, project, name) : isInTable && !isCallee(fragment, node),
};

function isDeclaredFunction({ tree }: Source, { declaration }: Variable): boolean {
  return tree.label(tree.parents[declaration]).endsWith('function_declaration');
}

/** As an `export let` can. */
function isLiveBinding(source: Source, variable: Variable, project: ExtractionProject, member?: string): boolean {
  const binding = variable.isImport ? bindingsOf(source, variable).at(0) : undefined;
  const path = binding && project.resolve(source.file, binding.specifier);
  const declarations = path ? (project.textOf(path).match(/^(?:export )?(?:let|var) .*/gm) ?? []) : [];
  return declarations.some((line) => line.split(/[^\w$]+/).includes(member ?? binding?.imported ?? ''));
}
