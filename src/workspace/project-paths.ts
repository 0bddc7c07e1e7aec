import { ensure } from '../base/collections';
import { repositoryOf } from '../files/file-system';
import { isInside, nameOf, relativePath } from '../files/paths';
import type { Root } from './root';

const tops = new WeakMap<Root, string>();

/**
 * A file's path from the top of its repository, or else from its root. So `scan test` judges code as `scan .` does,
 * and it does not matter what the folders around a project are called.
 */
export function pathInProject(roots: readonly Root[], file: string): string {
  const root = roots.find(({ path }) => isInside(file, path));
  return (
    (root &&
      relativePath(
        ensure(tops, root, ({ path }) => repositoryOf(path) ?? path),
        file,
      )) ||
    nameOf(file)
  );
}
