// Whatever stands before a declaration, it reads as it does in a file without errors.
import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { languageOfPath, languages, requireLanguage } from '../../src/syntax/language';
import { UnitFlag } from '../../src/syntax/unit-flags';
import { parser, scan } from '../support/engine';
import { fixtureOf } from '../support/fixtures';

const RUBBISH = [
  'if (x) {',
  'foo(a, [b',
  '}',
  ')]',
  'end',
  'x = "never closed',
  "x = 'never closed",
  'val t = $$"$$n in $"',
  'a \\ b',
  '@@ ?? ~~ ^ % ;;',
  'some words in a row.',
  'class {',
  'x = = ',
  'def f(',
  'function (a b {\n  c d\n',
  '<<<<<<< HEAD\nx = f(1,\n=======\nx = f(2,\n>>>>>>> other\n  3)',
];

/** Each function with a body, as its first line and its tokens. */
function functionsIn(text, language, from) {
  const { file } = parser.parse(text, language);
  const { starts, ends } = file.units;
  const wordsOf = (unit) =>
    Array.from({ length: ends[unit] - starts[unit] }, (_, index) => file.textOf(starts[unit] + index));
  return [...starts.keys()]
    .filter((unit) => file.startOf(starts[unit]) === from)
    .map((unit) => wordsOf(unit).join(' '));
}

describe('recovery', () => {
  for (const language of languages().filter((each) => each.grammar)) {
    it(`reads the next function in ${language.name}`, () => {
      const { code } = fixtureOf(language);
      const { index, 1: margin } = /^([ \t]*).*average/im.exec(code);
      const [expected] = functionsIn(code, language, index + margin.length);
      assert.match(expected, /average.*total .*limit/i);
      const lost = RUBBISH.flatMap((rubbish) => [rubbish, rubbish.replace(/^(?![<=>]{7})/gm, margin)]).filter(
        (rubbish) => {
          const text = `${code.slice(0, index)}${rubbish}\n${code.slice(index)}`;
          // In some languages, some of it is the start of valid code.
          if (parser.parse(text, language).errorCost === 0) return false;
          return !functionsIn(text, language, index + rubbish.length + 1 + margin.length).includes(expected);
        },
      );
      assert.deepEqual([...new Set(lost)], []);
    });
  }
});

const fileOf = (name, text) => parser.parse(text, languageOfPath(name)).file;
const unreadIn = (name, text) => fileOf(name, text).unreadLines.map(({ first, last }) => `${first + 1}-${last + 1}`);
const [KOTLIN, RUST, C, PYTHON, DART] = ['kotlin', 'rust', 'c', 'python', 'dart'].map(
  (id) => fixtureOf(requireLanguage(id)).code,
);
const linesIn = (text) => text.split('\n').length - 1;

describe('a copy is found', () => {
  const below = (extension, before, code, after = '') => {
    const places = scan({ [`a.${extension}`]: before + code + after, [`b.${extension}`]: code }).map((group) =>
      group.replace(/^\w+ /, ''),
    );
    const [skipped, length] = [linesIn(before), linesIn(code)];
    assert.deepEqual(places, [`a.${extension}:${skipped + 1}-${skipped + length} b.${extension}:1-${length}`]);
  };

  it('below a Kotlin class body on one line', () =>
    below('kt', 'class Id {\n    companion object { const val MAX = 5 }\n}\n\n', KOTLIN));
  it('below a string that the grammar lacks', () => below('kt', 'val t = $$"$$n in $"\n\n', KOTLIN));
  it('below a backslash that sends the parser round in circles', () =>
    below('kt', KOTLIN.replace(/for[^]*return li/, 'x\n   \\'), KOTLIN));
  it('on one side of a conflict', () => below('py', '<<<<<<< HEAD\n', PYTHON, '=======\ndef other(:\n>>>>>>> main\n'));
  it('below a Dart function that is never closed', () => below('dart', 'void f() {\n  if (a) {\n  g();\n}\n', DART));
  it('inside a Rust macro', () => below('rs', 'cfg_net! {\n', RUST, '}\n'));
  it('inside one that holds more than Rust', () => below('rs', 'tests! {\ncase one => 1,\n', RUST, '}\n'));
  it('below a quote that is never closed, with its brace on a line of its own', () =>
    below('c', 'x = "open\n', C.replace(' {', '\n{')));
  it('inside two, and a branch of one', () =>
    below('rs', 'a! {\ncfg_if! { if #[cfg(unix)] {\n', RUST, '} else { use b; } }\n}\n'));

  it('where both branches of an #ifdef open a brace', () => {
    const code = C.replace(
      /^ {4}if .*\n/m,
      (line) => `#ifdef STRICT\n${line.replace(' > ', ' >= ')}#else\n${line}#endif\n`,
    );
    below('c', '', code, 'int one(void) { return 1; }\n');
  });

  it('unless a comment above the recovered code silences it', () => {
    assert.deepEqual(scan({ 'a.kt': `val t = $$"$$n in $"\n// paramatch-ignore\n${KOTLIN}`, 'b.kt': KOTLIN }), []);
  });
});

