import assert from 'node:assert/strict';
import fc from 'fast-check';
import { describe, it } from 'mocha';
import { finish } from '../../src/base/steps';
import { findMissed } from '../../src/changes/missed';
import { indexLocator, scanningLocator } from '../../src/changes/probes';
import { compareWork, edit, missed, missedBy } from '../support/changes';
import { placeOf } from '../support/engine';
import { copyNumber, lines, ORIGINAL, OTHER, pythonTally, RENAMED, tally } from '../support/samples';

const BEFORE = { 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': OTHER };
const guard = (text, list = 'votes') => edit(text, '  for (', `  if (${list}.length === 0) return 0;\n  for (`);
const strict = (text) => edit(text, '>=', '>');
const inA = (text) => missed(BEFORE, { 'a.js': text });

describe('missed copies', () => {
  for (const [name, text, expected] of [
    ['an added statement', guard(ORIGINAL), 'a.js:3-3 b.js:2-3'],
    ['another operator', strict(ORIGINAL), 'a.js:4-4 b.js:4-4'],
    ['another literal', edit(ORIGINAL, '= 1', '= 0'), 'a.js:2-2 b.js:2-2'],
    ['another function', edit(ORIGINAL, 'floor', 'round'), 'a.js:10-10 b.js:10-10'],
    ['another variable', edit(ORIGINAL, 'score / votes.length', 'quorum / votes.length'), 'a.js:10-10 b.js:10-10'],
    ['a further argument', edit(ORIGINAL, 'vote.id)', 'vote.id, quorum)'), 'a.js:7-7 b.js:7-7'],
    ['a deleted condition', edit(ORIGINAL, ' && !vote.spoiled', ''), 'a.js:4-4 b.js:4-4'],
    ['a deleted statement', edit(ORIGINAL, '      report("discarded", vote.id);\n', ''), 'a.js:6-7 b.js:7-7'],
    ['two edits at once', strict(guard(ORIGINAL)), 'a.js:3-5 b.js:2-4'],
    ['an edit beside a rename', strict(tally({ sum: 'total', name: 'count' })), 'a.js:4-4 b.js:4-4'],
  ]) {
    it(`finds the renamed copy that lacks ${name}`, () => assert.deepEqual(inA(text), [expected]));
  }

  it('finds copies in the same file, and near copies', () => {
    const near = edit(copyNumber(2), '  return', '  audit(all2, "done");\n  return');
    const before = { 'a.js': ORIGINAL + copyNumber(1), 'b.js': edit(near, 'one2.seats', '(one2.seats + 1)') };
    assert.deepEqual(missed(before, { 'a.js': strict(before['a.js']) }), ['a.js:4-4 a.js:15-15 b.js:4-4']);
  });

  it('finds a copy in which every word is another', () => {
    const foreign = RENAMED.replace(/weight|spoiled|seats|report|discarded|\bid|Math|floor|length/g, '$&2');
    assert.deepEqual(missed({ ...BEFORE, 'b.js': foreign }, { 'a.js': strict(ORIGINAL) }), ['a.js:4-4 b.js:4-4']);
  });

  it('finds a renamed part of a function, and a renamed function in work of any size', () => {
    const others = (more) => lines(200, (at) => `function t${at}() { check${at}(${more}); }\n`);
    const part = edit(edit(RENAMED, '  let', `${OTHER}  let`), '  return Math', `${OTHER}  return Math`);
    const before = { 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': part, 'd.js': others('') };
    const alongWith = (more) => missed(before, { 'a.js': strict(ORIGINAL), 'd.js': others(more) })[0];
    assert.match(alongWith(''), /^a\.js:4-4 b\.js:4-4 c\.js:/);
    assert.match(alongWith('a.b, c.d, [1, 2, 3]'), /^a\.js:4-4 b\.js:4-4/);
  });

  it('finds copies outside functions', () => {
    const script = (text) => text.split('\n').slice(1, -3).join('\n') + '\nconsole.log(Math.floor(x / y.length));\n';
    const before = { 'a.js': script(ORIGINAL), 'b.js': script(RENAMED) };
    assert.deepEqual(missed(before, { 'a.js': strict(before['a.js']) }), ['a.js:3-3 b.js:3-3']);
    assert.deepEqual(missed(before, { 'a.js': undefined, 'z.js': strict(before['a.js']) }), ['z.js:3-3 b.js:3-3']);
  });

  it('follows a function that was fixed and moved to another file', () => {
    assert.deepEqual(missed(BEFORE, { 'a.js': '', 'c.js': OTHER + strict(ORIGINAL) }), ['c.js:13-13 b.js:4-4']);
  });

  it('takes a change of indentation in Python for a change', () => {
    const before = { 'a.py': pythonTally(), 'b.py': pythonTally({ list: 'bids', item: 'bid' }) };
    assert.deepEqual(missed(before, { 'a.py': pythonTally({ lastIndent: 12 }) }).length, 1);
  });

  for (const [name, work] of Object.entries({
    'a variable that takes the name that another had': { 'a.js': tally({ list: 'all', item: 'votes' }) },
    comments: { 'a.js': edit(ORIGINAL, '  for (', '  // Spoiled votes do not count.\n  for (') },
    formatting: { 'a.js': ORIGINAL.replaceAll('"', "'").replaceAll(';', '').replace(' && ', '\n\t&& ') },
    'a renamed variable': { 'a.js': tally({ sum: 'total' }) },
    'renaming everything': { 'a.js': copyNumber(7) },
    'a moved function': { 'a.js': '', 'c.js': ORIGINAL + OTHER },
    'a renamed file': { 'a.js': undefined, 'z.js': ORIGINAL },
    'a moved statement': {
      'a.js': edit(edit(ORIGINAL, '  let score = 1;\n', ''), '  return', '  let score = 1;\n  return'),
    },
    'a deleted copy': { 'a.js': undefined },
    'a copy replaced by a call': { 'a.js': 'function tally(votes, quorum) {\n  return poll(votes, quorum);\n}\n' },
    'an added function': { 'a.js': ORIGINAL + OTHER },
    'the same change to both': { 'a.js': guard(ORIGINAL), 'b.js': guard(RENAMED, 'bids') },
    'another change at the same place': { 'a.js': strict(ORIGINAL), 'b.js': edit(RENAMED, '>=', '===') },
    'another change elsewhere in the copy': { 'a.js': strict(ORIGINAL), 'b.js': edit(RENAMED, 'floor', 'ceil') },
  })) {
    it(`says nothing of ${name}`, () => assert.deepEqual(missed(BEFORE, work), []));
  }

  it('says nothing when copies that differ a little swap places, or one of them goes', () => {
    const [first, second] = [ORIGINAL, strict(tally({ name: 'other' }))];
    const before = { 'a.js': first + second, 'b.js': RENAMED + strict(copyNumber(1)) };
    for (const text of [second + first, second, first]) assert.deepEqual(missed(before, { 'a.js': text }), []);
  });

  it('says nothing when a variable is renamed in one block only', () => {
    const twice = (item) => edit(tally({ item }), '  return', '  for (const vote of votes) seal(vote);\n  return');
    assert.deepEqual(missed({ 'a.js': twice('vote'), 'b.js': twice('vote') }, { 'a.js': twice('ballot') }), []);
  });

  for (const [name, copy, text] of [
    ['has the statement already', guard(RENAMED, 'bids'), guard(ORIGINAL)],
    ['has it a line earlier', edit(RENAMED, '  let', '  if (bids.length === 0) return 0;\n  let'), guard(ORIGINAL)],
    ['has a guard of its own there', edit(RENAMED, '  for (', '  assert(bids.size());\n  for ('), guard(ORIGINAL)],
    ['has the operator already', strict(RENAMED), strict(ORIGINAL)],
    [
      'has the new name already',
      edit(ORIGINAL, 'score / votes', 'quorum / votes'),
      edit(ORIGINAL, 'score / votes', 'quorum / votes'),
    ],
    ['never called the old function', edit(RENAMED, 'floor', 'ceil'), edit(ORIGINAL, 'floor', 'round')],
    ['never had the old literal', edit(RENAMED, '= 1', '= 5'), edit(ORIGINAL, '= 1', '= 0')],
    [
      'shares one line only',
      'function f(vote) {\n  if (vote.weight >= quorum && !vote.spoiled) go();\n}\n',
      strict(ORIGINAL),
    ],
    ['is silenced by a comment', `// paramatch-ignore\n${RENAMED}`, strict(ORIGINAL)],
  ]) {
    it(`passes over a copy that ${name}`, () =>
      assert.deepEqual(missed({ ...BEFORE, 'b.js': copy }, { 'a.js': text }), []));
  }

  it('passes over a copy that the same work wrote', () => {
    assert.deepEqual(missed({ 'a.js': ORIGINAL }, { 'a.js': strict(ORIGINAL), 'b.js': RENAMED }), []);
  });

  it('tells of a second fix after the first was carried', () => {
    const work = { 'a.js': strict(guard(ORIGINAL)), 'b.js': guard(RENAMED, 'bids') };
    assert.deepEqual(missed(BEFORE, work), ['a.js:3-5 b.js:5-5']);
  });

  it('tells a copy that always had one of two fixes about the other', () => {
    const before = { ...BEFORE, 'b.js': guard(RENAMED, 'bids') };
    assert.deepEqual(missed(before, { 'a.js': strict(guard(ORIGINAL)) }), ['a.js:3-5 b.js:5-5']);
  });

  it('says nothing of a renamed field, or of a docstring', () => {
    const method = ORIGINAL.replace('function ', '').replace('>= quorum', '>= this.least');
    const poll = `class Poll {\n${method}  private least = 1;\n}\n`;
    assert.deepEqual(missed({ 'a.ts': poll, 'b.ts': poll }, { 'a.ts': poll.replaceAll('least', 'bar') }), []);
    const python = edit(pythonTally(), '    score = 1', '    """Counts."""\n    score = 1');
    for (const text of [edit(python, 'Counts', 'Sums'), pythonTally()])
      assert.deepEqual(missed({ 'a.py': python, 'b.py': python }, { 'a.py': text }), []);
  });

  it('tells a test of a fix, and not of a further assertion', () => {
    const before = { 'a.test.js': ORIGINAL, 'b.test.js': ORIGINAL };
    const asserting = edit(ORIGINAL, '  for (', '  assert.ok(votes);\n  for (');
    const counts = [guard(ORIGINAL), asserting].map((text) => {
      const { index, comparison } = compareWork(before, { 'a.test.js': text });
      for (const file of index.files.values()) Object.assign(file, { purpose: 'test' });
      return finish(findMissed(comparison, scanningLocator(index.files.values()))).missed.length;
    });
    assert.deepEqual(counts, [1, 0]);
  });

  it('does not tell a test of a change that is part of a sweep', () => {
    const others = (bound) =>
      Array.from({ length: 60 }, (_, at) => `function t${at}() { check${at}(${bound}); }\n`).join('');
    const before = { 'a.test.js': ORIGINAL, 'b.test.js': ORIGINAL, 'c.test.js': others('') };
    const counts = [others(''), others('context.first, context.second, { retries: 3, isQuiet: true }')].map((text) => {
      const { index, comparison } = compareWork(before, { 'a.test.js': guard(ORIGINAL), 'c.test.js': text });
      return finish(findMissed(comparison, scanningLocator(index.files.values()))).missed.length;
    });
    assert.deepEqual(counts, [1, 0]);
  });

  it('gives a change one key, wherever it lies and however it is formatted', () => {
    const keyOf = (text) => missedBy(BEFORE, { 'a.js': text }).missed[0].key;
    const key = keyOf(guard(ORIGINAL));
    assert.equal(keyOf(`// A note.\n${OTHER}${guard(ORIGINAL).replace(') return', ')\n    return')}`), key);
    assert.notEqual(keyOf(edit(guard(ORIGINAL), 'return 0', 'return 1')), key);
    assert.match(key, /^[\da-f]{12}$/);
  });

  it('finds every one of many copies, and says when there are too many', () => {
    const before = { 'a.js': ORIGINAL, 'b.js': lines(300, copyNumber) };
    const { index, comparison } = compareWork(before, { 'a.js': strict(ORIGINAL) });
    const within = (hits) => finish(findMissed(comparison, scanningLocator(index.files.values()), { mostHits: hits }));
    assert.equal(within(undefined).missed[0].copies.length, 300);
    assert.match(within(100).limits[0].reason, /too many copies/);
  });

  it('gives the same answer from the live heap as from one pass over the files', () => {
    const edits = [strict, (text) => edit(text, 'floor', 'round'), (text) => edit(text, '  for (', '  go();\n  for (')];
    const file = fc.subarray(edits).map((some) => some.reduce((text, change) => change(text), ORIGINAL));
    const property = fc.property(fc.array(file, { minLength: 2, maxLength: 5 }), file, (texts, text) => {
      const before = Object.fromEntries(texts.map((each, number) => [`${number}.js`, each]));
      const { index, comparison } = compareWork(before, { '0.js': text });
      finish(index.heap.flush());
      const [live, scanned] = [indexLocator(index.heap), scanningLocator(index.files.values())].map((locate) =>
        finish(findMissed(comparison, locate)).missed.map(({ copies }) => copies.map(({ span }) => placeOf(span))),
      );
      assert.deepEqual(live, scanned);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
