/** How Python's imports name files. That depends on `sys.path`, of which the imports that exist are the evidence. */
import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { absolutePath, ancestors, childOf, isInside, nameOf, parentOf, relativePath } from '../../files/paths';
import type { FileImports } from '../../semantics/imports/file-imports';
import type { ModuleGraph, ModuleText } from '../../semantics/imports/module-graph';
import type { ModuleNames } from './module-names';

export const isPythonPackage = (folder: string) => fs.existsSync(childOf(folder, '__init__.py'));
/** The nearest folder that is not a package. */
const usualRootOf = (file: string) =>
  [...ancestors(parentOf(file))].find((folder) => !isPythonPackage(folder)) ?? parentOf(file);
const moduleOf = (folder: string, file: string) =>
  relativePath(folder, file)
    .replace(/(?:(?:^|\/)__init__)?\.py$/, '')
    .replaceAll('/', '.');

function filesFor(root: string, name: string): string[] {
  const stem = absolutePath(root, ...name.split('.'));
  return [childOf(stem, '__init__.py'), `${stem}.py`];
}

/** The folders above a file from which an absolute name would lead back towards it, through folders with no `__init__.py`. */
function namespaceRootsOf(file: string, name: string): string[] {
  return [...ancestors(usualRootOf(file))]
    .filter((folder) => nameOf(folder) === name.split('.')[0])
    .map((folder) => parentOf(folder));
}

/** None if the two are in no package together. */
function relativeName(from: string, to: string, root: string): string | undefined {
  const common = [...ancestors(parentOf(from))].find((each) => isInside(to, each));
  if (common === undefined || common === root || !isInside(common, root)) return undefined;
  return '.'.repeat(1 + relativePath(common, parentOf(from)).split('/').filter(Boolean).length) + moduleOf(common, to);
}

export class PythonNames implements ModuleNames {
  private readonly roots = new Map<string, { root?: string }>();
  private readonly scripts = new Map<string, boolean>();

  constructor(
    private readonly project: Pick<ModuleGraph, 'textOf' | 'filesWith'> & { importsOf(path: string): FileImports },
  ) {}

  /** An import in a function does not run when its module is loaded. A name that is imported may be a module too. */
  specifiersIn(file: string): string[] {
    const atLoad = this.project.importsOf(file).statements.filter(({ level }) => level !== 'nested');
    return atLoad.flatMap(({ items }) =>
      items.flatMap(({ module, name }) =>
        name ? [module, module + (module.endsWith('.') ? '' : '.') + name] : module,
      ),
    );
  }

  pathsOf(from: string, specifier: string): string[] {
    const [, dots, name] = /^(\.*)(.*)$/.exec(specifier) ?? ['', '', ''];
    if (dots) return filesFor(absolutePath(from, ...Array.from(dots, () => '..')), name);
    const usual = usualRootOf(from);
    const own = this.importsSibling(from) ? [parentOf(from)] : [];
    return [...own, usual, parentOf(usual), ...namespaceRootsOf(from, name)].flatMap((root) => filesFor(root, name));
  }

  /** The folder from which absolute imports find a file; none if it may be run either as a script or in its package. */
  rootOf(file: string): string | undefined {
    return ensure(this.roots, file, () => ({ root: this.findRoot(file) })).root;
  }

  specifierOf(from: ModuleText, to: string): string | undefined {
    const root = this.rootOf(from.path);
    if (root === undefined || !isInside(to, root) || !/^[\w.]+$/.test(moduleOf(root, to))) return undefined;
    if (fs.existsSync(to) && this.rootOf(to) !== root) return undefined;
    const isRelative = /^[ \t]*from \./m.test(from.text) || this.isInUnnamedPackage(from.path, root);
    return (isRelative ? relativeName(from.path, to, root) : undefined) ?? moduleOf(root, to);
  }

  rebase(specifier: string, from: string, to: string): string {
    if (!specifier.startsWith('.') || parentOf(from) === parentOf(to)) return specifier;
    const [root, [target]] = [this.rootOf(from) ?? usualRootOf(from), this.pathsOf(from, specifier)];
    return relativeName(to, target, root) ?? moduleOf(root, target);
  }

  private findRoot(file: string): string | undefined {
    const [usual, text] = [usualRootOf(file), this.project.textOf(file)];
    if (this.importsSibling(file)) return parentOf(file);
    const names = this.specifiersIn(file);
    const finds = (root: string, name: string) => filesFor(root, name).some((each) => fs.existsSync(each));
    const absolute = names.filter((name) => !name.startsWith('.'));
    const namespace = absolute
      .flatMap((name) => (finds(usual, name) ? [] : namespaceRootsOf(file, name).filter((root) => finds(root, name))))
      .at(0);
    if (namespace !== undefined) return namespace;
    const [isRelative, isRooted] = [absolute.length < names.length, absolute.some((name) => finds(usual, name))];
    if (isRooted && !isRelative) return usual;

    const importers = this.importersOf(file);
    const named = importers.flatMap(({ name }) =>
      namespaceRootsOf(file, name).filter((root) => moduleOf(root, file) === name),
    );
    if (named.length > 0) return named[0];
    if (usual === parentOf(file)) return isRelative || this.isImportedRelatively(file) ? parentOf(usual) : usual;
    const isScript = /^if __name__ ==|^#!/m.test(text);
    const isImported = importers.some(({ name }) => name === moduleOf(usual, file)) || this.isImportedRelatively(file);
    return isScript && !isRelative && !isImported ? undefined : usual;
  }

  /** Relative imports show that a folder is a package, and not what it is called. */
  private isInUnnamedPackage(file: string, root: string): boolean {
    return root !== usualRootOf(file) && this.isImportedRelatively(file);
  }

  private isImportedRelatively(file: string): boolean {
    return this.importersOf(file).some(
      ({ path, name }) => name.startsWith('.') && this.pathsOf(path, name).includes(file),
    );
  }

  /** The imports that end in the file's name. */
  private importersOf(file: string): { path: string; name: string }[] {
    const stem = moduleOf(parentOf(file), file) || nameOf(parentOf(file));
    return this.project.filesWith(stem, 'import').flatMap((path) =>
      this.specifiersIn(path)
        .filter((name) => name.endsWith(`.${stem}`))
        .map((name) => ({ path, name })),
    );
  }

  /**
   * Whether a file in a package imports its neighbour by a bare name, as only a script can. A neighbour may merely
   * share a library's name, so it must define what is taken from it.
   */
  private importsSibling(file: string): boolean {
    return ensure(this.scripts, file, () => {
      const text = this.project.textOf(file);
      if (!isPythonPackage(parentOf(file)) || /^from \./m.test(text)) return false;
      const names = this.specifiersIn(file);
      return names.some((name) => {
        const sibling = childOf(parentOf(file), `${name}.py`);
        if (
          !/^\w+$/.test(name) ||
          !fs.existsSync(sibling) ||
          filesFor(usualRootOf(file), name).some((each) => fs.existsSync(each))
        )
          return false;
        const theirs = this.project.textOf(sibling);
        const members = Array.from(
          [text, ...names].join(' ').matchAll(new RegExp(`(?<![\\w.])${name}\\.(\\w+)`, 'g')),
          ([, member]) => member,
        );
        const defines = (member: string) => new RegExp(`^(?:async def |def |class )?${member}\\b`, 'm').test(theirs);
        return members.some(defines) && !this.specifiersIn(sibling).includes(name);
      });
    });
  }
}
