import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { edit, introduced } from '../support/changes';
import { copyNumber, ORIGINAL, OTHER, RENAMED, tally } from '../support/samples';

describe('introduced duplication', () => {
  const [ONE, TWO] = [{ 'a.js': ORIGINAL }, { 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': OTHER }];

  for (const [name, before, work, expected] of [
    ['a new file', ONE, { 'b.js': RENAMED }, 'a.js:1-11 +b.js:1-11'],
    ['a verbatim file', ONE, { 'b.js': ORIGINAL }, 'a.js:1-11 +b.js:1-11'],
    ['a paste above its original', ONE, { 'a.js': RENAMED + ORIGINAL }, '+a.js:1-11 a.js:12-22'],
    ['a third copy', TWO, { 'c.js': OTHER + copyNumber(1) }, 'a.js:1-11 b.js:1-11 +c.js:10-20'],
    ['two new copies of new code', {}, { 'a.js': ORIGINAL, 'b.js': RENAMED }, '+a.js:1-11 +b.js:1-11'],
    [
      'a copy made while its original moves',
      ONE,
      { 'a.js': '', 'y.js': RENAMED, 'z.js': ORIGINAL },
      '+y.js:1-11 z.js:1-11',
    ],
    [
      'a body that becomes a copy',
      { ...ONE, 'b.js': 'function poll() {\n  todo();\n}\n' },
      { 'b.js': RENAMED },
      'a.js:1-11 +b.js:1-11',
    ],
  ]) {
    it(`reports ${name}`, () => assert.deepEqual(introduced(before, work), [expected]));
  }

  const logged = (text) => edit(text, '  for (', '  trace("start", Date.now());\n  for (');
  for (const [name, work] of Object.entries({
    shifting: { 'a.js': `\n\nconst limit = 3;\n${ORIGINAL}` },
    reformatting: { 'a.js': ORIGINAL.replaceAll('  ', '\t') },
    'renaming variables': { 'a.js': tally({ name: 'x', list: 'y', item: 'z', sum: 'w', bound: 'v' }) },
    'moving a copy': { 'a.js': '', 'c.js': ORIGINAL + OTHER },
    'moving and renaming it': { 'a.js': '', 'c.js': copyNumber(1) + OTHER },
    'moving it into a function': { 'a.js': '', 'c.js': edit(OTHER, '  while', `${ORIGINAL}  while`) },
    'renaming a file': { 'a.js': undefined, 'z.js': ORIGINAL },
    'one change to all copies': { 'a.js': logged(ORIGINAL), 'b.js': logged(RENAMED) },
  })) {
    it(`does not report ${name}`, () => assert.deepEqual(introduced(TWO, work), []));
  }

  it('does not report the removal of a copy', () => {
    assert.deepEqual(introduced({ ...TWO, 'd.js': copyNumber(1) }, { 'b.js': '' }), []);
  });

  it('does not report an edit that brings a copy closer', () => {
    assert.deepEqual(introduced({ ...TWO, 'b.js': logged(RENAMED) }, { 'b.js': RENAMED }), []);
  });
});
