/**
 * Runs git for one repository.
 *
 * Invariant: git only reads. It gets its arguments as arguments, never through a shell, and only plumbing is used, so
 * no external diff, text converter, filter or file monitor of the user's runs.
 */
import { spawn } from 'node:child_process';
import { InputError } from '../../base/input-error';
import { causeOf, isMissing, realPathOf } from '../../files/file-system';
import { absolutePath } from '../../files/paths';

interface Outcome {
  status: number | null;
  output: Buffer;
  /** The line of git's own that says what went wrong. */
  complaint: string;
}

/** A hook gets these for its own repository, relative to its working directory. */
const LOCATING = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

function runGit(cwd: string, env: NodeJS.ProcessEnv, args: readonly string[], input = ''): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn('git', ['-c', 'core.fsmonitor=false', ...args], { cwd, env, windowsHide: true });
    const [output, errors]: Buffer[][] = [[], []];
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
    // Its status tells why it stopped reading.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', (error) => {
      const cause = isMissing(error) ? 'it is not on the PATH' : causeOf(error);
      reject(new InputError(`A review needs git, which cannot be run: ${cause}.`));
    });
    child.on('close', (status) => {
      const text = Buffer.concat(errors).toString();
      const complaint = (/^(?:fatal|error): (.*)/m.exec(text)?.[1] ?? text.trim().split('\n')[0]).replace(/\.$/, '');
      resolve({ status, output: Buffer.concat(output), complaint });
    });
  });
}

/** Git takes the working directory for the top when only `GIT_DIR` is set, which is right only where a hook starts. */
function environment(top?: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !LOCATING.test(name));
  const env = { ...Object.fromEntries(inherited), LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' };
  const { GIT_INDEX_FILE } = process.env;
  const isOwn = top !== undefined && GIT_INDEX_FILE && top === realPathOf(absolutePath());
  return isOwn ? { ...env, GIT_INDEX_FILE: absolutePath(GIT_INDEX_FILE) } : env;
}

export class Repository {
  /** `top` has its links resolved. */
  private constructor(
    readonly top: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  /** The repository, worktree or submodule that a folder lies in. */
  static async at(folder: string, shown: string): Promise<Repository> {
    const { status, output, complaint } = await runGit(folder, environment(), ['rev-parse', '--show-toplevel']);
    if (status !== 0) {
      if (!complaint.startsWith('not a git repository ('))
        throw new InputError(`Git cannot read the repository at ${shown}: ${complaint}.`);
      throw new InputError(`${shown} is not in a git repository, so there is no old version to compare with.`);
    }
    const printed = absolutePath(output.toString().replace(/\r?\n$/, ''));
    const top = realPathOf(printed) ?? printed;
    const env = environment(top);
    const filters = await runGit(top, env, ['config', '-z', '--name-only', '--get-regexp', '^filter\\.']);
    return new Repository(top, withEmptied(env, fieldsOf(filters.output)));
  }

  /** What a command prints. If it fails, so does the review. */
  async read(args: readonly string[], input?: string): Promise<Buffer> {
    const { status, output, complaint } = await runGit(this.top, this.env, args, input);
    if (status === 0) return output;
    throw new InputError(`git ${args[0]} failed: ${complaint || 'it was stopped'}.`);
  }

  /** The one line that a command prints, or nothing if its answer is no. */
  async ask(...args: string[]): Promise<string | undefined> {
    const { status, output } = await runGit(this.top, this.env, args);
    return status === 0 ? output.toString().trim() : undefined;
  }

  /** The fields of a command that was given `-z`. */
  async list(...args: string[]): Promise<string[]> {
    return fieldsOf(await this.read(args));
  }

  /** The id of the commit that a name stands for. */
  async commitOf(name: string): Promise<string | undefined> {
    if (name.startsWith('-') || name.includes('\0')) return undefined;
    const id = await this.ask('rev-parse', '--verify', '--quiet', name);
    return id && /^[\da-f]+$/.test(id) ? this.ask('rev-parse', '--verify', '--quiet', `${id}^{commit}`) : undefined;
  }

  /** The content of blobs, as stored. One that a partial clone lacks is left out. */
  async blobs(ids: readonly string[]): Promise<Map<string, Buffer>> {
    const blobs = new Map<string, Buffer>();
    if (ids.length === 0) return blobs;
    const output = await this.read(['cat-file', '--batch', '--buffer'], `${[...new Set(ids)].join('\n')}\n`);
    for (let offset = 0; offset < output.length;) {
      const start = output.indexOf('\n', offset) + 1;
      const [id, type, size] = output.toString('latin1', offset, start - 1).split(' ');
      offset = type === 'missing' ? start : start + Number(size) + 1;
      if (type === 'blob') blobs.set(id, output.subarray(start, offset - 1));
    }
    return blobs;
  }
}

function fieldsOf(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}

/** Git would pass a file through its clean filter to see whether it changed. An empty setting turns a filter off. */
function withEmptied(env: NodeJS.ProcessEnv, settings: readonly string[]): NodeJS.ProcessEnv {
  const first = Number(env.GIT_CONFIG_COUNT ?? 0);
  const pairs = settings.flatMap((name, index): [string, string][] => [
    [`GIT_CONFIG_KEY_${first + index}`, name],
    [`GIT_CONFIG_VALUE_${first + index}`, ''],
  ]);
  return { ...env, ...Object.fromEntries(pairs), GIT_CONFIG_COUNT: String(first + settings.length) };
}
