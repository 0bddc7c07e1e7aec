// Run by extremes.test.ts in a process that may collect garbage. Prints what 10,000 edits leave behind.
import { setImmediate } from 'node:timers/promises';
import { finish } from '../../src/base/steps';
import { requireLanguage } from '../../src/syntax/language';
import { SourceParser } from '../../src/syntax/source-parser';
import { CloneIndex } from '../../src/workspace/clone-index';
import { mergeOptions } from '../../src/workspace/options';
import { copyNumber, ORIGINAL, OTHER } from '../support/samples';

async function heldBytes() {
  for (let round = 0; round < 3; round++) {
    await setImmediate();
    globalThis.gc();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function main() {
  const [parser, language] = [await SourceParser.get(), requireLanguage('javascript')];
  const index = new CloneIndex(mergeOptions({ near: true }));
  const put = (path, text) => index.set(path, language, parser.parse(text, language).file);
  put('fixed.js', ORIGINAL + OTHER);
  const versions = [];
  let early = 0;
  for (let edit = 0; edit < 10_000; edit++) {
    put('edited.js', copyNumber(edit) + OTHER.replace('width)', `width${' + 1'.repeat(edit % 50)})`));
    if (edit % 100 === 0) versions.push(new WeakRef(index.files.get('edited.js')));
    for (const work of [index.duplicates.groups(), index.heap.flush(), index.heap.compact()]) finish(work);
    if (edit === 1000) early = await heldBytes();
  }
  const growth = (await heldBytes()) - early;
  const survivors = versions.filter((version) => version.deref()).length;
  console.log(JSON.stringify({ survivors, growth, sealedTokens: index.heap.sealedTokens, liveTokens: index.tokens }));
}

void main();
