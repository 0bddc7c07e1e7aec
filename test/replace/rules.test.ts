import assert from 'node:assert/strict';
import { replaceIn, replacements } from '../support/edits';

const MISFIT = '!The new code would not fit the code around it';
const CHAIN = '!An optional chain cannot stand here';
const UNREACHABLE = '!The statement after it would be unreachable, which does not compile';
const unset = (name) => `!${name} may have no value here`;
const py = (...lines) => ['def m(a, b):', ...lines].join('\n    ');
const java = (body, head = 'void m(int a, int b)') => `class K { ${head} { ${body} } }`;
const go = (body, result = '') => `package p\nfunc m(a, b int) ${result}{\n\t${body}\n}\n`;
const rust = (body) => `fn m(a: i32, b: i32) { ${body} }`;
const php = (body) => `<?php function m($a, $b) { ${body} }`;
const ruby = (body) => `def m(a, b)\n  ${body}\n  nil\nend`;

/** Rows of a match, in which `old` becomes `next` unless there is a caution. */
function at(extension, selection, next, rows) {
  const old = /«(.*)»/s.exec(selection)[1];
  replacements(
    extension,
    rows.map(([match, expected = match.replace(old, () => next)]) => [selection, match, next, expected]),
  );
}

/** As `at`, where a variable may be made otherwise than the selection's, and only its having a value is in question. */
function assigned(extension, selection, next, rows) {
  for (const [match, expected] of rows) {
    it(`${JSON.stringify(next)} at ${JSON.stringify(match)}`, async () => {
      const b = `b.${extension}`;
      const { reasons, checks } = await replaceIn({ [`a.${extension}`]: selection, [b]: match }, next);
      assert.equal(checks[b].some((check) => check !== 'types-in') ? `!${reasons[b].join()}` : undefined, expected);
    });
  }
}

