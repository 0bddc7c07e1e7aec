/**
 * Runs git for one repository.
 *
 * Invariant: git only reads, except that a partial clone may fetch what it lacks. It gets its arguments,
 * never through a shell, and only plumbing is used, so no external diff, text converter, filter or file monitor runs.
 */
import { InputError } from '../../base/input-error';
import { type GitProgram, gitFor, mayFetch } from './git-program';
import { locate } from './locating';

/** The settings that matter here: filters, and the remotes that a partial clone gets its objects from. */
const SETTINGS = '^(filter\\.|remote\\..*\\.promisor$|extensions\\.partialclone$)';
const PRESENT = ['rev-list', '--objects', '--no-walk', '--ignore-missing', '--missing=allow-any', '--stdin'];
/** As git's own lazy fetch does it, which changes no ref. */
const FETCH = ['--quiet', '--no-tags', '--no-write-fetch-head', '--recurse-submodules=no', '--filter=blob:none'];

export class Repository {
  /** `top` has its links resolved. */
  private constructor(
    readonly top: string,
    private readonly git: GitProgram,
    private readonly env: NodeJS.ProcessEnv,
    private readonly promisors: readonly string[],
  ) {}

  /** The repository, worktree or submodule that a folder lies in. */
  static async at(folder: string, shown: string): Promise<Repository> {
    const git = gitFor(folder);
    const { top, env } = await locate(git, folder, shown);
    const { output } = await git(top, env, ['config', '-z', '--get-regexp', SETTINGS]);
    const settings = fieldsOf(output).map((field) => field.split('\n'));
    const filters = settings.map(([name]) => name).filter((name) => name.startsWith('filter.'));
    const promisors = settings.flatMap(([name, value]) => {
      if (name === 'extensions.partialclone') return value;
      return (value !== 'false' && /^remote\.(.*)\.promisor$/.exec(name)?.[1]) || [];
    });
    return new Repository(top, git, withEmptied(env, filters), [...new Set(promisors)]);
  }

  /** What a command prints. If it fails, so does the review. */
  async read(args: readonly string[], input?: string): Promise<Buffer> {
    const { status, output, complaint } = await this.git(this.top, this.env, args, input);
    if (status === 0) return output;
    throw new InputError(`git ${args[0]} failed: ${complaint || 'it was stopped'}.`);
  }

  /** The one line that a command prints, or nothing if its answer is no. */
  async ask(...args: string[]): Promise<string | undefined> {
    const { status, output } = await this.git(this.top, this.env, args);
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

  /** The content of blobs, as stored. One that a partial clone lacks, and cannot get, is left out. */
  async blobs(ids: readonly string[]): Promise<Map<string, Buffer>> {
    const blobs = new Map<string, Buffer>();
    const present = await this.obtain([...new Set(ids)]);
    if (present.length === 0) return blobs;
    const output = await this.read(['cat-file', '--batch', '--buffer'], asLines(present));
    for (let offset = 0; offset < output.length;) {
      const start = output.indexOf('\n', offset) + 1;
      const [id, type, size] = output.toString('latin1', offset, start - 1).split(' ');
      offset = type === 'missing' ? start : start + Number(size) + 1;
      if (type === 'blob') blobs.set(id, output.subarray(start, offset - 1));
    }
    return blobs;
  }

  /** Those of the blobs that are here, after one fetch for all that were not. Left to itself, git fetches once for each. */
  private async obtain(ids: readonly string[]): Promise<readonly string[]> {
    if (this.promisors.length === 0 || ids.length === 0) return ids;
    let missing = await this.missingAmong(ids);
    for (const remote of mayFetch() ? this.promisors : []) {
      if (missing.size === 0) break;
      const args = ['-c', 'fetch.negotiationAlgorithm=noop', '-c', 'maintenance.auto=false', 'fetch', ...FETCH];
      await this.git(this.top, this.env, [...args, '--stdin', '--', remote], asLines(missing));
      missing = await this.missingAmong([...missing]);
    }
    return ids.filter((id) => !missing.has(id));
  }

  private async missingAmong(ids: readonly string[]): Promise<Set<string>> {
    const present = new Set((await this.read(PRESENT, asLines(ids))).toString().match(/^\w+/gm));
    return new Set(ids.filter((id) => !present.has(id)));
  }
}

function asLines(items: Iterable<string>): string {
  return `${[...items].join('\n')}\n`;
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
