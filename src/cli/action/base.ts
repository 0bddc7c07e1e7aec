/** Which commit a workflow's run is compared with. */
import { ignoreInputError } from '../../base/input-error';
import { absolutePath } from '../../files/paths';
import { Repository } from '../../operations/git/repository';

/** The parts of the webhook's payload that matter here. */
export interface WorkflowEvent {
  pull_request?: { number: number; base?: { ref?: string; sha?: string } };
  merge_group?: { base_sha?: string };
  repository?: { default_branch?: string };
  /** Of a push. */
  ref?: string;
  before?: string;
  forced?: boolean;
  commits?: { id: string }[];
}

/**
 * The first of the event's candidates that shares history with `HEAD`. Nothing if there is no earlier commit at all.
 * In a shallow clone it is the first regardless, so that the review says how to fetch the history.
 */
export async function baseOfRun(event: WorkflowEvent, folder = absolutePath()): Promise<string | undefined> {
  const candidates = candidatesOf(event).filter((name) => typeof name === 'string');
  // The review's own paths may lead to a repository that is checked out further down.
  const repository = await Repository.at(folder, 'The workspace').catch(ignoreInputError);
  if (!repository) return candidates[0];
  for (const name of candidates) {
    const id = await repository.commitOf(name);
    if (id && (await repository.ask('merge-base', id, 'HEAD'))) return name;
  }
  const isShallow = (await repository.ask('rev-parse', '--is-shallow-repository')) === 'true';
  return isShallow ? candidates[0] : undefined;
}

function candidatesOf(event: WorkflowEvent): (string | false | undefined)[] {
  const { pull_request: request, merge_group: queue, repository, ref, before = '', forced, commits } = event;
  const { GITHUB_BASE_REF } = process.env;
  const target = request?.base?.ref ?? GITHUB_BASE_REF;
  if (target) return [`origin/${target}`, request?.base?.sha];
  const main = repository?.default_branch;
  // A new branch has zeros for the commit before.
  const previous = /[^0]/.test(before) && before;
  // What a force push replaced is on no branch, so a clone lacks it. It would also count in all that a rebase brought.
  if (main === undefined || ref !== `refs/heads/${main}`)
    return [queue?.base_sha, !forced && previous, main && `origin/${main}`, 'HEAD^'];
  return [previous, commits?.[0] && `${commits[0].id}^`, 'HEAD^'];
}