describe('a replacement is valid where its grammar is lenient', () => {
  describe('with a line break in Python', () => {
    at('py', py('log(«a + b * 2»)'), 'a +\n        b * 3', [
      [py('n = a + b * 2'), MISFIT],
      [py('if a + b * 2: go()'), MISFIT],
      [py('n = [a + b * 2]'), py('n = [a +', 'b * 3]')],
    ]);
  });

  it("with a builtin that is a match's variable, for code that was typed on its own", async () => {
    const { reasons } = await replaceIn(
      { 'a.py': 'def m(b, len):\n    return str(b).strip()' },
      'len(a)',
      'str(a).strip()',
    );
    assert.deepEqual(reasons['a.py'], ['The new name len would collide with one of its own']);
  });

  describe('with a variable that may have no value', () => {
    at('py', py('n = 0', '«log(a, 1)»'), 'log(a, 1); n += 1', [
      [py('log(a, 1)'), unset('n')],
      [`n = 0\n${py('log(a, 1)')}`, unset('n')],
      [py('n = 0', 'log(a, 1)')],
    ]);
    assigned('py', py('e = 0', '«log(a, 1)»'), 'log(a, 1, e)', [
      [py('try: go()', 'except A as e: pass', 'except B: log(a, 1)'), unset('e')],
      [py('try: go()', 'except A as e: log(a, 1)')],
      [py('try: e = go()', 'except A: log(a, 1)'), unset('e')],
      [py('try: e = go()', 'except A: return', 'log(a, 1)')],
      [py('if b: e = 1', 'else: log(a, 1)'), unset('e')],
      [py('if b: e = 1', 'log(a, 1)'), unset('e')],
      [py('if b: e = 1', 'elif a: return', 'else: e = 2', 'log(a, 1)')],
      [py('if e := go(): log(a, 1)')],
      [py('for e in b: log(a, 1)')],
      [py('for e in b: pass', 'log(a, 1)'), unset('e')],
      [py('with b as e: log(a, 1)')],
      [py('e = 1', 'del e', 'log(a, 1)'), unset('e')],
    ]);
    at('rb', ruby('n = 0\n  «log(a, 1)»'), 'log(a, 1); n += 1', [
      [ruby('log(a, 1)'), unset('n')],
      [ruby('n = 0\n  log(a, 1)')],
    ]);
    assigned('php', php('$e = 0; «log($a, 1);»'), 'log($a, 1, $e);', [
      [php('if ($b) { $e = 1; } else { log($a, 1); }'), unset('$e')],
      [php('if ($b) { $e = 1; } else { $e = 2; } log($a, 1);')],
      [php('foreach ($b as $e) { log($a, 1); }')],
    ]);
    at('java', java('int e = 0; «log(a, 1);»'), 'log(a, 1, e);', [
      [java('int e; if (b > 0) e = 1; log(a, 1);'), unset('e')],
      [java('int e; if (b > 0) e = 1; else e = 2; log(a, 1);')],
      [java('for (int e : all) log(a, 1);')],
    ]);
    at('rs', rust('let e = 0; «log(a, 1);»'), 'log(a, 1, e);', [
      [rust('let e; log(a, 1); e = 1;'), unset('e')],
      [rust('let e = 1; log(a, 1);')],
    ]);
  });

  describe('in an f-string', () => {
    at('py', '«print("got: " + a["name"])»', `print(f"got: {a['name']}")`, [
      ['print("got: " + a["name"])'],
      ['print("got: " + b["total"])', `print(f"got: {b['total']}")`],
    ]);
    at('py', `«print(a['name'])»`, `print(f"{a['name']}")`, [['print(b["total"])', MISFIT]]);
  });

  describe('in an expression', () => {
    at('js', 'x = «a.b»;', 'a?.b', [
      ['a.b.c = null;', CHAIN],
      ['a.b.c[0]++;', CHAIN],
      ['[a.b.c] = y;', CHAIN],
      ['y = new a.b.C();', CHAIN],
      ['y[a.b] = 1;'],
      ['delete a.b.c;'],
    ]);
    at('php', php('$x = «$a->b»;'), '$a?->b', [[php('$a->b->c = 1;'), CHAIN], [php('return $a->b->c;')]]);
    at('js', 'x = «none(a)»;', '!a || !a.n', [['y = c ?? none(a);', 'y = c ?? (!a || !a.n);']]);
    at('js', 'x = «or(a, b)»;', 'a ?? b', [['y = or(a, b) || c;', 'y = (a ?? b) || c;']]);
    at('js', 'x = «neg(a)»;', '-a', [['y = neg(a) ** 2;', 'y = (-a) ** 2;']]);
    at('php', php('$x = «pick($a)»;'), '$a ? 1 : 2', [
      [php('$y = pick($a) ? 3 : 4;'), php('$y = ($a ? 1 : 2) ? 3 : 4;')],
    ]);
    at('rs', rust('let x = «less(a, b)»;'), 'a < b', [
      [rust('let y = less(a, b) == true;'), rust('let y = (a < b) == true;')],
    ]);
    at('go', go('b = «at(a)»'), 'P{a}', [[go('if b == at(a) {\n\t}'), `?${go('if b == (P{a}) {\n\t}')}`]]);
    at('py', 'get(«a.url»)', 'a.url, timeout=5', [
      ['get(a.url, timeout=1)', '!Its call would have an argument twice, or out of order'],
    ]);
    at('java', java('b = «a.next()»;'), 'a.next() + 1', [
      [java('a.next();'), '!Its value would be unused, which does not compile'],
    ]);
  });

  describe('where only some expressions can stand', () => {
    at('go', go('b = «get(a, 1)»'), 'get(a, 1) + 1', [[go('defer get(a, 1)'), '!Only a call can stand here']]);
    at('php', php('$x = «$a->name»;'), 'trim($a->name)', [
      [php('echo "hi $a->name";'), MISFIT],
      [php('echo "hi {$a->name}";'), MISFIT],
      [php('return isset($a->name);'), '!Only a variable can stand here'],
    ]);
    at('php', php('$x = «$a->name»;'), '$a->name->first', [
      [php('echo "hi $a->name";'), MISFIT],
      [php('echo "hi {$a->name}";')],
    ]);
    at('rb', ruby('«log(a, f(b))»'), 'log(a, f(b), a)', [
      [ruby('log(a, f(b))')],
      [ruby('log a, f(b)'), ruby('log(a, f(b), a)')],
    ]);
  });

  describe('with what the code around it provides', () => {
    for (const [extension, frame, loop, label, jump] of [
      ['js', (body) => body, 'for (;;)', 'L', 'if (log(a, b)) break L;'],
      ['java', java, 'for (;;)', 'L', 'if (log(a, b)) break L;'],
      ['go', go, 'for', 'L', 'if log(a, b) { break L };'],
      ['rs', rust, 'loop', "'l", "if log(a, b) { break 'l; }"],
    ] as const) {
      const match = `${loop} { log(a, b); next(); }`;
      at(extension, frame(`${label}: ${match.replace('log(a, b);', '«$&»')}`), jump, [
        [frame(match), `!It cannot see the label ${label}`],
        [frame(`${label}: ${match}`)],
      ]);
    }
    at('rb', ruby('a.each do\n  «log(a, 1)»\n  b\n  end'), 'next if b; log(a, 1)', [
      [ruby('log(a, 1)'), '!Its new next would leave nothing'],
    ]);
    at('rs', 'impl A { fn f(&mut self) { «put(1, 2);» } }', 'put(1, 2); self.n += 1;', [
      ['impl A { fn g() { put(1, 2); } fn n() {} }', '!It does not have the same self'],
      ['impl A { fn g(&self) { put(1, 2); } }', '!self is mutable in your code, and not here'],
      ['impl A { fn g(&mut self) { put(1, 2); } }'],
    ]);
    at('js', 'class A { m(a) { «put(a, 1);» } }', 'put(a, 1, this);', [
      ['class B extends A { constructor(a) { put(a, 1); super(); } }', '!It has no this until super is called'],
      ['class B extends A { constructor(a) { super(); put(a, 1); } }'],
    ]);
    at('js', 'function f(a) { «put(a, 1);» }', 'put(a, 1, arguments);', [
      ['(a) => { put(a, 1); }', '!It cannot see arguments'],
    ]);
  });

  describe('where code cannot be reached', () => {
    at('java', java('if (a > 0) { «log(a);» }'), 'throw new Error();', [
      [java('log(a); return;'), UNREACHABLE],
      [java('if (b > 0) { return; } else { log(a); } b++;'), UNREACHABLE],
      [java('switch (b) { case 1: log(a); break; }'), UNREACHABLE],
      [java('if (b > 0) { log(a); } b++;')],
    ]);
    at('java', java('«throw new Error();»'), 'log(1);', [
      [java('throw new Error();', 'int m()'), '!Its function could end without returning a value'],
    ]);
    at('go', go('«panic(a)»'), 'panic(a + 1)', [[go('panic(a)', 'int ')]]);
  });

  describe('with declared types', () => {
    at('c', 'void f(void) { char a[64]; «put(a, 64);» }', 'put(a, sizeof(a));', [
      ['void g(char *a) { put(a, 64); }', '!a is a char* here, and a char[] in your code'],
      ['void g(char a[64]) { put(a, 64); }', '!a is a char* here, and a char[] in your code'],
      ['void g(void) { char a[64]; put(a, 64); }'],
    ]);
    at('c', 'void f(int a, int b) { «put(a / b);» }', 'int t = a / b; put(t);', [
      ['void g(double a, double b) { put(a / b); }', '!a is a double here, and an int in your code'],
      ['void g(int a, int b) { put(a / b); }'],
    ]);
    at('java', java('«put(a / b);»'), 'int t = a / b; put(t);', [
      [java('put(a / b);', 'void m(long a, long b)'), '!a is a long here, and an int in your code'],
    ]);
    at('java', java('«put(p.count);»'), 'int t = p.count; put(t);', [
      [java('put(p.ratio);'), '!p.ratio may have another type than p.count in your code'],
    ]);
    at('rs', rust('«put(a);»'), 'let t: i32 = a; put(t);', [
      ['fn g(a: f64) { put(a); }', '!a is an f64 here, and an i32 in your code'],
    ]);
  });

  describe('in a method that the language calls', () => {
    const method = (name, value) => `class K:\n    def ${name}(self):\n        return ${value}`;
    at('py', method('size', '«len(self.items)»'), 'len(self)', [
      [method('__len__', 'len(self.items)'), '!It is in __len__, which would call itself'],
      [
        `${method('count', 'len(self.items)')}\n    def __len__(self): return self.count()`,
        '!It is in count, which __len__ calls',
      ],
      [method('__repr__', 'len(self.items)')],
    ]);
    at('py', method('first', '«self.items[0]»'), 'self[0]', [
      [method('__getitem__', 'self.items[0]'), '!It is in __getitem__, which would call itself'],
    ]);
    at('js', 'class K { m() { return «this.name.trim()»; } }', 'String(this)', [
      ['class L { toString() { return this.name.trim(); } }', '!It is in toString, which would call itself'],
    ]);
  });
});
