/**
 * Starts other programs. Nothing else in the product does.
 *
 * Invariant: a program is started by its absolute path, and one that is found by name lies outside the workspace.
 * Windows would look in the working directory first, and npm puts `node_modules/.bin` on the PATH, so the code under
 * review could otherwise supply it.
 */
import { type ChildProcessWithoutNullStreams, spawn, type SpawnOptionsWithoutStdio } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { attempt, realPathOf } from './file-system';
import { absolutePath, childOf, ignoresCase, isAbsolutePath, isInside } from './paths';

export const isWindows = process.platform === 'win32';

export type RunningProgram = ChildProcessWithoutNullStreams;

export interface ProgramResult {
  /** Null if it was stopped, as by its `timeout`. */
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

/**
 * The first program of that name on the PATH that lies in none of the `workspace` folders. Throws with the cause as
 * half a sentence. On Windows only an .exe counts, since a batch file would need a shell.
 */
export function findProgram(name: string, workspace: readonly string[], searchPath = process.env.PATH): string {
  const found = (searchPath ?? '/usr/bin:/bin')
    .split(isWindows ? ';' : ':')
    .map((entry) => entry.replace(/^"(.*)"$/, '$1'))
    // Any other entry depends on the working directory.
    .filter((folder) => (isWindows ? /^(?:[a-z]:|[\\/])[\\/]/i.test(folder) : folder.startsWith('/')))
    .map((folder) => childOf(absolutePath(folder), isWindows ? `${name}.exe` : name));
  const tops = workspace.flatMap(spellingsOf);
  const isOwn = (file: string) => spellingsOf(file).some((path) => tops.some((top) => isInside(path, top)));
  const program = found.find((file) => isExecutable(file) && !isOwn(file));
  if (program) return program;
  const own = found.find(isExecutable);
  throw new Error(own ? `the only one on the PATH, ${own}, lies in the workspace` : 'it is not on the PATH');
}

/** One of the system's own, such as its shell, whose place is fixed. */
export function systemProgram(name: string): string {
  return isWindows ? absolutePath(process.env.SystemRoot ?? 'C:\\Windows', 'System32', `${name}.exe`) : `/bin/${name}`;
}

export function startProgram(
  file: string,
  args: readonly string[],
  options: SpawnOptionsWithoutStdio = {},
): RunningProgram {
  if (!isAbsolutePath(file)) throw new Error(`${file} must be found before it is started.`);
  return spawn(file, args, { windowsHide: true, ...options });
}

/** Rejects only if the program cannot be started. */
export async function runProgram(
  file: string,
  args: readonly string[],
  { input = '', ...options }: SpawnOptionsWithoutStdio & { input?: string } = {},
): Promise<ProgramResult> {
  const child = startProgram(file, args, options);
  const [stdout, stderr]: Buffer[][] = [[], []];
  child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => stderr.push(chunk));
  // Its status tells why it stopped reading.
  child.stdin.on('error', () => undefined).end(input);
  await once(child, 'close');
  return { status: child.exitCode, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() };
}

/** A link may lead into the workspace, or out of it. */
function spellingsOf(path: string): string[] {
  return [path, realPathOf(path) ?? path].map((each) => (ignoresCase ? each.toLowerCase() : each));
}

function isExecutable(file: string): boolean {
  return attempt(() => (fs.accessSync(file, fs.constants.X_OK), fs.statSync(file).isFile())) === true;
}
