// The five indexes and a plain scan, on real, repetitive and random text; then how construction grows on hard texts.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { TokenEncoder as FileEncoder } from '../../src/code/encoder';
import { type Codes, concatenate } from '../../src/pstring/codes';
import { Encoder } from '../../src/pstring/encodings';
import { INDEX_KINDS } from '../../src/pstring/index-kinds';
import { languageOfPath } from '../../src/syntax/language';
import { SourceParser } from '../../src/syntax/source-parser';
import { mergeOptions } from '../../src/workspace/options';
import { corpus, filesIn, scratchFolder } from './corpora';
import { seededRandom } from './random';
import { printTable } from './table';
import { fibonacci, periodic } from './texts';

const LENGTH = 1_000_000;
const PROBE = path.join(scratchFolder(), 'probe.js');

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

function probe(kind: string, text: Codes, ...more: string[]): string {
  const file = `${PROBE}.text`;
  fs.writeFileSync(file, text);
  return execFileSync(process.execPath, ['--expose-gc', PROBE, kind, file, ...more], { encoding: 'utf8' }).trim();
}

function printGrowth(): void {
  const hard = {
    'One letter': (length: number) => periodic('a', length),
    Fibonacci: fibonacci,
    'Period 5': (length: number) => periodic('abAca', length),
  };
  const rows = Object.entries(hard).map(([name, make]) => {
    const [small, large] = [LENGTH / 10, LENGTH].map((length) => encode(make(length)));
    return [
      name,
      ...INDEX_KINDS.map((kind) =>
        (Number(probe(kind, large, 'build')) / Number(probe(kind, small, 'build'))).toFixed(1),
      ),
    ];
  });
  printTable([['Ten times the text', ...INDEX_KINDS], ...rows]);
}

async function main(): Promise<void> {
  // Bundled as the library is: calls between modules cost several times more when they are not.
  buildSync({ entryPoints: [path.join(__dirname, 'index-probe.ts')], outfile: PROBE, bundle: true, platform: 'node' });
  const random = seededRandom(1);
  const texts = {
    web: await webText(),
    Fibonacci: encode(fibonacci(LENGTH)),
    Random: encode(Array.from({ length: LENGTH }, () => 'abcdefghijABCDEFGHIJ'[random(20)])),
  };
  for (const [name, text] of Object.entries(texts)) {
    const rows = [...INDEX_KINDS, 'scan'].map((kind) => probe(kind, text).split(' '));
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

void main();
