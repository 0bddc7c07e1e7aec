import assert from 'node:assert/strict';
import { selectTokens } from '../../src/code/selection';
import { applyEdits, comparePlaces, isSafe } from '../../src/edits/plan';
import { replacePattern } from '../../src/operations/pattern-replacing';
import { loosenedQuery, readPattern } from '../../src/operations/patterns';
import { unmarked, workspaceOf } from './marked';

/** The file with the safe edits made, and after it a `!` and a reason for each other. With no pattern, « and » mark a selection. */
async function replaced(extension, pattern, replacement, marked) {
  const [text, workspace] = [unmarked(marked), await workspaceOf({ [`a.${extension}`]: marked })];
  const [file] = workspace.index.files.values();
  const query = await (pattern
    ? readPattern(workspace, pattern, file.language.id)
    : loosenedQuery(workspace, [{ span: selectTokens(file, marked.indexOf('«'), marked.indexOf('»') - 1), text }]));
  const { edits, declined } = await replacePattern(workspace, query, replacement);
  const reasons = [...edits, ...declined].sort(comparePlaces).flatMap((each) => each.caution ?? each.reason ?? []);
  return [applyEdits(text, edits.filter(isSafe).sort(comparePlaces)), ...reasons].join(' !');
}

function replaces(extension, rows) {
  for (const [pattern, replacement, before, after] of rows) {
    it(`${extension}: ${pattern} → ${replacement} in ${before}`.replace(/\s+/g, ' '), async () =>
      assert.equal(await replaced(extension, pattern, replacement, before), after),
    );
  }
}

