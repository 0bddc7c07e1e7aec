/** The names that `paths` and `baseUrl` in a tsconfig.json or jsconfig.json give to files. */
import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { ensure } from '../../base/collections';
import { attempt } from '../../files/file-system';
import { absolutePath, parentOf, withSlashes } from '../../files/paths';

/** Stands for a pattern's `*`, to learn which folder the pattern leads to. */
const WILDCARD = '\u0001';

interface PathMap {
  patterns: string[];
  targetsOf(specifier: string): string[];
}

export class Aliases {
  private readonly byFolder = new Map<string, PathMap>();
  private readonly files = new Map<string, unknown>();

  targetsOf(from: string, specifier: string): string[] {
    return this.mapOf(from).targetsOf(specifier);
  }

  /** Each way in which `from` could name `to`, with its extension. */
  namesOf(from: string, to: string): string[] {
    const map = this.mapOf(from);
    const file = withSlashes(to);
    return [...map.patterns, '*'].flatMap((pattern) =>
      map.targetsOf(pattern.replace('*', WILDCARD)).flatMap((target) => {
        const [head, tail] = withSlashes(target).split(WILDCARD) as [string, string?];
        if (tail === undefined) return pattern;
        return file.startsWith(head) && file.endsWith(tail)
          ? pattern.replace('*', () => file.slice(head.length, file.length - tail.length))
          : [];
      }),
    );
  }

  /** A configuration that cannot be read names nothing. */
  private mapOf(file: string): PathMap {
    return ensure(this.byFolder, parentOf(file), (folder) => {
      const configs = ['tsconfig.json', 'tsconfig.app.json', 'jsconfig.json'].flatMap(
        (name) => attempt(() => getTsconfig(folder, name, this.files)) ?? [],
      );
      const mapping = configs.filter(
        ({ config: { compilerOptions } }) => compilerOptions?.paths ?? compilerOptions?.baseUrl,
      );
      const nearest = mapping.sort((a, b) => parentOf(b.path).length - parentOf(a.path).length).at(0);
      const match = nearest && attempt(() => createPathsMatcher(nearest));
      return {
        patterns: Object.keys(nearest?.config.compilerOptions?.paths ?? {}),
        targetsOf: (specifier) => match?.(specifier).map((target) => absolutePath(target)) ?? [],
      };
    });
  }
}
