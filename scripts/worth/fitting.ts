/** Fits a score's weights to labelled pairs of places in public repositories. */
import fs from 'node:fs';
import path from 'node:path';
import { alignCopies, type Piece } from '../../src/align/token-alignment';
import { ensure, groupBy } from '../../src/base/collections';
import { TokenEncoder } from '../../src/code/encoder';
import { selectTokens } from '../../src/code/selection';
import type { SourceFile } from '../../src/code/source-file';
import type { Span } from '../../src/code/span';
import { purposeOfPath } from '../../src/duplicates/worth/purpose';
import { decode } from '../../src/files/decoding';
import { SourceParser } from '../../src/syntax/source-parser';
import { detectLanguage } from '../../src/workspace/detection';
import { mergeOptions } from '../../src/workspace/options';
import { writeFiles } from '../bench/clones';
import { scratchFolder } from '../bench/corpora';
import { printTable, readTable } from '../bench/table';
import { crossValidate, type Example, fitWeights } from '../regression';

const PLACE = /^(.*):(\d+):(\d+)-(\d+):(\d+)$/;

export interface Fit {
  /** The table of labels, and the file of weights that is rewritten. */
  labels: string;
  weights: string;
  /** The commit of each repository that the places are in. */
  commits: Record<string, string>;
  featuresOf(a: Span, b: Span, pieces: readonly Piece[]): object;
}

function examplesOf(
  repository: string,
  commit: string,
  rows: string[][],
  parser: SourceParser,
  inputsOf: (a: Span, b: Span) => number[],
): Example[] {
  const [root, encoder, files] = [scratchFolder(), new TokenEncoder(mergeOptions()), new Map<string, SourceFile>()];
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
  return rows.map(([, label, first, second]) => ({
    inputs: inputsOf(spanAt(first), spanAt(second)),
    isPositive: label === 'yes',
  }));
}

export function printCalibration(byRepository: Example[][]): void {
  const rows = [...groupBy(crossValidate(byRepository), ({ score }) => Math.floor(5 * score))]
    .sort(([a], [b]) => a - b)
    .map(([fifth, all]) => {
      const share = all.filter(({ isPositive }) => isPositive).length / all.length;
      return [`${fifth / 5} to ${(fifth + 1) / 5}`, all.length, `${Math.round(100 * share)}%`];
    });
  printTable([['Score', 'Findings', 'Worth reading'], ...rows]);
}

export async function refit(fit: Fit): Promise<void> {
  const parser = await SourceParser.get();
  const fitted = JSON.parse(fs.readFileSync(fit.weights, 'utf8')) as { weights: object };
  const names = Object.keys(fitted.weights);
  const inputsOf = (a: Span, b: Span) => {
    const features = fit.featuresOf(a, b, alignCopies(a, b)) as Record<string, number>;
    return names.map((name) => features[name]);
  };
  const labels = groupBy(readTable(fit.labels), ([repository]) => repository);
  const byRepository = Object.entries(fit.commits).map(([repository, commit]) =>
    examplesOf(repository, commit, labels.get(repository) ?? [], parser, inputsOf),
  );
  fs.writeFileSync(
    fit.weights,
    `${JSON.stringify({ ...fitted, ...fitWeights(byRepository.flat(), names) }, null, 2)}\n`,
  );
  printCalibration(byRepository);
}
