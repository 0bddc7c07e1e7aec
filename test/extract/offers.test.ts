import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'mocha';
import { applyEdits } from '../../src/edits/plan';
import { reformatted } from '../../src/extract/writing/reformatting';
import { absolutePath } from '../../src/files/paths';
import {
  isExtractable,
  placementsIn,
  planExtractionIn,
  suggestedName,
} from '../../src/operations/extracting/extracting';
import { declines, extracts, twice } from '../support/extraction';
import { folderWith, openWorkspace } from '../support/workspace';

const tally = (name, test = 'order.price > 5', end = 'total') => `export function ${name}(orders) {
  let total = 0;
  for (const order of orders) {
    if (order.cancelled || order.lines.length === 0) continue;
    const discount = order.coupon ? order.coupon.rate : 0;
    if (${test}) total += order.price * (1 - discount);
    else total += order.price + order.shipping.cost;
    console.log(order.id, Math.round(total * 100) / 100);
  }
  return ${end};
}
`;

async function groupIn(files) {
  const folder = folderWith(files);
  const workspace = await openWorkspace(folder);
  return { folder, workspace, group: workspace.groups[0] };
}

describe('offering an extraction', () => {
  it('offers a plain one, and names it after its result', async () => {
    const { workspace, group } = await groupIn({
      'a.mjs': tally('sales', undefined, '[total]') + tally('refunds', undefined, '-total'),
    });
    assert.equal(await isExtractable(workspace, group), true);
    assert.equal(await suggestedName(workspace, group), 'getTotal');
    assert.equal((await planExtractionIn(workspace, group, undefined)).remark, undefined);
  });

  it('does not offer one that needs a callback, and makes it when asked', async () => {
    const { workspace, group } = await groupIn({
      'a.mjs': tally('sales', 'isLarge(order)', '[total]') + tally('refunds', 'order.price > 5', '-total'),
    });
    assert.equal(await isExtractable(workspace, group), false);
    const { edits, remark } = await planExtractionIn(workspace, group, 'tally');
    assert.notEqual(edits.length, 0);
    assert.match(remark, /takes a callback/);
  });

  it('lists each good place, and writes the one that is chosen', async () => {
    const head = "import { round } from './utils.mjs';\n\n";
    const { workspace, group } = await groupIn({
      'utils.mjs': 'export const round = (n) => n;\n',
      'a.mjs': head + tally('sales', undefined, 'round(total)'),
      'b.mjs': head + tally('refunds', undefined, '[round(-total)]'),
    });
    const places = await placementsIn(workspace, group, 'tally');
    assert.deepEqual(
      places.slice(0, 2).map((place) => path.basename(place.path)),
      ['utils.mjs', 'a.mjs'],
    );
    const { edits } = await planExtractionIn(workspace, group, 'tally', { placement: places[1].id });
    assert.equal(path.basename(edits.find(({ text }) => text.includes('export function tally')).file.path), 'a.mjs');
  });
});

describe('extracting into a given file', () => {
  const MAIN = `import { EOL } from 'node:os';
${twice(`function NAME(x) {
  «console.log(x + 1, EOL.length > 0);»
  return ⟨1¦[]⟩;
}`)}
console.log(a(1), b(2));
`;

  it('adds to one that exists, with the imports that the code needs', async () => {
    const { files } = await extracts({ 'main.mjs': MAIN, 'text.mjs': 'export const ONE = 1;\n' }, { into: 'text.mjs' });
    assert.match(files['text.mjs'], /^import \{ EOL \} from 'node:os';\n[^]*ONE = 1;\n\nexport function shared\(x\)/);
    assert.match(files['main.mjs'], /^import \{ shared \} from '.\/text.mjs';\n/);
  });

  it('makes one that is new', async () => {
    const { files } = await extracts({ 'main.mjs': MAIN }, { into: 'text.mjs' });
    assert.match(files['text.mjs'], /export function shared/);
  });

  it('declines one that would make a cycle', () =>
    declines({ 'main.mjs': MAIN, 'text.mjs': "import './main.mjs';\n" }, /cannot all import/, { into: 'text.mjs' }));

  it('refuses one of another language', () =>
    assert.rejects(extracts({ 'main.mjs': MAIN }, { into: 'text.py' }), /text.py, which is not JavaScript/));
});

describe('extracting across the packages of a monorepo', () => {
  it('exports from the one that the other imports by name', async () => {
    const { files } = await extracts({
      'package.json': '{ "workspaces": ["packages/*"] }',
      'packages/core/package.json': '{ "name": "@shop/core", "main": "index.mjs" }',
      'packages/core/index.mjs': "export * from './sales.mjs';\n",
      'packages/core/sales.mjs': tally('sales', undefined, '[total]')
        .replace('let', '«let')
        .replace(/\n {2}return/, '»$&'),
      'packages/app/package.json': '{ "name": "app", "dependencies": { "@shop/core": "*" } }',
      'packages/app/refunds.mjs': `import { sales } from '@shop/core';\n\n${tally('refunds', undefined, 'sales([]) ?? -total')}`,
    });
    assert.match(files['packages/app/refunds.mjs'], /import \{ sales, shared \} from '@shop\/core';/);
    assert.match(files['packages/core/sales.mjs'], /export function shared/);
  });
});

describe('the layout of an extraction', function () {
  this.timeout(120_000);
  const UNTIDY = `const   untidy   =   1;\n\n`;
  const files = {
    '.prettierrc': '{ "printWidth": 60, "singleQuote": true }',
    'a.mjs': UNTIDY + tally('sales', undefined, '[total]') + tally('refunds', undefined, '-total'),
  };
  async function written(trustsProject) {
    const { folder, workspace, group } = await groupIn(files);
    fs.mkdirSync(path.join(folder, 'node_modules'));
    fs.symlinkSync(absolutePath('node_modules/prettier'), path.join(folder, 'node_modules/prettier'), 'junction');
    return applyEdits(files['a.mjs'], (await planExtractionIn(workspace, group, 'tally', { trustsProject })).edits);
  }

  it('is the project’s formatter’s, on the new lines alone', async () => {
    const text = await written(true);
    assert.ok(text.startsWith(UNTIDY), text);
    assert.match(text, /=== 0\)\n {6}continue;/);
  });

  it('is left as it is in a workspace that is not trusted', async () =>
    assert.match(await written(false), /=== 0\) continue;/));

  it('leaves a neighbouring line that the formatter would change', async () => {
    const file = { path: 'a.js', text: 'f(1,   2);\nold;\n' };
    const edits = await reformatted([{ file, start: 11, end: 15, text: 'g( 3 );' }], async (text) =>
      text.replace('1,   2', '1, 2').replace('( 3 )', '(3)'),
    );
    assert.ok(applyEdits(file.text, edits).startsWith('f(1,   2);\n'));
  });
});
