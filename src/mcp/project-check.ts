/** Some clients start a server in the home folder or at the top of the disk, whatever project the user has open. */
import fs from 'node:fs';
import os from 'node:os';
import { attempt, dotGitOf, realPathOf } from '../files/file-system';
import { absolutePath, ancestors, childOf, isInside } from '../files/paths';
import { isPackage } from '../workspace/packages';
import { isExcludedByDefault } from '../workspace/rules/default-excludes';

const OTHER_MARKS = ['.hg', '.jj', '.svn', 'CMakeLists.txt', 'Makefile', 'requirements.txt'];
/** A folder of a few loose scripts is served all the same. */
const MOST_LOOSE_ENTRIES = 1000;

export interface OutsideProject {
  message: string;
  isRefused: boolean;
}

/** For a server that was given no path. A repository of the home folder's own files makes no project. */
export function checkWorkingDirectory(folder = absolutePath()): OutsideProject | undefined {
  const [home, here] = [absolutePath(os.homedir()), folder].map((path) => realPathOf(path) ?? path);
  if ([...ancestors(here)].some((each) => !isInside(home, each) && isProjectTop(each))) return undefined;
  const isRefused = isInside(home, here) || isLarge(here);
  const outcome = isRefused ? 'so it reads nothing' : 'and reads that whole folder';
  const remedy = "Name the project in the server's configuration, as in: paramatch mcp /path/to/project";
  return { message: `The server was started outside a project, in ${folder}, ${outcome}. ${remedy}`, isRefused };
}

function isProjectTop(folder: string): boolean {
  const names = attempt(() => fs.readdirSync(folder)) ?? [];
  return fs.existsSync(dotGitOf(folder)) || isPackage(names) || names.some((name) => OTHER_MARKS.includes(name));
}

function isLarge(top: string): boolean {
  const folders = [top];
  let seen = 0;
  for (const folder of folders) {
    const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    if ((seen += entries.length) > MOST_LOOSE_ENTRIES) return true;
    for (const entry of entries) {
      if (entry.isDirectory() && entry.name !== '.git' && !isExcludedByDefault(entry.name, [], folder === top))
        folders.push(childOf(folder, entry.name));
    }
  }
  return false;
}
