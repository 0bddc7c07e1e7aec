import assert from 'node:assert/strict';
import fs from 'node:fs';
import { CHECK_NAMES } from '../../src/edits/checks/table';
import { replaceIn } from '../support/edits';

/** For each check: a language, the selection, its replacement, a match that the check holds back, and one that is ticked. */
const EXAMPLES = {
  'same-syntax': ['js', 'x = «a + b»;', 'add(a, b)', 'x = a + b * c;', 'x = a + b;'],
  'same-work': ['js', '«min(a);»', 'min(a, 0);', 'max(a);', 'min(b);'],
  'same-role': ['js', 'x = «a.size»;', 'sizeOf(a)', 'a.size = 1;', 'y = a.size;'],
  template: [
    'vue',
    '<template><p :title="«a.size * 2»" /></template>',
    'twice(a.size)',
    '<template><i :title="b.size * 2" /></template>',
  ],
  fit: ['js', '«swap(a, b);»', '[a, b] = [b, a];', 'x = y\nswap(c, d)\n', 'swap(c, d);'],
  recursion: ['js', 'function box(n) { «return n * 2;» }', 'return twice(n);', 'function twice(n) { return n * 2; }'],
  grammar: ['js', 'x = «a.b»;', 'a?.b', 'a.b.c = null;', 'y = a.b.c;'],
  control: ['js', 'async () => { «f(a);» }', 'await f(a);', '() => { f(b); }', 'async () => { f(b); }'],
  reachability: [
    'java',
    'class K { void m(int a) { «log(a);» } }',
    'throw new Error();',
    'class L { void m(int a) { log(a); return; } }',
    'class L { void m(int a) { log(a); } }',
  ],
  names: ['js', '(a, step) => «f(a)»', 'f(a, step)', '(b) => f(b)', '(b, step) => f(b)'],
  bindings: ['js', '«let t = f(a);»', 'const t = f(a);', 'let u = f(b); u += 1;', 'let u = f(b); g(u);'],
  callers: ['js', 'function f«(a, b)» {}', '(b, a)', 'function g(a, b) {}'],
  assigned: [
    'py',
    'def f(a):\n    n = 0\n    «log(a, 1)»',
    'log(a, 1, n)',
    'def g(a):\n    if a: n = 0\n    log(a, 1)',
    'def g(a):\n    n = 0\n    log(a, 1)',
  ],
  scopes: [
    'py',
    'def f(a):\n    «put(a, 1)»',
    'n = a\nput(n, 1)',
    'def g(a):\n    put(a, 1)\n    eval("a")',
    'def g(a):\n    put(a, 1)',
  ],
  'types-in': [
    'java',
    'class K { void m(Integer a) { «put(a);» } }',
    'if (a != null) put(a);',
    'class L { void m(int b) { put(b); } }',
    'class L { void m(Long b) { put(b, 1); } void n(Integer b) { put(b); } }',
  ],
  'types-out': [
    'go',
    'package p\nfunc f(a int) string { «put(a)»; return "x" }',
    'if a < 0 { return "" }',
    'package p\nfunc g(b int) int { put(b); return 1 }',
    'package p\nfunc g(b int) string { put(b); return "y" }',
  ],
  exceptions: [
    'java',
    'class K { void m(int a) throws IOException { «put(a);» } }',
    'put(a); save(a);',
    'class L { void m(int b) { put(b); } }',
    'class L { void m(int b) throws Exception { put(b); } }',
  ],
  skipped: [
    'c',
    'void f(int a) { «put(a);» }',
    'if (a < 0) return; put(a);',
    'void g(int b) { put(b); unlock(); }',
    'void g(int b) { put(b); }',
  ],
  later: [
    'py',
    'def f(name):\n    src = open(name)\n    «head = src.readline()»',
    'head = src.readline()\nsrc.close()',
    'def g(name):\n    src = open(name)\n    head = src.readline()\n    return src.read()',
    'def g(name):\n    src = open(name)\n    head = src.readline()\n    return head',
  ],
  earlier: [
    'c',
    'void f(void) { char *p = malloc(9); «show(p);» }',
    'show(p); free(p);',
    'void g(void) { char *p = getenv("P"); show(p); }',
    'void g(void) { char *q = malloc(3); show(q); }',
  ],
};

describe('the table of checks', () => {
  it('is what the manual lists, and has an example for each', () => {
    const rows = fs.readFileSync('docs/editing.md', 'utf8').matchAll(/^\| `([a-z-]+)` +\|/gm);
    assert.deepEqual(Array.from(rows, ([, name]) => name).sort(), CHECK_NAMES.toSorted());
    assert.deepEqual(Object.keys(EXAMPLES), CHECK_NAMES);
  });

  for (const [name, [extension, selection, replacement, held, ticked]] of Object.entries(EXAMPLES)) {
    it(name, async () => {
      const [a, b, c] = ['a', 'b', 'c'].map((file) => `${file}.${extension}`);
      const { checks, reasons, texts } = await replaceIn({ [a]: selection, [b]: held, [c]: ticked ?? '' }, replacement);
      assert.deepEqual(checks[b], [name]);
      assert.deepEqual(reasons[c], []);
      assert.notEqual(texts[c], ticked);
    });
  }
});
