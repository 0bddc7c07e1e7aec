// Counts the places that maintainers replaced with a call to a function they had, and that `reuse --at` lists:
//   npm run bench:reused [-- fitting]
import { absolutePath } from '../../src/files/paths';
import { parseLineRange } from '../../src/operations/line-ranges';
import { WorkspaceProject } from '../../src/operations/reusing/reuse-project';
import { functionOnLine, reuseOfFunction } from '../../src/operations/reusing/reusing';
import { writeFiles } from './clones';
import { scratchFolder } from './corpora';
import { pool, workspaceOn } from './reuse/workspace';
import { describeShare, printTable, readTable } from './table';

async function isFound([repository, commit, ...places]: string[]): Promise<boolean> {
  const [helper, inline] = places.map((place) => parseLineRange(place, 'An entry'));
  const folder = scratchFolder();
  writeFiles(folder, repository, `${commit}^`, [helper.file, inline.file]);
  const workspace = await workspaceOn(folder, { defaultExcludes: false });
  const file = workspace.index.files.get(absolutePath(folder, helper.file));
  const sketch = file && functionOnLine(file, helper.first - 1);
  const offers = sketch ? (await reuseOfFunction(await WorkspaceProject.of(workspace), sketch)).offers : [];
  return offers.some(
    ({ span: { path, range } }) =>
      path === absolutePath(folder, inline.file) &&
      range.start.line < inline.last &&
      range.end.line + 1 >= inline.first,
  );
}

async function main(set: string): Promise<void> {
  if (!['fitting', 'left-out'].includes(set)) throw new Error(`The set is fitting or left-out, not ${set}.`);
  const entries = readTable(`scripts/bench/reuse/${set}.tsv`);
  let found = 0;
  for (const entry of entries) {
    if (await isFound(entry)) found++;
    else console.error(`Missed: ${entry.join(' ')}`);
  }
  printTable([
    ['Set', 'Places found'],
    [set, describeShare(found, entries.length)],
  ]);
}

void main(process.argv.at(2) ?? 'left-out').finally(() => pool.dispose());
