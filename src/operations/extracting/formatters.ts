/** Finds and runs the formatter that a project is set up for. That runs the project's code, so it needs a trusted workspace. */
import fs from 'node:fs';
import { attempt } from '../../files/file-system';
import { absolutePath, ancestors, childOf, parentOf } from '../../files/paths';
import { findProgram, isWindows, runProgram } from '../../files/programs';
import type { FormatterName } from './conventions';

const TIMEOUT_MS = 20_000;
const NPM_PACKAGES: Partial<Record<FormatterName, string>> = { prettier: 'prettier', biome: '@biomejs/biome' };
const ARGUMENTS: Record<FormatterName, (path: string) => string[]> = {
  prettier: (path) => ['--stdin-filepath', path],
  biome: (path) => ['format', `--stdin-file-path=${path}`],
  ruff: (path) => ['format', '--force-exclude', '--stdin-filename', path, '-'],
  black: (path) => ['--quiet', '--stdin-filename', path, '-'],
};

/** Gives a text of the file as the formatter would have it, or nothing if that fails. None if it is not installed. */
export function formatterFor(
  name: FormatterName,
  path: string,
): ((text: string) => Promise<string | undefined>) | undefined {
  const folders = [...ancestors(parentOf(path))];
  const command = NPM_PACKAGES[name] ? nodeCommand(name, NPM_PACKAGES[name], folders) : pythonCommand(name, folders);
  if (!command) return undefined;
  const [program, ...script] = command;
  // Ignore files are read from the working directory.
  const cwd =
    folders.find((folder) =>
      ['package.json', 'pyproject.toml', '.git'].some((each) => fs.existsSync(childOf(folder, each))),
    ) ?? folders[0];
  // In the editor, the running program is Electron.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return async (input) => {
    const result = await runProgram(program, [...script, ...ARGUMENTS[name](path)], {
      cwd,
      env,
      input,
      timeout: TIMEOUT_MS,
    }).catch(() => undefined);
    return result?.status === 0 && result.stdout.length > 0 ? result.stdout.toString() : undefined;
  };
}

function nodeCommand(name: string, installed: string, folders: readonly string[]): string[] | undefined {
  const manifest = folders
    .map((folder) => absolutePath(folder, 'node_modules', installed, 'package.json'))
    .find((each) => fs.existsSync(each));
  const { bin } =
    (manifest &&
      attempt(
        () => JSON.parse(fs.readFileSync(manifest, 'utf8')) as { bin?: string | Partial<Record<string, string>> },
      )) ||
    {};
  const script = typeof bin === 'string' ? bin : bin?.[name];
  return manifest && script ? [process.execPath, absolutePath(parentOf(manifest), script)] : undefined;
}

/** That of the project's virtual environment, or else the one on the PATH. */
function pythonCommand(name: string, folders: readonly string[]): string[] | undefined {
  const inside = isWindows ? `Scripts/${name}.exe` : `bin/${name}`;
  const own = folders
    .flatMap((folder) => ['.venv', 'venv'].map((each) => absolutePath(folder, each, inside)))
    .find((each) => fs.existsSync(each));
  try {
    return [own ?? findProgram(name, [])];
  } catch {
    return undefined;
  }
}
