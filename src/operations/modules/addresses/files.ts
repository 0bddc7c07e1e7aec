/** The languages whose imports name files. */
import type { TextFile } from '../../../edits/plan';
import { extensionOf, parentOf } from '../../../files/paths';
import { importsOf } from '../../../semantics/imports/file-imports';
import type { ImportItem } from '../../../semantics/imports/import';
import { namespaceAt } from './namespaces';
import { type AddressRule, isInOtherPackage, makesCycle, type ModuleFacts, projectAround } from './rule';

const HEADER = /^\.(?:h|hh|hpp|hxx|inl)$/;

/** JavaScript and Python. */
export const scriptAddress: AddressRule = (project, declared, from, offset) => {
  const { file, name, exported } = declared;
  const specifier = project.specifierOf(from, file.path);
  const leadsThere = (module: string) => module === specifier || project.resolve(from, module) === file.path;
  const items = importsOf(from)
    .visibleAt(offset)
    .flatMap((statement) => statement.items)
    .filter(({ modifier }) => modifier !== 'type');
  for (const item of items) {
    const spelling = spellingBy(item, exported, leadsThere, from);
    if (spelling !== undefined) return { spelling, imports: [] };
  }
  // It may have the function through a module that passes it on.
  const passed = items.find(
    (item) => item.name === name && project.reaches(project.resolve(from, item.module) ?? '', new Set([file.path])),
  );
  if (passed?.local !== undefined)
    return { spelling: passed.local, imports: [], doubt: `Its ${name} is imported from another module` };

  if (specifier === undefined) return isInOtherPackage(declared);
  const entry = project.resolve(from, specifier) ?? file.path;
  const isLoaded = items.some(({ module }) => leadsThere(module));
  if (!isLoaded && (entry === from.path || project.reaches(entry, new Set([from.path])))) return makesCycle(declared);
  const [own, theirs] = [from, file].map(styleOf);
  if (from.language.family === 'javascript') {
    if (isTyped(file) && !isTyped(from)) return `${name} is in TypeScript`;
    if (own === 'script' || (own === 'commonjs' && theirs === 'module')) return `This file cannot import ${name}`;
  }
  const isOtherPackage = projectAround(from.path, /^package\.json$/) !== projectAround(file.path, /^package\.json$/);
  const isMixed = from.language.family === 'javascript' && (own !== theirs || isTyped(from) !== isTyped(file));
  return {
    spelling: name,
    imports: [
      exported === 'default' && theirs === 'commonjs' && own === 'commonjs'
        ? { kind: 'module', module: specifier, local: name }
        : { kind: 'name', module: specifier, name: exported, local: name },
    ],
    doubt: isMixed ? `${name} is in another kind of module` : undefined,
    isNewDependency: !isLoaded && !isOtherPackage && !isUsedNearby(project, from, entry),
  };
};

function spellingBy(
  item: ImportItem,
  exported: string,
  leadsThere: (module: string) => boolean,
  from: TextFile,
): string | undefined {
  const { kind, module, name = '', local = '' } = item;
  const isPython = from.language.family === 'python';
  if (kind === 'name' && name === exported && leadsThere(module)) return local;
  if (kind === 'name' && isPython && leadsThere(module + (module.endsWith('.') ? '' : '.') + name))
    return `${local}.${exported}`;
  if (kind !== 'module' || !leadsThere(module)) return undefined;
  if (isPython) return `${module.split('.')[0] === local ? module : local}.${exported}`;
  return exported === 'default' && styleOf(from) === 'commonjs' ? local : `${local}.${exported}`;
}

const isTyped = ({ path }: TextFile) => /\.[mc]?tsx?$/.test(path);

function styleOf(file: TextFile): 'module' | 'commonjs' | 'script' {
  const { code } = importsOf(file).source;
  if (/^\s*(?:import|export)\b(?!\s*\()/m.test(code) || /\.m[jt]s$/.test(file.path) || !file.language.grammar)
    return 'module';
  return /\brequire\(|\bexports\b/.test(code) || file.path.endsWith('.cjs') ? 'commonjs' : 'script';
}

/** Whether the target's folder is the file's own, is above it, or is one that the file's folder imports from. */
function isUsedNearby(project: ModuleFacts, from: TextFile, target: string): boolean {
  const [own, theirs] = [parentOf(from.path), parentOf(target)];
  if (own.startsWith(theirs) || /(?:utils?|helpers?|common|shared|lib)$/.test(theirs)) return true;
  return project.filesIn(own).some(({ path }) => project.loadedBy(path).some((loaded) => parentOf(loaded) === theirs));
}

export const headerAddress: AddressRule = (project, declared, from, offset) => {
  const { file, name } = declared;
  const [theirs, own] = [namespaceAt(file, declared.offset), namespaceAt(from, offset)];
  const spelling = theirs === '' || `${own}::`.startsWith(`${theirs}::`) ? name : `${theirs}::${name}`;
  const declares = (text: string) =>
    new RegExp(String.raw`^(?![ \t]*(?:#|return\b))[\w\s*&:<>,]*[\s*&]${name}\s*\([^;{]*\)[\w\s()]*;`, 'm').test(text);
  const headers = HEADER.test(extensionOf(file.path))
    ? [file.path]
    : project.filesWith(name).filter((path) => HEADER.test(extensionOf(path)) && declares(project.textOf(path)));
  if (headers.length === 0) return `No header declares ${name}`;
  const doubt = headers.includes(from.path) ? `${name} may be declared further down` : undefined;
  if (doubt !== undefined || project.reaches(from.path, new Set(headers))) return { spelling, imports: [], doubt };
  const module = project.specifierOf(from, headers[0]);
  if (module === undefined || project.reaches(headers[0], new Set([from.path]))) return makesCycle(declared);
  const isNewDependency = !isUsedNearby(project, from, headers[0]);
  const isLinked = headers[0] === file.path && parentOf(file.path) === parentOf(from.path);
  return {
    spelling,
    imports: [{ kind: 'all', module }],
    isNewDependency,
    doubt: isLinked ? undefined : `Its program may not be built with ${name}`,
  };
};

/** Many projects load their classes by name, so a file that is not required may still be there. */
export const rubyAddress: AddressRule = (project, declared, from) => {
  const { file, name, isClass } = declared;
  const isLoaded = project.reaches(from.path, new Set([file.path]));
  if (isClass)
    return {
      spelling: name,
      imports: [],
      doubt: isLoaded || project.mayMention(from.path, name) ? undefined : `${name} may not be loaded here`,
    };
  const module = isLoaded ? undefined : project.specifierOf(from, file.path);
  if (module !== undefined && project.reaches(file.path, new Set([from.path]))) return makesCycle(declared);
  return {
    spelling: name,
    imports: module === undefined ? [] : [{ kind: 'all', module }],
    isNewDependency: !isLoaded && !isUsedNearby(project, from, file.path),
  };
};
