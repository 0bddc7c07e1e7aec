import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'mocha';
import { applyEdits } from '../../src/edits/plan';
import { planCarrying } from '../../src/operations/carrying';
import { findMissedCopies } from '../../src/operations/reviewing';
import { edit, missed, missedBy } from '../support/changes';
import { copyNumber, ORIGINAL, RENAMED, tally } from '../support/samples';
import { folderWith, openWorkspace } from '../support/workspace';

/** `b` with the change from `old` to `next` made in it, and the cautions. */
async function carried(old, next, copy, extension = 'js') {
  const folder = folderWith({ [`a.${extension}`]: next, [`b.${extension}`]: copy });
  const workspace = await openWorkspace(folder);
  const found = await findMissedCopies(workspace, [{ path: path.join(folder, `a.${extension}`), text: old }]);
  const { edits } = await planCarrying(workspace, found.missed);
  return { text: applyEdits(copy, edits), cautions: edits.flatMap(({ caution }) => caution ?? []) };
}

const strict = (text) => edit(text, '>=', '>');

describe('a swap of statements', () => {
  const saver = (kind, ...steps) => `export function save(store, ${kind}) {
  const handle = store.open(${kind}.path, 'w');
  handle.write(JSON.stringify(${kind}.fields));
  ${steps.join('\n  ')}
  store.log.info('saved', ${kind}.path);
  return handle.bytesWritten;
}
`;
  const [CLOSE, FLUSH] = ['handle.close();', 'handle.flush();'];
  const noticesOf = (old, next, copy) =>
    missed({ 'a.js': saver('draft', ...old), 'b.js': saver('memo', ...copy) }, { 'a.js': saver('draft', ...next) });

  it("is carried, with the copy's own names and messages", async () => {
    const mark = (kind) => `handle.mark(${kind}.id, 'end of ${kind}');`;
    const texts = [saver('draft', CLOSE, FLUSH, mark('draft')), saver('draft', FLUSH, mark('draft'), CLOSE)];
    const { text } = await carried(...texts, saver('memo', CLOSE, FLUSH, mark('memo')));
    assert.equal(text, saver('memo', FLUSH, mark('memo'), CLOSE));
    const [old, next] = [saver('draft', CLOSE, mark('draft')), saver('draft', mark('draft'), CLOSE)];
    assert.equal(
      (await carried(old, next, saver('memo', CLOSE, mark('memo')))).text,
      saver('memo', mark('memo'), CLOSE),
    );
  });

  it('is nothing to a copy that has the new order, or other calls', () => {
    assert.deepEqual(noticesOf([CLOSE, FLUSH], [FLUSH, CLOSE], [CLOSE, FLUSH]), ['a.js:4-5 b.js:4-5']);
    assert.deepEqual(noticesOf([CLOSE, FLUSH], [FLUSH, CLOSE], [FLUSH, CLOSE]), []);
    assert.deepEqual(noticesOf([CLOSE, FLUSH], [FLUSH, CLOSE], ['handle.seal();', 'handle.sync();']), []);
  });

  it('tells two variables apart by the code around', () => {
    const [first, second] = ['release(store);', 'release(handle);'];
    assert.equal(noticesOf([first, second], [second, first], [first, second]).length, 1);
    assert.deepEqual(noticesOf([first, second], [second, first], [second, first]), []);
  });

  it('is no change if the order cannot matter', () => {
    const [first, second] = ['const tries = 3;', 'const pause = 10;'];
    assert.deepEqual(noticesOf([first, second], [second, first], [first, second]), []);
  });
});

describe('a second like loop in one function', () => {
  const loop = (item, list, name = `${item}.name`, limit = '> 0') => `  for (const ${item} of ${list}) {
    if (${item}.amount ${limit} && !${item}.hidden) {
      lines.push(${name}.padEnd(8) + ${item}.amount.toFixed(2));
    }
  }
`;
  const report = (...loops) =>
    `function report(paid, owed) {\n  const lines = [];\n${loops.join('')}  return lines;\n}\n`;
  const [first, second] = [loop('bill', 'paid'), loop('debt', 'owed')];
  const noticesOf = (old, next) => missed({ 'a.js': report(...old) }, { 'a.js': report(...next) });

  it('misses a change to the first, or to the second', () => {
    assert.deepEqual(noticesOf([first, second], [loop('bill', 'paid', "(bill.name ?? '')"), second]), [
      'a.js:5-5 a.js:10-10',
    ]);
    assert.deepEqual(noticesOf([first, second], [first, loop('debt', 'owed', undefined, '>= 0')]), [
      'a.js:9-9 a.js:4-4',
    ]);
  });

  it('may run over an expression', () => {
    const other = loop('debt', 'owed.filter(isDue)');
    assert.equal(noticesOf([first, other], [loop('bill', 'paid', undefined, '>= 0'), other]).length, 1);
  });

  it('misses nothing once it has the change', () => {
    const fixed = [loop('bill', 'paid', undefined, '>= 0'), loop('debt', 'owed', undefined, '>= 0')];
    assert.deepEqual(noticesOf([first, second], fixed), []);
    assert.deepEqual(noticesOf([first, fixed[1]], fixed), []);
  });
});

