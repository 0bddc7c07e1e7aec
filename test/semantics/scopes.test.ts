import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { languageOfPath } from '../../src/syntax/language';
import { ParserPool } from '../../src/workspace/parser-pool';
import { describeNames, scopesOf, treeOf } from '../support/trees';

const NAMES = [
  ['js', 'const k = 1; function f(a) { «let b = a + k + g;» return b; }', 'b:fragment=> a:function k:file g:outside'],
  [
    'js',
    'function f(o) { «const { a, b: [c = d], [e]: g, ...h } = o;» }',
    'a:fragment= c:fragment= d:outside e:outside g:fragment= h:fragment= o:function',
  ],
  ['js', 'function f() { { var a; let b; } «a = b; x.y = { a, z: 1 };» }', 'a:function= b:outside x:outside'],
  ['js', 'function f(n) { while (n) { «n--;» } }', 'n:function=>'],
  ['js', 'function f(n) { const g = () => n; «n++;» }', 'n:function=>'],
  ['js', 'function f(n) { g(n); «n++;» }', 'n:function='],
  ['js', 'import a, { b as c } from "m"; function f() { «f(a, b, c);» }', 'f:file a:file b:outside c:file'],
  ['js', 'function f() { try {} catch (e) { «for (const x of e) x();» } }', 'x:fragment= e:function'],
  [
    'ts',
    'const T = 1; function f<T>(a: T, b = a) { «const c: T = T + b;» }',
    'c:fragment= T:function T:file b:function',
  ],
  [
    'ts',
    'class K {} function f() { «const g: (a: K) => N.M = new K(a);» }',
    'g:fragment= a:fragment= K:file N:outside a:outside',
  ],
  [
    'py',
    'import os.path\ndef f(a, *b, c=1):\n    «d = os.sep(a, b, key=c)»\n    return d',
    'd:fragment=> os:file a:function b:function c:function',
  ],
  [
    'py',
    'def f(x):\n    «y = [x for x in x if (z := x)]»\n    return z',
    'y:fragment= x:fragment= x:function z:fragment=>',
  ],
  ['py', 'n = 0\ndef f():\n    global n\n    «n += 1»', 'n:file='],
  ['py', 'def f():\n    n = 0\n    def g():\n        nonlocal n\n        «n = 1»\n    return n', 'n:function=>'],
  ['py', 'class K:\n    a = 1\n    def f(self):\n        «return a, self»', 'a:outside self:function'],
  [
    'py',
    'def f():\n    «with g() as (a, b): pass\n    try: pass\n    except E as e: pass»',
    'g:outside a:fragment= b:fragment= E:outside e:fragment=',
  ],
  [
    'py',
    'def f(v):\n    «match v:\n        case P(x=a, y=[b, *c]) | Q.R as d: pass»',
    'v:function P:outside a:fragment= b:fragment= c:fragment= Q:outside d:fragment=',
  ],
  ['vue', '<script>\nconst k = 1;\nfunction f() { «g(k);» }\n</script>', 'g:outside k:file'],
];

const PLACES = [
  ['js', 'async function f() { «g();» }', ['isAsync']],
  ['js', 'async function f() { h(() => { «g();» }); }', []],
  ['js', 'class K { *f() { «g();» } }', ['isGenerator']],
  ['js', 'if (a) «g();»', ['takesOneStatement']],
  ['js', 'if (a) {} else «g()»;', ['takesOneStatement']],
  ['js', 'if (a) { «g();» }', []],
  ['js', 'if (a) h(«g()»);', []],
  ['py', 'async def f():\n    «g()»\n    yield', ['isAsync', 'isGenerator']],
  ['py', 'def f():\n    «g()»\n    def h(): yield', []],
  ['py', 'if a: «g()»', ['takesOneStatement']],
  ['py', 'if a: h(); «g()»', ['takesOneStatement']],
];

const DOUBTS = [
  ['js', 'function f(a) { «g(a);» }\nfunction h() { eval("1"); }', undefined],
  ['js', 'function f(a) { «g(a);» eval("a"); }', '`eval` can reach variables by their names'],
  ['js', 'with (o) { «g(a);» }', 'its with statement may hide or declare names'],
  ['js', 'function f(a) { «g(a);» h(; }', 'the code around it has a syntax error'],
];

describe('scopes', () => {
  for (const [extension, text, expected] of NAMES)
    it(`knows the names of ${JSON.stringify(text)}`, () => assert.equal(describeNames(extension, text), expected));

  for (const [extension, text, expected] of PLACES)
    it(`knows the place of ${JSON.stringify(text)}`, () => {
      const { scopes, fragment } = scopesOf(extension, text);
      const place = scopes.placeOf(fragment);
      assert.deepEqual(
        Object.keys(place).filter((key) => place[key] === true),
        expected,
      );
    });

  for (const [extension, text, expected] of DOUBTS)
    it(`knows whether it is sure of ${JSON.stringify(text)}`, () => {
      const { scopes, fragment } = scopesOf(extension, text);
      assert.equal(scopes.doubtAbout(fragment), expected);
    });
});

describe('a syntax tree', () => {
  it('lists what the parser skipped and what it missed', () => {
    assert.deepEqual(treeOf('a.js', 'f(a);').errors, []);
    assert.deepEqual(treeOf('a.c', 'int a = 1\nint b;').errors, [{ start: 9, end: 9 }]);
    assert.deepEqual(treeOf('a.js', 'f(a); ) g();').errors, [{ start: 6, end: 7 }]);
  });

  it('comes from a parser thread', async () => {
    const pool = new ParserPool();
    const tree = await pool.parseTree('if (a) b();', languageOfPath('a.js')).finally(() => pool.dispose());
    assert.equal(tree.textOf(tree.child(1, 'consequence')), 'b();');
  });
});
