// Gives each subject mutated or random input, and checks what must hold anyway:
//   npm run fuzz -- [ROUNDS] [SEED] [SUBJECT]
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { languageOfPath } from '../src/syntax/language';
import { SourceParser } from '../src/syntax/source-parser';
import { StallError } from '../src/syntax/stall';
import { seededRandom } from './bench/random';
import { fuzzCache } from './fuzz/cache';
import { fuzzConfig } from './fuzz/config';
import { fuzzDiff } from './fuzz/diffs';
import { Editors } from './fuzz/editors';
import { mutate } from './fuzz/mutation';
import { fuzzNotebook } from './fuzz/notebooks';
import { fuzzExtractedProgram, fuzzReplacedProgram } from './fuzz/programs';
import { fuzzReplace } from './fuzz/replace';
import type { Round } from './fuzz/round';
import { fuzzTokens } from './fuzz/tokens';
import { fuzzWriting } from './fuzz/writing';

const FIXTURES = 'test/syntax/fixtures';

/** Unless it is the only one, a costly subject has its turn every so many rounds. */
const SUBJECTS: Record<string, { run: (round: Round) => void | Promise<void>; every?: number }> = {
  tokens: { run: fuzzTokens },
  diffs: { run: fuzzDiff },
  cache: { run: fuzzCache },
  config: { run: fuzzConfig },
  notebooks: { run: fuzzNotebook },
  writing: { run: fuzzWriting },
  replace: { run: fuzzReplace, every: 17 },
  'replaced-programs': { run: fuzzReplacedProgram, every: 17 },
  'extracted-programs': { run: fuzzExtractedProgram, every: 17 },
};

async function main(rounds: number, seed: number, only?: string): Promise<void> {
  assert.ok(only === undefined || only in SUBJECTS, `The subjects are ${Object.keys(SUBJECTS).join(', ')}.`);
  const [parser, names, random] = [await SourceParser.get(), fs.readdirSync(FIXTURES), seededRandom(seed)];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-fuzz-'));
  const editors = new Editors(folder);
  for (let number = 0; number < rounds; number++) {
    const name = names[number % names.length];
    const [language, original] = [languageOfPath(name), fs.readFileSync(path.join(FIXTURES, name))];
    assert.ok(language);
    const sample = { name, language, original, mutated: mutate(original, random) };
    for (const [subject, { run, every = 1 }] of Object.entries(SUBJECTS)) {
      if (only === undefined ? number % every !== 0 : subject !== only) continue;
      const inputs = new Map<string, Buffer | string>([[name, sample.mutated]]);
      try {
        await run({ random, parser, editors, folder, sample, inputs });
      } catch (error) {
        if (error instanceof StallError) continue;
        for (const [file, input] of inputs) fs.writeFileSync(path.join(folder, file), input);
        throw new Error(`Round ${number} of seed ${seed} failed in ${subject}. Its input is in ${folder}.`, {
          cause: error,
        });
      }
    }
  }
  editors.workspace.dispose();
  fs.rmSync(folder, { recursive: true });
  console.log(`${rounds} rounds held.`);
}

const [rounds = '100000', seed = '1'] = process.argv.slice(2);
void main(Number(rounds), Number(seed), process.argv.at(4));
