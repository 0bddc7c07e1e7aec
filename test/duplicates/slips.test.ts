import assert from 'node:assert/strict';
import { groupsIn, indexOf, scan } from '../support/engine';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';

const slipsIn = (files) => groupsIn(indexOf(files)).filter((group) => group.slip);
const slips = (copy, others = {}) => slipsIn({ 'a.js': ORIGINAL, 'b.js': copy, ...others });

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
    assert.deepEqual(scan({ 'a.js': ORIGINAL, 'b.js': slipped }), ['slip a.js:1-11 b.js:1-11']);
  });

  it('leaves a sound function of its copy in the group of that function', () => {
    const slipped = OTHER + RENAMED.replace('bid.seats', 'vote.seats');
    assert.deepEqual(scan({ 'a.js': OTHER + ORIGINAL, 'b.js': slipped, 'c.js': OTHER }), [
      'slip a.js:1-20 b.js:1-20',
      'exact a.js:1-9 b.js:1-9 c.js:1-9',
    ]);
  });

  it('is not raised in tests, which try one name against another', () => {
    assert.deepEqual(slipsIn({ 'test/a.js': ORIGINAL, 'test/b.js': RENAMED.replace('bid.seats', 'vote.seats') }), []);
  });

  it("is not raised by a type's name, or by a name in a signature", () => {
    const copy = (outer, inner) =>
      `int weigh(${outer} *items, int count) {\n  ${inner} total = 0;\n  for (int i = 0; i < count; i++) {\n    ${inner} each = (${inner}) measure(items[i]);\n    if (each > total) total += each * scale_of(items[i]);\n  }\n  return report(total / count);\n}\n`;
    const count = (narrow, wide) => slipsIn({ 'a.c': copy(narrow, narrow), 'b.c': copy(narrow, wide) }).length;
    assert.deepEqual([count('Narrow', 'Wide'), count('narrow_t', 'wide_t')], [0, 0]);
    const inBody = copy('wide_t', 'wide_t').replace('(wide_t)', '(narrow_t)');
    assert.equal(slipsIn({ 'a.c': copy('narrow_t', 'narrow_t'), 'b.c': inBody }).length, 1);
  });

  it('is not raised by a tag that is spelled like a variable', () => {
    const copy = (name) =>
      `int open_filter(int options) {\n  filter_t *f = create_filter(parent, options);\n  if (!f) return release(options);\n  add_pin(f, PIN_IN, "in");\n  struct state *${name} = f->private_data;\n  ${name}->options = steal(${name}, options);\n  return ${name}->size;\n}\n`;
    assert.deepEqual(scan({ 'a.c': copy('state'), 'b.c': copy('s') }), ['near a.c:1-8 b.c:1-8']);
  });

  it('can be switched off', () => {
    assert.deepEqual(scan({ 'a.js': ORIGINAL, 'b.js': RENAMED.replace('bid.seats', 'vote.seats') }, { slips: false }), [
      'near a.js:1-11 b.js:1-11',
    ]);
  });
});
