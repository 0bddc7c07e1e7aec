import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { shiftRange } from '../../src/server/range-shift';
import { check } from '../support/property';

const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 6 });

describe('a range under an edit', () => {
  it('keeps its text unless it is reported as edited, and then keeps what was not replaced', () => {
    check(
      2000,
      fc.tuple(text, text, text, fc.nat(), fc.nat(), text),
      ([before, inside, after, at, length, inserted]) => {
        const old = TextDocument.create('', '', 0, `${before}<${inside}>${after}`);
        const rangeOf = (start, end) => ({ start: old.positionAt(start), end: old.positionAt(end) });
        const from = at % (old.getText().length + 1);
        const change = { range: rangeOf(from, from + (length % 5)), text: inserted };
        const { range, isEdited } = shiftRange(rangeOf(before.length, before.length + inside.length + 2), change);
        const now = TextDocument.update(TextDocument.create('', '', 0, old.getText()), [change], 1);
        if (!isEdited) assert.equal(now.getText(range), `<${inside}>`);
        if (now.getText().includes('<')) assert.equal(now.getText(range).at(0), '<');
        if (now.getText().includes('>')) assert.equal(now.getText(range).at(-1), '>');
      },
    );
  });
});
