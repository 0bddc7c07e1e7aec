// Times `paramatch review` with a warm cache, on real code and on hard inputs:  npm run bench:review [-- web|go|copies]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { git } from './clones';
import { corpus, scratchFolder } from './corpora';
import { CLI } from './run-cli';
import { median, printTable } from './table';

interface Report {
  missed: { copies: unknown[] }[];
  introduced: unknown[];
  skipped: { reason: string }[];
}

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const COPIES = 5000;

const copy = (number: number) => `export function total${number}(rows${number}, least) {
  let sum = 0;
  for (const row of rows${number}) {
    if (row.price != least && !row.cancelled) sum += row.price * row.quantity;
    else report("skipped", row.id);
  }
  return Math.round(sum / rows${number}.length);
}
`;

/** The first comparison of a file, turned round. */
function change(file: string): void {
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/ !=(=?) /, ' ==$1 '));
}

function measure(name: string, fill: (folder: string) => void): (string | number)[][] {
  const [folder, env] = [scratchFolder(), { ...process.env, PARAMATCH_CACHE_DIR: scratchFolder() }];
  fill(folder);
  for (const args of [['init'], ['add', '--all', '--force'], ['commit', '--message', 'Corpus']]) git(folder, args);
  const names = git(folder, ['grep', '-lzE', ' !==? ']).toString().split('\0').slice(0, -1);
  const files = names.map((each) => path.join(folder, each));
  const review = () => {
    const [start, args] = [performance.now(), [CLI, 'review', '--no-default-excludes', '--format', 'json']];
    const output = execFileSync(process.execPath, args, { cwd: folder, env, maxBuffer: Infinity });
    return { ms: performance.now() - start, report: JSON.parse(output.toString()) as Report };
  };
  const row = (work: string, make: () => void) => {
    make();
    const { missed, introduced, skipped } = review().report;
    const ms = median(Array.from({ length: ROUNDS }, () => review().ms));
    git(folder, ['checkout', '.']);
    const limits = skipped.filter(({ reason }) => /too m/.test(reason)).length;
    return [
      `${name}: ${work}`,
      `${ms.toFixed(0)} ms`,
      missed.flatMap((each) => each.copies).length,
      introduced.length,
      limits,
    ];
  };
  const [one, other] = [files[files.length >> 1], files[files.length >> 2]];
  return [
    row('one line', () => change(one)),
    row('a file pasted over another', () => fs.copyFileSync(one, other)),
    row(`a line in each of ${files.length} files`, () => files.forEach(change)),
  ];
}

const INPUTS: Record<string, (folder: string) => void> = {
  web: (folder) => fs.cpSync(corpus('web'), folder, { recursive: true }),
  go: (folder) => fs.cpSync(corpus('go'), folder, { recursive: true }),
  copies: (folder) => {
    for (let number = 0; number < COPIES; number++) fs.writeFileSync(path.join(folder, `${number}.js`), copy(number));
  },
};

const chosen = Object.keys(INPUTS).filter((name) => process.argv.length < 3 || process.argv.includes(name));
printTable([
  ['Work', 'Time', 'Missed copies', 'New groups', 'Files at a limit'],
  ...chosen.flatMap((name) => measure(name, INPUTS[name])),
]);
