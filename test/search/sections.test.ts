import assert from 'node:assert/strict';
import { selectTokens } from '../../src/code/selection';
import { writtenText } from '../../src/code/written';
import { nameOf } from '../../src/files/paths';
import { loosenedQuery } from '../../src/operations/patterns';
import { textReader } from '../../src/operations/queries';
import { searchWidely } from '../../src/operations/wide-search';
import { listMatches } from '../../src/search/listing';
import { typedForm } from '../../src/search/patterns/loosening';
import { unmarked, workspaceOf } from './marked';

/** The first file has the selection, between « and ». */
async function selectionIn(files) {
  const [[name, marked]] = Object.entries<string>(files);
  const workspace = await workspaceOf(files);
  const file = [...workspace.index.files.values()].find(({ path }) => nameOf(path) === name);
  const span = selectTokens(file, marked.indexOf('«'), marked.indexOf('»') - 1);
  return { workspace, readings: [{ span, text: unmarked(marked) }] };
}

async function listed(files, settings = {}) {
  const { workspace, readings } = await selectionIn(files);
  const textOf = textReader(workspace);
  return listMatches(await searchWidely(workspace, readings, settings)).map(
    ({ section, kind, span }) => `${section} ${kind}: ${writtenText(span, textOf(span.path)).split('\n')[0]}`,
  );
}

const quote = (name, count, factor, more) => `function ${name}(order, rates) {
  const weight = order.items.reduce((sum, item) => sum + item.weight * item.${count}, 0);
  const zone = rates.zones.find((each) => each.countries.includes(order.address.country));
  if (!zone) throw new RangeError('No zone for ' + order.address.country);
  const price = Math.max(zone.minimum, Math.ceil(weight / zone.step) * zone.perStep${factor});
  return { weight, zone: zone.name, price: Math.round(price * 100) / 100${more} };
}`;

describe('a wide search', () => {
  const clamps = {
    'a.js': 'f(«Math.min(low, 1)»);',
    'b.js': 'f(User.reset(id, 7), Math.min(row.high, 2), Math.min(row.low, 1), Math.max(a, 1), Math.min(b, 5));',
  };

  it('lists the same code, then expressions for variables, then the same shape', async () => {
    assert.deepEqual(await listed(clamps), [
      'same whole: Math.min(b, 5)',
      'expressions expression: Math.min(row.low, 1)',
      'expressions expression: Math.min(row.high, 2)',
      'shape whole: Math.max(a, 1)',
      'shape whole: User.reset(id, 7)',
    ]);
  });

  it('keeps to the toggles', async () => {
    const found = await listed(clamps, { sameCalls: true, sameLiterals: true });
    assert.deepEqual(found, ['expressions expression: Math.min(row.low, 1)']);
  });

  it('finds the body of a function under another head, and spelled out', async () => {
    const files = {
      'a.ts': '«export function around(i: number, n: number): number {\n  return ((i % n) + n) % n;\n}»',
      'b.ts':
        'const wrap = (at, size) => ((at % size) + size) % size;\nclass Ring {\n  slot(k, m) { return ((k % m) + m) % m; }\n}',
      'c.ts': 'f(((x + 1) % row.size + row.size) % row.size, 1 + ((a % b) + b) % b);',
    };
    assert.deepEqual(await listed(files), [
      'same body: (at, size) => ((at % size) + size) % size',
      'same body: slot(k, m) { return ((k % m) + m) % m; }',
      'same body: ((a % b) + b) % b',
      'expressions body: ((x + 1) % row.size + row.size) % row.size',
    ]);
  });

  it('finds a body of statements in Python', async () => {
    const body = '\n    words = text.lower().split()\n    return "-".join(words)\n';
    const found = await listed({
      'a.py': `«def slug(text):${body}»`,
      'b.py': `async def link(self, text: str) -> str:${body}`,
    });
    assert.deepEqual(found, ['same body: async def link(self, text: str) -> str:']);
  });

  it('finds what a scan calls near, also beside a whole match', async () => {
    const files = {
      'a.js': `«${quote('shipping', 'count', '', '')}»`,
      'b.js': quote('returns', 'back.count', ' * 2', ', paid: false'),
      'c.js': quote('postage', 'count', '', ''),
    };
    assert.deepEqual(await listed(files), [
      'same whole: function postage(order, rates) {',
      'near near: function returns(order, rates) {',
    ]);
  });
});

describe('a selection as a pattern', () => {
  for (const [name, text, expected] of [
    [
      'a.js',
      'const f = (rowCount) => «Math.min(rowCount, LIMIT, size(all))»;',
      'Math.min($ROW_COUNT, LIMIT, size($ALL))',
    ],
    [
      'a.js',
      '«for (const row of rows) console.log({ row, tag });»',
      'for (const row of $ROWS) console.log({ row, tag: $TAG });',
    ],
    ['a.py', 'import os\ndef f(a):\n    «if a:\n        os.remove(a)»', 'if $A:\n    os.remove($A)'],
    ['a.go', 'import "fmt"\nfunc f(err error) { «fmt.Println(err.(item), nil)» }', 'fmt.Println($ERR.(item), nil)'],
    ['a.php', '<?php «count($rows) > $most»;', 'count($ROWS) > $MOST'],
  ]) {
    it(expected, async () => {
      const { workspace, readings } = await selectionIn({ [name]: text });
      assert.equal(typedForm((await loosenedQuery(workspace, readings)).readings[0]), expected);
    });
  }
});
