/** What a file imports, and in which style. */
import { ensure } from '../../base/collections';
import { escaped } from '../../base/regexps';
import type { Use, Variable } from '../../semantics/scopes/variables';
import { NONE } from '../../pstring/code-index';
import type { Source } from '../fragment';
import type { Project } from '../../semantics/imports/module-graph';

export type ModuleStyle = 'esm' | 'commonjs' | 'python';

/** A name that a statement at the top level of a file imports. */
export interface Binding {
  specifier: string;
  /** The name in the module, or `*` for the module itself. */
  imported: string;
  local: string;
  isType: boolean;
  statement: number;
  /** Its part of the statement, such as `a as b`. */
  item: number;
}

export interface Import {
  statement: number;
  specifier: string;
  isType: boolean;
}

/** Each file has its own. */
const OF_THE_FILE = /^(?:require|module|exports|__dirname|__filename)$/;
const REQUIRE = /^require\((["'])([^"']+)\1\)$/;
const meanings = new WeakMap<Variable, string>();
const lastStars = new WeakMap<Source, number>();
const leadingImports = new WeakMap<Source, Import[]>();

/** None for a script, which can import nothing. */
export function moduleStyleOf(source: Source): ModuleStyle | undefined {
  const { tree, file } = source;
  if (source.isPython) return 'python';
  if (!file.language.grammar) return undefined;
  const isModular = (node: number) => source.is(node, 'import_statement') || source.is(node, 'export_statement');
  if (/\.m[jt]s$/.test(file.path) || tree.findChild(0, isModular) !== NONE) return 'esm';
  return !source.isTyped && (file.path.endsWith('.cjs') || needsCommonJs(source)) ? 'commonjs' : undefined;
}

/** A script that only exports `if (typeof module !== 'undefined')` also runs where there is no `require`. */
function needsCommonJs({ tree, scopes, dialect, globals }: Source): boolean {
  const mayBeSkipped = (node: number) =>
    dialect.isConditional(tree, node) || scopes.has(node, 'functions') || tree.label(node - 1) === "'typeof'";
  return ['require', 'module', 'exports'].some((name) =>
    globals.get(name)?.some(({ node }) => tree.closest(node, (each) => each === 0 || mayBeSkipped(each)) === 0),
  );
}

/** The imports that come before any other code. */
export function importsOf(source: Source): Import[] {
  return ensure(leadingImports, source, () => {
    const imports: Import[] = [];
    for (const statement of source.statementsOf(0)) {
      const specifier = specifierIn(source, statement);
      const isType = source.tree.childLabelled(statement, "'type'") !== NONE;
      if (specifier !== undefined) imports.push({ statement, specifier, isType });
      else if (!/^__\w+__ = (?:["'[(]|\d)/.test(source.tree.textOf(statement))) break;
    }
    return imports;
  });
}

/** The `from m import *` among the imports that come before any other code. */
export function starImportsOf(source: Source): Import[] {
  return importsOf(source).filter(({ statement }) => source.tree.childLabelled(statement, 'wildcard_import') !== NONE);
}

/** The node of the file's last `import *`, which may give any name a value, or `NONE`. */
function lastStarIn(source: Source): number {
  const { tree } = source;
  return source.isPython ? ensure(lastStars, source, () => tree.types.lastIndexOf(tree.find('wildcard_import'))) : NONE;
}

/** Whether a name that the file does not declare may be another thing in any other file. */
export function isOfItsFile(source: Source, name: string): boolean {
  if (!source.isPython) return OF_THE_FILE.test(name);
  const stars = starImportsOf(source);
  const last = lastStarIn(source);
  return !source.isBuiltin(name) || (last !== NONE && !source.tree.contains(stars.at(-1)?.statement ?? NONE, last));
}

/** None unless imports at the top level are all that gives the variable a value. `import a.b` and `import a.c` are two. */
export function bindingsOf(source: Source, variable: Variable): Binding[] {
  const bindings = variable.uses.filter((use) => use.declares || use.writes).map((use) => bindingAt(source, use));
  if (!bindings.every((binding) => binding !== undefined)) return [];
  return bindings.some(({ imported, item }) => imported !== '*' && item < lastStarIn(source)) ? [] : bindings;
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
  project: Project,
): string {
  if (variable) return ensure(meanings, variable, () => meaningOfVariable(source, variable, project));
  if (isOfItsFile(source, name)) return `${source.file.path}#${name}`;
  const stars = starImportsOf(source).map(({ specifier }) => project.resolve(source.file, specifier) ?? specifier);
  return [...stars, name].join('*');
}

function meaningOfVariable(source: Source, variable: Variable, project: Project): string {
  const { file, tree } = source;
  const { name } = variable;
  if (variable.scope.kind !== 'file') return `${file.path}@${variable.declaration}`;
  const binding = bindingsOf(source, variable).at(0);
  if (binding) {
    const isPackage = source.isPython && binding.imported === '*' && !source.is(binding.item, 'aliased_import');
    return isPackage
      ? `${name}#*`
      : `${project.resolve(file, binding.specifier) ?? binding.specifier}#${binding.imported}`;
  }
  const isFixed = variable.uses.every((use) => !use.writes || use.node === variable.declaration);
  const isAliased = tree.text.includes(` as ${name}`) && new RegExp(`\\w as ${escaped(name)}\\s*[,}]`).test(tree.text);
  return isFixed && !isAliased ? `${file.path}#${name}` : `${file.path}@${variable.declaration}`;
}

function bindingAt(source: Source, { node, name: local }: Use): Binding | undefined {
  const { tree } = source;
  const statement = source.topStatement(node);
  let specifier = specifierIn(source, statement);
  if (specifier === undefined) return undefined;
  const parent = tree.parents[node];
  const isType = [statement, parent].some((each) => tree.childLabelled(each, "'type'") !== NONE);
  const isAlone = /^(?:import_clause|object_pattern|variable_declarator)$/.test(tree.label(parent));
  const item = isAlone ? node : parent;
  let imported: string | undefined = {
    import_clause: 'default',
    namespace_import: '*',
    variable_declarator: '*',
    object_pattern: local,
    dotted_name: local,
    import_specifier: tree.textOf(tree.child(parent, 'name')),
    aliased_import: tree.textOf(tree.child(parent, 'name')),
    pair_pattern: tree.textOf(tree.child(parent, 'key')),
  }[tree.label(parent)];
  if (source.isPython && source.is(statement, 'import_statement'))
    [specifier, imported] = [source.is(parent, 'dotted_name') ? tree.textOf(parent) : tree.textOf(parent + 1), '*'];
  const isNested = /_pattern$/.test(tree.label(parent)) && tree.field(tree.parents[item]) !== 'name';
  return imported === undefined || isNested ? undefined : { specifier, imported, local, isType, statement, item };
}

/** The module that a statement loads, if it does nothing else. */
function specifierIn(source: Source, statement: number): string | undefined {
  const { tree } = source;
  switch (tree.label(statement)) {
    case 'future_import_statement':
      return '__future__';
    case 'import_from_statement':
      return tree.textOf(tree.child(statement, 'module_name'));
    case 'import_statement':
      if (source.isPython) return tree.textOf(tree.child(statement, 'name')).split(' ')[0];
      return tree.textOf(tree.child(statement, 'source')).slice(1, -1) || undefined;
    case 'lexical_declaration':
    case 'variable_declaration': {
      const values = tree.namedChildren(statement).map((declarator) => tree.textOf(tree.child(declarator, 'value')));
      return values.length === 1 ? REQUIRE.exec(values[0])?.[2] : undefined;
    }
    default:
      return undefined;
  }
}
