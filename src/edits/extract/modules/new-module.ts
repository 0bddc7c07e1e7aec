import { groupBy } from '../../../base/collections';
import type { Variable } from '../../../semantics/scopes/variables';
import { isStrictAt } from '../../../extract/languages/javascript/strictness';
import type { Host } from '../../../extract/draft';
import type { Project } from '../../../semantics/imports/module-graph';
import { Style } from '../../../extract/writing/style';
import { statementFor } from './importing';
import { bindingsOf, importsOf, isOfItsFile, moduleStyleOf, starImportsOf } from '../../../extract/modules/imports';

/** The text of a file that holds only the function, and imports the variables that it needs as the model's file does. */
export function newModuleText(
  { model, file }: Host,
  name: string,
  definition: string,
  needed: readonly Variable[],
  project: Project,
): string {
  const { source, tree, scopes } = model;
  const style = Style.of(source);
  const hasMarkup = model.find((node) => tree.label(node).startsWith('jsx_')).length > 0;
  const variables = new Set([...needed, ...((hasMarkup && scopes.file.variables.get('React')) || [])]);
  const bindings = [...variables].flatMap((variable) => bindingsOf(source, variable)).sort((a, b) => a.item - b.item);
  const statements = groupBy(bindings, ({ statement, imported, item }) =>
    /^(?:\*|default)$/.test(imported) ? item : statement,
  );
  const stars = starImportsOf(source).map(
    ({ specifier }) => `from ${project.rebase(specifier, source.file, file.path)} import *`,
  );
  const imports = [
    ...importsOf(source)
      .filter(({ specifier }) => specifier === '__future__')
      .map(({ statement }) => tree.textOf(statement)),
    ...(model.uses.some((use) => !use.variable && !isOfItsFile(source, use.name)) ? stars : []),
    ...Array.from(statements.values(), (names) =>
      statementFor(source, project.rebase(names[0].specifier, source.file, file.path), names),
    ),
  ].join(style.lineEnd);
  const listing = scopes.file.variables.has('__all__') ? `__all__ = [${style.quoted(name)}]` : '';
  const parts = {
    python: [[imports, listing].filter(Boolean).join(style.lineEnd.repeat(2)), definition],
    esm: [imports, definition],
    commonjs: [
      isStrictAt(source, 0) ? style.quoted('use strict') + style.terminator : '',
      imports,
      definition,
      `module.exports = { ${name} }${style.terminator}`,
    ],
  }[moduleStyleOf(source) ?? 'esm'];
  return parts.filter((part) => part !== '').join(style.lineEnd.repeat(source.isPython ? 3 : 2)) + style.lineEnd;
}