describe('a copy with an expression for a name', () => {
  const withBound = (bound, text = RENAMED) => edit(text, ' reserve &&', ` ${bound} &&`);

  for (const bound of ['this.reserve', 'reserve.least', 'reserve[0]', 'leastOf(reserve)', 'reserve * 2', '100']) {
    it(`gets a change beside ${bound}`, async () => {
      const copy = withBound(bound);
      assert.equal((await carried(ORIGINAL, strict(ORIGINAL), copy)).text, strict(copy));
    });
  }

  it('is found where the name stands in every line', async () => {
    const copy = RENAMED.replace(/\bbid\./g, 'bid.offer.');
    assert.deepEqual(await carried(ORIGINAL, strict(ORIGINAL), copy), { text: strict(copy), cautions: [] });
    assert.equal((await carried(copy, strict(copy), ORIGINAL)).text, strict(ORIGINAL));
  });

  it('gets new code with its expression, and a caution unless that is a plain member', async () => {
    const more = (text, bound) => edit(text, '.id)', `.id, 2 * ${bound})`);
    for (const [bound, written] of [
      ['this.reserve', 'this.reserve'],
      ['reserve + 1', '(reserve + 1)'],
    ]) {
      const { text, cautions } = await carried(ORIGINAL, more(ORIGINAL, 'quorum'), withBound(bound));
      assert.equal(text, more(withBound(bound), written));
      assert.match(cautions.join(), bound === written ? /^$/ : /stands for quorum/);
    }
    const old = withBound('this.reserve');
    assert.equal((await carried(old, more(old, 'this.reserve'), ORIGINAL)).text, more(ORIGINAL, 'quorum'));
  });

  it('has the expression inside the changed code', async () => {
    const remove = (text) => text.replace(/ && !\S+spoiled/, '');
    const copy = RENAMED.replace(/\bbid\./g, 'bids[bid].');
    assert.equal((await carried(ORIGINAL, remove(ORIGINAL), copy)).text, remove(copy));
  });

  it('takes arithmetic at the very place for an answer of its own', () => {
    const next = edit(ORIGINAL, ' quorum &&', ' quorum - 1 &&');
    assert.deepEqual(missed({ 'a.js': ORIGINAL, 'b.js': withBound('reserve - 2') }, { 'a.js': next }), []);
  });
});

