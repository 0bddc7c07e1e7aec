// Times the reuse warning at a running server, from the edit that spells out a function:  npm run bench:reuse-typing [-- FOLDER]
// The folder is the corpus go, or a copy of it.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { corpus } from './corpora';
import { startParamatch } from './live';
import { uriOf } from './lsp-client';
import { median, printTable } from './table';

const EDITS = 9;
/** It has 1,000 lines, and `hasPort` is in another file of its package. */
const EDITED = 'net/http/client.go';
const typed = (round: number) =>
  `\nfunc typed${round}(host string) {\n\tif strings.LastIndex(host, ":") > strings.LastIndex(host, "]") {\n\t\tpanic(${round})\n\t}\n}\n`;

async function main(folder: string): Promise<void> {
  const client = await startParamatch(folder);
  const idle = () => client.connection.sendRequest('paramatch/idle');
  const [uri, text] = [uriOf(path.join(folder, EDITED)), fs.readFileSync(path.join(folder, EDITED), 'utf8')];
  const lines = text.split('\n').length;
  await idle();
  const opened = performance.now();
  await client.open(uri, 'go', text);
  await idle();
  const opening = performance.now() - opened;
  const times: number[] = [];
  for (let round = 0; round < EDITS; round++) {
    await setTimeout(500);
    const start = performance.now();
    const warned = client.nextPublication(
      (params) =>
        params.uri === uri &&
        params.diagnostics.some(({ code, range }) => code === 'reuse' && range.start.line > lines),
    );
    await client.change(uri, text + typed(round));
    await warned;
    times.push(performance.now() - start);
    await client.change(uri, text);
    await idle();
  }
  await client.stop();
  printTable([
    ['Opening the first file, until idle', 'First edit to warning', 'Median', 'Slowest'],
    [opening, times[0], median(times), Math.max(...times)].map((time) => `${Math.round(time)} ms`),
  ]);
}

void main(path.resolve(process.argv.at(2) ?? corpus('go')));
