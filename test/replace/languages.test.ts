import assert from 'node:assert/strict';
import { replaceIn, replacements } from '../support/edits';

const java = (body, members = '') => `class K {${members}\n  void m(int a, int b) {\n    ${body}\n  }\n}`;
const go = (body, head = '') => `package p\n${head}\nfunc m(a, b int) {\n\t${body}\n}\n`;

describe('a replacement heeds the rules of', () => {
  describe('C', () => {
    replacements('c', [
      [
        'void f(int a) { «a -= 1;» }',
        'void g(int b) {\n  if (b) b -= 1;\n}',
        'a -= 1;\na /= 2;',
        'void g(int b) {\n  if (b) {\n    b -= 1;\n    b /= 2;\n  }\n}',
      ],
      [
        'static int half(int n, int m);\nvoid f(int a) { «a /= 2;» }',
        'void g(int b) { b /= 2; }',
        'a = half(a, 2);',
        '!It cannot see half',
      ],
      [
        'void f(int a) { «a /= 2;» }',
        'void g(int b) { b /= 2; }\nint half(int n, int m) { return 1; }',
        'a = half(a, 2);',
        '!half is declared only further down',
      ],
      ['void f(void) { put(«60 * 60»); }', 'int hour = 60 * 60;', 'hours(60 * 60)', '!It must be a constant here'],
      [
        'void f(int a) { «a /= 2;» }',
        'void g(int b) { switch (b) { case 1: b /= 2; } }',
        'int t = a / 2; a = t;',
        '!The new code would not fit the code around it',
      ],
      [
        'void f(struct A *a) { «put(a);» }',
        'void g(struct B *b) { put(b); }',
        'put(a->next);',
        '!b is a struct B* here, and a struct A* in your code',
      ],
      [
        'void f(int a) { «a /= 2;» }',
        'void g(int b) {\n#if X\n  int t;\n#endif\n  b /= 2;\n}',
        'int t = a / 2; a = t;',
        '!The new name t would collide with one of its own',
      ],
    ]);
  });

  describe('C#', () => {
    replacements('cs', [
      [
        'class K { async Task F(int a) { «a = G(a);» } }',
        'class L { void F(int b) { b = G(b); } }',
        'a = await G(a);',
        '!It is not in an async function',
      ],
    ]);
  });

  describe('Go', () => {
    replacements('go', [
      [go('«put(a, b)»'), go('c := 1\n\tput(a, c)'), 'put(a)', '!c would be left unused, which does not compile'],
      [
        go('«a = strings.Count(b)»\n\tstrings.X()', 'import "strings"'),
        go('a = strings.Count(b)', 'import "strings"'),
        'a = len(b)',
        go('a = len(b)').replace('\n\n', '\n'),
      ],
      [
        go('«a = b * 2»', 'func twice(n int) int { return n + n }'),
        go('b = a * 2'),
        'a = twice(b)',
        go('b = twice(a)'),
      ],
      [
        go('«a = b * 2»', 'import "math/rand"'),
        go('b = a * 2', 'import "crypto/rand"'),
        'a = rand.Intn(b * 2)',
        '!Its rand is not the same rand',
      ],
    ]);

    it('packages', async () => {
      const files = {
        'p/a.go': go('«a = b * 2»', 'func twice(n int) int { return n + n }'),
        'q/b.go': go('b = a * 2'),
      };
      assert.deepEqual((await replaceIn(files, 'a = twice(b)')).reasons, {
        'p/a.go': [],
        'q/b.go': ['It cannot see twice'],
      });
    });
  });

  describe('Java', () => {
    replacements('java', [
      [
        java('«a = b * 2;»'),
        java('b = a * 2;'),
        'a = Math.multiplyExact(b, 2);',
        java('b = Math.multiplyExact(a, 2);'),
      ],
      [
        java('«a = b * 2;»', ' int twice(int n) { return n + n; }'),
        java('b = a * 2;'),
        'a = twice(b);',
        '!It cannot see twice',
      ],
      [
        `import a.Sums;\n${java('«a = b * 2;»')}`,
        java('b = a * 2;'),
        'a = Sums.twice(b);',
        `import a.Sums;\n\n${java('b = Sums.twice(a);')}`,
      ],
      [
        java('«a = b * 2;»', ' int step;'),
        'class L { int step; static void m(int a, int b) { b = a * 2; } }',
        'a = b * 2 + step;',
        '!step cannot be used in a static method',
      ],
      [
        java('«a += 2;»'),
        java('b += 2; { int t; }'),
        'int t = a + 2; a = t;',
        '!The new name t would collide with one of its own',
      ],
      [
        java('«a.x.y();»'),
        java('b = 1; b.x.y();'),
        'later(() -> a.x.y());',
        '!b would be both assigned and used in a lambda',
      ],
      [
        java('«int t = a + 2;»'),
        java('int u = b + 2; u++;'),
        'final int t = a + 2;',
        '!u would be a constant that is assigned',
      ],
    ]);
  });

  describe('PHP', () => {
    replacements('php', [
      [
        '<?php function f($a, $step) { «$a += 1;» }',
        '<?php function g($step) { return function ($b) { $b += 1; }; }',
        '$a += $step;',
        '!It cannot see $step',
      ],
      [
        '<?php function f($a) { «$a += 1;» }',
        '<?php function g($b, $t) { $b += 1; return $t; }',
        '$t = $a + 1; $a = $t;',
        '!The new name $t would collide with one of its own',
      ],
    ]);
  });

  describe('Ruby', () => {
    replacements('rb', [
      [
        'def f(a)\n  «a.n += 1»\n  a\nend',
        'def g(b)\n  b.n += 1\nend',
        'a.n += 1\nputs a',
        '!Its value is the result of its function or block, and would change',
      ],
      [
        'def f(a)\n  «a.n += 1»\n  a\nend',
        'def g(b)\n  b.n += 1\nend',
        'puts a\na.n += 1',
        'def g(b)\n  puts b\n  b.n += 1\nend',
      ],
      [
        'class A\n  def bump(x, y); end\n  def f(a)\n    «a.n += 1»\n    a\n  end\nend',
        'class B\n  def g(b)\n    b.n += 1\n    b\n  end\nend',
        'bump(a.n, 1)',
        '!It cannot see bump',
      ],
    ]);
  });

  describe('Rust', () => {
    replacements('rs', [
      [
        'fn f(mut a: V) { «a.len();» }',
        'fn g(b: V) { b.len(); }',
        'a.sort(); a.len();',
        '!b is mutable in your code, and not here',
      ],
      [
        'fn f(a: V) -> Res { «a.run();» Ok(()) }',
        'fn g(b: V) { b.run(); }',
        'a.run()?;',
        '!Its function returns nothing, and yours Res',
      ],
      [
        'fn f(a: V) { «let t = a.n; put(t);» }',
        'fn g(b: V) { let u = b.n; put(u); println!("{u}"); }',
        'put(a.n);',
        '!u is used in a string further down',
      ],
    ]);
  });

  describe('functions that other code calls', () => {
    replacements('js', [
      [
        'function f(a) { return a + 1; }',
        'function g(b) { return b + 1; }',
        'function f(a, step) { return a + step; }',
        '!It changes how g is called, and not its callers',
      ],
      [
        'function f(a) { return a + 1; }',
        'function g(b) { return b + 1; }',
        'function f(a, step = 1) { return a + step; }',
        'function g(b, step = 1) { return b + step; }',
      ],
      ['export const a = f(1);', 'export const a = f(1);', 'f(1);', '!Other code may use a, which would be gone'],
    ]);
  });
});
