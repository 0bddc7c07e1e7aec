/** Small helpers around the file system. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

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
  return attempt(() => fs.realpathSync.native(file));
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

/** Whether `file` is `folder` or lies below it. Both must be absolute and normalized. */
export function isInside(file: string, folder: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** With forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
  const relative = file.startsWith(folder + path.sep) ? file.slice(folder.length + 1) : path.relative(folder, file);
  return path.sep === '/' ? relative : relative.replaceAll(path.sep, '/');
}

/** The folder itself, and then each one above it. */
export function* ancestors(folder: string): Generator<string> {
  for (let previous; folder !== previous; previous = folder, folder = path.dirname(folder)) yield folder;
}
