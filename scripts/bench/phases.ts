// The CPU time of a cold scan by phase, on all threads:  npm run bench:phases [-- web|go].  It needs Linux's `perf`.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ensure } from '../../src/base/collections';
import { corpus, scratchFolder } from './corpora';
import { CLI } from './run-cli';
import { printTable } from './table';

const SAMPLES_PER_SECOND = 500;

/** The first that matches a sample's source file, or else its symbol and library. */
const PHASES: [name: string, pattern: RegExp][] = [
  ['Parsing, in WebAssembly', /wasm-function|-(?:liftoff|turbofan) |web-tree-sitter/],
  ['From trees to tokens', /^src\/syntax\/(?!token-file|columns)/],
  ['Aligning near copies', /^src\/(?:align|duplicates\/near\/(?!anchor))/],
  ['The rest of grouping', /^src\/(?:duplicates|code|pstring)\//],
  ['Files, the cache and the report', /^(?:src|node_modules)\/|\/tmp\/perf-/],
  ['V8: compiling', /compiler::|baseline|interpreter::|Parser|Scanner|wasm::|Zone|Assembler/],
  ['V8: collecting', /Scaveng|Mark|Sweep|Heap|Evacu|Remembered/],
  ['V8: built-in functions, and code not yet optimized', /Builtins_/],
  ['The kernel', /kernel/],
  ['Node and the C library', /^/],
];

const sourcesByBundle = new Map<string, string[]>();

/** esbuild names the source file above its code. */
function sourceOf(sample: string): string | undefined {
  const [, bundle, line] = (/ (\S+\/dist\/\w+\.js):(\d+):\d+/.exec(sample) ?? []) as (string | undefined)[];
  if (bundle === undefined) return undefined;
  let source = '';
  const sources = ensure(sourcesByBundle, bundle, () =>
    fs
      .readFileSync(bundle, 'utf8')
      .split('\n')
      .map((text) => (source = /^\s*\/\/ ((?:src|node_modules)\/\S+)$/.exec(text)?.[1] ?? source)),
  );
  return sources[Number(line) - 1];
}

function secondsByPhase(folder: string): number[] {
  const [data, env] = [
    path.join(scratchFolder(), 'perf.data'),
    { ...process.env, PARAMATCH_CACHE_DIR: scratchFolder() },
  ];
  const node = [process.execPath, '--perf-basic-prof', '--no-logfile-per-isolate', '--logfile=/dev/null'];
  const record = ['record', '-q', '-e', 'cpu-clock', '-F', String(SAMPLES_PER_SECOND), '-o', data];
  execFileSync('perf', [...record, ...node, CLI, 'scan', '--no-default-excludes'], {
    cwd: folder,
    env,
    stdio: 'ignore',
  });
  const samples = execFileSync('perf', ['script', '-i', data, '-F', 'ip,sym,dso'], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = PHASES.map(() => 0);
  for (const sample of samples.trim().split('\n')) {
    const subject = sourceOf(sample) ?? sample;
    seconds[PHASES.findIndex(([, pattern]) => pattern.test(subject))] += 1 / SAMPLES_PER_SECOND;
  }
  return [...seconds, seconds.reduce((sum, each) => sum + each)];
}

const names = (['web', 'go'] as const).filter((name) => process.argv.length === 2 || process.argv.includes(name));
const columns = names.map((name) => secondsByPhase(corpus(name)));
const rows = [...PHASES.map(([name]) => name), 'All'].map((phase, row) => [
  phase,
  ...columns.map((column) => column[row].toFixed(1)),
]);
printTable([['CPU seconds', ...names], ...rows]);
