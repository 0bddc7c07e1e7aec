import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { describe, it } from 'mocha';
import { applyEdits } from '../../src/edits/plan';
import { openSource } from '../../src/extract/languages/sources';
import { SharedParts } from '../../src/extract/planner';
import { languageOfPath } from '../../src/syntax/language';
import { declines, PYTHON } from '../support/extraction';
import { treeOf } from '../support/trees';
import { javaScriptProgram, PYTHON_JUDGE, pythonProgram, traceOf } from './random-programs';

const RUNS = Number(process.env.PARAMATCH_RUNS ?? 200);
const ALONE = { resolve: () => undefined, filesWith: () => [] };

async function plan(path, marked, isSelection) {
  const text = marked.replace(/[«»]/g, '');
  const source = openSource({ path, text, language: languageOfPath(path) }, treeOf(path, text));
  const occurrences = Array.from(marked.matchAll(/«[^»]*»/g), ({ index, 0: copy }, rank) => {
    return { source, start: index - 2 * rank, end: index - 2 * rank + copy.length - 2 };
  });
  return { text, ...(await (await SharedParts.of({ occurrences, isSelection, project: ALONE })).plan('shared', {})) };
}

/** Each program that Extract accepts, before and after. */
async function extractions(path, programOf) {
  const pairs = [];
  for (let seed = 0; seed < RUNS; seed++) {
    const { text, edits } = await plan(path, programOf(seed), seed % 4 > 0);
    if (edits.length > 0) pairs.push([text, applyEdits(text, edits)]);
  }
  assert.ok(pairs.length > RUNS / 10, `Only ${pairs.length} programs were accepted.`);
  return pairs;
}

describe('an extraction from a random program', function () {
  this.timeout(600_000);

  it('changes nothing that JavaScript does', async () => {
    for (const [before, after] of await extractions('a.js', javaScriptProgram))
      assert.deepEqual(traceOf(after), traceOf(before), before + after);
  });

  it('changes nothing that Python does', async () => {
    const input = JSON.stringify(await extractions('a.py', pythonProgram));
    const { status, stderr } = spawnSync(PYTHON, ['-c', PYTHON_JUDGE], { input, encoding: 'utf8' });
    assert.equal(status, 0, stderr);
  });
});

describe('an extraction of extreme code', function () {
  this.timeout(600_000);
  const twice = (body) =>
    ['a', 'b'].map((name) => `function ${name}(x, y) {\n«${body(name)}»\nreturn [x];\n}\n`).join('');

  const long = Array.from({ length: 20_000 }, (_, line) => (line % 2 ? 'x += f(y, 1);' : `const v${line} = x;`)).join(
    '\n',
  );

  it('takes a few lines of a function of 20,000', async () => {
    const marked = `function a(x, y) {\n«y = g(x) * 2;»\n${long}\n«y = g(x) * 3;»\nreturn y;\n}\n`;
    assert.equal((await plan('a.js', marked, true)).edits.at(-1).text, 'y = shared(x, 3);');
  });

  it('names its limit on size', () =>
    declines(
      { 'a.js': `function a(x, y) {\n«${long.slice(0, 40_000).replace(/[^;]*$/, '')}»\n}` },
      /over 10,000 tokens/,
    ));

  it('names its limit on depth', async () => {
    const { refusal } = await plan(
      'a.js',
      twice(() => `x = ${'y + '.repeat(5000)}1;`),
      true,
    );
    assert.match(refusal, /400 levels/);
  });
});
