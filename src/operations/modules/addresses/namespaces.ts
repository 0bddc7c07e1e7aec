/** The languages whose imports name a package or a namespace that files declare. */
import { wholeName } from '../../../base/regexps';
import type { TextFile } from '../../../edits/plan';
import { parentOf } from '../../../files/paths';
import type { Address, Declared } from '../../../reuse/project';
import { importsOf } from '../../../semantics/imports/file-imports';
import type { Import, ImportItem } from '../../../semantics/imports/import';
import { type AddressRule, isInOtherPackage, mayUse, type ModuleFacts } from './rule';

/** What a file says that its code at an offset belongs to. By default, its first. */
export function namespaceAt(file: TextFile, offset?: number): string {
  const { source } = importsOf(file);
  const isC = file.language.family === 'c';
  if (offset === undefined || !isC) {
    const heads = [...source.code.matchAll(/^(?:<\?php)?\s*(?:package|namespace)\s+([\w.\\]+)/gm)];
    return (heads.findLast(({ index }) => index < (offset ?? 0)) ?? heads.at(0))?.[1] ?? '';
  }
  const nameOf = (start: number) =>
    /\bnamespace\s+([\w:]+)\s*$/.exec(source.code.slice(Math.max(0, start - 200), start - 1))?.[1] ?? [];
  return source
    .bracesAround(offset)
    .flatMap(({ start }) => nameOf(start))
    .join('::');
}

const itemsAt = (file: TextFile, offset: number): ImportItem[] =>
  importsOf(file)
    .visibleAt(offset)
    .flatMap(({ items }) => items);

function isPublic({ file, name }: Declared): boolean {
  return new RegExp(String.raw`\bpublic\s[\w\s]*${wholeName(name)}`).test(importsOf(file).source.code);
}

function imported(project: ModuleFacts, { name, file }: Declared, from: TextFile, wanted: Import): Address {
  const isUsed = project
    .filesIn(parentOf(from.path))
    .some((each) => project.modulesImportedBy(each).includes(wanted.module));
  return {
    spelling: name,
    imports: [wanted],
    isNewDependency:
      !isUsed && !from.path.startsWith(parentOf(file.path)) && !/util|helper|common|support/i.test(wanted.module),
  };
}

export const jvmAddress: AddressRule = (project, declared, from, offset) => {
  const { name, file } = declared;
  const module = namespaceAt(file);
  const items = itemsAt(from, offset);
  const own = items.find((item) => item.name === name && item.module === module)?.local;
  if (own !== undefined) return { spelling: own, imports: [] };
  if (items.some(({ local }) => local === name)) return `${name} is something else here`;
  if (!mayUse(project, declared, from, /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/, module))
    return isInOtherPackage(declared);
  if (module === namespaceAt(from)) return { spelling: name, imports: [] };
  if (module === '' || (file.language.id === 'java' && !isPublic(declared))) return `${name} is not visible here`;
  const hasAll = items.some((item) => item.kind === 'all' && item.module === module);
  return hasAll
    ? { spelling: name, imports: [] }
    : imported(project, declared, from, { kind: 'name', module, name, local: name });
};

export const csharpAddress: AddressRule = (project, declared, from, offset) => {
  const { name, file } = declared;
  const module = namespaceAt(file, declared.offset);
  if (!mayUse(project, declared, from, /\.csproj$/, '')) return isInOtherPackage(declared);
  const isOpen = itemsAt(from, offset).some((item) => item.kind === 'all' && item.module === module);
  if (module === '' || isOpen || `${namespaceAt(from, offset)}.`.startsWith(`${module}.`))
    return { spelling: name, imports: [] };
  return {
    ...imported(project, declared, from, { kind: 'all', module }),
    doubt: `Other names of ${module} may clash with this file's`,
  };
};

export const phpAddress: AddressRule = (project, declared, from, offset) => {
  const { name, file, isClass } = declared;
  const module = namespaceAt(file, declared.offset);
  const own = itemsAt(from, offset).find((item) => item.name === name && item.module === module)?.local;
  if (own !== undefined) return { spelling: own, imports: [] };
  if (!mayUse(project, declared, from, /^composer\.json$/, module)) return isInOtherPackage(declared);
  // Classes are loaded on demand. A function is there only if something has loaded its file.
  const isUsed = project.filesWith(name).some((path) => path !== file.path && parentOf(path) === parentOf(from.path));
  const isRequired = from.text.includes(file.path.replace(/.*[\\/]/, ''));
  const doubt = isClass || isUsed || isRequired ? undefined : `The file of ${name} may not be loaded here`;
  if (module === namespaceAt(from, offset) || (module === '' && !isClass))
    return { spelling: name, imports: [], doubt };
  return {
    ...imported(project, declared, from, {
      kind: 'name',
      module,
      name,
      local: name,
      modifier: isClass ? undefined : 'function',
    }),
    doubt,
  };
};
