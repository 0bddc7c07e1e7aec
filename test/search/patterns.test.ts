import assert from 'node:assert/strict';
import { writtenText } from '../../src/code/written';
import { marked, matchesOf, unmarked } from './marked';

/** Each row is a pattern and a file, in which « and » mark its matches. */
function finds(extension, rows) {
  for (const [pattern, expected] of rows) {
    it(`${extension}: ${pattern.replace(/\s+/g, ' ')}`, async () => {
      const text = unmarked(expected);
      const spans = (await matchesOf(extension, pattern, text)).map(({ span }) => span);
      assert.equal(marked(text, spans), expected);
    });
  }
}

describe('patterns', () => {
  describe('a wildcard is whole syntax', () => {
    finds('js', [
      ['base + $B', 'f(«base + b * 2», x * base + b, «base + b» - c, a.base + 1)'],
      ['$A * 2', 'f(«(a + b) * 2», a + «b * 2», «x / y * 2», 3 * 2 ** z)'],
      ['$A.at($I)', 'f(««a.b().at(0)».at(i + 1)», a.at(1, 2), a.at())'],
      ['$O.$M()', 'f(«a.b()», «this.c()», d())'],
      ['$F(1)', 'if (1) «f(1)»; «a.b(1)»; while (1) {}'],
      ['$A = $B', 'const a = 1; «b = 2»; while ((«c = next()»)) {} function f(d = 3) {}'],
      ['throw new E($M)', 'if (a) «throw new E(b)»; «throw new E(c)»\nthrow new E();'],
      ['$A = $B;', '«b = 2;» while ((c = next())) {}'],
      ['if ($C) $S', '«if (a) b();» «if (c) { d(); e(); }» else f();'],
      ['({ $K: 1 })', 'f(«{ a: 1 }», { a: 2 }, { a: 1, b: 1 })'],
      ['require("$M")', '«require("a")»; «require(`b${c}`)»; require(d)'],
      ['<a href={$H}>$T</a>', 'x = «<a href={b.c}>Some text</a>»'],
    ]);
    finds('py', [
      ['$F($A)', 'not (a or b); «f(a or b)»'],
      ['raise $E($$$)', '«raise A(1)» from e\nraise'],
      ['$A in $B', 'for a in b: «c in d»'],
      ['if $C: $S', '«if a:\n  b()\n  c()»\nelse:\n  d()'],
    ]);
    finds('c', [
      ['$T *$V = $E;', 'void f() { «char *a = b;» g(); *c = d; }'],
      ['free($P)', 'void free(void *p);\nvoid f() { «free(a->b)»; }\n#define DROP(x) «free((x)->y)»'],
    ]);
    finds('rs', [
      ['$A.unwrap()', 'fn f() { assert_eq!(1 + «a.b(2).unwrap()».c, &«d.unwrap()»); }'],
      ['assert_eq!($A, $B)', 'fn f() { «assert_eq!(a.b() + 1, -c)»; assert_eq!(a, b, "c"); }'],
      ['$A - $B', 'fn f() { if a { return -1 } m!(«a * b - c» == d) }'],
    ]);
  });

  describe('a repeated wildcard holds the same tokens', () => {
    finds('js', [
      ['$A[$A.length - 1]', 'f(«a[a.length - 1]», «(b || c)[(b || c).length - 1]», a[b.length - 1], a[a.length - 2])'],
      ['$A.x + f($A)', '«(a + b).x + f(a + b)»'],
      ['this.$A = $A', '«this.a = a»; this.a = b;'],
      ['f($_, $_)', '«f(a, b)»'],
      ['f($$$A) + g($$$A)', '«f(a, b) + g(a, b)»; «f() + g()»; f(a) + g(a, b)'],
    ]);
  });

  describe('a run', () => {
    finds('js', [
      ['f($$$)', '«f()»; «f(a, ...b)»; g()'],
      ['f(a, $$$)', '«f(a)»; «f(a, b, c)»; f(a.b); f(b, a)'],
      ['f($$$, z)', '«f(z)»; «f(a, b, z)»; f(a + z)'],
      ['f($$$, m, $$$)', '«f(m)»; «f(a, m, b)»; f(a, b)'],
      ['f({ $$$, a: $A, $$$ })', '«f({ b, a: 1, ...c })»; «f({ a })»; f({ b: 1 })'],
      [
        'if ($C) { $$$ stop(); }',
        '«if (a) { stop(); }» «if (a) { b(); c(); stop(); }» if (a) { x = stop(); } if (a) { if (b) stop(); }',
      ],
      [
        'lock();\n$$$\nunlock();',
        '{ a(); «lock(); b(); if (c) { d(); } unlock();» e(); } { lock(); if (c) unlock(); }',
      ],
      ['lock();\n$$$REST', '{ a(); «lock(); b(); c();» }'],
      ['switch ($A) { $$$ }', '«switch (a) { case 1: b(); default: c(); }»'],
      ['class $C extends Base { $$$ }', '«class A extends Base { a = 1; b() {} }» class B {}'],
    ]);
    finds('py', [
      ['any($$$)', '«any(a for a in b)»'],
      ['try:\n  $$$\nexcept:\n  pass', '«try:\n  a()\n  b()\nexcept:\n  pass»'],
    ]);
  });

  describe('names', () => {
    finds('js', [
      [
        'const t = $A;\n$A = $B;\n$B = t;',
        '{ «const h = v[i]; v[i] = v[j]; v[j] = h;» } { const h = a; a = b; b = c; }',
      ],
      ['(a, b) => a - b', 'f(«(x, y) => x - y», (x, y) => y - x)'],
      ['(a) => a + limit', 'f(«x => x + limit», (limit) => limit + limit, (x) => x + other)'],
      ["import { a } from 'm'", '«import { a } from "m"»\nimport { b } from \'m\''],
      ['\\$EL.hide($A)', '«$EL.hide(1)»; other.hide(1)'],
      ['f("costs $USD", $A)', '«f("costs $USD", 1)»; f("other", 1)'],
    ]);
    finds('php', [['$_GET[$K]', '<?php f(«$_GET["a"]», $_POST["a"]);']]);
  });

  describe('what does not count', () => {
    finds('js', [
      ['f($A, [1, 2]) // why', '«f(/* it */ (a),\n  [1, 2,],\n)»'],
      ['$A + 1', 'f(«(a) + (1)»)'],
      ['new Date', 'f(«new Date()», «new Date», new Date(1))'],
      ['.then($F)', 'a«.then(b)»«.then(() => c)»'],
    ]);
  });

  describe('in every language', () => {
    const calls = (extension, before, after, call = (name, list) => `${name}(${list})`) =>
      finds(extension, [
        [
          call('track', '$A, $$$'),
          `${before}«${call('track', 'a + 1, b, c')}»${after}\n${before}${call('trace', 'a, b')}${after}\n`,
        ],
      ]);
    for (const extension of ['ts', 'tsx', 'py', 'rb', 'lua', 'R', 'ex', 'swift']) calls(extension, '', '');
    for (const extension of ['c', 'cpp', 'm', 'dart']) calls(extension, 'void f() { ', '; }');
    for (const extension of ['java', 'cs']) calls(extension, 'class A { void f() { ', '; } }');
    calls('go', 'func f() { ', ' }');
    calls('rs', 'fn f() { ', '; }');
    calls('kt', 'fun f() { ', ' }');
    calls('scala', 'def f() = { ', ' }');
    calls('zig', 'fn f() void { ', '; }');
    calls('sol', 'contract A { function f() public { ', '; } }');
    calls('php', '<?php ', '; ?>');
    for (const extension of ['vue', 'svelte', 'html']) calls(extension, '<script>', '</script>');
    finds('sh', [['rm -rf $$$', '«rm -rf "$a" b»\nrm a\n']]);
    finds('ps1', [['Remove-Item $P -Force', '«Remove-Item $path -Force»\nRemove-Item $path\n']]);

    finds('go', [
      ['if err != nil { $$$ }', 'func f() {\n«if err != nil {\nlog(err)\nreturn err\n}»\n}'],
      ['type $T struct { $$$ }', '«type A struct {\n  b int\n  c, d string\n}»'],
      ['func $F($$$) error { $$$ }', '«func a(b int, c string) error { return nil }»\nfunc d() int { return 1 }'],
    ]);
    finds('java', [
      ['$T $V = new $T($$$);', 'class A { void f() { «a.B<C> b = new a.B<C>(1);» B c = new D(); } }'],
      ['try { $$$ } catch ($T $E) {}', 'class A { void f() { «try { a(); b(); } catch (final E e) {}» } }'],
      ['void $F($$$) { $$$ }', 'class A { public «void f(int a, B b) { g(); }» }'],
    ]);
    finds('php', [['function $F($$$) { return $A; }', '<?php «function f(int $a, $b = 1) { return $a->b; }»']]);
    finds('kt', [
      ['$A ?: $B', 'fun f() { val a = «b ?: return» }'],
      ['$A.map { $$$ }', 'fun f() { «a.map { it }»\n«b.map { c -> d(c)\nc }» }'],
    ]);
    finds('rb', [['class $C < Base\n$$$\nend', '«class A < Base\n  def a; end\n  b 1\nend»']]);
    finds('rs', [
      ['impl $T for $U { $$$ }', 'unsafe «impl A for B { fn c() {} fn d() {} }»'],
      ['match $A { $$$ }', 'fn f() { «match a { 1 => b, _ => c }» }'],
    ]);
  });

  describe('in templates', () => {
    const page = (body) => `<template>${body}</template>`;
    finds('vue', [
      ['<td v-if="$C">$$$BODY</td>', page('«<td v-if="a.b > 1">Hi {{ c }} <b>d</b></td>»<td v-show="a">e</td>')],
      [
        '<button :disabled="$X" $$$>$$$</button>',
        page('«<button :disabled="a || b" @click="c()">Go</button>»<button>Go</button>'),
      ],
      ['<td>$X</td>', page('«<td>{{ a }}</td>»«<td><b>c</b></td>»«<td>Text</td>»<td>Two <b>parts</b></td>')],
      ['class="$X"', page('<p id="a" «class="b c"»></p>')],
      ['$A.length > 0', page('<p v-if="«a.b.length > 0»"></p>')],
    ]);
    finds('html', [['href="$URL"', '<a «href="/a"» id="b">c</a>']]);
    finds('svelte', [['{#if $C}$$${/if}', '«{#if a.b}<p>c</p>{/if}»']]);
  });

  it('gives each capture as it is written', async () => {
    const text = 'f((a) + b, /* c */ 1, [2], "m")';
    const [{ captures }] = await matchesOf('js', 'f($A, $$$REST, "m")', text);
    const written = [...captures].map(([name, [span]]) => [name, writtenText(span, text)]);
    assert.deepEqual(written, [
      ['A', '(a) + b'],
      ['REST', '1, [2]'],
    ]);
  });

  it('stops, and says so, where runs can divide a list in too many ways', async () => {
    const table = `[${Array.from({ length: 1000 }, (_, index) => `a.b.c.d.e${index}`).join(',\n')}]`;
    await assert.rejects(matchesOf('js', '[$$$, $A, $$$, $A, $$$]', table), /a\.js in too many ways/);
  });

  it('says in one line what is wrong with a pattern', async () => {
    for (const [pattern, message] of [
      ['$A', /^The pattern has only wildcards/],
      ['($$$)', /^The pattern has only wildcards/],
      ['$A; $B', /^The pattern has only wildcards/],
      ['f($A', /^The pattern does not parse as JavaScript: it lacks a closing \)\.$/],
      ['$A +', /^The pattern does not parse as JavaScript\.$/],
      ['f($A $B)', /^The pattern does not parse as JavaScript\.$/],
      ['f(...)', /write \$\$\$ in place of/],
      [' ', /^The pattern is empty/],
    ]) {
      await assert.rejects(matchesOf('js', pattern, 'f(a)'), { message }, pattern);
    }
  });
});
