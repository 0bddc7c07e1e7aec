/** The packages of a monorepo: the folders that have a manifest, or a configuration of their own. */
import { ensure } from '../base/collections';
import { fileOf } from '../code/cells';
import { ancestors, parentOf } from '../files/paths';
import { CONFIG_FILE } from './config-file';
import { MANIFEST } from './rules/default-excludes';

/** These have no folder of output beside them, so the default excludes do not know them. */
const OTHER_MANIFEST = /^(?:go\.mod|Package\.swift|.+\.(?:gemspec|rockspec))$/;

/** CMake has a file in every folder. */
export function isPackage(names: readonly string[]): boolean {
  const marks = (name: string) => name === CONFIG_FILE || MANIFEST.test(name) || OTHER_MANIFEST.test(name);
  return names.some((name) => name !== 'CMakeLists.txt' && marks(name));
}

/** Gives the innermost package around a file or cell, or else the outermost folder that was read there. */
export function packageFinder(
  packages: ReadonlyMap<string, unknown>,
  folders: ReadonlySet<string>,
): (path: string) => string {
  const byFolder = new Map<string, string>();
  const isBoundary = (folder: string) => packages.has(folder) || !folders.has(parentOf(folder));
  return (path) => ensure(byFolder, parentOf(fileOf(path)), (from) => [...ancestors(from)].find(isBoundary) ?? from);
}
