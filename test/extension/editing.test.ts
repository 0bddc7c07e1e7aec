import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../src/edits/plan';
import { headingsOf } from '../../src/extension/editing/headings';
import { inverseOf, rebased, splicesMadeIn } from '../../src/extension/editing/splices';
import { tickedEdits, tornBundles } from '../../src/extension/editing/ticks';
import { describeFiles } from '../../src/extension/editing/wording';
import { check } from '../support/property';

describe('splices', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 3 });
  /** Few letters, so that many choices of splices look alike. */
  const cases = fc.array(fc.record({ gap: text, old: text, text, isMade: fc.boolean() })).map((pieces) => {
    let before = '';
    const splices = pieces.map(({ gap, old, ...rest }) => {
      before += gap + old;
      return { start: before.length - old.length, end: before.length, ...rest };
    });
    return { before, splices, made: splices.filter(({ isMade }) => isMade) };
  });
  const holds = (predicate) => check(300, cases, predicate);

  it('are told from the text that they made', () =>
    holds(({ before, splices, made }) => {
      const after = applyEdits(before, made);
      assert.equal(applyEdits(before, splicesMadeIn(before, splices, after)), after);
      assert.equal(splicesMadeIn(before, splices, `${after}c`), undefined);
    }));

  it('are taken back by their inverse', () =>
    holds(({ before, made }) => assert.equal(applyEdits(applyEdits(before, made), inverseOf(before, made)), before)));

  it('move past later changes, and refuse one to their own lines', () => {
    const base = 'one\ntwo\nthree\n';
    const splices = [{ start: 4, end: 7, text: '2' }];
    const onto = (current) => {
      const moved = rebased(splices, base, current);
      return moved && applyEdits(current, moved);
    };
    assert.deepEqual(['zero\none\ntwo\n', 'two\nthree\nfour\n', 'one\ntwo!\nthree\n', 'one\nthree\n'].map(onto), [
      'zero\none\n2\n',
      '2\nthree\nfour\n',
      undefined,
      undefined,
    ]);
  });
});

describe('edits that belong together, in the preview', () => {
  const edit = (name, more = {}) => ({ name, lines: { old: 'old();', new: `${name}();` }, ...more });
  const [first, second] = [edit('first', { bundle: '1', within: 'f' }), edit('second', { bundle: '2' })];
  const doubted = edit('doubted', { bundle: '3', caution: 'Look' });
  const added = edit('added', { follows: { when: 'any', bundles: ['1', '2'] } });
  const removed = edit('removed', { follows: { when: 'all', bundles: ['1', '2'] } });
  const itsImport = edit('itsImport', { follows: { when: 'any', bundles: ['3'] }, caution: 'Look' });
  const ALL = [first, second, doubted, added, removed, itsImport];
  const madeWith = (...ticked) => tickedEdits(ALL, new Set(ticked)).map(({ name }) => name);

  it('have their imports follow them', () => {
    assert.deepEqual(madeWith(first, second, added, removed), ['first', 'second', 'added', 'removed']);
    assert.deepEqual(madeWith(first, added, removed), ['first', 'added']);
    assert.deepEqual(madeWith(doubted, added, removed), ['doubted', 'itsImport']);
  });

  it('leave an import as the user set it', () => {
    assert.deepEqual(madeWith(first, second, itsImport), ['first', 'second', 'itsImport']);
  });

  const EXTRACTION = [
    edit('helper', { bundle: 'x' }),
    edit('call', { bundle: 'x', within: 'sales' }),
    edit('gone', { bundle: 'x', within: 'sales', lines: { old: 'let n;', new: '' } }),
  ];

  it('are noticed if they are ticked in part', () => {
    const torn = (...ticked) => tornBundles([...ALL, ...EXTRACTION], new Set([first, ...ticked]));
    assert.deepEqual([torn(), torn(EXTRACTION[1]), torn(...EXTRACTION)], [[], [EXTRACTION], []]);
  });

  it('stand under one heading', () => {
    assert.deepEqual(
      [...new Set(headingsOf(EXTRACTION, 'Extract helper').values())],
      ['Extract helper · In sales: call();'],
    );
    const headings = headingsOf([...ALL, EXTRACTION[2]], 'Replace');
    assert.deepEqual(
      [first, second, doubted, itsImport, EXTRACTION[2]].map((each) => headings.get(each)),
      [
        'In f: first();',
        'Replace: second();',
        'Look · Replace: doubted();',
        'Look · Replace: doubted();',
        'In sales: remove let n;',
      ],
    );
    assert.match(headings.get(added), /^Imports/);
  });
});

describe('the message after an edit', () => {
  const changed = (...names) => names.map((name) => ({ name, before: 'a', after: 'b' }));

  it('names each file once, and counts those that it has no room for', () => {
    assert.equal(
      describeFiles([...changed('b.js', 'a.ipynb', 'a.ipynb'), { name: 'c.js', before: undefined, after: '' }]),
      'changed a.ipynb and b.js, and created c.js',
    );
    assert.equal(describeFiles(changed(...'abcde')), 'changed a, b, c and 2 more files');
  });
});
