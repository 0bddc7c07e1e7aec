// How the language server's time and memory grow, from a tenth of go to about ten million lines of Linux.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Status } from '../../src/server/protocol';
import { corpus, filesIn, scratchFolder } from './corpora';
import { longestWait, startParamatch } from './live';
import { draw } from './random';
import { printTable } from './table';

function sample(folder: string, share: number): string {
  const [files, into] = [filesIn(folder), scratchFolder()];
  for (const file of draw(files, Math.round(files.length * share), 1))
    fs.cpSync(path.join(folder, file), path.join(into, file));
  return into;
}

async function measure(name: string, folder: string): Promise<(string | number)[]> {
  const start = performance.now();
  const client = await startParamatch(folder);
  const indexed = client.connection.sendRequest<Status>('paramatch/idle');
  const wait = await longestWait(client, indexed);
  const seconds = (performance.now() - start) / 1000;
  const millions = (await indexed).tokens / 1e6;
  await setTimeout(2000);
  const [memory, peak] = [client.memoryMegabytes(), client.memoryMegabytes('VmHWM')];
  await client.stop();
  const lines = filesIn(folder).reduce(
    (sum, file) => sum + fs.readFileSync(path.join(folder, file), 'latin1').split('\n').length - 1,
    0,
  );
  return [
    name,
    (lines / 1e6).toFixed(2),
    millions.toFixed(1),
    seconds.toFixed(1),
    (seconds / millions).toFixed(2),
    memory.toFixed(0),
    peak.toFixed(0),
    wait.toFixed(0),
  ];
}

async function main(): Promise<void> {
  const rows: (string | number)[][] = [
    [
      'Workspace',
      'Lines (M)',
      'Tokens indexed (M)',
      'Cold (s)',
      'µs a token',
      'Resident (MB)',
      'Peak (MB)',
      'Longest wait (ms)',
    ],
  ];
  for (const [name, share] of [
    ['go', 0.1],
    ['go', 0.5],
    ['go', 1],
    ['linux', 0.1],
    ['linux', 0.5],
    ['linux', 1],
  ] as const) {
    rows.push(await measure(`${share * 100}% of ${name}`, share === 1 ? corpus(name) : sample(corpus(name), share)));
  }
  printTable(rows);
}

void main();
