/**
 * Whether ticked edits compile, in a real project. docs/editing.md has the method.
 *
 *   npm run bench:compiled -- fixes FOLDER --check COMMAND [--path PART] [--rounds N] [--seed N] [--held]
 *   npm run bench:compiled -- commits OWNER/NAME --check COMMAND [--path PART] [--commits N] [--held]
 *
 * FOLDER is a checkout whose files are changed and put back. The command finds the changed files in `$CHANGED`.
 */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ParserPool } from '../../src/workspace/parser-pool';
import { Checkout } from './compiled/checkout';
import { replayCommits } from './compiled/commits';
import { tryEverydayFixes } from './compiled/everyday';
import { Tally } from './compiled/tally';
import { printTable } from './table';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    check: { type: 'string' },
    path: { type: 'string', default: '' },
    rounds: { type: 'string', default: '3' },
    seed: { type: 'string', default: '1' },
    commits: { type: 'string', default: '100' },
    held: { type: 'boolean', default: false },
  },
});

async function measure(pool: ParserPool): Promise<void> {
  const [kind, project] = positionals;
  if (positionals.length !== 2 || !/^(?:fixes|commits)$/.test(kind) || flags.check === undefined)
    throw new Error('Give "fixes FOLDER" or "commits OWNER/NAME", and --check COMMAND.');
  const tally = new Tally(flags.held);
  let unjudged = 0;
  if (kind === 'commits')
    unjudged = await replayCommits(project, Number(flags.commits), flags.path, flags.check, pool, tally);
  else {
    const checkout = new Checkout(fs.realpathSync(project), flags.check);
    const fault = checkout.faultWith([]);
    if (fault !== undefined) throw new Error(`The check fails before any change:\n${fault}`);
    await tryEverydayFixes(
      checkout,
      path.resolve(checkout.folder, flags.path),
      Number(flags.rounds),
      Number(flags.seed),
      pool,
      tally,
    );
  }
  const held = [...tally.heldByCheck].sort((a, b) => b[1] - a[1]).map(([check, count]) => `${check} ${count}`);
  printTable([
    [
      'Project',
      kind === 'fixes' ? 'Fixes' : 'Commits',
      'Edits',
      'Ticked and compiled',
      'Add an error',
      'Not judged',
      'Held back by',
    ],
    [project, tally.fixes, tally.offered, tally.ticked, tally.broken, unjudged, held.join(', ')],
  ]);
  process.exitCode = tally.broken > 0 ? 1 : 0;
}

const pool = new ParserPool();
void measure(pool).finally(() => pool.dispose());
