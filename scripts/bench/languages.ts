// What each language's first file costs, and a workspace with all languages:  npm run bench:languages [-- 20|22|24]
// Times are CPU time, which counts the compiler's threads.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type Language, requireLanguage } from '../../src/syntax/language';
import { scratchFolder, tools } from './corpora';
import { REPOSITORIES, samplesOf } from './language-samples';
import { LspClient } from './lsp-client';
import { CLI } from './run-cli';
import { median, printTable } from './table';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const FILES_OF_EACH = 40;
/** An optimizer that has started goes on after the answer. */
const SETTLE_MS = 300;

interface Cost {
  ms: number;
  megabytes: number;
}

/** The arguments under which Node notes its cost as it exits. */
function metered(): { command: string[]; cost: () => Cost } {
  const folder = scratchFolder();
  const [meter, output] = ['meter.cjs', 'cost.json'].map((name) => path.join(folder, name));
  fs.writeFileSync(
    meter,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(output)}, JSON.stringify(process.resourceUsage())));`,
  );
  const cost = () => {
    const usage = JSON.parse(fs.readFileSync(output, 'utf8')) as NodeJS.ResourceUsage;
    return { ms: (usage.userCPUTime + usage.systemCPUTime) / 1000, megabytes: usage.maxRSS / 1024 };
  };
  return { command: ['--require', meter, CLI], cost };
}

function scan(node: string, folder: string): Promise<Cost> {
  const { command, cost } = metered();
  const { status } = spawnSync(node, [...command, 'scan', '--no-cache'], { cwd: folder, stdio: 'ignore' });
  if (status !== 0) throw new Error(`The scan of ${folder} exited with ${String(status)}.`);
  return Promise.resolve(cost());
}

async function serve(node: string, folder: string): Promise<Cost> {
  const { command, cost } = metered();
  const client = new LspClient([node, ...command, 'lsp'], folder, { PARAMATCH_CACHE_DIR: scratchFolder() });
  await client.initialize([folder]);
  await client.connection.sendRequest('paramatch/idle');
  await setTimeout(SETTLE_MS);
  await client.stop();
  return cost();
}

async function typicalCost(run: () => Promise<Cost>): Promise<Cost> {
  const costs = [];
  for (let round = 0; round < ROUNDS; round++) costs.push(await run());
  return { ms: median(costs.map(({ ms }) => ms)), megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)) };
}

function folderWith(files: readonly string[]): string {
  const folder = scratchFolder();
  files.forEach((file, index) => fs.copyFileSync(file, path.join(folder, `${index}${path.extname(file)}`)));
  return folder;
}

function fixtureOf({ id }: Language): string {
  const fixtures = 'test/syntax/fixtures';
  return path.join(fixtures, fs.readdirSync(fixtures).find((name) => path.parse(name).name === id) ?? id);
}

async function main(): Promise<void> {
  const all = Object.keys(REPOSITORIES).map(requireLanguage);
  const workspace = folderWith(all.flatMap((language) => samplesOf(language, FILES_OF_EACH).map(({ file }) => file)));
  const rows = [];
  for (const version of process.argv.length > 2 ? process.argv.slice(2) : ['20', '22', '24']) {
    const node = path.join(tools(`node@${version}`), '.bin', 'node');
    for (const [name, run] of Object.entries({ scan, server: serve })) {
      const firsts = [];
      for (const language of all) {
        firsts.push({ language, ...(await typicalCost(() => run(node, folderWith([fixtureOf(language)])))) });
      }
      const usual = firsts.find(({ language }) => language.id === 'javascript')?.ms ?? NaN;
      const [slowest] = firsts.toSorted((a, b) => b.ms - a.ms);
      const [largest] = firsts.toSorted((a, b) => b.megabytes - a.megabytes);
      const together = await typicalCost(() => run(node, workspace));
      rows.push([
        version,
        name,
        `${usual.toFixed(0)} ms`,
        `${(slowest.ms / usual).toFixed(1)}× (${slowest.language.name})`,
        `${largest.megabytes.toFixed(0)} MB (${largest.language.name})`,
        `${(together.ms / 1000).toFixed(1)} s, ${together.megabytes.toFixed(0)} MB`,
      ]);
    }
  }
  const files = fs.readdirSync(workspace).length;
  printTable([['Node', 'Run', 'JavaScript', 'Slowest', 'Largest', `All languages, ${files} files`], ...rows]);
}

void main();
