// Plants changed copies of real functions beside their original files, and counts how many each tool reports.
import fs from 'node:fs';
import path from 'node:path';
import { corpus, filesIn, scratchFolder } from './corpora';
import { jscpdFindings } from './detectors';
import { JSCPD_AT_ITS_BEST } from './jscpd';
import { codeLines, type Copy, type Mutation, MUTATIONS } from './mutations';
import { draw, seededRandom } from './random';
import { type Place, scan } from './run-cli';
import { pythonSpecimens, scriptSpecimens, type Specimen } from './specimens';
import { printTable } from './table';

const SEED = Number(process.argv[2] ?? 1);
const COPIES = Number(process.env.COPIES ?? 1000);
/** A copy is found if one reported place covers this share of its lines. */
const COVERAGE = 0.8;

interface Planted extends Copy {
  path: string;
  specimen: Specimen;
}

async function plant(from: string, specimens: Specimen[], mutate: Mutation) {
  const [folder, random] = [scratchFolder(), seededRandom(SEED)];
  const planted: Planted[] = [];
  for (const specimen of draw(specimens, Infinity, SEED)) {
    const copy = planted.length < COPIES && (await mutate(specimen, random));
    if (!copy) continue;
    const name = `copy${planted.length}${path.extname(specimen.file)}`;
    fs.cpSync(path.join(from, specimen.file), path.join(folder, 'originals', specimen.file));
    fs.writeFileSync(path.join(folder, name), copy.program);
    planted.push({ ...copy, path: name, specimen });
  }
  return { folder, planted };
}

function isCovered({ path: file, program, specimen }: Planted, places: Place[]): boolean {
  const lines = program.split('\n');
  const whole = codeLines(program) - codeLines(specimen.around.join(''));
  const covered = ({ start, end }: Place) => codeLines(lines.slice(start.line - 1, end.line).join('\n'));
  return places.some((place) => place.path === file && covered(place) >= COVERAGE * whole);
}

async function measure(from: string, specimens: Specimen[], change: keyof typeof MUTATIONS) {
  const { folder, planted } = await plant(from, specimens, MUTATIONS[change]);
  if (planted.length === 0) return undefined;
  const { groups } = scan(folder, '--no-cache', '--no-default-excludes');
  const sites = groups.flatMap(({ slip }) => slip?.sites ?? []);
  const places = groups.filter(({ slip }) => !slip).flatMap((group) => group.occurrences);
  const isFound = (copy: Planted) =>
    copy.slipLine
      ? sites.some((site) => site.path === copy.path && site.start.line === copy.slipLine)
      : isCovered(copy, places);
  if (process.env.SHOW_MISSES)
    for (const copy of planted)
      if (!isFound(copy)) console.error(`## ${change} ${copy.specimen.file} ${copy.slipLine ?? ''}\n${copy.program}`);

  const share = (test: (copy: Planted) => boolean) =>
    `${((100 * planted.filter(test).length) / planted.length).toFixed(1)}%`;
  const theirs = change === 'slipped' ? undefined : jscpdFindings(folder, JSCPD_AT_ITS_BEST).flat();
  return [change, planted.length, share(isFound), theirs ? share((copy) => isCovered(copy, theirs)) : 'no such check'];
}

async function main(): Promise<void> {
  const rows: (string | number)[][] = [['Corpus', 'Copy', 'Planted', 'Paramatch', 'jscpd, at its best']];
  for (const [name, specimensOf] of [
    ['web', scriptSpecimens],
    ['python', pythonSpecimens],
  ] as const) {
    const folder = corpus(name);
    const specimens = specimensOf(folder, filesIn(folder)).filter(
      ({ tokens, text }) => tokens >= 50 && codeLines(text) >= 5,
    );
    for (const change of Object.keys(MUTATIONS) as (keyof typeof MUTATIONS)[]) {
      const row = await measure(folder, specimens, change);
      if (row) rows.push([name, ...row]);
    }
  }
  printTable(rows);
}

void main();
