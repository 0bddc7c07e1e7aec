/** Whatever a file holds, its tokens and units lie in order inside it, and its copies do not overlap. */
import assert from 'node:assert/strict';
import { renames } from '../../src/align/differences';
import { finish } from '../../src/base/steps';
import { decode } from '../../src/files/decoding';
import type { TokenFile } from '../../src/syntax/token-file';
import { CloneIndex } from '../../src/workspace/clone-index';
import { mergeOptions } from '../../src/workspace/options';
import type { Round } from './round';

export function fuzzTokens({ parser, sample: { language, original, mutated } }: Round): void {
  const index = new CloneIndex(mergeOptions({ near: true, minTokens: 20 }));
  for (const [number, text] of [decode(original), decode(mutated)].entries()) {
    const { file } = parser.parse(text, language);
    checkTokens(file, text);
    index.set(String(number), language, file);
  }
  for (const { copies } of finish(index.duplicates.groups())) {
    assert.ok(!copies[0].overlaps(copies[1]), 'copies overlap');
    assert.ok(renames(copies[0], copies[1]).every(({ from, to }) => from !== to));
  }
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
