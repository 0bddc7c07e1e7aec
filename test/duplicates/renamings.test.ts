import assert from 'node:assert/strict';
import fc from 'fast-check';
import { correspondence } from '../../src/align/correspondence';
import { isBeyondRenaming, renames } from '../../src/align/differences';
import { withRenamingUndone } from '../../src/align/renaming-undone';
import { varianceOf } from '../../src/align/variance';
import { wholeFile } from '../../src/code/structure';
import { shapeOf } from '../../src/pstring/codes';
import { quotedDifferences, summarizeDifferences } from '../../src/reports/quoted-differences';
import { indexOf } from '../support/engine';
import { check } from '../support/property';
import { ORIGINAL, RENAMED } from '../support/samples';

function excerpts(texts, extension = 'js') {
  const { files } = indexOf(Object.fromEntries(texts.map((text, number) => [`${number}.${extension}`, text])));
  return [...files.values()].map((file, number) => ({ span: wholeFile(file), text: texts[number] }));
}

function told(first, second, extension = 'js') {
  const [a, b] = excerpts([first, second], extension);
  return {
    renamed: renames(a.span, b.span).map(({ from, to }) => `${from} → ${to}`),
    differs: quotedDifferences(a, b)
      .filter(isBeyondRenaming)
      .map(({ fromText, toText }) => [fromText, toText]),
  };
}

const alerter = (call) => `async function page(channel, text, device, reading) {
  const title = device.name + reading.level;
  await ${call};
  channel.queue.push({ title, text, at: reading.time });
}`;

describe('a renaming', () => {
  it('is not the other arguments of one call, which meet their own names', () => {
    assert.deepEqual(
      told(alerter('post(channel, title, text, device)'), alerter('post(channel, text, device, reading)')),
      {
        renamed: [],
        differs: [
          [', title', ''],
          ['', ', reading'],
        ],
      },
    );
  });

  it('is not two arguments that changed places', () => {
    assert.deepEqual(told(alerter('post(title, text)'), alerter('post(text, title)')), {
      renamed: [],
      differs: [
        ['title', 'text'],
        ['text', 'title'],
      ],
    });
  });

  it('is not one variable used for another, however often, if both copies declare both', () => {
    const passing = (name) => alerter(`post(${name}, ${name}.length, [${name}], !${name}, -${name})`);
    assert.deepEqual(told(passing('title'), passing('text')).renamed, []);
  });

  it('is one-to-one, and goes by most uses', () => {
    const { renamed, differs } = told(ORIGINAL, RENAMED.replace('bid.id', 'reserve.id'));
    assert.deepEqual(renamed, ['tally → poll', 'votes → bids', 'quorum → reserve', 'score → pot', 'vote → bid']);
    assert.deepEqual(differs, [['vote', 'reserve']]);
  });

  it('is told once for a shorthand, whose key and variable are spelled alike', () => {
    assert.deepEqual(told('const a = f(); g({ a });', 'const b = f(); g({ b });').renamed, ['a → b']);
  });

  for (const [extension, write] of Object.entries({
    js: (a, b) => `f(rows.map((${a}) => ${a}.id), cells.map((${b}) => ${b}.id + ${b}.size));`,
    ts: (a, b) => `for (const ${a} of rows) use(${a});\nfor (const ${b} of cells) drop(${b}, ${b});`,
    py: (a, b) => `def f():\n    ${a} = g()\n    return ${a}\ndef h(${b}):\n    return ${b} * ${b}\n`,
    java: (a, b) => `class A { void f() { int ${a} = 1; g(${a}); } int h(Size ${b}) { return ${b}.x * ${b}.y; } }`,
    go: (a, b) => `package a\nfunc f() { ${a} := 1; g(${a}) }\nfunc h(${b} int) int { return ${b} * ${b} }\n`,
  })) {
    it(`is between variables and not spellings, in .${extension}`, () => {
      assert.deepEqual(told(write('x', 'x'), write('row', 'cell'), extension), {
        renamed: ['x → row', 'x → cell'],
        differs: [],
      });
      const [a, b] = excerpts([write('row', 'x'), write('x', 'x')], extension);
      assert.equal(withRenamingUndone(a.span, b), a.text.trimEnd());
    });
  }

  it('leaves identical lines identical when it is undone, and the real difference in sight', () => {
    const [a, b] = excerpts([
      alerter('post(title, text)'),
      alerter('post(text, device)').replaceAll('channel', 'line'),
    ]);
    assert.equal(withRenamingUndone(a.span, b), alerter('post(text, device)'));
  });
});

describe('what differs', () => {
  it('is a whole template string, as the file has it', () => {
    assert.deepEqual(
      told('log(`Sent "${mail.id}" to ${to}`, 1);', 'log(`Lost "${mail.id}" to ${to} at ${now}!`, 1);').differs,
      [['`Sent "${mail.id}" to ${to}`', '`Lost "${mail.id}" to ${to} at ${now}!`']],
    );
    assert.deepEqual(told('log(f"a {b!r} c")', "log(f'a {b!r} d')", 'py').differs, [['f"a {b!r} c"', "f'a {b!r} d'"]]);
  });

  it('is summed up by its largest piece', () => {
    const guarded = ORIGINAL.replace('  let score', '  if (!votes) return // none\n  let score');
    const all = excerpts([guarded, RENAMED, RENAMED.replace('>=', '>')]);
    const summary = (a, b) =>
      summarizeDifferences(all[a].span, all[b].span, varianceOf(all[a].span, all[b].span), (span) =>
        all.find((each) => each.span === span),
      );
    assert.equal(summary(0, 1), 'lacks `if (!votes) return`');
    assert.equal(summary(2, 0), 'adds `if (!votes) return`, and differs in 1 more place');
    assert.equal(summary(1, 2), 'has `>` for `>=`');
  });

  it('and what agrees are all of both copies, in order', () => {
    const call = fc
      .array(fc.constantFrom('a', 'b', 'c', 'd.e', '1'), { maxLength: 5 })
      .map((each) => `f(${each.join(', ')});`);
    const text = fc.array(call, { minLength: 1, maxLength: 14 }).map((calls) => calls.join('\n'));
    check(200, fc.tuple(text, text), (texts) => {
      const [a, b] = excerpts(texts).map(({ span }) => span);
      const { pieces, holes } = correspondence(a, b);
      const parts = [
        ...pieces.map((piece) => [piece.a, piece.b, piece.a + piece.length, piece.b + piece.length]),
        ...holes.map(({ from, to }) => [from.start, to.start, from.end, to.end]),
      ].sort((x, y) => x[0] + x[1] - y[0] - y[1]);
      assert.deepEqual(
        [[0, 0], ...parts.map((part) => part.slice(2))],
        [...parts.map((part) => part.slice(0, 2)), [a.end, b.end]],
      );
      const shapes = ({ file }, start, length) => [...file.codes.subarray(start, start + length)].map(shapeOf);
      for (const piece of pieces) assert.deepEqual(shapes(a, piece.a, piece.length), shapes(b, piece.b, piece.length));
    });
  });
});
