/**
 * Holds each of a repository's latest commits against a baseline of its parent, and compares the gate with a review:
 *
 *   npm run bench:gate [-- COMMITS OWNER/NAME...]
 *
 * Each group on which the two disagree is listed, to be read.
 */
import path from 'node:path';
import { finish } from '../../src/base/steps';
import type { Group } from '../../src/duplicates/results';
import { reviewWork } from '../../src/operations/reviewing';
import { readBaseline, writeBaseline } from '../../src/reports/baselines/baseline-file';
import { ParserPool } from '../../src/workspace/parser-pool';
import repositories from '../worth/repositories.json';
import { cloneOf, git } from './clones';
import { scratchFolder } from './corpora';
import { changedBetween, isSource, Replay } from './missed/replay';
import { printTable } from './table';

const [count = '40', ...named] = process.argv.slice(2);
const TIPS: Partial<Record<string, string>> = { ...repositories.fitting, ...repositories.leftOut };
const SMALL = ['searxng/searxng', 'tmux/tmux'];

async function replay(repository: string, pool: ParserPool): Promise<(string | number)[]> {
  const log = git(cloneOf(repository), ['rev-list', '--first-parent', `-${10 * +count}`, TIPS[repository] ?? 'HEAD']);
  const commits: string[] = [];
  for (const commit of log.toString().trim().split('\n').slice(0, -1)) {
    if (commits.length < +count && changedBetween(repository, `${commit}^`, commit).some(isSource))
      commits.unshift(commit);
  }
  const history = new Replay(repository, pool, isSource, {}, true);
  const { workspace } = history;
  const file = path.join(scratchFolder(), 'baseline.json');
  const totals = { both: 0, gateAlone: 0, reviewAlone: 0 };
  for (const commit of commits) {
    await history.checkOut(`${commit}^`);
    writeBaseline(file, workspace.groups, workspace.sources.options);
    const { introduced } = await reviewWork(workspace, { olds: await history.oldTextsOf(commit), skipped: [] });
    const { newGroups } = finish(readBaseline(file).judge(workspace.groups, workspace.sources));
    const reviewed = new Set(introduced.map(({ group }) => group));
    const note = (who: string, { copies }: Group) =>
      console.error(
        `${who} alone: ${repository} ${commit} ${copies.map((copy) => `${history.nameOf(copy.path)}:${copy.range.start.line + 1}+${copy.lines}`).join(' ')}`,
      );
    for (const group of newGroups) if (!reviewed.has(group)) note('The gate', group);
    for (const group of reviewed) if (!newGroups.has(group)) note('The review', group);
    if (newGroups.size > 0) totals[reviewed.size > 0 ? 'both' : 'gateAlone']++;
    else if (reviewed.size > 0) totals.reviewAlone++;
  }
  history.dispose();
  return [repository, commits.length, totals.both, totals.gateAlone, totals.reviewAlone];
}

async function main(): Promise<void> {
  const pool = new ParserPool();
  const rows = [];
  for (const repository of named.length > 0 ? named : SMALL) rows.push(await replay(repository, pool));
  pool.dispose();
  printTable([['Repository', 'Commits', 'New to both', 'To the gate alone', 'To the review alone'], ...rows]);
}

void main();
