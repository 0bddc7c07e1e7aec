// Counts the duplicates that each tool finds of those that maintainers later merged:  npm run bench:merged [-- fitting]
import fs from 'node:fs';
import { writeFiles } from './clones';
import { scratchFolder } from './corpora';
import { allFindings, type Finding } from './detectors';
import type { Place } from './run-cli';
import { describeShare, printTable, readTable } from './table';

const set = process.argv.at(2) ?? 'left-out';
if (!['fitting', 'left-out'].includes(set)) throw new Error(`The set is fitting or left-out, not ${set}.`);

/** Whether a copy has half the lines of `path:first-last`. */
function covers({ path, start, end }: Place, place: string): boolean {
  const [, file, first, last] = /^(.*):(\d+)-(\d+)$/.exec(place) ?? [];
  return path === file && 2 * (Math.min(end.line, +last) - Math.max(start.line, +first) + 1) >= +last - +first + 1;
}

function joins(copies: Finding, [first, second]: string[]): boolean {
  return copies.some((a) => covers(a, first) && copies.some((b) => a !== b && covers(b, second)));
}

const entries = readTable(`scripts/bench/merged/${set}.tsv`);
const found = new Map<string, number>();
for (const [repository, commit, ...places] of entries) {
  const folder = scratchFolder();
  writeFiles(
    folder,
    repository,
    `${commit}^`,
    places.map((place) => place.replace(/:[\d-]+$/, '')),
  );
  for (const [tool, findings] of Object.entries(allFindings(folder, '--no-default-excludes', '--no-cache'))) {
    const isFound = findings.some((copies) => joins(copies, places));
    found.set(tool, (found.get(tool) ?? 0) + Number(isFound));
    if (!isFound && tool.endsWith('hints')) console.error(`Missed: ${repository} ${commit}^ ${places.join(' ')}`);
  }
  fs.rmSync(folder, { recursive: true });
}
printTable([
  ['', 'Merged pairs found'],
  ...[...found].map(([tool, count]) => [tool, describeShare(count, entries.length)]),
]);
