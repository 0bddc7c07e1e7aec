import assert from 'node:assert/strict';
import { languages } from '../../src/syntax/language';
import { FlowRole, ScopeRole, scopeRulesOf } from '../../src/syntax/scope-rules';
import { Selectors } from '../../src/syntax/selectors';
import { describeNames, scopesOf, treeOf } from '../support/trees';

/** Each name of the marked code: where it is declared, `=` if it is written there, and `>` if it is then read later. */
const NAMES = {
  c: [
    [
      '#define K 1\nint g; int p(int z);\nT *f(int a, char *b[]) { «int *x = &a, y[K]; g += b[z]->m;» return x; }',
      'x:fragment=> a:function y:fragment= K:file g:file= b:function z:outside',
    ],
    ['int f(int n) { { int y; } for (int i = 0; i < n; ) «i += f(y);» int y; }', 'i:function=> f:file y:outside'],
  ],
  cpp: [
    [
      'class K { int m; void f(T &a, int b = c) { for (auto &e : a) { «auto [x, y] = std::max(m, e, b);» } } };',
      'x:fragment= y:fragment= std:outside m:function e:function b:function',
    ],
  ],
  cs: [
    [
      'class K { int P { get; } int F(int a) { «if (G(n: a, out var z) is K k) P = new K { Q = z.M };» return z; } }',
      'G:outside a:function z:fragment=> K:file k:fragment= P:function=',
    ],
    ['class K { void F() { foreach (var e in r) «G(p => p + e, out e);» } }', 'G:outside p:fragment= e:function='],
  ],
  dart: [
    [
      'const k = 1;\nclass C { int f; int m(int a, {int b = k}) { «var x = g(n: a.p + b + k); f += m(x);» return x; } }',
      'x:fragment=> g:outside a:function b:function k:file f:function= m:function',
    ],
  ],
  ex: [
    [
      'defmodule M do\n def f(a, %{k: b}) do\n  «{x, [y | ^a]} = g(b.c, f(z))»\n  x\n end\nend',
      'x:fragment=> y:fragment= a:function g:outside b:function f:function z:outside',
    ],
  ],
  go: [
    [
      'package p\nimport ("a/b/v2"; c "x")\nfunc (t *T) m(a int) { «x, y := b.F(c.G, T{f: a}); t.n++; a = z»; z := x }',
      'x:fragment=> y:fragment= b:file c:file T:outside a:function= t:function z:outside',
    ],
    ['package p\nfunc f() { if z := 1; z > 0 {}; for i := range r { «i += z» } }', 'i:function= z:outside'],
  ],
  java: [
    [
      'import a.List;\nclass K { int n; int f(int a) { «List<K> x = o.g(f(a), p -> p); n++;» return x; } }',
      'List:file K:file x:fragment=> o:outside f:function a:function p:fragment= n:function=',
    ],
    [
      'class K { void f() { try (var s = o) {} catch (E e) { for (int i : r) «g(s, e, i, late);» } int late; } }',
      'g:outside s:function e:function i:function late:outside',
    ],
  ],
  kt: [
    [
      'import a.B\nclass K(val p: Int) {\n fun f(a: Int): Int {\n  «var x = B.g(n = a + p)\n  x += r.map { e -> e }»\n  return x\n }\n}',
      'x:fragment=> B:file a:function p:function r:outside e:fragment=',
    ],
  ],
  lua: [
    [
      'local m = 1\nfunction f(a)\n «local x = {k = a.b, [m] = y}\n g = x»\n local y = x\nend\nprint(g)',
      'x:fragment=> a:function m:file y:outside g:fragment=>',
    ],
  ],
  m: [
    [
      '@implementation C\n- (int)m:(int)a with:(id)b { «int x = [b foo:a bar:_f];» return x; }\n@end',
      'x:fragment=> b:function a:function _f:outside',
    ],
  ],
  php: [
    [
      '<?php use A\\B; $t = 1; function f($a) { «[$x, $y] = B::g($a->p, $t, n: f());» return $x; }',
      '$x:fragment=> $y:fragment= B:file $a:function $t:outside f:file',
    ],
    [
      '<?php function f($a, $b) { return function () use ($a) { foreach ($a as $k => $v) «g($a, $b, $v);» }; }',
      'g:outside $a:function $b:outside $v:function',
    ],
  ],
  ps1: [['function F($a) {\n «$X = $A.b + $c»\n return $x\n}', '$x:fragment=> $a:function $c:outside']],
  r: [['k <- 1\nf <- function(a) {\n «x <- g(n = a$b); k <<- x»\n x\n}', 'x:fragment=> g:outside a:function k:file=']],
  rb: [
    [
      't = 1\nclass C\n def g; end\n def f(a, k: 1)\n  «x = g(a.b, k:, n: t)\n  a.each { |e| x += e }»\n  x\n end\nend',
      'x:fragment=> g:function a:function k:function t:outside e:fragment=',
    ],
  ],
  rs: [
    [
      'use a::{b, c as d};\nfn f(a: u8) -> u8 { let x = 1; «let x = b(x, d::e(), a.g);» x }',
      'x:fragment=> b:file x:function d:file a:function',
    ],
    [
      'fn f() { «match o { Some(k) if k > 1 => k, None => m }» }',
      'o:outside Some:outside k:fragment= None:outside m:outside',
    ],
  ],
  scala: [
    [
      'import a.B\nclass K(p: Int) {\n def f(a: Int) = {\n  «val (x, y) = B.g(n = a max p)»\n  x\n }\n}',
      'x:fragment=> y:fragment= B:file a:function p:function',
    ],
  ],
  sh: [['f() {\n local a=1\n «a=2; b=$a$c; f»\n}\necho $b', 'a:function= b:fragment=> c:outside f:file']],
  sol: [
    [
      'contract K { uint n; function f(uint a) public { «uint x = g(a.b); n += x;» h(x); } }',
      'x:fragment=> g:outside a:function n:function=',
    ],
  ],
  swift: [
    [
      'class K {\n var n = 1\n func f(at a: Int) -> Int {\n  «guard let x = g(k: a.b, .c) else { return 0 }\n  n += x»\n  return x\n }\n}',
      'x:fragment=> g:outside a:function n:function=',
    ],
  ],
  zig: [
    [
      'const k = 1;\nfn f(a: T) u8 { var n = 0; for (a) |e| { «const x: T = g(e.b, .c, k); n += x;» } return n; }',
      'x:fragment= T:outside g:outside e:function k:file n:function=>',
    ],
  ],
};

