/**
 * Draws reuse warnings from repositories that were left out of the tuning, and counts their labels:
 *
 *   npm run bench:reuse-warnings [-- SHEET]
 *
 * Those with no label yet are written to SHEET, in random order, for a reader to label.
 */
import fs from 'node:fs';
import type { Span } from '../../src/code/span';
import { relativePath } from '../../src/files/paths';
import { WorkspaceProject } from '../../src/operations/reusing/reuse-project';
import { reuseInWorkspace } from '../../src/operations/reusing/reusing';
import type { Offer } from '../../src/reuse/offer';
import repositories from '../worth/repositories.json';
import { treeOf } from './clones';
import { draw } from './random';
import { pool, workspaceOn } from './reuse/workspace';
import { describeShare, printTable, readTable } from './table';

/** Their duplicates were labelled, but no rule of reuse has seen them. */
const LEFT_OUT = `Sonarr/Sonarr git/git jestjs/jest prometheus/prometheus python/mypy rust-lang/rust-clippy
  sqlalchemy/sqlalchemy sveltejs/svelte thunderbird/thunderbird-android tmux/tmux webpack/webpack`.split(/\s+/);
const SEED = 43;
const FROM_EACH = 10;
/** So that one function with many places does not decide a repository's share. */
const FROM_EACH_FUNCTION = 2;
const SHOWN = { context: 4, lines: 30, columns: 160 };

interface Drawn {
  /** The repository, the function and the place, as in the file of labels. */
  key: string;
  entry: string;
}

function excerpt({ path, range }: Span, context: number, mark: string): string {
  const lines = fs.readFileSync(path, 'utf8').split(/\r\n?|\n/);
  const first = Math.max(0, range.start.line - context);
  const marked = lines
    .slice(first, range.end.line + context + 1)
    .map(
      (line, index) =>
        (first + index >= range.start.line && first + index <= range.end.line ? mark : ' ') +
        line.replace(/\t| {2}/g, ' '),
    );
  return marked
    .slice(0, SHOWN.lines)
    .map((line) => line.slice(0, SHOWN.columns))
    .join('\n');
}

async function drawFrom(repository: string, commit: string): Promise<{ drawn: Drawn[]; warnings: number }> {
  const folder = treeOf(repository, commit);
  const functions = await reuseInWorkspace(await WorkspaceProject.of(await workspaceOn(folder, {}, true)), {
    least: 'warning',
  });
  const nameOf = ({ path, range }: Span) => `${relativePath(folder, path)}:${range.start.line + 1}`;
  const describe = ({ span, function: original, call }: Offer): Drawn => ({
    key: [repository, nameOf(original.span), nameOf(span)].join('\t'),
    entry: [
      `--- The function, ${nameOf(original.span)}`,
      excerpt(original.span, 0, ' '),
      `--- The place, ${nameOf(span)}`,
      excerpt(span, SHOWN.context, '>'),
      `--- The offer: ${call.replace(/\s+/g, ' ')}`,
    ].join('\n'),
  });
  const capped = functions.flatMap(({ offers }) => draw(offers, FROM_EACH_FUNCTION, SEED)).map(describe);
  capped.sort((a, b) => (a.key < b.key ? -1 : 1));
  return { drawn: draw(capped, FROM_EACH, SEED), warnings: functions.flatMap(({ offers }) => offers).length };
}

async function main(sheet: string | undefined): Promise<void> {
  const labels = new Map(readTable('scripts/bench/reuse/labels.tsv').map(([label, ...key]) => [key.join('\t'), label]));
  const shareOf = (drawn: readonly Drawn[]) => {
    const known = drawn.flatMap(({ key }) => labels.get(key) ?? []);
    return describeShare(known.filter((label) => label === 'yes').length, known.length);
  };
  const rows: (string | number)[][] = [['Repository', 'Warnings', 'Taken']];
  const all: Drawn[] = [];
  let total = 0;
  for (const [repository, commit] of Object.entries(repositories.fitting).filter(([name]) => LEFT_OUT.includes(name))) {
    const { drawn, warnings } = await drawFrom(repository, commit);
    console.error(`${repository}: ${warnings} warnings`);
    rows.push([repository, warnings, shareOf(drawn)]);
    all.push(...drawn);
    total += warnings;
  }
  printTable([...rows, ['All', total, shareOf(all)]]);
  const open = draw(
    all.filter(({ key }) => !labels.has(key)),
    Infinity,
    SEED,
  );
  if (open.length > 0) console.error(`${open.length} have no label.`);
  if (!sheet) return;
  fs.writeFileSync(
    sheet,
    open.map(({ key, entry }, index) => `=== ${index} (${key.split('\t')[0]})\n${entry}\n`).join('\n'),
  );
  fs.writeFileSync(`${sheet}.keys`, open.map(({ key }) => `${key}\n`).join(''));
}

void main(process.argv.at(2)).finally(() => pool.dispose());
