import fs from 'node:fs';
import type { SourceFile } from '../../../code/source-file';
import type { TextFile } from '../../../edits/plan';
import { attempt } from '../../../files/file-system';
import { ancestors, parentOf } from '../../../files/paths';
import type { Address, Declared } from '../../../reuse/project';
import type { ModuleGraph } from '../../../semantics/imports/module-graph';

export interface ModuleFacts extends ModuleGraph {
  loadedBy(path: string): string[];
  modulesImportedBy(file: SourceFile): string[];
  filesIn(folder: string): SourceFile[];
  isTest(path: string): boolean;
}

/** A string says why the file cannot name it. */
export type AddressRule = (
  project: ModuleFacts,
  declared: Declared,
  from: TextFile,
  offset: number,
) => Address | string;

export const makesCycle = ({ name }: Declared) => `Importing ${name} would make a cycle`;
export const isInOtherPackage = ({ name }: Declared) => `${name} is in a package that this one does not use`;

/** The nearest folder above a file that has a build file of this kind. */
export function projectAround(path: string, buildFile: RegExp): string | undefined {
  return [...ancestors(parentOf(path))].find((folder) =>
    attempt(() => fs.readdirSync(folder))?.some((name) => buildFile.test(name)),
  );
}

/** Whether a file's own project is the declaration's, or has code that already names both it and its namespace. */
export function mayUse(
  project: ModuleFacts,
  declared: Declared,
  from: TextFile,
  buildFile: RegExp,
  namespace: string,
): boolean {
  const own = projectAround(from.path, buildFile);
  if (own === projectAround(declared.file.path, buildFile)) return true;
  const isWitness = (path: string) =>
    own !== undefined &&
    path.startsWith(own) &&
    (project.isTest(from.path) || !project.isTest(path)) &&
    projectAround(path, buildFile) === own;
  return project.filesWith(declared.name, ...(namespace.match(/\w+/g)?.slice(-1) ?? [])).some(isWitness);
}
