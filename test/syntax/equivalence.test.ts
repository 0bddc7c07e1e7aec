import assert from 'node:assert/strict';
import { pMatch } from '../support/engine';
import { pythonTally } from '../support/samples';

const SAME = [
  ['js', 'a = b + a;', 'x = y + x;'],
  ['js', 'f(a); g(b);', 'f(a)\ng(b)'],
  ['js', 'f(a, b);', 'f(\n  a,\n  b,\n);'],
  ['js', 'x = (a * b) + (c);', 'x = a * b + c;'],
  ['js', 'x = a && (b && c);', 'x = a && b && c;'],
  ['js', 'f((x) => x);', 'f(x => x);'],
  ['js', 'f({ a });', 'f({ a: b });'],
  ['js', 'f({ "a": 1 });', 'f({ a: 1 });'],
  ['js', 'x = new A;', 'x = new A();'],
  ['js', 'a = 1\n;[b] = c', 'a = 1;\n[b] = c;'],
  ['js', 'price = a.price;', 'cost = a.price;'],
  ['js', 'f("a", 1);', 'f(`b`, 2.5);'],
  ['jsx', 'x = <a b="c">Some text</a>;', "x = (\n  <a b='c'>\n    Some\n    text\n  </a>\n);"],
  ['ts', 'interface A { a: B; c: D }', 'interface A {\n  a: B,\n  c: D,\n}'],
  ['ts', 'type A = B | C;', 'type A =\n  | B\n  | C'],
  ['py', 'def f(a):\n    """Doc."""\n    return a, 1\n', 'def g(b):\n  return (b, 2,)\n'],
  ['py', 'f(a=a)', 'f(a=b)'],
  ['py', 'x = a + \\\n  b', 'x = (a +\n  b)'],
  ['rb', 'puts a, b', 'puts(a, b)'],
  ['go', 'func f() { a(); b() }', 'func f() {\n\ta()\n\tb()\n}'],
  ['kt', 'fun f() { a(1); b(2) }', 'fun f() {\n  a(1,)\n  b(2)\n}'],
  ['rs', 'fn f() { g(a, (b)); }', 'fn f() { g(a, b,); }'],
  ['c', '#define TWICE(x) ((x) + (x))\n', '#define DOUBLE(y) ((y)+(y))\n'],
];

const DIFFERENT = [
  ['js', 'a = b + a;', 'x = x + x;'],
  ['js', 'a = b + a;', 'x = y + z;'],
  ['js', 'a * b;', 'a + b;'],
  ['js', 'x = (a + b) * c;', 'x = a + b * c;'],
  ['js', 'x = a - (b - c);', 'x = a - b - c;'],
  ['js', 'f((a, b));', 'f(a, b);'],
  ['js', 'f("1");', 'f(1);'],
  ['js', 'f(`${a} ${a}`);', 'f(`${a} ${b}`);'],
  ['js', 'a.x = a.x;', 'a.x = a.y;'],
  ['py', pythonTally(), pythonTally({ lastIndent: 12 })],
  ['py', 'x = (a or b) and c', 'x = a or b and c'],
  ['c', '#define TWICE(x) ((x) + (x))\n', '#define TWICE(x) ((x) + (y))\n'],
];

describe('what p-matches', () => {
  for (const [extension, a, b] of SAME)
    it(`${JSON.stringify(a)} and ${JSON.stringify(b)} do`, () => assert.ok(pMatch(extension, a, b)));
  for (const [extension, a, b] of DIFFERENT)
    it(`${JSON.stringify(a)} and ${JSON.stringify(b)} do not`, () => assert.ok(!pMatch(extension, a, b)));

  it('renames literals one to one when asked', () => {
    assert.ok(pMatch('js', 'f(1, 2, 1);', 'f(5, 6, 5);', { literals: 'renamed' }));
    assert.ok(!pMatch('js', 'f(1, 2, 1);', 'f(5, 6, 7);', { literals: 'renamed' }));
  });

  it('compares exact literals by value, whatever their spelling', () => {
    assert.ok(pMatch('js', `f("it's", 0x10, 1_000);`, `f('it\\'s', 16, 1e3);`, { literals: 'exact' }));
    assert.ok(!pMatch('js', `f("${'x'.repeat(99)}a");`, `f("${'x'.repeat(99)}b");`, { literals: 'exact' }));
  });

  it('holds members fixed when asked', () => {
    assert.ok(pMatch('js', 'a.push(b);', 'c.push(d);', { members: 'exact' }));
    assert.ok(!pMatch('js', 'a.push(b);', 'a.shift(b);', { members: 'exact' }));
  });
});
