import type { Steps } from '../../base/steps';
import { deservesWarning } from '../../duplicates/group';
import type { Group } from '../../duplicates/results';
import type { Sources } from '../../workspace/sources';
import { type BaselineCoverage, gapIn } from './coverage';

export interface GateVerdict {
  /** Those that deserve a warning, and hold a copy that the baseline does not know. */
  newGroups: ReadonlySet<Group>;
  /** The kinds of warning that were found, and that the baseline did not look at. */
  gaps: readonly string[];
}

/** Decides which duplication is new. Each format has its own way to tell. */
export abstract class Baseline {
  private latest = new WeakMap<readonly Group[], GateVerdict>();

  constructor(
    readonly version: number,
    private readonly coverage: BaselineCoverage,
  ) {}

  /** `groups` are all of a workspace, with its hints. */
  *judge(groups: readonly Group[], sources: Sources): Steps<GateVerdict> {
    const known = this.latest.get(groups);
    if (known) return known;
    const isNew = yield* this.testAmong(groups, sources);
    const [newGroups, gaps] = [new Set<Group>(), new Set<string>()];
    for (const group of groups.filter(deservesWarning)) {
      const gap = gapIn(this.coverage, group);
      if (gap) gaps.add(gap);
      else if (isNew(group)) newGroups.add(group);
      yield;
    }
    const verdict = { newGroups, gaps: [...gaps].sort() };
    this.latest = new WeakMap([[groups, verdict]]);
    return verdict;
  }

  protected abstract testAmong(groups: readonly Group[], sources: Sources): Steps<(group: Group) => boolean>;
}

/** Why the baseline should be written again, if it should. */
export function adviceOn({ version }: Baseline, file: string, verdict?: GateVerdict): string | undefined {
  const advise = (reason: string) =>
    `The baseline ${file} ${reason}. To move to the new one, run: paramatch scan --baseline ${file} --update-baseline`;
  if (version === 1) return advise('is from Paramatch 0.1, and catches only what that release found');
  if (verdict?.gaps.length)
    return advise(`does not cover ${verdict.gaps.join(' or ')}, so no such group counts as new`);
  const mayBeWrong = version === 2 && verdict?.newGroups.size;
  return mayBeWrong ? advise('is from Paramatch 0.2, and may take an edit of old copies for a new one') : undefined;
}
