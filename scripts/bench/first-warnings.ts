// Times the warnings of an open file from a cold start of the server:  npm run bench:first-warnings [-- go|web]
// The files are a seeded draw of those that end up with a warning. FILES=n sets how many.
import fs from 'node:fs';
import path from 'node:path';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { languageOfPath } from '../../src/syntax/language';
import { corpus } from './corpora';
import { startParamatch } from './live';
import { uriOf } from './lsp-client';
import { draw } from './random';
import { scan } from './run-cli';
import { median, printTable } from './table';

const FILES = Number(process.env.FILES ?? 20);
const TARGET_MS = 2000;

/** Milliseconds from starting the server. */
async function measure(folder: string, name: string) {
  const [file, start] = [path.join(folder, name), performance.now()];
  const client = await startParamatch(folder);
  const seen: { ms: number; warnings: number }[] = [];
  void client.nextPublication(({ uri, diagnostics }) => {
    const warnings = diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Warning).length;
    if (uri === uriOf(file)) seen.push({ ms: performance.now() - start, warnings });
    return false;
  });
  await client.open(uriOf(file), languageOfPath(file)?.id ?? '', fs.readFileSync(file, 'utf8'));
  await client.connection.sendRequest('paramatch/idle');
  const idle = performance.now() - start;
  await client.stop();
  return {
    name,
    idle,
    first: seen.find(({ warnings }) => warnings > 0)?.ms ?? Infinity,
    early: seen.findLast(({ ms }) => ms <= TARGET_MS)?.warnings ?? 0,
    final: seen.at(-1)?.warnings ?? 0,
  };
}

async function main(): Promise<void> {
  const folder = corpus(process.argv.includes('web') ? 'web' : 'go');
  const warned = scan(folder).groups.flatMap(({ occurrences }) => occurrences.map((place) => place.path));
  const results = [];
  for (const name of draw([...new Set(warned)].sort(), FILES, 1)) results.push(await measure(folder, name));
  const seconds = (ms: number) => `${(ms / 1000).toFixed(1)} s`;
  printTable([
    ['Open file', 'First warning', `Warnings at ${seconds(TARGET_MS)}`, 'In the end', 'Idle'],
    ...results.map(({ name, first, early, final, idle }) => [name, seconds(first), early, final, seconds(idle)]),
  ]);
  const inTime = results.filter(({ first }) => first <= TARGET_MS).length;
  console.log(`Median ${seconds(median(results.map(({ first }) => first)))}; ${inTime} of ${results.length} in time.`);
}

void main();
