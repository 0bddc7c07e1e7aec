// Measures one index on one text, in a process of its own:  index-probe KIND FILE [build]
import fs from 'node:fs';
import type { CodeIndex } from '../../src/pstring/code-index';
import { type Codes, matchLength, SEPARATOR, substring } from '../../src/pstring/codes';
import { buildCodeIndex, type IndexKind } from '../../src/pstring/index-kinds';
import { seededRandom } from './random';
import { median } from './table';

const PATTERN = { short: 10, long: 200, count: 200, forScan: 20 };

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

function measure(kind: IndexKind | 'scan', text: Codes): string[] {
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

const [kind, file, isBuildOnly] = process.argv.slice(2) as [IndexKind, string, string?];
const bytes = fs.readFileSync(file);
const text = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
const buildMs = () => timed(() => buildCodeIndex(kind, text))[1];
console.log(isBuildOnly ? median(Array.from({ length: 5 }, buildMs)) : measure(kind, text).join(' '));
