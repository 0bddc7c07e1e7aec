/** Which commit the work is compared with. */
import { InputError } from '../../base/input-error';
import type { Repository } from './repository';

export interface Base {
  /** A commit, or the empty tree before the first one. */
  id: string;
  /** The other parent of a merge in progress. What it brings is not this work's. */
  merging?: string;
  /** The commit whose files count as staged, where the work is a range. */
  head?: string;
}

/** `HEAD`, or the merge base of `HEAD` and `ref`. `tip` is another commit to take for `HEAD`. */
export async function baseOf(repository: Repository, ref: string | undefined, tip?: string): Promise<Base> {
  const [head, merging] = await Promise.all([
    repository.commitOf(tip ?? 'HEAD'),
    tip === undefined ? repository.commitOf('MERGE_HEAD') : undefined,
  ]);
  if (tip !== undefined && !head) throw new InputError(`Git knows no commit by the name "${tip}".`);
  if (ref === undefined) return { id: head ?? (await emptyTree(repository)), merging };
  if (!head) throw new InputError(`The repository has no commit yet, so it has no merge base with ${ref}.`);

  const other = await repository.commitOf(ref);
  const id = other && (await repository.ask('merge-base', other, head, ...(merging ? [merging] : [])));
  if (id) return { id, head: tip && head };
  const isShallow = (await repository.ask('rev-parse', '--is-shallow-repository')) === 'true';
  const problem = other ? `${tip ?? 'HEAD'} and ${ref} have no merge base` : `Git knows no commit by the name "${ref}"`;
  if (!isShallow) throw new InputError(`${problem}.`);
  throw new InputError(
    `${problem} in this shallow clone. Fetch the history with git fetch --unshallow, or check out with fetch-depth: 0.`,
  );
}

/** Its id depends on the repository's hash function. */
async function emptyTree(repository: Repository): Promise<string> {
  return (await repository.read(['hash-object', '-t', 'tree', '--stdin'])).toString().trim();
}
