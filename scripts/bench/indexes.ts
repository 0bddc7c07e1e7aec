// The five indexes and a plain scan, on real, repetitive and random text; then how construction grows on hard texts.
// Each measurement of memory has a process to itself.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Encoder as FileEncoder } from '../../src/clones/encoder';
import type { CodeIndex } from '../../src/pstring/code-index';
import { type Codes, concatenate, matchLength, SEPARATOR, substring } from '../../src/pstring/codes';
import { Encoder } from '../../src/pstring/encodings';
import { buildCodeIndex, INDEX_KINDS, type IndexKind } from '../../src/pstring/index-kinds';
import { languageOfPath } from '../../src/syntax/language';
import { SourceParser } from '../../src/syntax/source-parser';
import { mergeOptions } from '../../src/workspace/options';
import { corpus, filesIn, scratchFolder } from './corpora';
import { seededRandom } from './random';
import { median, printTable } from './table';
import { fibonacci, periodic } from './texts';

const LENGTH = 1_000_000;
const PATTERN = { short: 10, long: 200, count: 200, forScan: 20 };

const encode = (text: Iterable<string>) => new Encoder<string>((symbol) => symbol >= 'a').encodeText(text);

async function webText(): Promise<Codes> {
  const [folder, parser, encoder] = [corpus('web'), await SourceParser.get(), new FileEncoder(mergeOptions())];
  const files = filesIn(folder).flatMap((file) => {
    const language = languageOfPath(file);
    return language
      ? [
          encoder.encode(file, language, parser.parse(fs.readFileSync(path.join(folder, file), 'utf8'), language).file)
            .codes,
        ]
      : [];
  });
  return concatenate(files);
}

function plainScan(text: Codes): CodeIndex {
  const find = (pattern: Codes) => {
    const found: number[] = [];
    for (let start = 0; start + pattern.length <= text.length; start++) {
      if (matchLength(pattern, 0, text, start, 0, pattern.length) === pattern.length) found.push(start);
    }
    return Int32Array.from(found);
  };
  return { find, nodeCount: 0 };
}

/** Stretches of the text. An absent one has one of the text's own symbols put in at its middle, where it does not occur. */
function patterns(text: Codes, length: number, count: number, absentFrom?: CodeIndex): Codes[] {
  const [random, found] = [seededRandom(length), [] as Codes[]];
  while (found.length < count) {
    const start = random(text.length - length);
    const pattern = substring(text, start, start + length);
    if (absentFrom) pattern[length / 2] = Math.min(0, text[random(text.length)]);
    if (!pattern.includes(SEPARATOR) && !absentFrom?.find(pattern).length) found.push(pattern);
  }
  return found;
}

function heldBytes(): number {
  for (let round = 0; round < 2; round++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function timed<Result>(action: () => Result): [Result, number] {
  const start = performance.now();
  return [action(), performance.now() - start];
}

function measure(kind: IndexKind | 'scan', file: string): string[] {
  const text = new Int32Array(new Uint8Array(fs.readFileSync(file)).buffer);
  const before = heldBytes();
  const [index, buildMs] = timed(() => (kind === 'scan' ? plainScan(text.slice()) : buildCodeIndex(kind, text)));
  const bytes = (heldBytes() - before) / text.length;
  const count = kind === 'scan' ? PATTERN.forScan : PATTERN.count;
  const sets = [
    patterns(text, PATTERN.short, count),
    patterns(text, PATTERN.long, count),
    patterns(text, PATTERN.long, count, index),
  ];
  const queries = sets.map((set) => {
    const pass = () => median(set.map((pattern) => timed(() => index.find(pattern))[1]));
    return (1000 * Math.min(pass(), pass(), pass())).toFixed(1);
  });
  return [
    kind,
    (buildMs / 1000).toFixed(1),
    (process.resourceUsage().maxRSS / 1024).toFixed(0),
    bytes.toFixed(0),
    ...queries,
  ];
}

function printGrowth(): void {
  const hard = {
    'One letter': (length: number) => periodic('a', length),
    Fibonacci: fibonacci,
    'Period 5': (length: number) => periodic('abAca', length),
  };
  const buildMs = (kind: IndexKind, text: Codes) =>
    median([0, 1, 2].map(() => timed(() => buildCodeIndex(kind, text))[1]));
  const rows = Object.entries(hard).map(([name, make]) => {
    const [small, large] = [LENGTH / 10, LENGTH].map((length) => encode(make(length)));
    return [name, ...INDEX_KINDS.map((kind) => (buildMs(kind, large) / buildMs(kind, small)).toFixed(1))];
  });
  printTable([['Ten times the text', ...INDEX_KINDS], ...rows]);
}

async function main(): Promise<void> {
  const random = seededRandom(1);
  const texts = {
    web: await webText(),
    Fibonacci: encode(fibonacci(LENGTH)),
    Random: encode(Array.from({ length: LENGTH }, () => 'abcdefghijABCDEFGHIJ'[random(20)])),
  };
  for (const [name, text] of Object.entries(texts)) {
    const file = path.join(scratchFolder(), 'text');
    fs.writeFileSync(file, text);
    const rows = [...INDEX_KINDS, 'scan'].map((kind) => {
      return execFileSync(process.execPath, ['--expose-gc', ...process.execArgv, __filename, kind, file], {
        encoding: 'utf8',
      })
        .trim()
        .split(' ');
    });
    printTable([
      [
        `${name}, ${text.length} symbols`,
        'Build (s)',
        'Peak (MB)',
        'Bytes a symbol',
        'Short (µs)',
        'Long (µs)',
        'Absent (µs)',
      ],
      ...rows,
    ]);
  }
  printGrowth();
}

if (process.argv.length > 2) console.log(measure(process.argv[2] as IndexKind | 'scan', process.argv[3]).join(' '));
else void main();
