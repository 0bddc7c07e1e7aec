/**
 * Measures the review's missed copies on real history. docs/accuracy.md has the method.
 *
 *   npm run bench:missed -- found [tuning|held-out] [--whole-tree]
 *   npm run bench:missed -- notices [--commits N] [--sheet FILE]
 */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { ParserPool } from '../../src/workspace/parser-pool';
import changes from './missed/changes.json';
import labels from './missed/labels.json';
import { type Notice, noticesOn, ordinaryCommits } from './missed/notices';
import { type Outcome, replayEntry } from './missed/recall';
import tips from './missed/tips.json';
import { describeShare, printTable } from './table';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'whole-tree': { type: 'boolean' }, commits: { type: 'string', default: '20' }, sheet: { type: 'string' } },
});
const [measure = 'found', set = 'held-out'] = positionals;

async function found(pool: ParserPool): Promise<void> {
  const outcomes: Outcome[] = [];
  if (set !== 'tuning' && set !== 'held-out') throw new Error(`The set is tuning or held-out, not ${set}.`);
  for (const entry of changes[set]) {
    const outcome = await replayEntry(entry, pool, flags['whole-tree'] ?? false);
    const note = outcome.isFound ? `${outcome.isEqual ? 'equal' : 'OTHER'} ${outcome.obstacle ?? ''}` : 'MISS';
    console.error(`${entry.repo} ${entry.commit.slice(0, 12)} ${entry.missed.path}:${entry.missed.line} ${note}`);
    outcomes.push(outcome);
  }
  const hits = outcomes.filter(({ isFound }) => isFound);
  const ticked = hits.filter(({ obstacle }) => obstacle === undefined);
  const equal = (some: Outcome[]) => describeShare(some.filter(({ isEqual }) => isEqual).length, some.length);
  printTable([
    ['Found', 'Our edit is the later one', 'With no caution', 'Of those, the later one'],
    [
      describeShare(hits.length, outcomes.length),
      equal(hits),
      describeShare(ticked.length, hits.length),
      equal(ticked),
    ],
  ]);
}

async function notices(pool: ParserPool): Promise<void> {
  const labelOf = ({ commit, changed }: Notice) =>
    labels.find((label) => label.commit === commit && label.changed === changed);
  const row = (name: string, commits: number, some: Notice[]) => {
    const known = some.flatMap((notice) => labelOf(notice) ?? []);
    const wanted = describeShare(known.filter(({ isWanted }) => isWanted).length, known.length);
    return [name, describeShare(new Set(some.map(({ commit }) => commit)).size, commits), some.length, wanted];
  };
  const rows = [['Repository', 'Commits told', 'Notices', 'Wanted, of those labelled']] as (string | number)[][];
  const all: Notice[] = [];
  let total = 0;
  for (const [repo, tip] of Object.entries(tips)) {
    const commits = ordinaryCommits(repo, tip, Number(flags.commits));
    const own = await noticesOn(repo, commits, pool);
    rows.push(row(repo, commits.length, own));
    console.error(rows[rows.length - 1].join('  '));
    all.push(...own);
    total += commits.length;
    const unlabelled = all.filter((notice) => !labelOf(notice));
    if (flags.sheet) fs.writeFileSync(flags.sheet, JSON.stringify(unlabelled, undefined, 2));
  }
  printTable([...rows, row('All', total, all)]);
}

const pool = new ParserPool();
void (measure === 'notices' ? notices(pool) : found(pool)).finally(() => pool.dispose());
