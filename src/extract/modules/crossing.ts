/** Whether code can move to another file, and to which. Loading the files must do what it did, in the same order. */
import type { Variable } from '../../semantics/scopes/variables';
import { NONE } from '../../pstring/code-index';
import { Decline, quoted } from '../decline';
import type { Host } from '../draft';
import type { Fragment, Source } from '../fragment';
import type { Project } from '../../semantics/imports/module-graph';
import { exportsObjectOf } from '../languages/javascript/exporting';
import { bindingsOf, importsOf, isOfItsFile, moduleStyleOf, starImportsOf } from './imports';

export function hostsAcrossFiles(fragments: readonly Fragment[], name: string, project: Project): Host[] {
  for (const copy of fragments) checkMovable(copy);
  const sources = [...new Set(fragments.map((copy) => copy.source))];
  const inFile = (source: Source): Host => {
    const [model] = fragments.filter((copy) => copy.source === source).sort((a, b) => a.first - b.first);
    return {
      kind: 'file',
      model,
      file: source.file,
      anchor: source.topStatement(model.first),
      scope: source.scopes.file,
    };
  };
  const othersThan = (host: Source) => sources.filter((source) => source !== host);
  const isLoaded = (host: Source) => othersThan(host).every((source) => loadedBy(source, project).has(host.file.path));
  const canServe = (host: Source) =>
    (moduleStyleOf(host) !== 'commonjs' || exportsObjectOf(host) !== undefined) &&
    othersThan(host).every(
      (source) => moduleStyleOf(source) === moduleStyleOf(host) && project.specifierOf(source.file, host.file.path),
    ) &&
    !project.reaches(host.file.path, new Set(othersThan(host).map(({ file }) => file.path)));
  const isHarmless = (host: Source) =>
    isInert(host) &&
    othersThan(host).every((source) =>
      [...loadedBy(host, project)].every((each) => loadedBy(source, project).has(each)),
    );

  // A file in CommonJS can be imported in either style.
  const model = fragments.find((copy) => moduleStyleOf(copy.source) === 'commonjs') ?? fragments[0];
  const file = project.newModule(
    sources.map((source) => source.file),
    model.source.file,
    name,
  );
  const few = sources.length <= MOST_CANDIDATES ? sources : [];
  const hosts = [
    ...few.filter((host) => isLoaded(host) && canServe(host)).map(inFile),
    ...(file ? [{ kind: 'module' as const, model, file, anchor: NONE, scope: undefined }] : []),
    ...few.filter((host) => !isLoaded(host) && isHarmless(host) && canServe(host)).map(inFile),
  ];
  if (hosts.length === 0)
    throw new Decline(
      'There is no file that all the copies can import: they are in different packages, or its name is taken.',
    );
  return hosts;
}

/** Among more files than this, the function gets a file of its own. */
const MOST_CANDIDATES = 8;

/** Whether a new file can import what the variable is, with no cycle and no earlier than it is loaded now. */
export function canImport(
  source: Source,
  variable: Variable,
  fragments: readonly Fragment[],
  project: Project,
): boolean {
  const bindings = variable.scope.kind === 'file' ? bindingsOf(source, variable) : [];
  const importers = new Set(fragments.map((copy) => copy.source.file.path));
  return (
    bindings.length > 0 &&
    bindings.every(({ statement, specifier, imported, isType }) => {
      if (!importsOf(source).some((each) => each.statement === statement)) return false;
      const submodule = source.isPython
        ? project.resolve(source.file, `${specifier}${specifier.endsWith('.') ? '' : '.'}${imported}`)
        : undefined;
      const path = submodule ?? project.resolve(source.file, specifier);
      return isType || path === undefined || !(importers.has(path) || project.reaches(path, importers));
    })
  );
}

/** Whether a name that the file does not declare can mean the same in a new file, which repeats any `import *`. */
export function canKeepGlobal(source: Source, name: string, fragments: readonly Fragment[], project: Project): boolean {
  const importers = new Set(fragments.map((copy) => copy.source.file.path));
  const paths = starImportsOf(source).flatMap(({ specifier }) => project.resolve(source.file, specifier) ?? []);
  return !isOfItsFile(source, name) && !paths.some((path) => importers.has(path) || project.reaches(path, importers));
}

function checkMovable(copy: Fragment): void {
  const { source, tree } = copy;
  if (!moduleStyleOf(source)) throw new Decline('Its file is not a module, and so cannot import a function.', copy);
  const tie = copy.find((node) => isTiedToFile(source, node)).at(0);
  if (tie !== undefined)
    throw new Decline(`It uses ${quoted(tree.textOf(tie))}, which would mean something else in another file.`, copy);
}

function isTiedToFile(source: Source, node: number): boolean {
  const { tree, isPython } = source;
  if (source.is(node, source.dialect.call))
    return (isPython ? /^globals$/ : /^(?:import|require)$/).test(tree.textOf(node + 1));
  if (isPython) return source.is(node, 'import_from_statement') && source.is(node + 2, 'relative_import');
  return /^(?:meta_property|member_expression)$/.test(tree.label(node)) && tree.textOf(node + 1) === 'import';
}

/** The files, and other modules by their names, that a file loads before it does anything else. */
export function loadedBy(source: Source, project: Project): Set<string> {
  const loads = importsOf(source).filter(({ isType }) => !isType);
  return new Set(loads.map(({ specifier }) => project.resolve(source.file, specifier) ?? specifier));
}

/** Loading it, after its imports, only defines things. */
function isInert(source: Source): boolean {
  const { tree, scopes } = source;
  const imports = new Set(importsOf(source).map(({ statement }) => statement));
  const acts =
    /^(?:call|call_expression|new_expression|await_expression|decorator|class_static_block|superclasses|import.*|(?:if|for|for_in|while|try|with|throw|raise)_statement)$/;
  for (
    let node = 1;
    node < tree.count;
    node =
      imports.has(node) || (scopes.has(node, 'functions') && !source.is(node, 'class_static_block'))
        ? tree.nexts[node]
        : node + 1
  ) {
    const changesAnother =
      scopes.has(node, 'writes') &&
      !scopes.useAt(node) &&
      !/^(?:module\.)?exports\b|^\w+(?:, \w+)+$/.test(tree.textOf(node));
    if (!imports.has(node) && (acts.test(tree.label(node)) || changesAnother || source.is(node, "'from'")))
      return false;
  }
  return true;
}
