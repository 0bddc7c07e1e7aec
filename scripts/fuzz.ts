// Mutates valid input for the tokenizer, diffs, the cache, configuration and notebooks, and checks what must hold anyway:
//   npm run fuzz -- [ROUNDS] [SEED]
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CloneIndex } from '../src/workspace/clone-index';
import { renames } from '../src/code/differences';
import { finish } from '../src/pstring/steps';
import { languageOfPath } from '../src/syntax/language';
import { SourceParser } from '../src/syntax/source-parser';
import { StallError } from '../src/syntax/stall';
import type { TokenFile } from '../src/syntax/token-file';
import { faultOf, parseConfig } from '../src/workspace/config-file';
import { decode } from '../src/workspace/decoding';
import { mergeOptions } from '../src/workspace/options';
import { Pack } from '../src/workspace/cache/pack';
import { seededRandom } from './bench/random';
import { fuzzDiff } from './fuzz-diffs';
import { fuzzNotebook, notebookWith } from './fuzz-notebooks';

const FIXTURES = 'test/syntax/fixtures';
const CONFIG =
  '{ // note\n "minTokens": 60, "literals": "exact", "exclude": ["a/**", "b"], "near": true, "encoding": "gbk" }';
const FRAGMENTS = [
  '"',
  "'",
  '`',
  '${',
  '(',
  ')',
  '{',
  '}',
  '[',
  ']',
  '/*',
  '#',
  '\\',
  '\r',
  '\n',
  '\0',
  ';',
  ',',
  ':',
  '😀',
  '<script>',
  '</script>',
  '// paramatch-ignore\n',
];

const [rounds = 100_000, seed = 1] = process.argv.slice(2).map(Number);
const random = seededRandom(seed);

function mutate(original: Buffer): Buffer {
  let bytes = original;
  for (let changes = 1 + random(4); changes > 0; changes--) {
    const [at, from] = [random(bytes.length + 1), random(bytes.length + 1)];
    const insertions = [
      Buffer.of(),
      Buffer.of(random(256)),
      Buffer.from(FRAGMENTS[random(FRAGMENTS.length)]),
      bytes.subarray(from, from + random(60)),
    ];
    const removed = random(20) === 0 ? bytes.length : random(2) * random(12);
    bytes = Buffer.concat([bytes.subarray(0, at), insertions[random(insertions.length)], bytes.subarray(at + removed)]);
  }
  return bytes;
}

function checkTokens(file: TokenFile, text: string): void {
  for (let position = 0, reached = 0; position < file.tokenCount; position++) {
    assert.ok(file.startOf(position) >= reached, `token ${position} starts before the last one ends`);
    reached = file.endOf(position);
    assert.ok(reached <= text.length, `token ${position} ends after the text`);
  }
  const { starts, ends, limits } = file.units;
  starts.forEach((start, unit) => {
    assert.ok(start < ends[unit] && ends[unit] <= file.tokenCount, `unit ${unit} is out of range`);
    assert.ok(unit + 1 >= limits[unit] || ends[unit] <= starts[unit + 1], `unit ${unit} overlaps its sibling`);
  });
}

function fuzzTokenizer(parser: SourceParser, name: string, original: Buffer, input: Buffer): void {
  const [language, index] = [languageOfPath(name), new CloneIndex(mergeOptions({ near: true, minTokens: 20 }))];
  assert.ok(language);
  for (const [number, text] of [decode(original), decode(input)].entries()) {
    const { file } = parser.parse(text, language);
    checkTokens(file, text);
    index.set(String(number), language, file);
  }
  fuzzDiff(parser, language, decode(original), decode(input));
  for (const { copies } of finish(index.duplicates.groups())) {
    assert.ok(!copies[0].overlaps(copies[1]), 'copies overlap');
    assert.ok(renames(copies[0], copies[1]).every(({ from, to }) => from !== to));
  }
}

function fuzzCache(folder: string, payload: Buffer): void {
  const pack = new Pack(path.join(folder, 'pack'));
  pack.write(new Map([['key', payload]]), []);
  fs.writeFileSync(pack.file, mutate(fs.readFileSync(pack.file)));
  const entry = pack.readTable()?.entries[0][1];
  const read = entry && pack.read(entry);
  pack.delete();
  assert.ok(!read || payload.equals(read), 'a damaged entry was believed');
}

function fuzzConfig(input: Buffer): void {
  const { options } = parseConfig(decode(input));
  for (const [name, value] of Object.entries(options)) assert.equal(faultOf(name, value), undefined);
}

async function main(): Promise<void> {
  const [parser, names] = [await SourceParser.get(), fs.readdirSync(FIXTURES)];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramatch-fuzz-'));
  for (let round = 0; round < rounds; round++) {
    const name = names[round % names.length];
    const original = fs.readFileSync(path.join(FIXTURES, name));
    const [source, config] = [mutate(original), mutate(Buffer.from(CONFIG))];
    const sound = notebookWith(decode(source), random);
    const notebook = round % 2 === 0 ? sound : mutate(sound);
    try {
      fuzzTokenizer(parser, name, original, source);
      fuzzCache(folder, original);
      fuzzConfig(config);
      fuzzNotebook(path.join(folder, 'edited.ipynb'), notebook, random);
    } catch (error) {
      if (error instanceof StallError) continue;
      for (const [file, input] of [
        [name, source],
        ['config.json', config],
        ['notebook.ipynb', notebook],
      ] as const)
        fs.writeFileSync(path.join(folder, file), input);
      throw new Error(`Round ${round} of seed ${seed} failed. Its input is in ${folder}.`, { cause: error });
    }
  }
  fs.rmSync(folder, { recursive: true });
  console.log(`${rounds} rounds held.`);
}

void main();