describe('a change that belongs to its own place', () => {
  const listing = (name, table, sortedBy) => `export function list${name}(db, page) {
  const column = page.orderBy ?? '${sortedBy}.launched';
  const rows = db.table('${table}').orderBy(column, page.direction).limit(page.size).all();
  return { rows, next: page.offset + rows.length };
}
`;
  const pasted = { 'a.js': listing('Docks', 'docks', 'boats'), 'b.js': listing('Boats', 'boats', 'boats') };
  const mended = { 'a.js': listing('Docks', 'docks', 'docks') };

  it('leaves the original of a bad paste alone', () => assert.deepEqual(missed(pasted, mended), []));

  it('tells of another bad paste, and doubts the edit', () => {
    const [{ copies }] = missedBy({ ...pasted, 'c.js': listing('Ships', 'ships', 'boats') }, mended).missed;
    assert.deepEqual(
      copies.map(({ span, doubt }) => [span.path, doubt]),
      [['c.js', 'The new docks.launched is named for the changed place']],
    );
  });

  it('leaves the original alone where a variable or a member was not renamed', () => {
    const [docks, boats] = ['dock', 'boat'].map((kind) =>
      edit(tally({ name: `${kind}Share`, item: kind }), 'Math.floor', 'boatRound'),
    );
    assert.deepEqual(missed({ 'a.js': docks, 'b.js': boats }, { 'a.js': edit(docks, 'boatRound', 'dockRound') }), []);
    assert.equal(missed({ 'a.js': docks, 'b.js': boats }, { 'a.js': strict(docks) }).length, 1);
  });

  it('passes on no declaration', () => {
    const method = (text) => `class Poll {\n${text.replace('function ', '')}}\n`;
    for (const added of ['const MOST = 3;', 'const MOST = limitOf(3);', 'configure(MOST);'])
      assert.deepEqual(missed({ 'a.js': ORIGINAL, 'b.js': RENAMED }, { 'a.js': `${added}\n${ORIGINAL}` }), []);
    const classes = { 'a.js': method(ORIGINAL), 'b.js': method(RENAMED) };
    assert.deepEqual(missed(classes, { 'a.js': edit(classes['a.js'], '{\n', '{\n  most = 3;\n') }), []);
    const within = (added) =>
      missed({ 'a.js': ORIGINAL, 'b.js': RENAMED }, { 'a.js': edit(ORIGINAL, '  for (', `  ${added}\n  for (`) });
    assert.deepEqual(within('const most = 3;'), []);
    assert.equal(within('using held = lock(votes);').length, 1);
  });

  it("passes on no test's data or expected value, but a fix to its steps", () => {
    const test = edit(ORIGINAL, '  return', '  expect(score).toEqual([4, Seat.Front]);\n  return');
    const noticesOf = (from, to) =>
      missed({ 'a.test.js': test, 'b.test.js': test }, { 'a.test.js': edit(test, from, to) });
    for (const [from, to] of [
      ['4', '5'],
      ['score = 1', 'score = 2'],
      ['Front', 'Back'],
      ['4,', '4, 5,'],
      ['toEqual', 'toStrictEqual'],
    ])
      assert.deepEqual(noticesOf(from, to), []);
    assert.equal(noticesOf('>=', '>').length, 1);
    assert.equal(noticesOf('  expect', '  await expect').length, 1);
    const twins = { 'one/a.test.js': test, 'two/a.test.js': test };
    const [{ copies }] = missedBy(twins, { 'one/a.test.js': edit(test, '4', '5') }).missed;
    assert.match(copies[0].doubt, /another test/);
  });
});

describe('a flood', () => {
  const foreign = (number) => copyNumber(number).replace(/weight|spoiled|seats|report|discarded|\bid/g, `$&${number}`);
  const flood = (make) => Array.from({ length: 40 }, (_, number) => make(number)).join('');

  it('is ranked, and only the copies that stand out are free of doubt', () => {
    const before = { 'a.js': ORIGINAL, 'b.js': flood(foreign), 'c.js': RENAMED };
    const [{ copies }] = missedBy(before, { 'a.js': strict(ORIGINAL) }).missed;
    assert.equal(copies.length, 41);
    assert.deepEqual([copies[0].span.path, copies[0].isFolded, copies[0].doubt], ['c.js', undefined, undefined]);
    assert.ok(copies.slice(1).every(({ isFolded, doubt }) => isFolded && /one of 41 like places/.test(doubt)));
  });

  it('has none that stands out if all are alike', () => {
    const [{ copies }] = missedBy({ 'a.js': ORIGINAL, 'b.js': flood(copyNumber) }, { 'a.js': strict(ORIGINAL) }).missed;
    assert.equal(copies.filter(({ isFolded }) => isFolded).length, 40);
  });

  it('is one entry, however many of its places got the change', () => {
    const before = { 'a.js': ORIGINAL, 'b.js': flood(foreign), 'c.js': RENAMED };
    assert.equal(missedBy(before, { 'a.js': strict(ORIGINAL), 'c.js': strict(RENAMED) }).missed.length, 1);
  });
});

describe('new braces', () => {
  const guard = (body) => edit(ORIGINAL, '{\n', `{\n  if (!votes) ${body}\n`);
  const noticesOf = (old, next) => missed({ 'a.js': guard(old), 'b.js': guard(old) }, { 'a.js': guard(next) });

  it('bring no notice around one statement, and one around two', () => {
    assert.deepEqual(noticesOf('return report(quorum);', '{ return report(quorum); }'), []);
    assert.equal(noticesOf('report(quorum); return 0;', '{ report(quorum); return 0; }').length, 1);
  });
});
