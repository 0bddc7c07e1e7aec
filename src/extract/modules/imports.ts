/** What a file's names are, going by its imports. */
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { escaped } from '../../base/regexps';
import { importsOf } from '../../semantics/imports/file-imports';
import type { ImportItem } from '../../semantics/imports/import';
import type { Use, Variable } from '../../semantics/scopes/variables';
import type { Source } from '../fragment';
import { languageOf } from '../language';
import type { ExtractionProject } from '../project';

/** A name that a statement at the top level of a file imports. */
export interface Binding {
  specifier: string;
  /** The name in the module, or `*` for the module itself. */
  imported: string;
  local: string;
  isType: boolean;
  statement: number;
  item: ImportItem;
}

export interface LeadingImport {
  statement: number;
  specifier: string;
  isType: boolean;
}

const REQUIRE = /^require\((["'])([^"']+)\1\)$/;
const meanings = new WeakMap<Variable, string>();
const lastStars = new WeakMap<Source, number>();
const leadingImports = new WeakMap<Source, LeadingImport[]>();

/** The imports that come before any other code. */
export function leadingImportsOf(source: Source): LeadingImport[] {
  return ensure(leadingImports, source, () => {
    const imports: LeadingImport[] = [];
    for (const statement of source.statementsOf(0)) {
      const specifier = itemsOf(source, statement).at(0)?.module;
      const isType = source.tree.childLabelled(statement, "'type'") !== NONE;
      if (specifier !== undefined) imports.push({ statement, specifier, isType });
      else if (!/^__\w+__ = (?:["'[(]|\d)/.test(source.tree.textOf(statement))) break;
    }
    return imports;
  });
}

/** The `from m import *` among the imports that come before any other code. */
export function starImportsOf(source: Source): LeadingImport[] {
  return leadingImportsOf(source).filter(
    ({ statement }) => source.tree.childLabelled(statement, 'wildcard_import') !== NONE,
  );
}

/** The node of the file's last `import *`, which may give any name a value, or `NONE`. */
export function lastStarIn(source: Source): number {
  const { tree } = source;
  return ensure(lastStars, source, () => tree.types.lastIndexOf(tree.find('wildcard_import')));
}

/** None unless imports at the top level are all that gives the variable a value. `import a.b` and `import a.c` are two. */
export function bindingsOf(source: Source, variable: Variable): Binding[] {
  const bindings = variable.uses.filter((use) => use.declares || use.writes).map((use) => bindingAt(source, use));
  if (!bindings.every((binding) => binding !== undefined)) return [];
  return bindings.some(({ imported, statement }) => imported !== '*' && statement < lastStarIn(source)) ? [] : bindings;
}

/** Also for a `require` that shares its statement with others, and so is no binding. */
export function isWholeModule(source: Source, variable: Variable): boolean {
  const { tree } = source;
  if (variable.isImport) {
    const statement = tree.closest(variable.declaration, (node) => tree.label(node).endsWith('_statement'));
    return (
      !source.is(statement, 'import_from_statement') && (bindingsOf(source, variable).at(0)?.imported ?? '*') === '*'
    );
  }
  const declarator = tree.parents[variable.declaration];
  return variable.scope.kind === 'file' && REQUIRE.test(tree.textOf(tree.child(declarator, 'value')));
}

/** Equal for two mentions, in any two files, only if they mean the same thing. */
export function meaningOf(
  source: Source,
  { name, variable }: Pick<Use, 'name' | 'variable'>,
  project: ExtractionProject,
): string {
  if (variable) return ensure(meanings, variable, () => meaningOfVariable(source, variable, project));
  if (languageOf({ source }).modules.isOfItsFile(source, name)) return `${source.file.path}#${name}`;
  const stars = starImportsOf(source).map(({ specifier }) => project.resolve(source.file, specifier) ?? specifier);
  return [...stars, name].join('*');
}

function meaningOfVariable(source: Source, variable: Variable, project: ExtractionProject): string {
  const { file, tree } = source;
  const { name } = variable;
  if (variable.scope.kind !== 'file') return `${file.path}@${variable.declaration}`;
  const binding = bindingsOf(source, variable).at(0);
  if (binding) {
    return languageOf({ source }).modules.bindsPackage(binding.item)
      ? `${name}#*`
      : `${project.resolve(file, binding.specifier) ?? binding.specifier}#${binding.imported}`;
  }
  const isFixed = variable.uses.every((use) => !use.writes || use.node === variable.declaration);
  const isAliased = tree.text.includes(` as ${name}`) && new RegExp(`\\w as ${escaped(name)}\\s*[,}]`).test(tree.text);
  return isFixed && !isAliased ? `${file.path}#${name}` : `${file.path}@${variable.declaration}`;
}

function bindingAt(source: Source, { node, name: local }: Use): Binding | undefined {
  const statement = source.topStatement(node);
  const item = importsOf(source.tree).itemAt(source.tree, node);
  if (!item || !itemsOf(source, statement).includes(item)) return undefined;
  return {
    specifier: item.module,
    imported: item.name ?? '*',
    local,
    isType: item.modifier === 'type',
    statement,
    item,
  };
}

/** What a statement of the top level imports, if it does nothing else. */
function itemsOf({ tree }: Source, node: number): ImportItem[] {
  const statement = importsOf(tree).statements.find(({ start }) => start === tree.starts[node]);
  return statement?.level === 'top' && !statement.isExported ? statement.items : [];
}
