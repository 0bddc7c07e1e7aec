/**
 * Replaces the copies of every function of a project with calls, where the call is ticked, and then checks the project:
 *
 *   npm run bench:calls -- FOLDER 'CHECK COMMAND' [--part SUBFOLDER] [--exclude GLOB]… [--diff FILE]
 *
 * It edits FOLDER in place and then puts it back. The command must pass before the edits. Functions of any size count, so
 * this writes many calls that nobody would be offered unasked.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { groupBy } from '../../src/base/collections';
import { applyEdits, editsByFile, isSafe } from '../../src/edits/plan';
import { absolutePath, relativePath } from '../../src/files/paths';
import { planCalls } from '../../src/operations/reusing/call-plans';
import { WorkspaceProject } from '../../src/operations/reusing/reuse-project';
import { reuseOfFunction } from '../../src/operations/reusing/reusing';
import { unifiedDiff } from '../../src/reports/unified-diff';
import { sketchesOf } from '../../src/reuse/functions/sketches';
import { bestOffers, type Offer } from '../../src/reuse/offer';
import { pool, workspaceOn } from './reuse/workspace';
import { printTable } from './table';

/** Below this many words and signs, a body such as `return a.b` is everywhere, and says little of the checks. */
const SMALLEST_BODY = 5;

const { values: flags, positionals } = parseArgs({
  options: {
    part: { type: 'string', default: '.' },
    exclude: { type: 'string', multiple: true },
    diff: { type: 'string' },
  },
  allowPositionals: true,
});

function passes(folder: string, command: string): boolean {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd: folder,
    shell: true,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) console.error((stdout + stderr).split('\n').slice(-60).join('\n'));
  return status === 0;
}

async function main([given, command]: string[]): Promise<void> {
  if (positionals.length !== 2) throw new Error('Give a folder, and the command that checks it.');
  const folder = absolutePath(given);
  const workspace = await workspaceOn(absolutePath(folder, flags.part), { exclude: flags.exclude ?? [] }, true);
  const project = await WorkspaceProject.of(workspace);
  const found: Offer[] = [];
  for (const sketch of [...workspace.index.files.values()].flatMap(sketchesOf)) {
    if (sketch.size >= SMALLEST_BODY) found.push(...(await reuseOfFunction(project, sketch)).offers);
  }
  // A user replaces one function's copies at a time. Two functions with one body, both at once, would call each other.
  const ticked = found.filter(({ caution, twin }) => caution === undefined && twin === undefined);
  const offers = [...groupBy(ticked, ({ span }) => span.file).values()].flatMap(bestOffers);
  const edits = (await planCalls(workspace, offers)).edits.filter(isSafe);
  if (flags.diff) fs.writeFileSync(flags.diff, unifiedDiff(edits, (path) => relativePath(folder, path)).join('\n'));

  const files = editsByFile(edits).map(([{ path, text }, own]) => ({
    path,
    bytes: fs.readFileSync(path),
    text: applyEdits(text, own),
  }));
  let isSound;
  try {
    for (const { path, text } of files) fs.writeFileSync(path, text);
    isSound = passes(folder, command);
  } finally {
    for (const { path, bytes } of files) fs.writeFileSync(path, bytes);
  }
  if (!isSound && !passes(folder, command)) throw new Error('The check fails without any edit.');
  if (!isSound) process.exitCode = 1;
  printTable([
    ['Places', 'Ticked calls', 'Files', 'Check'],
    [found.length, edits.filter(({ follows }) => !follows).length, files.length, isSound ? 'passes' : 'FAILS'],
  ]);
}

void main(positionals).finally(() => pool.dispose());