describe('replacing with captures', () => {
  describe('parentheses', () => {
    replaces('js', [
      [
        'twice($N)',
        '$N * 2',
        'f(twice(a + b), 56 / twice(b), twice(a * b))',
        'f((a + b) * 2, 56 / (b * 2), a * b * 2)',
      ],
      ['minus($A, $B)', '$A - $B', 'f(minus(a - b, c - d))', 'f(a - b - (c - d))'],
      ['$A * 2', 'Math.abs($A)', 'f((a + b) * 2, (a) * 2)', 'f(Math.abs(a + b), Math.abs(a))'],
      ['$A * 2', 'Math.abs($A)', 'f((a, b) * 2)', 'f(Math.abs((a, b)))'],
      ['neg($A)', '-$A', 'f(neg(-a), neg(a.b))', 'f(-(-a), -a.b)'],
      [
        'text($A)',
        '$A.toString()',
        'f(text(1), text(a || b), text(a[0]))',
        'f((1).toString(), (a || b).toString(), a[0].toString())',
      ],
      ['both($A, $B)', '$A && $B', 'f(both(a || b, c && d))', 'f((a || b) && c && d)'],
      ['now($F)', '$F()', 'f(now(x => x))', 'f((x => x)())'],
      ['id($A)', '$A', 'f(() => id({ a: 1 }))', 'f(() => ({ a: 1 }))'],
      ['lazy($A)', '() => $A', 'f(lazy({ a: 1 }), lazy({ a }))', 'f(() => ({ a: 1 }), () => ({ a }))'],
    ]);
    replaces('py', [
      ['x = $A', 'x = len($A)', 'x = a, b\nx = (a,)\n', 'x = len((a, b))\nx = len((a,))\n'],
      ['first($A)', '$A[0]', 'f(first(a if b else c))\n', 'f((a if b else c)[0])\n'],
    ]);
    replaces('c', [
      [
        'size($P)',
        '$P->size',
        'void f() { g(size(*p), size((T *) q)); }',
        'void f() { g((*p)->size, ((T *) q)->size); }',
      ],
    ]);
  });

  describe('runs', () => {
    replaces('js', [
      ['log($$$A)', 'console.log(1, $$$A)', 'log(); log(a, b);', 'console.log(1); console.log(1, a, b);'],
      ['log($$$)', 'console.log($$$)', 'log(a, /* why */ b);', 'console.log(a, /* why */ b);'],
      [
        '$A.forEach((x) => { $$$BODY })',
        'for (const x of $A) { $$$BODY }',
        `function f(rows) {
  rows.forEach((row) => {
    // Why.
    if (row.ok) {
      console.log(row.id);
    }
    row.seen = true; // Once.
  });
}`,
        `function f(rows) {
  for (const row of rows) {
    // Why.
    if (row.ok) {
      console.log(row.id);
    }
    row.seen = true; // Once.
  }
}`,
      ],
    ]);
    replaces('py', [
      [
        'f = open($P)\n$$$BODY\nf.close()',
        'with open($P) as f:\n  $$$BODY',
        `def load(path):
    file = open(path)
    for line in file:
        print("""a
b""", line)
    file.close()
`,
        `def load(path):
    with open(path) as file:
        for line in file:
            print("""a
b""", line)
`,
      ],
    ]);
  });

  describe('names and strings', () => {
    replaces('js', [
      [
        'const t = $A;\n$A = $B;\n$B = t;',
        '[$A, $B] = [$B, $A];',
        'function f(v) { const h = v[0]; v[0] = v[1]; v[1] = h; }',
        'function f(v) { [v[0], v[1]] = [v[1], v[0]]; }',
      ],
      ['load("$M")', 'import("$M")', "load('it\\'s');", "import('it\\'s');"],
      ['load("$M")', 'load("lib/$M", "$5")', 'load("a");', 'load("lib/a", "$5");'],
      ['debug($$$);', '', 'f();\ndebug(a);\ng();\n', 'f();\ng();\n'],
      ['', 'rows.at(-1)', 'f(«rows[rows.length - 1]», a.b[a.b.length - 1])', 'f(rows.at(-1), a.b.at(-1))'],
      ['', 'pair({ x }, $Y)', 'f(«pair(x, y)», pair(a.b, 1))', 'f(pair({ x }, y), pair({ x: a.b }, 1))'],
    ]);
    replaces('php', [
      [
        '',
        'empty($rows)',
        '<?php f(«count($rows) === 0», count($a->b) === 0);',
        '<?php f(empty($rows), empty($a->b));',
      ],
    ]);

    it('refuses a wildcard that the pattern lacks, and code that does not parse', async () => {
      await assert.rejects(replaced('js', 'f($A)', 'g($B)', 'f(1)'), /has \$B, which the pattern does not capture/);
      await assert.rejects(replaced('js', 'f($A)', 'g($A $A)', 'f(1)'), /does not parse as JavaScript/);
    });
  });

  describe('cautions', () => {
    replaces('js', [
      [
        'square($A)',
        '$A * $A',
        'f(square(a.b), square(next()))',
        'f(a.b * a.b, square(next())) !Its next() would run more often',
      ],
      [
        '$A[$A.length - 1]',
        '$A.at(-1)',
        'f(g()[g().length - 1])',
        'f(g()[g().length - 1]) !Its g() would run less often',
      ],
      ['f($A, $_)', 'f($A)', 'f(a, b); f(a, i++);', 'f(a); f(a, i++); !Its i++ would run less often'],
      ['or($A, $B)', '$A || $B', 'f(or(g(), 1), or(1, g()))', 'f(g() || 1, or(1, g())) !Its g() would run less often'],
      [
        'f($A, $B)',
        'f($B, $A)',
        'f(g(), 1); f(g(), h());',
        'f(1, g()); f(g(), h()); !Its g() would run in another order',
      ],
      [
        'if ($A) $B;',
        '$A && $B;',
        'if (a) b();\nif (c) d(); else e();',
        'a && b();\nif (c) d(); else e(); !Its statement goes on with "else"',
      ],
      [
        '$A.forEach((x) => { $$$B })',
        'for (const x of $A) { $$$B }',
        'function f(a) { a.forEach((b) => { if (b) return; g(); }); }',
        'function f(a) { a.forEach((b) => { if (b) return; g(); }); } !Its return would belong to another function',
      ],
      ['f($A)', 'f($A, 1)', 'f(f(a));', 'f(f(a), 1); !It overlaps another match, and stays as it is'],
    ]);
  });
});