const PLACES = [
  ['c', 'void f() { if (a) «g();» }', ['takesOneStatement']],
  ['cpp', 'G f() { for (auto a : b) «g();» co_yield 1; }', ['isGenerator', 'takesOneStatement']],
  ['cs', 'class K { async Task F() { lock (a) «G();» } }', ['isAsync', 'takesOneStatement']],
  ['cs', 'class K { async Task F() { H(() => { «G();» }); } }', []],
  ['dart', 'f() async* { while (a) «g();» yield 1; }', ['isAsync', 'isGenerator', 'takesOneStatement']],
  ['java', 'class K { void f() { if (a) {} else «g();» } }', ['takesOneStatement']],
  ['kt', 'fun f() {\n when (a) { 1 -> «g()» }\n}', ['takesOneStatement']],
  ['php', '<?php function f() { foreach ($a as $b) «g();» yield 1; }', ['isGenerator', 'takesOneStatement']],
  ['r', 'if (a) «g()»', ['takesOneStatement']],
  ['rs', 'pub async fn f() { match a { 1 => «g()», } }', ['isAsync', 'takesOneStatement']],
  ['rs', 'async fn f() { h(|| { «g();» }); }', []],
  ['scala', 'def f() = «g()»', ['takesOneStatement']],
  ['sol', 'contract K { function f() public { if (a) «g();» } }', ['takesOneStatement']],
  ['swift', 'func f() async { «g()» }', ['isAsync']],
];

const CONSTANTS = [
  [
    'c',
    'void f(const int a, const char *b, char *const c) { const int d = 1; int e = 1; «g(a, b, c, d, e);» }',
    'a c d',
  ],
  ['cs', 'class K { const int A = 1; int b = 1; void F() { const int c = 1; «G(A, b, c);» } }', 'A c'],
  ['dart', 'f() { final a = 1; var b = 1; «g(a, b);» }', 'a'],
  ['java', 'class K { void f(final int a, int b) { final int c = 1; final int d; «g(a, b, c, d);» } }', 'a c'],
  ['kt', 'fun f(a: Int) {\n val b = 1\n var c = 1\n «g(a, b, c)»\n}', 'a b'],
  ['rs', 'fn f(a: u8, mut b: u8) { let c = 1; let mut d = 1; let e; «g(a, b, c, d, e);» }', 'a c'],
  ['swift', 'func f(a: Int, b: inout Int) {\n let c = 1\n var d = 1\n «g(a, b, c, d)»\n}', 'a c'],
];

describe('the scope data of a language', () => {
  for (const language of languages().filter(({ id, grammar }) => grammar && !id.startsWith('typescript'))) {
    it(`is there for ${language.name}, and names only nodes of its grammar`, () => {
      const tree = treeOf(`a${language.extensions[0]}`, '');
      const { unknown } = new Selectors(tree, scopeRulesOf(language).nodes, ScopeRole);
      const inFlow = new Selectors(tree, scopeRulesOf(language).flow, FlowRole).unknown;
      assert.deepEqual([...unknown, ...inFlow], []);
    });
  }

  for (const [extension, rows] of Object.entries(NAMES)) {
    for (const [text, expected] of rows)
      it(`knows the names of ${JSON.stringify(text)}`, () => assert.equal(describeNames(extension, text), expected));
  }

  for (const [extension, text, expected] of PLACES) {
    it(`knows the place of ${JSON.stringify(text)}`, () => {
      const { scopes, fragment } = scopesOf(extension, text);
      const facts = Object.entries(scopes.placeOf(fragment));
      assert.deepEqual(
        facts.filter(([, value]) => value === true).map(([fact]) => fact),
        expected,
      );
    });
  }

  for (const [extension, text, expected] of CONSTANTS) {
    it(`knows the constants of ${JSON.stringify(text)}`, () => {
      const { scopes, fragment } = scopesOf(extension, text);
      const constants = scopes.namesIn(fragment).filter(({ variable }) => variable?.isConstant);
      assert.equal(constants.map(({ name }) => name).join(' '), expected);
    });
  }
});
