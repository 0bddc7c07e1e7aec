import assert from 'node:assert/strict';
import { groupsIn, indexOf, scan } from '../support/engine';
import { copyNumber, ORIGINAL, OTHER, pythonTally, RENAMED } from '../support/samples';

const near = (files) => scan(files, { near: true });
const slips = (copy, others = {}) =>
  groupsIn(indexOf({ 'a.js': ORIGINAL, 'b.js': copy, ...others })).filter((group) => group.slip);
const ADDED = RENAMED.replace('    } else', '      audit(bid);\n    } else');

describe('near copies', () => {
  it('chains pieces across an added, a removed or a changed statement', () => {
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': ADDED }), ['near a.js:1-11 b.js:1-12']);
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': RENAMED.replace(/ *report.*\n/, '') }), [
      'near a.js:1-11 b.js:1-10',
    ]);
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': RENAMED.replace('* bid.seats', '- 1') }), [
      'near a.js:1-11 b.js:1-11',
    ]);
    assert.deepEqual(
      near({
        'a.py': pythonTally(),
        'b.py': pythonTally({ sum: 'pot' }).replace('        report', '        del seen[0]\n        report'),
      }),
      ['near a.py:1-8 b.py:1-9'],
    );
  });

  it('wants short neighbours in one file to be nearly the same, and short tests to be more than that', () => {
    const reworked = RENAMED.replace(/report.*/, 'while (pot > reserve) pot >>= 1;').replace('= 1;', '= -reserve;');
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': reworked }), ['near a.js:1-11 b.js:1-11']);
    assert.deepEqual(near({ 'a.js': ORIGINAL + reworked }), []);
    assert.deepEqual(near({ 'a.js': ORIGINAL + ADDED }), ['near a.js:1-11 a.js:12-23']);
    assert.deepEqual(near({ 'a.test.js': ORIGINAL, 'b.test.js': ADDED }), []);
  });

  it('is off unless asked for', () => {
    assert.deepEqual(scan({ 'a.js': ORIGINAL, 'b.js': ADDED }), []);
  });

  it('gives the share of tokens that match', () => {
    const [{ similarity, copies }] = groupsIn(indexOf({ 'a.js': ORIGINAL, 'b.js': ADDED }, { near: true }));
    assert.equal(similarity, (2 * copies[0].tokens) / (2 * copies[0].tokens + 'audit ( bid ) ;'.split(' ').length));
  });

  it('needs one renaming for all the pieces', () => {
    const [head, tail] = ADDED.split('audit(bid);');
    const crossed = `${head}audit(bid);${tail.replace(/\b(?:bid|pot)\b/g, (name) => (name === 'bid' ? 'pot' : 'bid'))}`;
    const [group] = groupsIn(indexOf({ 'a.js': ORIGINAL, 'b.js': crossed }, { near: true }));
    assert.ok(!group || group.similarity < 0.8);
  });

  it('puts all variants into one group, with the exact copies among them', () => {
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': ADDED, 'c.js': copyNumber(1) }), [
      'near a.js:1-11 b.js:1-12 c.js:1-11',
    ]);
  });

  it('leaves plain copies, silenced code and unrelated code as they are', () => {
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': OTHER }), ['renamed a.js:1-11 b.js:1-11']);
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': `// paramatch-ignore\n${ADDED}` }), []);
  });
});

describe('slips', () => {
  it('points at the very name', () => {
    const [{ slip, copies }] = slips(RENAMED.replace('bid.seats', 'vote.seats'));
    assert.deepEqual([slip.name, slip.expected, slip.renamedUses, copies[0].path], ['vote', 'bid', 5, 'a.js']);
    assert.deepEqual(
      slip.sites.map((site) => site.range),
      [{ start: { line: 4, character: 26 }, end: { line: 4, character: 30 } }],
    );
  });

  it('allows two forgotten uses and not three', () => {
    const forget = (count) => RENAMED.replace(/\bbid\./g, (text) => (count-- > 0 ? 'vote.' : text));
    assert.deepEqual(
      slips(forget(2)).map(({ slip }) => slip.sites.length),
      [2],
    );
    assert.deepEqual(slips(forget(3)), []);
  });

  it('is not raised by a clean rename, by a third name, or by a name that the function has anyway', () => {
    assert.deepEqual(slips(RENAMED), []);
    assert.deepEqual(slips(RENAMED.replace('bid.seats', 'other.seats')), []);
    assert.deepEqual(slips(RENAMED.replace('bid.seats', 'vote.seats').replace('reserve) {', 'reserve, vote) {')), []);
  });

  it('is found once among many copies, and is no near copy as well', () => {
    const others = Object.fromEntries(
      Array.from({ length: 300 }, (_, number) => [`f${number}.js`, copyNumber(number)]),
    );
    const slipped = RENAMED.replace('bid.seats', 'vote.seats');
    assert.equal(slips(slipped, others).length, 1);
    assert.deepEqual(near({ 'a.js': ORIGINAL, 'b.js': slipped }), ['slip a.js:1-11 b.js:1-11']);
  });

  it('can be switched off', () => {
    assert.deepEqual(
      scan({ 'a.js': ORIGINAL, 'b.js': RENAMED.replace('bid.seats', 'vote.seats') }, { slips: false }),
      [],
    );
  });
});
