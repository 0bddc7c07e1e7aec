/** The labelled candidates that the weights are fitted to. */
import path from 'node:path';
import { groupBy } from '../../../src/base/collections';
import type { Change, Evidence, MissedCopy, Site } from '../../../src/changes/results';
import type { Judge } from '../../../src/changes/verdict';
import type { Span } from '../../../src/code/span';
import type { FileLoader } from '../../../src/workspace/file-loader';
import { readTable } from '../table';
import changes from './changes.json';
import { changeAt, filesFor } from './recall';
import { placeOf, sceneLoader, sceneOf, Stage } from './scenes';
import { Trees } from './trees';

export interface Candidate {
  evidence: Evidence;
  site: Site;
  change: Change;
}

/** A change that a later commit repeated is wanted too, but is no sample of the notices. */
export interface Labelled {
  repository: string;
  commit: string;
  isNotice: boolean;
  isWanted: boolean;
  /** Nothing if the review does not consider the place at all. */
  candidate: Candidate | undefined;
}

const candidates = new WeakMap<Span, Candidate>();
const takeAll: Judge = (evidence, site, change) => Boolean(candidates.set(site.own, { evidence, site, change }));
const candidateOf = (copy: MissedCopy | undefined) => copy?.sites.flatMap(({ own }) => candidates.get(own) ?? []).at(0);

export async function labelledExamples(): Promise<Labelled[]> {
  const loader = sceneLoader();
  const examples: Labelled[] = [];
  try {
    for (const source of [repeatedChanges, notices]) for await (const each of source(loader)) examples.push(each);
    return examples;
  } finally {
    loader.dispose();
  }
}

async function* repeatedChanges(loader: FileLoader): AsyncGenerator<Labelled> {
  for (const entry of changes.tuning) {
    const { repo, commit, missed } = entry;
    const stage = new Stage(loader);
    const scene = await sceneOf(`${repo}@${commit}-${path.basename(missed.path)}`, () =>
      new Trees(repo, stage, filesFor(entry)).filesAt(commit),
    );
    const copy = changeAt(entry, await stage.missedIn(scene, takeAll))?.copies[0];
    yield { repository: repo, commit, isNotice: false, isWanted: true, candidate: candidateOf(copy) };
  }
}

async function* notices(loader: FileLoader): AsyncGenerator<Labelled> {
  for (const [repository, rows] of groupBy(readTable('scripts/bench/missed/fitting-labels.tsv'), ([name]) => name)) {
    const stage = new Stage(loader);
    const trees = new Trees(repository, stage);
    for (const [commit, labels] of groupBy(rows, (row) => row[2])) {
      const missed = await stage.missedIn(
        await sceneOf(`${repository}@${commit}`, () => trees.sceneAt(commit)),
        takeAll,
      );
      for (const [, wanted, , changed, place] of labels) {
        const copies = missed.flatMap((change) => (placeOf(change.changed) === changed ? change.copies : []));
        const candidate = candidateOf(copies.find(({ span }) => placeOf(span) === place));
        yield { repository, commit, isNotice: true, isWanted: wanted === 'yes', candidate };
      }
    }
  }
}
