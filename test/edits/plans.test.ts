import assert from 'node:assert/strict';
import { applyPatch } from 'diff';
import fc from 'fast-check';
import { createColors } from 'picocolors';
import { applyEdits } from '../../src/edits/plan';
import { guarded } from '../../src/operations/planning';
import { planJson, planText } from '../../src/reports/plan';
import { unifiedDiff } from '../../src/reports/unified-diff';
import { editOf, textFile } from '../support/edits';
import { check } from '../support/property';
import { folderWith, openWorkspace } from '../support/workspace';

const display = (path) => path;
const style = { colors: createColors(false), display };

describe('the syntax guard', () => {
  let workspace;
  before(async () => (workspace = await openWorkspace(folderWith())));
  const cautions = async (...edits) =>
    (await guarded(workspace, { edits, declined: [] })).edits.map(({ caution }) => caution);
  const ERROR = 'It would add a syntax error';

  it('holds back just the edits that add an error', async () => {
    const file = textFile('a.js', 'one();\ntwo();\nthree();\n');
    assert.deepEqual(await cautions(editOf(file, 'one', 'a'), editOf(file, 'two', 'b('), editOf(file, 'three', 'c')), [
      undefined,
      ERROR,
      undefined,
    ]);
  });

  it('does not blame an edit for an error that was there', async () => {
    const file = textFile('a.js', 'one();\ntwo();\nlet = = 3;\n');
    assert.deepEqual(await cautions(editOf(file, 'one', 'a'), editOf(file, 'two', 'b +* 1')), [undefined, ERROR]);
  });

  it('tries a bundle as a whole, and holds it back in every file', async () => {
    const [a, b] = [textFile('a.js', 'one;\ntwo;\n'), textFile('b.js', 'three;\n')];
    const bundle = (...edits) => edits.map((edit) => ({ ...edit, bundle: 'all' }));
    const pair = [editOf(a, 'one;', '{'), editOf(a, 'two;', '}')];
    assert.deepEqual(await cautions(...bundle(...pair)), [undefined, undefined]);
    assert.deepEqual(await cautions(...bundle(...pair, editOf(b, 'three', '('))), [ERROR, ERROR, ERROR]);
  });
});

describe('a printed plan', () => {
  it('is a patch that gives the edited text', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\n', '\t'), maxLength: 60, size: 'max' });
    const cuts = fc.array(fc.tuple(fc.nat(12), fc.nat(4), fc.string({ unit: fc.constantFrom('c', '\n') })));
    check(500, fc.tuple(text, cuts), ([old, steps]) => {
      const file = textFile('a.js', old);
      let end = 0;
      const edits = steps.map(([gap, length, inserted]) => {
        const start = Math.min(old.length, end + gap);
        return { file, start, end: (end = Math.min(old.length, start + length)), text: inserted };
      });
      const diff = unifiedDiff(edits, display);
      assert.equal(diff.length === 0 ? old : applyPatch(old, `${diff.join('\n')}\n`), applyEdits(old, edits));
    });
  });

  const file = textFile('a.js', 'one();\r\ntwo();\r\nthree("\x1b");');
  const plan = {
    edits: [editOf(file, 'one', 'first'), { ...editOf(file, 'two', 'second'), caution: 'It is odd', within: 'main' }],
    declined: [{ ...editOf(file, 'three', ''), reason: 'It overlaps' }],
  };

  it('shows the safe edits, then what is left alone and why', () => {
    assert.deepEqual(planText(plan, [], false, style).split('\n'), [
      ...['--- a/a.js', '+++ b/a.js', '@@ -1,3 +1,3 @@', '-one();\r', '+first();\r', ' two();\r'],
      ...[' three("\\u001b");', '\\ No newline at end of file', ''],
      ...['Left alone', '  a.js:2:1 in main  It is odd', '  a.js:3:1  It overlaps', ''],
      ...['1 edit in 1 file; 2 left alone. --write applies it.', ''],
    ]);
  });

  it('has lines and columns from 1 in JSON', () => {
    const at = (line, last) => ({ path: 'a.js', start: { line, column: 1 }, end: { line, column: last } });
    assert.deepEqual(JSON.parse(planJson(plan, [], display)), {
      skipped: [],
      version: 1,
      edits: [
        { ...at(1, 4), text: 'first' },
        { ...at(2, 4), text: 'second', caution: 'It is odd', function: 'main' },
      ],
      declined: [{ ...at(3, 6), reason: 'It overlaps' }],
    });
  });
});
