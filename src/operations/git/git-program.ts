/** Git as a program: which one is run, in what environment, and what it says when it fails. */
import { InputError } from '../../base/input-error';
import { causeOf, repositoryOf } from '../../files/file-system';
import { absolutePath } from '../../files/paths';
import { findProgram, runProgram } from '../../files/programs';

export interface GitOutcome {
  status: number | null;
  output: Buffer;
  /** What git says went wrong, on one line. */
  complaint: string;
}

export type GitProgram = (
  cwd: string,
  env: NodeJS.ProcessEnv,
  args: readonly string[],
  input?: string,
) => Promise<GitOutcome>;

/** Git gives a hook these for its own repository, relative to the folder in which the hook starts. */
const LOCATING = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

/** A git that comes neither from this folder's repository, nor from the one that we were started in. */
export function gitFor(folder: string): GitProgram {
  const workspace = [repositoryOf(folder) ?? folder, repositoryOf(absolutePath()) ?? folder];
  let file: string | undefined;
  return async (cwd, env, args, input) => {
    try {
      file ??= findProgram('git', workspace);
      const result = await runProgram(file, ['-c', 'core.fsmonitor=false', ...args], { cwd, env, input });
      return { status: result.status, output: result.stdout, complaint: complaintIn(result.stderr) };
    } catch (error) {
      throw new InputError(`A review needs git, which cannot be run: ${causeOf(error)}.`);
    }
  };
}

/** Ours, without the variables that name a repository. */
export function plainEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !LOCATING.test(name));
  const env = { ...Object.fromEntries(inherited), LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' };
  // A git that is too old to know the first variable heeds the second.
  return mayFetch() ? env : { ...env, GIT_ALLOW_PROTOCOL: '' };
}

/** Whether a partial clone may get the objects that it lacks. */
export function mayFetch(): boolean {
  return /^(?:0|false|no|off|)$/i.test(process.env.GIT_NO_LAZY_FETCH ?? '');
}

/** For the rest of this process's life. */
export function forbidFetching(): void {
  process.env.GIT_NO_LAZY_FETCH = '1';
}

/** With the remedy, where git prints a command to run. */
function complaintIn(stderr: string): string {
  const cause = (/^(?:fatal|error): (.*)/m.exec(stderr)?.[1] ?? stderr.trim().split('\n')[0]).replace(/\.?\r?$/, '');
  const remedy = /^\t(git .*)/m.exec(stderr)?.[1];
  return remedy ? `${cause}. Git's remedy is \`${remedy}\`` : cause;
}
