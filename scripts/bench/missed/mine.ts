/**
 * Lists changes that first reached only one copy, for changes.json:  npx tsx scripts/bench/missed/mine.ts OWNER/NAME
 *
 * One commit makes a small change. A later commit, within a year, makes the very same change in another place with like
 * surroundings, and that place stood unchanged at the first commit. No duplicate finder takes part in the choice. What it
 * prints needs labelling: some entries are steps of a migration, or data.
 */
import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { diffArrays } from 'diff';
import { append } from '../../../src/base/collections';
import { cloneOf } from '../clones';
import type { Entry } from './recall';

interface Hunk {
  commit: string;
  time: number;
  path: string;
  first: number;
  lines: string[];
}

const SOURCES = 'js jsx ts tsx py java kt c cpp cs go rs php rb swift dart'.split(' ').map((name) => `*.${name}`);
const NOT_LOGIC = /^(?:\/\/|\/\*|\*|#|@|$|(?:import|use|using|from|package|require)\b|.*\brequire\()/;
const MOST = { hunks: 8, tokens: 120, places: 4, seconds: 365 * 86_400 };
const LEAST = { added: 6, tokens: 50, likeness: 0.7, seconds: 600, lines: 6 };

const [repo, commits = '9000'] = process.argv.slice(2);
const cwd = cloneOf(repo);
const run = (...args: string[]) => spawnSync('git', args, { cwd, encoding: 'utf8', maxBuffer: Infinity });
const side = ({ lines }: Hunk, marks: string) =>
  lines.filter(([mark]) => marks.includes(mark)).map((it) => it.slice(1));
const offsetOf = ({ lines }: Hunk) => lines.findIndex((line) => /^[+-]/.test(line));

function tokensOf(hunk: Hunk, marks: string): string[] {
  const code = side(hunk, marks).filter((line) => !NOT_LOGIC.test(line.trim()));
  return code.join(' ').match(/\w+|\S/g) ?? [];
}

/** The hunks of each small commit. */
async function* smallCommits(): AsyncGenerator<Hunk[]> {
  const flags = ['--no-merges', `-n${commits}`, '-p', '-U6', '--no-renames', '--format=%x00%H %ct'];
  const log = spawn('git', ['log', ...flags, '--', ...SOURCES, ':!vendor', ':!deps', ':!dist'], { cwd });
  let [hunks, commit, time, path, isInHeader] = [[] as Hunk[], '', '', '', true];
  for await (const line of createInterface(log.stdout)) {
    if (line.startsWith('\0')) {
      if (hunks.length <= MOST.hunks) yield hunks;
      [[commit, time], hunks, isInHeader] = [line.slice(1).split(' '), [], true];
    } else if (line.startsWith('diff --git')) [path, isInHeader] = [line.slice(line.lastIndexOf(' b/') + 3), true];
    else if (line.startsWith('@@ -')) {
      isInHeader = false;
      hunks.push({ commit, time: Number(time), path, first: parseInt(line.slice(4)), lines: [] });
    } else if (line && !isInHeader && hunks.length <= MOST.hunks) hunks[hunks.length - 1].lines.push(line);
  }
}

function entryOf(first: Hunk, later: Hunk): Entry | undefined {
  const [a, b] = [first, later].map((hunk) => tokensOf(hunk, '- '));
  const delay = later.time - first.time;
  if (delay <= LEAST.seconds || delay >= MOST.seconds || Math.min(a.length, b.length) < LEAST.tokens) return undefined;
  const kept = diffArrays(a, b).reduce((sum, part) => sum + (part.added || part.removed ? 0 : part.count), 0);
  const isOnePlace = a.join() === b.join() || Math.abs(first.first - later.first) < LEAST.lines;
  if ((2 * kept) / (a.length + b.length) < LEAST.likeness || (first.path === later.path && isOnePlace))
    return undefined;
  if (run('merge-base', '--is-ancestor', first.commit, later.commit).status !== 0) return undefined;
  const text = `\n${run('show', `${first.commit}:${later.path}`).stdout.replaceAll('\r', '')}`;
  const parts = text.split(`\n${side(later, '- ').join('\n')}\n`);
  if (parts.length !== 2) return undefined;
  const changed = { path: first.path, line: first.first + offsetOf(first) };
  const missed = { path: later.path, line: parts[0].split('\n').length + offsetOf(later) };
  return { repo, commit: first.commit, changed, missed, mendedBy: later.commit };
}

async function main(): Promise<void> {
  const changes = new Map<string, Hunk[]>();
  for await (const hunks of smallCommits()) {
    for (const hunk of hunks) {
      const [removed, added] = [tokensOf(hunk, '-'), tokensOf(hunk, '+')];
      const fits = added.length >= LEAST.added && Math.max(added.length, removed.length) <= MOST.tokens;
      if (fits && removed.join() !== added.join()) append(changes, JSON.stringify([removed, added]), hunk);
    }
  }
  const taken = new Set<string>();
  for (const same of changes.values()) {
    const [first] = same.sort((a, b) => a.time - b.time);
    const later = same.find(({ commit }) => commit !== first.commit);
    if (!later || same.length > MOST.places || taken.has(first.commit) || taken.has(later.commit)) continue;
    const entry = entryOf(first, later);
    if (!entry) continue;
    taken.add(first.commit).add(later.commit);
    console.log(JSON.stringify(entry));
  }
}

void main();
