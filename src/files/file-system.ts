/** Small helpers around the file system. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { absolutePath, ancestors, childOf } from './paths';

export { ancestors, isInside, relativePath } from './paths';

export function isMissing(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ENOENT' || code === 'ENOTDIR';
}

/** An error's own words, without the code and the path that Node puts around them. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** The result, or nothing if the file system refuses. For files that are optional. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** With links resolved, or nothing if there is no such file. */
export function realPathOf(file: string): string | undefined {
  // The native call is faster, but fails on some of Windows's virtual and network drives.
  const real = attempt(() => fs.realpathSync.native(file)) ?? attempt(() => fs.realpathSync(file));
  return real && absolutePath(real);
}

/** The top of the repository, worktree or submodule that a path lies in. */
export function repositoryOf(file: string): string | undefined {
  return [...ancestors(file)].find((folder) => fs.existsSync(dotGitOf(folder)));
}

/** The `.git` that a folder would have as the top of a repository, or the one that `GIT_DIR` gives it. */
export function dotGitOf(folder: string): string {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  // Git gives a hook `.` for the top, wherever the hook goes next.
  const isTop =
    GIT_WORK_TREE && folder === absolutePath(GIT_WORK_TREE) && !(GIT_WORK_TREE === '.' && isInClone(folder));
  return GIT_DIR && isTop ? absolutePath(GIT_DIR) : childOf(folder, '.git');
}

function isInClone(folder: string): boolean {
  return [...ancestors(folder)].some((each) => fs.existsSync(childOf(each, '.git')));
}

/** A reader sees the old content or the new, even if this process is killed. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const temporary = `${file}.${randomUUID()}.tmp`;
  try {
    fs.writeFileSync(temporary, content);
    fs.renameSync(temporary, file);
  } catch (error) {
    attempt(() => fs.unlinkSync(temporary));
    throw error;
  }
}
