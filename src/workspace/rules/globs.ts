import picomatch from 'picomatch';
import { isInside, relativePath, withSlashes } from '../../files/paths';

export type PathTest = (file: string) => boolean;

/** The names of the folders around a project mean nothing, so only a glob that spells them out can match them. */
const LEAVES_BASE = /^\.\.\//;
const ABSOLUTE = /^(?:[a-z]:)?\/[^*]/i;

/** As in .gitignore, a glob without a slash matches at any depth, and any other starts at `base`. */
export function globTest(base: string, glob: string): PathTest {
  const trimmed = glob.replace(/\/+$/, '');
  if (!trimmed) return () => false;
  const isRelativeMatch = matcher(relativeGlob(trimmed));
  const isAbsoluteMatch = ABSOLUTE.test(trimmed) && matcher(trimmed.replace(/^[a-z]:/, (drive) => drive.toUpperCase()));
  const leavesBase = LEAVES_BASE.test(trimmed);
  return (file) =>
    ((leavesBase || isInside(file, base)) && isRelativeMatch(relativePath(base, file))) ||
    (isAbsoluteMatch && isAbsoluteMatch(withSlashes(file)));
}

/** Whether a glob can match anything in a folder. It errs towards yes. */
export function mayMatchIn(base: string, glob: string, folder: string): boolean {
  const parts = relativeGlob(glob.replace(/\/+$/, '')).split('/');
  if (/\{[^}]*\//.test(glob) || (ABSOLUTE.test(glob) && glob.startsWith(withSlashes(base)))) return true;
  for (const [depth, name] of relativePath(base, folder).split('/').entries()) {
    if (parts[depth] === '**') return true;
    if (!parts[depth] || !matcher(parts[depth])(name)) return false;
  }
  return true;
}

/** Whether a glob can start at any depth. */
export function isFloating(glob: string): boolean {
  return relativeGlob(glob.replace(/\/+$/, '')).startsWith('**');
}

/** The glob that matches this relative path and no other. */
export function literalGlob(relative: string): string {
  return `/${relative.replace(/[\\*?[\]{}()!+@|^$]/g, '\\$&')}`;
}

export function matcher(glob: string | string[]): (slashedPath: string) => boolean {
  return picomatch(glob, { dot: true, nonegate: true, windows: false });
}

function relativeGlob(glob: string): string {
  return glob.includes('/') ? glob.replace(/^\.?\/(?=.)/, '') : `**/${glob}`;
}
