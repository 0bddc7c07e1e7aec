import type { Variable } from '../../../semantics/scopes/variables';
import type { Edit } from '../../plan';
import type { Source } from '../../../extract/fragment';
import type { Project } from '../../../semantics/imports/module-graph';

/** The variables of a file's top level that nothing mentions once its copies are replaced by `calls`. */
export function unusedImports(source: Source, calls: readonly Edit[], project: Project): Variable[] {
  const { tree, scopes, file } = source;
  const isReplaced = (node: number) =>
    calls.some(({ start, end }) => start <= tree.starts[node] && tree.starts[node] < end);
  const stillUsed = new Set(calls.flatMap(({ text }) => text.match(/(?<![\w$]\.)[\w$]+/g) ?? []));
  const variables = new Set(calls.flatMap((call) => scopes.usesIn(call).flatMap((use) => use.variable ?? [])));
  return [...variables].filter((variable) => {
    const { name, uses, scope } = variable;
    if (scope.kind !== 'file' || stillUsed.has(name) || !uses.every((use) => use.declares || isReplaced(use.node)))
      return false;
    return source.isPython ? !isImportedInTurn(file.path, tree.text, name, project) : name !== 'React';
  });
}

/** Whatever a Python module imports, others can import from it. */
function isImportedInTurn(path: string, text: string, name: string, project: Project): boolean {
  const module = /(\w+)\.\w+$/.exec(path)?.[1] ?? '';
  if (module === '__init__' || new RegExp(`["']${name}["']`).test(text)) return true;
  const mention = new RegExp(`\\b${module}(?:\\.${name}\\b| import (?:\\*|(?:\\([^)]*|.*)\\b${name}\\b))`);
  return project.filesWith(module, name).some((other) => other !== path && mention.test(project.textOf(other)));
}
