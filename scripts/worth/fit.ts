/**
 * Fits the score's weights to the labels, and rewrites src/duplicates/worth/weights.json:  npm run fit
 *
 * A feature depends on the whole workspace, so each repository is scanned. What that yields is kept until the code changes.
 */
import { Command } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../src/base/collections';
import { digest, originsOf } from '../../src/duplicates/group';
import { resolveProject, withWorkspace } from '../../src/cli/project';
import type { GroupFeatures } from '../../src/duplicates/worth/features';
import fitted from '../../src/duplicates/worth/weights.json';
import { relativePath } from '../../src/files/paths';
import { treeOf } from '../bench/clones';
import { filesIn, HOME } from '../bench/corpora';
import { readTable } from '../bench/table';
import { type Example, fitWeights } from '../regression';
import { printCalibration } from './fitting';
import { isLabelOf, type Lines } from './labels';
import repositories from './repositories.json';

const NAMES = Object.keys(fitted.weights) as (keyof GroupFeatures)[];
const SOURCES = ['src/syntax', 'src/code', 'src/align', 'src/duplicates'];

interface Measured {
  copies: Lines[];
  features: GroupFeatures;
}

async function measure(root: string): Promise<Measured[]> {
  let measured: Measured[] = [];
  const project = { ...resolveProject([root], new Command()), usesCache: false };
  await withWorkspace(project, { searches: false, duplicates: true }, ({ groups, index }) => {
    measured = [...new Set(groups.flatMap(originsOf))].flatMap((group) => {
      const features = index.duplicates.appraiser.featuresOf(group);
      const copies = group.copies.map(({ path: file, range }) => ({
        path: relativePath(root, file),
        first: range.start.line + 1,
        last: range.end.line + 1,
      }));
      return features ? { copies, features } : [];
    });
  });
  return measured;
}

async function main(): Promise<void> {
  const code = SOURCES.flatMap((folder) =>
    filesIn(folder)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => fs.readFileSync(path.join(folder, name), 'utf8')),
  );
  const folder = process.env.FEATURES ?? path.join(HOME, `features-${digest(code.join())}`);
  fs.mkdirSync(folder, { recursive: true });
  const labels = groupBy(readTable('scripts/worth/fitting-labels.tsv'), ([repository]) => repository);
  const byRepository: Example[][] = [];
  for (const [repository, commit] of Object.entries(repositories.fitting)) {
    const file = path.join(folder, `${repository.replace('/', '+')}.json`);
    if (!fs.existsSync(file)) fs.writeFileSync(file, JSON.stringify(await measure(treeOf(repository, commit))));
    const examples = (JSON.parse(fs.readFileSync(file, 'utf8')) as Measured[]).flatMap(({ copies, features }) => {
      const answers = (labels.get(repository) ?? []).filter(([, , ...places]) => isLabelOf(places, copies));
      const isPositive = 2 * answers.filter(([, label]) => label === 'yes').length >= answers.length;
      return answers.length > 0 ? { inputs: NAMES.map((name) => features[name]), isPositive } : [];
    });
    byRepository.push(examples);
  }
  const refitted = { ...fitted, ...fitWeights(byRepository.flat(), NAMES) };
  fs.writeFileSync('src/duplicates/worth/weights.json', `${JSON.stringify(refitted, null, 2)}\n`);
  printCalibration(byRepository);
}

void main();
