import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { json, run } from '../support/cli';
import { outputOf } from '../support/extraction';
import { folderWith } from '../support/workspace';

const tally = (name, list, item, sum, floor, after) => `export function ${name}(${list}) {
  let ${sum} = 0;
  let skipped = 0;
  for (const ${item} of ${list}) {
    if (${item}.price > ${floor} && !${item}.hidden) {
      ${sum} += ${item}.price * ${item}.count;
    } else {
      skipped += Math.max(${item}.count, 1);
    }
  }
  ${after}
}
`;
const pythonTally = (name, list, item, floor, after) => `def ${name}(${list}):
    total = 0
    names = []
    for ${item} in ${list}:
        if ${item}["price"] > ${floor} and not ${item}.get("hidden"):
            total += ${item}["price"] * ${item}["count"]
        else:
            names.append(str(${item}["count"]).rjust(3))
    ${after}


`;
const ROWS = '[{"price": 3, "count": 2}, {"price": 9, "count": 4}, {"price": 20, "count": 1, "hidden": 1}]';
const [A, B] = [
  tally('a', 'orders', 'order', 'total', 5, 'return [total, skipped];'),
  tally('b', 'bills', 'bill', 'sum', 1, 'return { mean: sum / bills.length, skipped };'),
];
const PRINT = `console.log(a(${ROWS}), b(${ROWS}));\n`;
const ONE_FILE = { 'main.mjs': A + B + PRINT };

const CASES = {
  'a differing literal and two results': [ONE_FILE, 'main.mjs:2-10', 'Math.max'],
  'two modules': [
    { 'a.mjs': A, 'b.mjs': B, 'main.mjs': `import { a } from './a.mjs';\nimport { b } from './b.mjs';\n${PRINT}` },
    'a.mjs:2-10',
    'Math.max',
  ],
  Python: [
    {
      'main.py': `${pythonTally('a', 'orders', 'order', 5, 'return total, names')}${pythonTally('b', 'bills', 'bill', 1, 'return f"{total} {len(names)}"')}print(a(${ROWS}), b(${ROWS}))\n`,
    },
    'main.py:2-8',
    'rjust',
  ],
};

const textIn = (folder) =>
  fs
    .readdirSync(folder)
    .map((name) => fs.readFileSync(path.join(folder, name), 'utf8'))
    .join('');

describe('paramatch extract', () => {
  for (const [title, [files, at, once]] of Object.entries(CASES)) {
    it(`leaves one copy of ${title}, and the program prints the same`, () => {
      const folder = folderWith(files);
      const before = outputOf(folder);
      assert.equal(run(folder, `extract --at ${at} --name shared --write`).status, 0);
      assert.equal(textIn(folder).split(once).length, 2);
      assert.equal(outputOf(folder), before);
    });
  }

  it('takes a group by its id, and only prints the diff', () => {
    const folder = folderWith({ 'main.mjs': A + A.replace('function a', 'function b').replace('> 5', '> 1') });
    const before = textIn(folder);
    const [{ id }] = json(folder, 'scan --all').groups;
    assert.match(run(folder, `extract --group ${id} --name shared`).stdout, /^\+ {2}return shared\(orders, 1\);$/m);
    assert.equal(textIn(folder), before);
  });

  it('declines with a reason, which is no error', () => {
    const { edits, refusal } = json(
      folderWith({ 'a.go': 'package a\n\nvar b = 1 + 2\n' }),
      'extract --at a.go:3 --name f',
    );
    assert.deepEqual(edits, []);
    assert.match(refusal, /for Go, use Replace/);
  });

  it('is offered by a scan only if that is asked', () => {
    const body = (name, end) => tally(name, 'orders', 'order', 'total', 5, end);
    const folder = folderWith({ 'a.mjs': body('a', 'return [total];') + body('b', 'return -total;') });
    const markOf = (flags) => JSON.parse(run(folder, `scan --format json${flags}`).stdout).groups[0].extractable;
    assert.deepEqual([markOf(''), markOf(' --extractable')], [undefined, true]);
  });

  it('names the fault in bad input', () => {
    const folder = folderWith(ONE_FILE);
    for (const [flags, message] of [
      ['--name f', /needs --at/],
      ['--group 123 --name f', /no group with the id "123"/],
      ['--at main.mjs:2-10 --name a-b', /"a-b" cannot be the name/],
    ]) {
      const { status, stderr } = run(folder, `extract ${flags}`);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});
