/** The commits of a range, with the files that each changed. Nothing is checked out. */
import { InputError } from '../../base/input-error';
import type { Commit } from '../../changes/results';
import type { Repository } from '../git/repository';

/** One file by git's name for it, and the ids of its two versions. A new file has no `before`, and a deleted one no `after`. */
export interface ChangedBlob {
  name: string;
  before?: string;
  after?: string;
}

export interface ListedCommit extends Commit {
  /** The first parent. A first commit has none, nor has the oldest of a shallow clone. */
  parent?: string;
}

/** `FROM..TO`. With no `FROM` it starts with the first commit, and with no `TO` it ends at `HEAD`. */
export function isRange(revisions: string): boolean {
  // `:/a..b` and `HEAD^{/a..b}` name one commit by its message.
  return revisions.includes('..') && !/^:\/|\^\{\//.test(revisions);
}

/** Newest first. A range has no merges; a merge that is asked for by name is compared with its first parent. */
export async function listCommits(repository: Repository, revisions: string, most?: number): Promise<ListedCommit[]> {
  const idOf = async (name: string) => (await repository.commitOf(name)) ?? (await refuse(repository, name));
  const limits: string[] = [];
  if (isRange(revisions)) {
    const [from, to, ...more] = revisions.split('..');
    if (more.length > 0 || to.startsWith('.'))
      throw new InputError(`"${revisions}" is no range. Write it as FROM..TO.`);
    limits.push('--no-merges', ...(most ? [`--max-count=${most}`] : []), await idOf(to || 'HEAD'));
    if (from) limits.push(`^${await idOf(from)}`);
  } else limits.push('--max-count=1', await idOf(revisions));
  const output = await repository.read([
    'rev-list',
    '--encoding=UTF-8',
    '--format=%x00%H%x00%P%x00%s%x00',
    ...limits,
    '--',
  ]);
  return Array.from(
    output.toString().matchAll(/\0([^\0]*)\0([^\0 ]*)[^\0]*\0([^\0]*)\0/g),
    ([, id, parent, subject]) => ({
      id,
      subject,
      parent: parent || undefined,
    }),
  );
}

export async function isShallow(repository: Repository): Promise<boolean> {
  return (await repository.ask('rev-parse', '--is-shallow-repository')) === 'true';
}

async function refuse(repository: Repository, name: string): Promise<never> {
  const problem = `Git knows no commit by the name "${name}"`;
  if (await isShallow(repository))
    throw new InputError(`${problem} in this shallow clone. Fetch the history with git fetch --unshallow.`);
  throw new InputError(/[~^]/.test(name) ? `${problem}. The range ..HEAD has the whole history.` : `${problem}.`);
}

/** By commit, the regular files that it changed. Only trees are read. */
export async function changedBlobs(
  repository: Repository,
  commits: readonly ListedCommit[],
): Promise<Map<string, ChangedBlob[]>> {
  const input = commits.flatMap(({ id, parent }) => (parent ? `${id} ${parent}\n` : [])).join('');
  const output = await repository.read(['diff-tree', '--stdin', '-r', '-z', '--no-renames', '--no-abbrev'], input);
  const fields = output.toString().split('\0');
  const changed = new Map<string, ChangedBlob[]>();
  let blobs: ChangedBlob[] = [];
  for (let index = 0; index < fields.length - 1; index++) {
    if (fields[index].startsWith(':')) {
      const [oldMode, newMode, before, after] = fields[index].slice(1).split(' ');
      const ifRegular = (mode: string, id: string) => (mode.startsWith('100') ? id : undefined);
      const blob = { name: fields[++index], before: ifRegular(oldMode, before), after: ifRegular(newMode, after) };
      if (blob.before !== blob.after) blobs.push(blob);
    } else changed.set(fields[index], (blobs = []));
  }
  return changed;
}
