import assert from 'node:assert/strict';
import { declarationOf } from '../../src/semantics/types/declarations';
import { fieldTypeOf } from '../../src/semantics/types/fields';
import { resultTypesOf, thrownBy } from '../../src/semantics/types/signatures';
import { scopesOf, treeOf } from '../support/trees';

/** Each variable of one letter: its modifiers, type, the part that it takes and its value. */
function declared(extension, text) {
  const { scopes } = scopesOf(extension, text);
  const uses = scopes.usesIn({ start: 0, end: Infinity });
  return uses
    .filter(({ node, name, variable }) => node === variable?.declaration && /^\$?[a-e]$/.test(name))
    .map(({ variable }) => {
      const { modifiers, type, part, value } = declarationOf(scopes, variable);
      const made = scopes.tree.textOf(value);
      return [...modifiers, type, part.trim(), made && `= ${made}`].filter(Boolean).join(' ');
    });
}

describe('declared types', () => {
  for (const [extension, text, expected] of [
    [
      'c',
      'void f(const char *a, int b[]) { static long c = 1, *d, e[3]; }',
      ['const const char*', 'int*', 'static long = 1', 'static long*', 'static long[]'],
    ],
    ['cpp', 'void f(std::vector< int > &a) { for (auto b : a) {} }', ['std::vector<int>&', 'each = a']],
    [
      'java',
      'class K { void f(final Map<K,V> a, String... b) { for (int c : r) {} var d = g(); } }',
      ['final Map<K, V>', 'String...', 'int = r', '= g()'],
    ],
    [
      'cs',
      'class K { static int a; void F(ref int b) { using var c = G(); G(out int d); } }',
      ['static int', 'ref int', 'using = G()', 'out int'],
    ],
    [
      'go',
      'package p\nfunc f(a *T) { b, c := g(); d := 1; for _, e := range r {} }',
      ['*T', '#0 = g()', '#1 = g()', '= 1', '#1 each = r'],
    ],
    [
      'rs',
      'fn f(mut a: &str) { let b: u8 = 1; if let Some(c) = g() {} for d in r {} }',
      ['mut &str', 'u8 = 1', 'Some#1 = g()', 'each = r'],
    ],
    ['kt', 'fun f(a: Int?) {\n  val b: List<Int> = g()\n  var c = 1\n}', ['Int?', 'val List<Int> = g()', '= 1']],
    ['php', '<?php function f(?int $a) { $b = g(); foreach ($r as $c) {} }', ['?int', '= g()', 'each = $r']],
    [
      'py',
      'def f(a: int, b=None):\n  c, d = g()\n  with h() as e: pass',
      ['int', '= None', '#0 = g()', '#1 = g()', '= h()'],
    ],
    [
      'ts',
      'function f(a?: string, { b, k: c }: P) { for (let d of r) {} }',
      ['string | undefined', 'P .b', 'P .k', 'each = r'],
    ],
  ]) {
    it(`are read in ${extension}`, () => assert.deepEqual(declared(extension, text), expected));
  }

  for (const [extension, text, result, thrown = []] of [
    ['c', 'static char *f(void) { }', ['char*']],
    ['cpp', 'auto f() -> int { }', ['int']],
    ['go', 'package p\nfunc f() (a, b int, err error) { }', ['int', 'int', 'error']],
    ['java', 'class K { List<T> f() throws A, B { } }', ['List<T>'], ['A', 'B']],
    ['kt', 'fun f(a: Int): String? { }', ['String?']],
    ['ts', 'function f(): Promise<void> { }', ['Promise<void>']],
    ['py', 'def f(): pass', undefined],
  ]) {
    it(`of a function are read in ${extension}`, () => {
      const { scopes } = scopesOf(extension, text);
      const node = scopes.roles.findIndex((_, each) => scopes.has(each, 'functions'));
      assert.deepEqual([resultTypesOf(scopes.tree, node), thrownBy(scopes.tree, node)], [result, thrown]);
    });
  }

  it('of a field are those of its own struct', () => {
    const tree = treeOf('a.go', 'package p\ntype A struct { n int }\ntype B struct { n *int }');
    assert.deepEqual(
      ['A', '*B', 'C'].map((holder) => fieldTypeOf(tree, holder, 'n')),
      ['int', '*int', undefined],
    );
  });
});
