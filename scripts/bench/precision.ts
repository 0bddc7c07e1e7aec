/**
 * Draws findings of each tool from the repositories that were left out of the fitting, and counts their labels:
 *
 *   npm run bench:precision [-- SHEET]
 *
 * Findings with no label yet are written to SHEET, mixed and without their tool, for a reader to label. If
 * EARLIER names the cli.js of another release, its warnings are drawn too.
 */
import fs from 'node:fs';
import path from 'node:path';
import { append } from '../../src/base/collections';
import { hashText, mix } from '../../src/base/hash';
import { purposeOfPath } from '../../src/duplicates/worth/purpose';
import repositories from '../worth/repositories.json';
import { treeOf } from './clones';
import { once } from './corpora';
import { type Finding, paramatchFindings, rivalFindings } from './detectors';
import { draw } from './random';
import { type Place, scanWith } from './run-cli';
import { describeShare, printTable, readTable } from './table';

const SEED = 41;
const FROM_EACH = { warnings: 14, others: 4 };
const FIRST_TEN = 'Paramatch, the first ten';
const SHOWN = { copies: 3, lines: 26, columns: 150 };

interface Drawn {
  /** The repository and the first two places, as in the file of labels. */
  key: string;
  folder: string;
  copies: Finding;
}

const nameOf = ({ path: file, start, end }: Place) => `${file}:${start.line}-${end.line}`;

/** Without blank lines and comment lines. */
function excerpt(folder: string, place: Place): string {
  const all = fs.readFileSync(path.join(folder, place.path), 'utf8').split(/\r\n?|\n/);
  const lines = all
    .slice(place.start.line - 1, place.end.line)
    .filter((text) => !/^\s*(?:$|\/\/|\/\*|\*(?:[\s/]|$)|# )/.test(text));
  const shown = lines.slice(0, SHOWN.lines).map((text) => text.replace(/\t| {2}/g, ' ').slice(0, SHOWN.columns));
  const rest = lines.length > shown.length ? [`… ${lines.length - shown.length} more lines`] : [];
  return [`--- ${nameOf(place)}`, ...shown, ...rest].join('\n');
}

function sheetEntry({ key, folder, copies }: Drawn, number: number): string {
  const excerpts = copies.slice(0, SHOWN.copies).map((place) => excerpt(folder, place));
  return `=== ${number} (${key.split('\t')[0]}, ${copies.length} places)\n${excerpts.join('\n')}\n`;
}

/** They are kept from run to run. */
function unchangingFindings(folder: string): Record<string, Finding[]> {
  const kept = (name: string, find: () => Record<string, Finding[]>) => {
    const write = (into: string) => fs.writeFileSync(path.join(into, 'findings.json'), JSON.stringify(find()));
    const file = path.join(once(`${path.basename(folder)}-${name}`, write), 'findings.json');
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Record<string, Finding[]>;
  };
  const cli = process.env.EARLIER;
  const earlier =
    cli &&
    kept(`release-${hashText(fs.readFileSync(cli, 'utf8')) >>> 0}`, () => ({
      'The earlier release, warnings': scanWith(cli, folder, '--no-cache').groups.map((group) => group.occurrences),
    }));
  return { ...earlier, ...kept('jscpd', () => rivalFindings(folder)) };
}

const drawn = new Map<string, Drawn[]>();
const totals = new Map<string, number>();
for (const [repository, commit] of Object.entries(repositories.leftOut)) {
  const folder = treeOf(repository, commit);
  const all = { ...paramatchFindings(folder), ...unchangingFindings(folder) };
  for (const [tool, findings] of Object.entries({ ...all, [FIRST_TEN]: all['Paramatch, warnings'].slice(0, 10) })) {
    totals.set(tool, (totals.get(tool) ?? 0) + findings.length);
    const keyed = findings.map((copies) => ({
      key: [repository, ...copies.slice(0, 2).map(nameOf)].join('\t'),
      folder,
      copies,
    }));
    // By a hash of their places, so that two releases that find the same draw the same.
    const lotOf = ({ key }: Drawn) => mix(mix(SEED, hashText(key)), SEED);
    keyed.sort((a, b) => lotOf(a) - lotOf(b));
    const isOfWarnings = tool === FIRST_TEN || tool.endsWith('warnings');
    for (const each of keyed.slice(0, FROM_EACH[isOfWarnings ? 'warnings' : 'others'])) append(drawn, tool, each);
  }
}

const labels = new Map(
  readTable('scripts/worth/left-out-labels.tsv').map(([repository, label, ...places]) => [
    [repository, ...places].join('\t'),
    label,
  ]),
);
const rows = [...drawn].map(([tool, sample]) => {
  const known = sample.flatMap(({ key }) => labels.get(key) ?? []);
  const tests = sample.filter(({ copies }) => copies.every((copy) => purposeOfPath(copy.path) === 'test'));
  const worthy = known.filter((label) => label === 'yes');
  return [
    tool,
    totals.get(tool) ?? 0,
    describeShare(worthy.length, known.length),
    describeShare(tests.length, sample.length),
    sample.length - known.length,
  ];
});
printTable([['', 'Findings', 'Worth reading', 'In tests', 'Not labelled'], ...rows]);

const sheet = process.argv.at(2);
if (sheet) {
  const open = new Map(
    [...drawn.values()]
      .flat()
      .filter(({ key }) => !labels.has(key))
      .map((each) => [each.key, each]),
  );
  const mixed = draw([...open.values()], Infinity, SEED);
  fs.writeFileSync(sheet, mixed.map(sheetEntry).join('\n'));
  fs.writeFileSync(`${sheet}.keys`, mixed.map(({ key }) => `${key}\n`).join(''));
}
