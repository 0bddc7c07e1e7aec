import { NONE } from '../../../base/none';
import { importsOf } from '../../../semantics/imports/file-imports';
import { isImportedInTurn } from '../../../semantics/imports/reexports';
import type { Variable } from '../../../semantics/scopes/variables';
import type { Source } from '../../fragment';
import type { ModuleRules } from '../../language';
import { importsForNewFile } from '../../modules/importing';
import { lastStarIn, starImportsOf } from '../../modules/imports';
import { Style } from '../../writing/style';
import { isPatched } from './patching';
import { isDeletion } from './variables';

export const PYTHON_MODULES: ModuleRules = {
  styleOf: () => 'python',
  isOfItsFile,
  bindsPackage: ({ kind, module, local }) => kind === 'module' && module.split('.')[0] === local,

  impliedImports({ source, tree, uses }) {
    const needsStars = uses.some((use) => !use.variable && !isOfItsFile(source, use.name));
    return importsOf(tree).items.filter(
      ({ kind, module }) => module === '__future__' || (kind === 'all' && needsStars),
    );
  },

  isTiedToFile: (source, node) =>
    source.is(node, 'call')
      ? source.tree.textOf(node + 1) === 'globals'
      : source.is(node, 'import_from_statement') && source.is(node + 2, 'relative_import'),

  // The name may be a module of the package.
  fileOf: ({ file }, specifier, imported, project) =>
    project.resolve(file, `${specifier}${specifier.endsWith('.') ? '' : '.'}${imported}`) ??
    project.resolve(file, specifier),

  isPatched,
  isPrivate: ({ file }, { name }, project) =>
    name.startsWith('_') &&
    !isImportedInTurn(file, name, project) &&
    !project.filesWith(name, 'patch').some((path) => path !== file.path),
  mainExportOf: () => undefined,
  closesFile: ({ tree }, statement) => /^(?:if __name__ ==|__all__\b|del )/.test(tree.textOf(statement)),
  canExport: () => true,
  exportKeyword: () => '',
  exportNew: () => [],
  exportExisting: () => [],

  cautionAbout: (source, name) =>
    deletesItsFunctions(source)
      ? `The module ends by deleting its helpers, and may have to delete \`${name}\` too.`
      : undefined,

  printModule(draft, name, definition, project) {
    const { source, scopes } = draft.host.model;
    const style = Style.of(source);
    const imports = importsForNewFile(draft, project);
    const listing = scopes.file.variables.has('__all__') ? `__all__ = [${style.quoted(name)}]` : '';
    const head = [imports, listing].filter(Boolean).join(style.lineEnd.repeat(2));
    return [head, definition].filter(Boolean).join(style.lineEnd.repeat(3)) + style.lineEnd;
  },
};

/** Some modules end with a `del` of their helpers, so that only what is public remains. */
function deletesItsFunctions(source: Source): boolean {
  const { tree, scopes } = source;
  const isDeletedFunction = ({ declaration, uses }: Variable) =>
    source.is(tree.parents[declaration], 'function_definition') && uses.some((use) => isDeletion(source, use));
  return [...scopes.file.variables.values()].flat().filter(isDeletedFunction).length > 1;
}

/** An `import *` that a new file would not repeat may give even a builtin's name another value. */
function isOfItsFile(source: Source, name: string): boolean {
  const [leading, last] = [starImportsOf(source).at(-1)?.statement ?? NONE, lastStarIn(source)];
  return !source.isBuiltin(name) || (last !== NONE && !source.tree.contains(leading, last));
}
