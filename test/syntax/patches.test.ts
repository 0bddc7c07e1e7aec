import assert from 'node:assert/strict';
import { requireLanguage } from '../../src/syntax/language';
import { parser } from '../support/engine';

const typescript = requireLanguage('typescript');

function read(text, language = typescript) {
  const { file, errorCost } = parser.parse(text, language);
  const tokens = Array.from({ length: file.tokenCount }, (_, position) => file.textOf(position)).join(' ');
  return { tokens, errorCost, isPatched: file.isRecovered(0, 1) };
}

describe('patches for a grammar', () => {
  for (const [title, text, plain] of [
    ['variance', 'class Box<in out A, out B = never,\n  in C extends A> {}', 'class Box<A, B = never, C extends A> {}'],
    ['a re-export of types', 'export type * from "./a"', 'export * from "./a"'],
    [
      'generic call signatures',
      'const f: {\n  (n: N): <A>(a: A) => L<A> // curried\r\n  /** Both. */\n  <A>(a: A, n: N): L<A>\n} = g',
      'const f: { (n: N): <A>(a: A) => L<A>; <A>(a: A, n: N): L<A> } = g',
    ],
  ]) {
    it(`reads ${title} without an error`, () => {
      assert.deepEqual(read(text), { ...read(plain), isPatched: true });
      assert.deepEqual(parser.parseTree(text, typescript).errors, []);
    });
  }

  it('keeps the text of a template literal type', () => {
    const { tokens, errorCost } = read('type A<B> = `a \\`b\\` ${B}`');
    assert.equal(errorCost, 0);
    assert.doesNotMatch(tokens, /__/);
  });

  it('leaves sound code as it is', () => {
    for (const text of [
      'function first\n  <A>(all: A[]) { return all[0] }',
      'const a = make\n  <A>(b)',
      'const f = dual<\n  // one\n  <A>(a: A) => A,\n  <A>(a: A) => A\n>(g)',
      'type A<out> = out; for (const key in out) use(key, out as B)',
    ])
      assert.deepEqual(read(text), read(text, { ...typescript, patches: [] }));
  });

  it('takes back only the patch that was wrong', () => {
    assert.equal(read('interface A<out B> {}\nconst a = make\n  <A>(b)').errorCost, 0);
  });
});
