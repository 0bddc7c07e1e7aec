// Fits the score's weights to the labels, and rewrites src/duplicates/worth/weights.json:  npm run fit
import fs from 'node:fs';
import path from 'node:path';
import { ensure, groupBy } from '../../src/base/collections';
import { Encoder } from '../../src/code/encoder';
import { selectTokens } from '../../src/code/selection';
import type { SourceFile } from '../../src/code/source-file';
import type { Span } from '../../src/code/span';
import { alignCopies } from '../../src/align/token-alignment';
import { type Features, featuresOf } from '../../src/duplicates/worth/features';
import { purposeOfPath } from '../../src/duplicates/worth/purpose';
import fitted from '../../src/duplicates/worth/weights.json';
import { SourceParser } from '../../src/syntax/source-parser';
import { decode } from '../../src/files/decoding';
import { detectLanguage } from '../../src/workspace/detection';
import { mergeOptions } from '../../src/workspace/options';
import { writeFiles } from '../bench/clones';
import { scratchFolder } from '../bench/corpora';
import { printTable, readTable } from '../bench/table';
import { crossValidate, type Example, fitWeights } from '../regression';
import repositories from './repositories.json';

const PLACE = /^(.*):(\d+):(\d+)-(\d+):(\d+)$/;
const NAMES = Object.keys(fitted.weights) as (keyof Features)[];

function examplesOf(repository: string, commit: string, rows: string[][], parser: SourceParser): Example[] {
  const [root, encoder, files] = [scratchFolder(), new Encoder(mergeOptions()), new Map<string, SourceFile>()];
  const places = rows.flatMap((row) => row.slice(2));
  writeFiles(
    root,
    repository,
    commit,
    places.map((place) => place.replace(PLACE, '$1')),
  );
  const read = (name: string) => {
    const file = path.join(root, name);
    const language = detectLanguage(file);
    if (!language) throw new Error(`${repository}: ${name} is in no known language.`);
    const syntax = parser.parse(decode(fs.readFileSync(file)), language).file;
    return encoder.encode(name, language, syntax, purposeOfPath(name));
  };
  const spanAt = (place: string): Span => {
    const [, name, ...numbers] = PLACE.exec(place) ?? [];
    const file = ensure(files, name, read);
    const offsetAt = (at: number) => file.syntax.offsetAt({ line: +numbers[at] - 1, character: +numbers[at + 1] - 1 });
    const span = selectTokens(file, offsetAt(0), offsetAt(2));
    if (!span) throw new Error(`${repository} has no code at ${place}.`);
    return span;
  };
  return rows.map(([, label, first, second]) => {
    const [a, b] = [spanAt(first), spanAt(second)];
    const features = featuresOf(a, b, alignCopies(a, b));
    return { inputs: NAMES.map((name) => features[name]), isPositive: label === 'yes' };
  });
}

function printCalibration(byRepository: Example[][]): void {
  const rows = [...groupBy(crossValidate(byRepository), ({ score }) => Math.floor(5 * score))]
    .sort(([a], [b]) => a - b)
    .map(([fifth, all]) => {
      const share = all.filter(({ isPositive }) => isPositive).length / all.length;
      return [`${fifth / 5} to ${(fifth + 1) / 5}`, all.length, `${Math.round(100 * share)}%`];
    });
  printTable([['Score', 'Findings', 'Worth reading'], ...rows]);
}

async function main(): Promise<void> {
  const parser = await SourceParser.get();
  const labels = groupBy(readTable('scripts/worth/fitting-labels.tsv'), ([repository]) => repository);
  const byRepository = Object.entries(repositories.fitting).map(([repository, commit]) =>
    examplesOf(repository, commit, labels.get(repository) ?? [], parser),
  );
  const refitted = { ...fitted, ...fitWeights(byRepository.flat(), NAMES) };
  fs.writeFileSync('src/duplicates/worth/weights.json', `${JSON.stringify(refitted, null, 2)}\n`);
  printCalibration(byRepository);
}

void main();
