import fs from 'node:fs';
import type { TextFile } from '../../../edits/plan';
import { attempt } from '../../../files/file-system';
import { absolutePath, childOf, isInside, nameOf, parentOf, relativePath } from '../../../files/paths';
import { importsOf } from '../../../semantics/imports/file-imports';
import { namespaceAt } from './namespaces';
import { type AddressRule, isInOtherPackage, makesCycle, type ModuleFacts, projectAround } from './rule';

const PLATFORM =
  /_(?:aix|android|darwin|dragonfly|freebsd|illumos|ios|js|linux|netbsd|openbsd|plan9|solaris|wasip1|windows|386|amd64|arm|arm64|loong64|mips\w*|ppc64(?:le)?|riscv64|s390x|wasm)(?=[_.])/g;

export const goAddress: AddressRule = (project, declared, from, offset) => {
  const { file, name } = declared;
  const [folder, theirs] = [parentOf(from.path), parentOf(file.path)];
  const constraint = constraintOf(file);
  if (constraint !== '' && constraint !== constraintOf(from))
    return `${name} is not built everywhere that this file is`;
  const local = namespaceAt(file);
  if (folder === theirs && local === namespaceAt(from)) return { spelling: name, imports: [] };
  if (local === 'main' || file.path.endsWith('_test.go') || !/^\p{Lu}/u.test(name))
    return `${name} is not visible here`;

  const own = moduleAround(from.path);
  const module = moduleAround(file.path)?.pathOf(theirs);
  if (module === undefined) return isInOtherPackage(declared);
  const present = importsOf(from)
    .visibleAt(offset)
    .flatMap(({ items }) => items)
    .find((item) => item.module === module);
  if (present?.local !== undefined) return { spelling: `${present.local}.${name}`, imports: [] };

  const fence = /^(.*)[\\/]internal(?:[\\/]|$)/.exec(theirs)?.[1];
  if (!own || own.root !== moduleAround(file.path)?.root || (fence !== undefined && !isInside(from.path, fence)))
    return isInOtherPackage(declared);
  const isUsed = importedBy(project, folder).has(module);
  if (!isUsed && !namespaceAt(from).endsWith('_test') && packageDependsOn(project, file.path, from.path))
    return makesCycle(declared);
  return {
    spelling: `${local}.${name}`,
    imports: [{ kind: 'module', module, local }],
    isNewDependency: !isUsed && folder !== theirs,
  };
};

/** Whether the package of one file is that of another, or imports it by any chain. */
export function packageDependsOn(project: ModuleFacts, from: string, to: string): boolean {
  const module = moduleAround(from);
  const reached = new Set([parentOf(from)]);
  for (const folder of reached)
    for (const path of importedBy(project, folder)) reached.add(module?.folderOf(path) ?? folder);
  return reached.has(parentOf(to));
}

/** The import paths of the standard library have nothing before them. */
function moduleAround(file: string) {
  const root = projectAround(file, /^go\.mod$/);
  const name =
    root && /^module\s+"?([^\s"]+)/m.exec(attempt(() => fs.readFileSync(childOf(root, 'go.mod'), 'utf8')) ?? '')?.[1];
  if (!root || !name) return undefined;
  const base = name === 'std' ? '' : `${name}/`;
  return {
    root,
    pathOf: (folder: string) => (base + relativePath(root, folder)).replace(/\/$/, ''),
    folderOf: (path: string) =>
      `${path}/`.startsWith(base) ? absolutePath(root, `./${path.slice(base.length)}`) : undefined,
  };
}

/** Tests in the package itself count, as a cycle through them does not build either. */
function importedBy(project: ModuleFacts, folder: string): Set<string> {
  const files = project
    .filesIn(folder)
    .filter(
      ({ language, syntax }) => language.id === 'go' && syntax.tokenCount > 1 && !syntax.textOf(1).endsWith('_test'),
    );
  return new Set(files.flatMap((file) => project.modulesImportedBy(file)));
}

function constraintOf({ path, text }: TextFile): string {
  return [...(nameOf(path).match(PLATFORM) ?? []), /^\/\/(?:go:build| \+build) (.*)/m.exec(text)?.[1] ?? ''].join('');
}
