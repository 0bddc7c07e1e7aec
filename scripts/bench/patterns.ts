// How many of ast-grep's matches a pattern finds, with each difference on standard error:
//   REPOSITORIES=DIR npm run bench:patterns [-- fitting|left-out [LANGUAGE…]]
// PATTERNS may name another file in the form of patterns/patterns.json.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ensure } from '../../src/base/collections';
import { treeOf } from './clones';
import { astGrepCommand, type BenchPattern, textOf } from './patterns/ast-grep';
import { CLI } from './run-cli';
import { printTable } from './table';

interface Subject extends Record<'fitting' | 'left-out' | 'extension', string> {
  patterns: BenchPattern[];
}

/** Lines and columns count from 0. */
interface Start {
  file: string;
  line: number;
  column: number;
}

/** One tool's match may start at a needless parenthesis or at a modifier, where the other's starts after it. */
const LEAD = /(?:[\s(]|(?:async|export|static|public|private|pub)\s)*/y;

const [set = 'left-out', ...languages] = process.argv.slice(2);
if (set !== 'fitting' && set !== 'left-out') throw new Error(`The set is fitting or left-out, not ${set}.`);

function jsonOf([command, ...args]: string[], cwd: string): unknown {
  const { stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
  if (!stdout) throw new Error(`${args.join(' ')}: ${stderr}`);
  return JSON.parse(stdout);
}

function theirs(pattern: BenchPattern, language: string, folder: string): Start[] {
  const found = jsonOf(astGrepCommand(pattern, language, '--json=compact'), folder);
  return (found as { file: string; range: { start: Start } }[]).map(({ file, range }) => ({ ...range.start, file }));
}

function ours(pattern: BenchPattern, language: string, folder: string): Start[] {
  const flags = ['--pattern', textOf(pattern), '--language', language, '--format', 'json', '--no-default-excludes'];
  const { matches } = jsonOf([process.execPath, CLI, 'find', ...flags], folder) as {
    matches: { path: string; start: Start }[];
  };
  return matches.map(({ path: file, start }) => ({ file, line: start.line - 1, column: start.column - 1 }));
}

/** Each match as its place and the code from there. ast-grep counts columns in code points. */
function describe(starts: Start[], folder: string, extension: string, isInCodePoints: boolean): string[] {
  const lines = new Map<string, string[]>();
  return starts
    .filter(({ file }) => file.endsWith(`.${extension}`))
    .map(({ file, line, column }) => {
      const text = ensure(lines, file, () => fs.readFileSync(path.join(folder, file), 'utf8').split(/\r?\n/))
        .slice(line, line + 3)
        .join('\n');
      LEAD.lastIndex = isInCodePoints ? Array.from(text).slice(0, column).join('').length : column;
      LEAD.exec(text);
      const [before, code] = [text.slice(0, LEAD.lastIndex).split('\n'), text.slice(LEAD.lastIndex).split('\n')[0]];
      return `${path.normalize(file)}:${line + before.length}:${(before.at(-1)?.length ?? 0) + 1}  ${code.slice(0, 100)}`;
    });
}

/** Those of the first list that the second does not have as often. */
function surplus(list: readonly string[], other: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const each of other) counts.set(each, (counts.get(each) ?? 0) + 1);
  return list.filter((each) => (counts.set(each, (counts.get(each) ?? 0) - 1).get(each) ?? 0) < 0);
}

const subjects = JSON.parse(
  fs.readFileSync(process.env.PATTERNS ?? 'scripts/bench/patterns/patterns.json', 'utf8'),
) as Record<string, Subject>;
const rows: [string, string, number, number, number][] = [];
for (const [language, subject] of Object.entries(subjects)) {
  if (languages.length > 0 && !languages.includes(language)) continue;
  const [name, commit] = subject[set].split('@');
  const folder = treeOf(name, commit);
  for (const pattern of subject.patterns) {
    const rival = describe(theirs(pattern, language, folder), folder, subject.extension, true);
    const own = describe(ours(pattern, language, folder), folder, subject.extension, false);
    const [missed, more, title] = [surplus(rival, own), surplus(own, rival), textOf(pattern).replace(/\s+/g, ' ')];
    for (const place of missed) console.error(`Only ast-grep   ${title}   ${place}`);
    for (const place of more) console.error(`Only Paramatch  ${title}   ${place}`);
    rows.push([
      language,
      `\`${title.replaceAll('|', '\\|')}\``,
      rival.length,
      rival.length - missed.length,
      more.length,
    ]);
  }
}
const [all, found, more] = ([2, 3, 4] as const).map((column) => rows.reduce((sum, row) => sum + row[column], 0));
printTable([
  ['Language', 'Pattern', "ast-grep's matches", 'Of those, found', 'Found only by Paramatch'],
  ...rows,
  ['All', '', all, `${found} (${((100 * found) / all).toFixed(1)}%)`, more],
]);
