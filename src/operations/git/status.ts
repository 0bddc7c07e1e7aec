/** The files of one repository that may differ from a commit, by their paths from its top. */
import type { Base } from './base';
import type { Repository } from './repository';

/** A blob's id, or nothing where there is no regular file. */
type Blob = string | undefined;

export interface GitStatus {
  /** Each with its old blob. One that was only touched is among them: its text tells. */
  changed: Map<string, Blob>;
  conflicted: Set<string>;
  /** Each with the commit that the base has there, if it has one. */
  submodules: Map<string, string | undefined>;
  /** For the staged work: the files that the working tree may have otherwise, with their blobs in the index. */
  unstaged: Map<string, Blob>;
  /** Those that git does not keep in the working tree, as a sparse checkout has it. */
  notCheckedOut: string[];
}

interface Entry {
  path: string;
  oldMode: string;
  oldId: string;
}

const SUBMODULE_MODE = '160000';
const SKIP_WORKTREE_TAG = 'S';
const RAW = ['--raw', '-z', '--no-abbrev', '--no-renames', '--no-ext-diff', '--no-textconv', '--ignore-submodules=all'];

export async function statusOf(repository: Repository, base: Base, isStaged: boolean): Promise<GitStatus> {
  const diff = async (...args: string[]) => entriesOf(await repository.list(args[0], ...RAW, ...args.slice(1), '--'));
  const { head } = base;
  const against = (id: string) =>
    head ? diff('diff-tree', '-r', id, head) : diff('diff-index', ...(isStaged ? ['--cached'] : []), id);
  const [entries, theirs, unstaged, untracked, index] = await Promise.all([
    against(base.id),
    base.merging ? against(base.merging) : undefined,
    head ? diff('diff-index', head) : isStaged ? diff('diff-files') : [],
    repository.list('ls-files', '-z', '--others', '--exclude-standard'),
    repository.list('ls-files', '-z', '--stage', '-t'),
  ]);

  const status: GitStatus = {
    changed: new Map(),
    conflicted: new Set(),
    submodules: new Map(),
    unstaged: new Map(),
    notCheckedOut: [],
  };
  // Each is `TAG MODE ID STAGE`, a tab, and its path.
  for (const line of index) {
    const tab = line.indexOf('\t');
    if (line[tab - 1] !== '0') status.conflicted.add(line.slice(tab + 1));
    else if (line.startsWith(SUBMODULE_MODE, 2)) status.submodules.set(line.slice(tab + 1), undefined);
    else if (line.startsWith(SKIP_WORKTREE_TAG)) status.notCheckedOut.push(line.slice(tab + 1));
  }
  for (const path of status.submodules.keys())
    status.submodules.set(path, await repository.ask('rev-parse', '--verify', '--quiet', `${base.id}:${path}`));

  // A repository inside this one is listed as a folder.
  for (const path of untracked)
    if (!path.endsWith('/')) (isStaged ? status.unstaged : status.changed).set(path, undefined);
  for (const entry of unstaged) status.unstaged.set(entry.path, blobOf(entry));
  const theirBlobs = theirs && new Map(theirs.map((entry) => [entry.path, blobOf(entry)]));
  for (const entry of entries) {
    if (theirBlobs?.has(entry.path) !== false)
      status.changed.set(entry.path, blobOf(entry) ?? theirBlobs?.get(entry.path));
  }
  for (const path of status.conflicted) for (const files of [status.changed, status.unstaged]) files.delete(path);
  return status;
}

/** Each is `:OLD-MODE NEW-MODE OLD-ID NEW-ID LETTER`, and then its path. */
function entriesOf(fields: readonly string[]): Entry[] {
  return Array.from({ length: fields.length / 2 }, (_, index) => {
    const [oldMode, , oldId] = fields[2 * index].slice(1).split(' ');
    return { path: fields[2 * index + 1], oldMode, oldId };
  });
}

function blobOf({ oldMode, oldId }: Entry): Blob {
  return oldMode.startsWith('100') ? oldId : undefined;
}