describe('a file with errors', () => {
  it('names the lines that could not be read', () => {
    assert.deepEqual(unreadIn('a.kt', KOTLIN), []);
    assert.deepEqual(unreadIn('a.kt', `${KOTLIN}) ) ]\n) ) ]\n${KOTLIN}`), ['11-12']);
    assert.deepEqual(unreadIn('a.c', `<<<<<<< HEAD\nint a;\n=======\nint b;\n>>>>>>> main\n${C}`), [
      '1-1',
      '3-3',
      '5-5',
    ]);
  });

  it('tells recovered tokens from those that the parser read at once', () => {
    const file = fileOf('a.rs', `${RUST}cfg_net! {\n${RUST}}\n${RUST}`);
    const [length, count] = [fileOf('a.rs', RUST).tokenCount, file.tokenCount];
    const ranges = [
      [0, length + 3],
      [length + 3, length + 4],
      [0, count],
      [count - length, count],
    ];
    assert.deepEqual(
      ranges.map(([start, end]) => file.isRecovered(start, end)),
      [false, true, true, false],
    );
  });

  it('leaves a function alone that the parser read in spite of a slight error', () => {
    const { file, errorCost } = parser.parse(
      `LAST_IS_NULL\nstatic ${C.replace('limit)', 'limit UNUSED)')}`,
      languageOfPath('a.c'),
    );
    assert.deepEqual([errorCost > 0, file.isRecovered(0, file.tokenCount)], [true, false]);
  });

  it('leaves one alone whose brace opens on an indented line, in a namespace without indentation', () => {
    const text = 'namespace n {\nA::A(int a UNUSED)\n    : a_(a) {\n  f(a);\n}\nint g(int b UNUSED) { return b; }\n}\n';
    const file = fileOf('a.cpp', text);
    assert.ok(file.hasUnreadLines && !file.isRecovered(0, file.tokenCount));
  });

  it('leaves the templates of macro_rules alone', () => {
    const file = fileOf('a.rs', `macro_rules! m { () => { impl A {\n${RUST}} } }\n`);
    assert.ok(!file.isRecovered(0, file.tokenCount));
  });

  it('parses a bounded multiple of its text, and still reads what follows the rubbish', () => {
    const language = requireLanguage('java');
    const nested = Array.from({ length: 200 }, (_, depth) => `${' '.repeat(depth)}if (a b) { ) ${depth}\n`).join('');
    const text = `${nested}${') # (\n'.repeat(3000)}${fixtureOf(language).code}`;
    const parses = mock.method(parser.runtime, 'withTree');
    const { file } = parser.parse(text, language);
    const parsed = parses.mock.calls.reduce((sum, call) => sum + call.arguments[0].length, 0);
    parses.mock.restore();
    assert.ok(parsed < 100_000 + 12 * text.length, String(parsed));
    const last = [...file.units.flags.keys()].filter((unit) => file.units.flags[unit] & UnitFlag.function);
    assert.ok(last.some((unit) => file.pointAt(file.startOf(file.units.starts[unit])).line === 3201));
  });
});
