// Plans the extraction that is offered for each warning of some projects, and runs the projects' own checks on them.
//   npm run bench:extractions -- PROJECTS.json [NAME...] [--out FOLDER] [--no-checks] [--all] [--verdicts FILE]
// The file lists projects as `Project` of extractions/offers.ts. Each is edited in place, and put back. The diffs of the offers go to the
// folder, for judging, and with --all those of the other warnings too. The verdicts are rows of an offer's id and yes or no.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { groupBy } from '../../src/base/collections';
import { relativePath } from '../../src/files/paths';
import { unifiedDiff } from '../../src/reports/unified-diff';
import { checkOffers } from './extractions/checks';
import { type Offer, offersIn, type Project } from './extractions/offers';
import { describeShare, median, printTable, readTable } from './table';

const {
  values: flags,
  positionals: [list, ...names],
} = parseArgs({
  options: {
    out: { type: 'string' },
    'no-checks': { type: 'boolean' },
    all: { type: 'boolean' },
    verdicts: { type: 'string' },
  },
  allowPositionals: true,
});

async function main(): Promise<void> {
  if (!list) throw new Error('Give a JSON file that lists the projects.');
  const projects = (JSON.parse(fs.readFileSync(list, 'utf8')) as Project[]).filter(
    ({ name }) => names.length === 0 || names.includes(name),
  );
  const verdicts = new Map(
    flags.verdicts ? readTable(flags.verdicts).map(([id, verdict]) => [id, verdict === 'yes']) : [],
  );
  const rows = [
    ['Project', 'Warnings with an offer', 'Offers not made good', 'Fail a check', 'Merged unchanged', 'Search, median'],
  ];
  const all: Offer[] = [];
  const rowOf = (name: string, own: readonly Offer[]) => {
    const offered = own.filter(({ isOffered }) => isOffered);
    const failed = offered.flatMap(({ failures }) => failures);
    const merged = offered.filter(
      ({ id, edits, failures }) => edits.length > 0 && failures.length === 0 && verdicts.get(id),
    );
    return [
      name,
      describeShare(offered.length, own.length),
      String(offered.filter(({ note }) => note !== undefined).length),
      flags['no-checks']
        ? '?'
        : Array.from(groupBy(failed, String), ([check, { length }]) => `${length} ${check}`).join(', ') || 'none',
      flags.verdicts ? describeShare(merged.length, offered.length) : '?',
      own.length > 0 ? `${Math.round(median(own.map(({ milliseconds }) => milliseconds)))} ms` : '',
    ];
  };
  const planned = [];
  for (const project of projects) {
    const offers = await offersIn(project, flags.all === true);
    // The diffs can be judged while the checks run.
    if (flags.out) writeOffers(project, offers, flags.out);
    planned.push({ project, offers });
  }
  for (const { project, offers } of planned) {
    if (!flags['no-checks'])
      checkOffers(
        project,
        offers.filter(({ isOffered, edits }) => isOffered && edits.length > 0),
      );
    if (flags.out) writeOffers(project, offers, flags.out);
    console.error(rowOf(project.name, offers).join(' | '));
    rows.push(rowOf(project.name, offers));
    all.push(...offers);
  }
  printTable([...rows, rowOf('All', all)]);
}

function writeOffers({ name, folder }: Project, offers: readonly Offer[], into: string): void {
  const records = offers.map(({ edits, ...offer }) => ({
    ...offer,
    diff: unifiedDiff(edits, (file) => relativePath(folder, file)).join('\n'),
  }));
  fs.mkdirSync(into, { recursive: true });
  fs.writeFileSync(path.join(into, `${name}.json`), JSON.stringify(records, null, 1));
}

void main();
