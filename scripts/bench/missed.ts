/**
 * Measures the review's missed copies on real history. docs/review.md has the method.
 *
 *   npm run bench:missed -- found [tuning|held-out] [--whole-tree]
 *   npm run bench:missed -- notices [OWNER/NAME...] [--commits N] [--sheet FILE]
 *   npm run bench:missed -- past [OWNER/NAME...] [--commits N] [--sheet FILE]
 */
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import type { FileLoader } from '../../src/workspace/file-loader';
import { fitting } from '../worth/repositories.json';
import changes from './missed/changes.json';
import labels from './missed/labels.json';
import { type Notice, noticesOn, ordinaryCommits } from './missed/notices';
import pastLabels from './missed/past-labels.json';
import { type PastFind, pastFindsIn } from './missed/past';
import { type Outcome, replayEntry } from './missed/recall';
import { sceneLoader } from './missed/scenes';
import { describeShare, printTable } from './table';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'whole-tree': { type: 'boolean' }, commits: { type: 'string' }, sheet: { type: 'string' } },
});
const [measure = 'found', set = 'held-out'] = positionals;
const named = positionals.slice(1);
const tipsOf = (usual: string[]) =>
  Object.entries(fitting).filter(([repo]) => (named.length > 0 ? named : usual).includes(repo));

/** Their duplicates were labelled, but no rule or weight of the review has seen them. The first have long histories. */
const MATURE = ['FreshRSS/FreshRSS', 'beetbox/beets', 'ether/etherpad-lite', 'searxng/searxng', 'video-dev/hls.js'];
const LEFT_OUT = [
  ...MATURE,
  'ShareX/ShareX',
  'TeamAmaze/AmazeFileManager',
  'huginn/huginn',
  'sxyazi/yazi',
  'tuskyapp/Tusky',
  'umami-software/umami',
];

async function found({ pool }: FileLoader): Promise<void> {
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

async function notices(loader: FileLoader): Promise<void> {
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
  for (const [repo, tip] of tipsOf(LEFT_OUT)) {
    const commits = ordinaryCommits(repo, tip, Number(flags.commits ?? 100));
    const own = await noticesOn(repo, commits, loader);
    rows.push(row(repo, commits.length, own));
    console.error(rows[rows.length - 1].join('  '));
    all.push(...own);
    total += commits.length;
    const unlabelled = all.filter((notice) => !labelOf(notice));
    if (flags.sheet) fs.writeFileSync(flags.sheet, JSON.stringify(unlabelled, undefined, 2));
  }
  printTable([...rows, row('All', total, all)]);
}

async function past({ pool }: FileLoader): Promise<void> {
  const labelOf = ({ commit, place }: PastFind) =>
    pastLabels.find((label) => label.commit === commit && label.place === place)?.label;
  const rows = [
    ['Repository', 'Small fixes', 'Seconds', 'Finds', 'Bugs', 'Bugs or worth a look, of the first ten'],
  ] as (string | number)[][];
  const all: PastFind[] = [];
  for (const [repo, tip] of tipsOf(MATURE)) {
    const { finds, fixes, seconds } = await pastFindsIn(repo, tip, Number(flags.commits ?? 1500), pool);
    const first = finds.slice(0, 10);
    const known = first.flatMap((find) => labelOf(find) ?? []);
    const good = describeShare(known.filter((label) => label !== 'no').length, known.length);
    rows.push([repo, fixes, seconds.toFixed(0), finds.length, known.filter((label) => label === 'bug').length, good]);
    console.error(rows[rows.length - 1].join('  '));
    all.push(...first);
    if (flags.sheet)
      fs.writeFileSync(
        flags.sheet,
        JSON.stringify(
          all.filter((find) => !labelOf(find)),
          undefined,
          2,
        ),
      );
  }
  printTable(rows);
}

const MEASURES: Partial<Record<string, (loader: FileLoader) => Promise<void>>> = { found, notices, past };
const chosen = MEASURES[measure];
if (!chosen) throw new Error(`The measure is found, notices or past, not ${measure}.`);
const loader = sceneLoader();
void chosen(loader).finally(() => loader.dispose());
