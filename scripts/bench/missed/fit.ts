// Fits the weights of a notice's evidence, and rewrites src/changes/weights.json:  npm run fit:missed
import fs from 'node:fs';
import { groupBy } from '../../../src/base/collections';
import { isPeculiar } from '../../../src/changes/peculiar';
import type { Evidence } from '../../../src/changes/results';
import { clearsBar } from '../../../src/changes/verdict';
import fitted from '../../../src/changes/weights.json';
import { crossValidate, type Example, fitWeights } from '../../regression';
import { describeShare, printTable } from '../table';
import changes from './changes.json';
import { type Candidate, type Labelled, labelledExamples } from './examples';

const NAMES = Object.keys(fitted.weights) as (keyof Evidence)[];

type Row = Example & Labelled & Candidate;

function rowsOf(examples: readonly Labelled[]): Row[] {
  return examples.flatMap((example) => {
    if (!example.candidate) return [];
    const { evidence, site, change } = example.candidate;
    if (isPeculiar(site, change)) return [];
    const inputs = NAMES.map((name) => evidence[name]);
    return { ...example, ...example.candidate, inputs, isPositive: example.isWanted };
  });
}

/** Each repository is scored by weights that were fitted to the others. */
function printCuts(rows: Row[]): void {
  const scored = crossValidate([...groupBy(rows, ({ repository }) => repository).values()]);
  const lines = [0.3, 0.4, 0.5, 0.6, 0.7].map((cut) => {
    const told = scored.filter(({ score, evidence, site, change }) => clearsBar(score, evidence, site, change, cut));
    const sample = told.filter(({ isNotice }) => isNotice);
    const wanted = describeShare(sample.filter(({ isWanted }) => isWanted).length, sample.length);
    return [cut, wanted, describeShare(told.length - sample.length, changes.tuning.length)];
  });
  printTable([['Cut', 'Notices wanted', 'Repeated changes found'], ...lines]);
}

async function main(): Promise<void> {
  const rows = rowsOf(await labelledExamples());
  const refitted = { ...fitted, ...fitWeights(rows, NAMES) };
  fs.writeFileSync('src/changes/weights.json', `${JSON.stringify(refitted, null, 2)}\n`);
  printCuts(rows);
}

void main();
