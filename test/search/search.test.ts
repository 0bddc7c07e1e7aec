import assert from 'node:assert/strict';
import { renames } from '../../src/align/differences';
import { unitAtCursor } from '../../src/code/selection';
import { describePart } from '../../src/reports/wording';
import { indexOf, placeOf, searchFor, select } from '../support/engine';
import { ORIGINAL, OTHER, RENAMED, tally } from '../support/samples';

function find(fragment, others) {
  const index = indexOf({ 'a.js': ORIGINAL, ...others });
  return searchFor(index, select(index, 'a.js', ORIGINAL, fragment));
}
const linesOf = (first, last) =>
  ORIGINAL.split('\n')
    .slice(first - 1, last)
    .join('\n');

describe('searching', () => {
  it('takes any range: a function, some statements, half a block, an expression', () => {
    const places = (fragment) => find(fragment, { 'b.js': RENAMED }).matches.map(placeOf);
    assert.deepEqual(places(ORIGINAL), ['b.js:1-11']);
    assert.deepEqual(places(linesOf(2, 9)), ['b.js:2-9']);
    assert.deepEqual(places(linesOf(3, 4)), ['b.js:3-4']);
    assert.deepEqual(places('ote.weight * vote.se'), ['b.js:5-5']);
  });

  it('gives the renaming from the query to the match', () => {
    const { query, matches } = find(linesOf(3, 3), { 'b.js': RENAMED });
    assert.deepEqual(renames(query, matches[0]), [
      { from: 'vote', to: 'bid' },
      { from: 'votes', to: 'bids' },
    ]);
  });

  it('finds silenced code, and nothing in another family or across the end of a file', () => {
    assert.equal(find(ORIGINAL, { 'b.js': `// paramatch-ignore-file\n${RENAMED}` }).matches.length, 1);
    assert.deepEqual(
      find('quorum', { 'b.py': 'name' }).matches.filter((match) => match.path === 'b.py'),
      [],
    );
    const index = indexOf({ 'a.js': 'f(1);', 'b.js': 'g(2);', 'c.js': 'f(1); g(2);' });
    assert.deepEqual(searchFor(index, select(index, 'c.js', 'f(1); g(2);')).matches, []);
  });

  it('does not take two names for one', () => {
    assert.deepEqual(find(ORIGINAL, { 'b.js': tally({ bound: 'score' }) }).matches, []);
  });

  it('offers near and partial matches only when there is no whole one', () => {
    const changed = RENAMED.replace('* bid', '- bid');
    const { query, near, partial } = find(ORIGINAL, { 'b.js': changed, 'c.js': OTHER });
    assert.deepEqual(
      near.map(({ span }) => placeOf(span)),
      ['b.js:1-11'],
    );
    assert.deepEqual(
      partial.map(({ span, part }) => `${placeOf(span)} ${describePart(part, query)}`),
      ['b.js:1-5 lines 1–5 of your 11', 'b.js:5-11 lines 5–11 of your 11'],
    );
    const whole = find(ORIGINAL, { 'b.js': changed, 'c.js': RENAMED });
    assert.deepEqual([whole.near, whole.partial], [[], []]);
  });

  it('leaves out scraps', () => {
    assert.deepEqual(find(ORIGINAL, { 'b.js': 'for (const a of b) {}\nreturn Math.floor(a / b.length);' }).partial, []);
  });

  it('takes the statement or function at the cursor', () => {
    const file = indexOf({ 'a.js': `${ORIGINAL}\n// end\n` }).files.get('a.js');
    const at = (line, character) => {
      const span = unitAtCursor(file, file.syntax.offsetAt({ line: line - 1, character }));
      return span && placeOf(span);
    };
    assert.deepEqual(
      [at(1, 12), at(3, 4), at(5, 0), at(5, 39), at(11, 1), at(13, 3)],
      ['a.js:1-11', 'a.js:3-9', 'a.js:5-5', 'a.js:5-5', 'a.js:1-11', undefined],
    );
  });
});
