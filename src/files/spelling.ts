import { realPathOf } from './file-system';
import { absolutePath, ancestors, isInside, relativePath } from './paths';

/**
 * The path by which a walk of `folders` comes to a file that was named in another letter case, or through a link. The
 * file need not exist. One that lies in none of them keeps its path.
 */
export function spellingUnder(folders: readonly string[], file: string): string {
  const real = resolved(file);
  for (const folder of folders) {
    const realFolder = resolved(folder);
    if (isInside(real, realFolder)) return absolutePath(folder, relativePath(realFolder, real));
  }
  return file;
}

/** As the disk spells it, as far as it exists. */
function resolved(file: string): string {
  for (const ancestor of ancestors(file)) {
    const real = realPathOf(ancestor);
    if (real !== undefined) return absolutePath(real, relativePath(ancestor, file));
  }
  return file;
}
