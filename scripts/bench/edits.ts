// Extracts every warning that Extract accepts in four real projects, and then checks that each still works.
//   npm run bench:edits -- [rxjs] [effect] [eslint] [python] [--every N] [--diffs FILE] [--no-checks]
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { groupBy } from '../../src/base/collections';
import { scratchFolder } from './corpora';
import { extractAll, type Outcome } from './edits/extract-all';
import { SUBJECTS } from './edits/subjects';
import { median, percentile, printTable } from './table';

const { values: flags, positionals } = parseArgs({
  options: { every: { type: 'string', default: '1' }, diffs: { type: 'string' }, 'no-checks': { type: 'boolean' } },
  allowPositionals: true,
});

async function main(): Promise<void> {
  const rows: (string | number)[][] = [
    ['Project', 'Warnings', 'Extracted', 'Half or more of a copy', 'Planning, median and 95th', 'Checked', 'Broken'],
  ];
  const all: Outcome[] = [];
  if (flags.diffs) fs.writeFileSync(flags.diffs, '');
  for (const name of positionals.length > 0 ? positionals : Object.keys(SUBJECTS)) {
    if (!(name in SUBJECTS)) throw new Error(`"${name}" is not one of ${Object.keys(SUBJECTS).join(', ')}.`);
    const subject = SUBJECTS[name];
    const [edited, original] = [scratchFolder(), scratchFolder()];
    const outcomes: Outcome[] = [];
    await extractAll(subject.layOut(edited), subject, Number(flags.every), (outcome) => {
      outcomes.push(outcome);
      const head = `# ${name} ${outcome.places} (${Math.round(outcome.milliseconds)} ms): ${outcome.reason ?? 'extracted'}`;
      if (flags.diffs) fs.appendFileSync(flags.diffs, [head, ...outcome.diff, ''].join('\n'));
    });

    if (!flags['no-checks']) subject.layOut(original);
    const result = flags['no-checks']
      ? undefined
      : subject.faults(
          edited,
          original,
          outcomes.flatMap(({ touched }) => touched),
        );
    for (const fault of result?.faults ?? []) console.error(`${name}: ${fault}`);
    if (result?.faults.length) process.exitCode = 1;
    rows.push([name, ...counts(outcomes), times(outcomes), result?.checked ?? 'nothing', result?.faults.length ?? '?']);
    all.push(...outcomes);
  }
  printTable([...rows, ['All', ...counts(all), times(all), '', '']]);

  const reasons = groupBy(
    all.flatMap(({ reason }) => reason ?? []),
    (reason) =>
      reason
        .replace(/(?<=accept the function):.*/, '')
        .replace(/`[^`]*`/g, '…')
        .replace(/\d+ param/, 'more param'),
  );
  const commonest = [...reasons].sort(([, a], [, b]) => b.length - a.length).slice(0, 12);
  printTable([['Declined because', 'Warnings'], ...commonest.map(([reason, { length }]) => [reason, length])]);
}

function counts(outcomes: readonly Outcome[]): (string | number)[] {
  const extracted = outcomes.filter(({ reason }) => !reason);
  const share = (part: readonly Outcome[]) => `${part.length} (${Math.round((100 * part.length) / outcomes.length)}%)`;
  return [outcomes.length, share(extracted), share(extracted.filter((outcome) => outcome.share >= 0.5))];
}

function times(outcomes: readonly Outcome[]): string {
  const all = outcomes.map(({ milliseconds }) => Math.round(milliseconds));
  return `${median(all)} and ${percentile(all, 0.95)} ms`;
}

void main();
