// Fits the weights of a notice's evidence, and rewrites src/changes/weights.json:  npm run fit:missed
import fs from 'node:fs';
import type { Evidence, MissedCopy } from '../../../src/changes/results';
import type { Judge } from '../../../src/changes/verdict';
import fitted from '../../../src/changes/weights.json';
import { groupBy } from '../../../src/base/collections';
import type { Span } from '../../../src/code/span';
import { ParserPool } from '../../../src/workspace/parser-pool';
import { crossValidate, type Example, fitWeights } from '../../regression';
import { describeShare, printTable, readTable } from '../table';
import changes from './changes.json';
import { missedAt } from './recall';
import { isSource, Replay } from './replay';

const NAMES = Object.keys(fitted.weights) as (keyof Evidence)[];

/** A change that a later commit repeated is wanted too, but is no sample of the notices. */
type Labelled = Example & { repository: string; isNotice: boolean };

const evidenceBySite = new WeakMap<Span, Evidence>();
const takeAll: Judge = (evidence, { own }) => Boolean(evidenceBySite.set(own, evidence));

function inputsOf({ sites }: MissedCopy): number[] {
  const [evidence] = sites.flatMap(({ own }) => evidenceBySite.get(own) ?? []);
  return NAMES.map((name) => evidence[name]);
}

async function* notices(pool: ParserPool): AsyncGenerator<Labelled> {
  for (const [repository, rows] of groupBy(readTable('scripts/bench/missed/fitting-labels.tsv'), ([name]) => name)) {
    const replay = new Replay(repository, pool, isSource);
    for (const [commit, labels] of groupBy(rows, (row) => row[2])) {
      const missed = await replay.missedBy(commit, takeAll);
      for (const [, wanted, , changed, place] of labels) {
        const copies = missed.flatMap((change) => (replay.placeOf(change.changed) === changed ? change.copies : []));
        const copy = copies.find(({ span }) => replay.placeOf(span) === place);
        if (copy) yield { repository, isNotice: true, inputs: inputsOf(copy), isPositive: wanted === 'yes' };
        else console.error(`${repository} ${commit.slice(0, 12)}: ${place} is no longer a candidate.`);
      }
    }
    replay.dispose();
  }
}

async function* repeatedChanges(pool: ParserPool): AsyncGenerator<Labelled> {
  for (const entry of changes.tuning) {
    const copy = await missedAt(entry, pool, { judge: takeAll }, (change) => change?.copies[0]);
    if (copy) yield { repository: entry.repo, isNotice: false, inputs: inputsOf(copy), isPositive: true };
  }
}

function printCuts(examples: Labelled[]): void {
  const scored = crossValidate([...groupBy(examples, ({ repository }) => repository).values()]);
  const rows = [0.3, 0.4, fitted.cut, 0.6, 0.7].map((cut) => {
    const told = scored.filter(({ score }) => score >= cut);
    const sample = told.filter(({ isNotice }) => isNotice);
    const wanted = describeShare(sample.filter(({ isPositive }) => isPositive).length, sample.length);
    return [cut, wanted, describeShare(told.length - sample.length, changes.tuning.length)];
  });
  printTable([['Cut', 'Notices wanted', 'Repeated changes found'], ...rows]);
}

async function main(pool: ParserPool): Promise<void> {
  const examples: Labelled[] = [];
  for (const source of [repeatedChanges, notices]) for await (const example of source(pool)) examples.push(example);
  const refitted = { ...fitted, ...fitWeights(examples, NAMES) };
  fs.writeFileSync('src/changes/weights.json', `${JSON.stringify(refitted, null, 2)}\n`);
  printCuts(examples);
}

const pool = new ParserPool();
void main(pool).finally(() => pool.dispose());
