/** Which names of the model a function in another file can still use. */
import type { Use, Variable } from '../../semantics/scopes/variables';
import { type Host, isVisibleFrom, leavesFile } from '../draft';
import type { Fragment, Source } from '../fragment';
import { languageOf } from '../language';
import type { ExtractionProject } from '../project';
import { bindingsOf, leadingImportsOf, meaningOf, starImportsOf } from './imports';

/** Whether the function can name what a name of the model's means, if need be by an import. */
export function canReach(
  host: Host,
  { name, variable }: Pick<Use, 'name' | 'variable'>,
  copies: readonly Fragment[],
  project: ExtractionProject,
): boolean {
  if (variable ? isVisibleFrom(host, variable) : !leavesFile(host)) return true;
  if (!leavesFile(host)) return false;
  const {
    target,
    model: { source },
  } = host;
  const importers = new Set([host.file.path, ...copies.map((copy) => copy.source.file.path)]);
  const theirs = target?.scopes.file.variables.get(name)?.at(0);
  const meansTheSame = (other: Source) =>
    meaningOf(other, { name, variable: theirs }, project) === meaningOf(source, { name, variable }, project);
  if (!variable) return target ? meansTheSame(target) : canKeepGlobal(source, name, importers, project);
  if (!target || !(theirs ?? target.globals.has(name))) return canImport(source, variable, importers, project);
  const isOnlyType = (file: Source, each: Variable) => bindingsOf(file, each).at(0)?.isType === true;
  return theirs !== undefined && meansTheSame(target) && (!isOnlyType(target, theirs) || isOnlyType(source, variable));
}

/** With no cycle, and no earlier than it is loaded now. */
function canImport(
  source: Source,
  variable: Variable,
  importers: ReadonlySet<string>,
  project: ExtractionProject,
): boolean {
  const bindings = variable.scope.kind === 'file' ? bindingsOf(source, variable) : [];
  return (
    bindings.length > 0 &&
    bindings.every(({ statement, specifier, imported, isType }) => {
      if (!leadingImportsOf(source).some((each) => each.statement === statement)) return false;
      const path = languageOf({ source }).modules.fileOf(source, specifier, imported, project);
      return isType || path === undefined || !(importers.has(path) || project.reaches(path, importers));
    })
  );
}

/** Whether a name that the file does not declare can mean the same in a new file, which repeats any `import *`. */
function canKeepGlobal(
  source: Source,
  name: string,
  importers: ReadonlySet<string>,
  project: ExtractionProject,
): boolean {
  const paths = starImportsOf(source).flatMap(({ specifier }) => project.resolve(source.file, specifier) ?? []);
  return (
    !languageOf({ source }).modules.isOfItsFile(source, name) &&
    !paths.some((path) => importers.has(path) || project.reaches(path, importers))
  );
}
