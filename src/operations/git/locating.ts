/** Which repository, working tree and index a folder belongs to, given what the environment says. */
import fs from 'node:fs';
import { InputError } from '../../base/input-error';
import { realPathOf } from '../../files/file-system';
import { absolutePath, childOf, isInside, parentOf } from '../../files/paths';
import { type GitProgram, plainEnvironment } from './git-program';

/** Both with their links resolved. */
interface Checkout {
  top: string;
  gitFolder: string;
}

/** The top of the working tree, and the environment in which git finds the same repository from there. */
export async function locate(
  git: GitProgram,
  folder: string,
  shown: string,
): Promise<{ top: string; env: NodeJS.ProcessEnv }> {
  const env = plainEnvironment();
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  const [found, named] = await Promise.all([
    checkoutAt(git, folder, env),
    GIT_DIR || GIT_WORK_TREE ? checkoutAt(git, absolutePath(), { ...env, GIT_DIR, GIT_WORK_TREE }) : undefined,
  ]);
  if (typeof named === 'object' && overrules(named, typeof found === 'object' ? found : undefined, folder)) {
    const { top, gitFolder } = named;
    return { top, env: { ...env, GIT_DIR: gitFolder, GIT_WORK_TREE: top, GIT_INDEX_FILE: indexOf(named) } };
  }
  if (typeof found === 'object') return { top: found.top, env: { ...env, GIT_INDEX_FILE: indexOf(found) } };
  const complaint = typeof named === 'string' ? named : found;
  if (!complaint.startsWith('not a git repository ('))
    throw new InputError(`Git cannot read the repository at ${shown}: ${complaint}.`);
  throw new InputError(`${shown} is not in a git repository, so there is no old version to compare with.`);
}

/** Or else git's complaint. */
async function checkoutAt(git: GitProgram, cwd: string, env: NodeJS.ProcessEnv): Promise<Checkout | string> {
  const { status, output, complaint } = await git(cwd, env, ['rev-parse', '--show-toplevel', '--absolute-git-dir']);
  if (status !== 0) return complaint || 'it was stopped';
  // A folder's name may hold a line end.
  const [top, gitFolder] = output.toString().split(/\r?\n(?=\/|[a-z]:\/|$)/i);
  return { top: real(absolutePath(top)), gitFolder: real(absolutePath(gitFolder)) };
}

/** Whether the repository that the variables name is the folder's, and not the one that a search from there finds. */
function overrules(named: Checkout, found: Checkout | undefined, folder: string): boolean {
  if (!isInside(real(folder), named.top)) return false;
  if (!found) return true;
  // Git then takes the working directory for the top, which is wrong once a hook has gone into a subfolder.
  if (found.gitFolder === named.gitFolder) return (process.env.GIT_WORK_TREE ?? '.') !== '.';
  // A submodule is a repository of its own.
  return found.top === named.top || !isInside(found.top, named.top);
}

/** `git commit -a` and `git commit PATH` stage into an index of their own, which they name to the hook. */
function indexOf({ top, gitFolder }: Checkout): string | undefined {
  const { GIT_INDEX_FILE } = process.env;
  const here = real(absolutePath());
  const file = GIT_INDEX_FILE && [top, here].map((base) => absolutePath(base, GIT_INDEX_FILE)).find(fs.existsSync);
  if (!file) return undefined;
  const home = real(parentOf(file));
  const isOwn = fs.existsSync(childOf(home, 'HEAD')) ? home === gitFolder : isInside(here, top);
  return isOwn ? file : undefined;
}

function real(path: string): string {
  return realPathOf(path) ?? path;
}
