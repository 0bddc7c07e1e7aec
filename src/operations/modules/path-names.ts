/** How C's includes and Ruby's requires name files: by a path from the file's own folder, or from one above it. */
import { absolutePath, ancestors, isInside, parentOf, relativePath } from '../../files/paths';
import type { FileImports } from '../../semantics/imports/file-imports';
import type { ModuleGraph, ModuleText } from '../../semantics/imports/module-graph';
import type { ModuleNames } from './module-names';

type Project = Pick<ModuleGraph, 'resolve'> & { importsOf(path: string): FileImports };

abstract class PathNames implements ModuleNames {
  constructor(protected readonly project: Project) {}

  specifiersIn(file: string): string[] {
    return this.project.importsOf(file).items.map(({ module }) => module);
  }

  rootOf(): undefined {
    return undefined;
  }

  rebase(specifier: string, from: string, to: string): string {
    const target = this.project.resolve({ path: from }, specifier);
    if (target === undefined || this.project.resolve({ path: to }, specifier) === target) return specifier;
    return this.specifierOf({ path: to }, target);
  }

  abstract pathsOf(from: string, specifier: string): string[];
  abstract specifierOf(from: Pick<ModuleText, 'path'>, to: string): string;
}

export class HeaderNames extends PathNames {
  pathsOf(from: string, specifier: string): string[] {
    const name = specifier.slice(1, -1);
    const folders = [...ancestors(parentOf(from))].flatMap((folder) => [folder, absolutePath(folder, 'include')]);
    return folders
      .filter((folder) => !/^\/(?:usr|opt)?(?:\/local)?\/?(?:include)?$/.test(folder))
      .map((folder) => absolutePath(folder, name));
  }

  /** From a folder that one of the file's includes shows to be on the compiler's path, or else from its own. */
  specifierOf(from: Pick<ModuleText, 'path'>, to: string): string {
    const roots = this.specifiersIn(from.path).flatMap((specifier) => {
      const target = specifier.includes('..') ? undefined : this.project.resolve(from, specifier);
      return target?.slice(0, target.length - specifier.length + 1) ?? [];
    });
    return `"${relativePath(roots.find((root) => isInside(to, root)) ?? parentOf(from.path), to)}"`;
  }
}

export class RubyNames extends PathNames {
  pathsOf(from: string, specifier: string): string[] {
    const folders = specifier.startsWith('.')
      ? [parentOf(from)]
      : Array.from(ancestors(parentOf(from)), (folder) => absolutePath(folder, 'lib'));
    return folders.map((folder) => absolutePath(folder, specifier.replace(/(?:\.rb)?$/, '.rb')));
  }

  specifierOf(from: Pick<ModuleText, 'path'>, to: string): string {
    return relativePath(parentOf(from.path), to)
      .replace(/^(?!\.\.)/, './')
      .replace(/\.rb$/, '');
  }
}
