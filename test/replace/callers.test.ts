import { replacements } from '../support/edits';

const CALLED = '!It changes how g is called, and not its callers';
const RETURNS = '!It changes what g returns, and not its callers';

/** Rows of an old piece, a new piece and the caution if any. `frame` writes a function of a name around a piece. */
function changes(extension, frame, rows) {
  replacements(
    extension,
    rows.map(([old, next, caution]) => [frame('f', `«${old}»`), frame('g', old), next, caution ?? frame('g', next)]),
  );
}

describe('a replacement keeps callers working', () => {
  describe('when it changes parameters', () => {
    changes('js', (name, list) => `function ${name}${list} { return 1; }`, [
      ['(a, b)', '(b, a)', CALLED],
      ['(a, b)', '({ a, b })', CALLED],
      ['(a, b)', '(a, ...b)', CALLED],
      ['(a, b = 1)', '(a, c = 2, b = 1)', CALLED],
      ['(a, b = 1)', '(a, b = 1, c = 2)'],
      ['(a, b)', '(a, b = 1)'],
      ['(a, b)', '(a, _b)'],
      ['([a, b])', '([b, a])', CALLED],
      ['({ a, b })', '({ b, a, c })'],
    ]);
    changes('ts', (name, list) => `function ${name}${list} { return 1; }`, [
      ['(a: string)', '(a: number)', CALLED],
      ['(a: string)', '(a?: string, b?: number)'],
    ]);
    changes('py', (name, list) => `def ${name}${list}:\n    return 1`, [
      ['(a, b)', '(a, *, b)', CALLED],
      ['(a, b)', '(a, /, b)', CALLED],
      ['(a, b)', '(a, c)', CALLED],
      ['(a, b)', '(a, b, *, c)', CALLED],
      ['(a, b)', '(a: int, b, *, c=1, **rest)'],
      ['(a, *, b, c)', '(a, *, c, b)'],
    ]);
    changes('rb', (name, list) => `def ${name}(${list})\n  1\nend`, [
      ['a, b', 'a, b:', CALLED],
      ['a, b', 'a, b, c: 1'],
    ]);
    changes('php', (name, list) => `<?php function ${name}${list} { return 1; }`, [
      ['($a, $b)', '($a, &$b)', CALLED],
      ['($a, $b)', '($a, $b, $c = 1)'],
    ]);
    changes('go', (name, list) => `package p\nfunc ${name}${list} {}\n`, [
      ['(a, b int)', '(b, a int)', CALLED],
      ['(a, b int)', '(a int, b int)'],
      ['(a, b int)', '(a, b int64)', CALLED],
    ]);
    changes('rs', (name, list) => `fn ${name}${list} {}`, [
      ['(a: &str)', '(a: String)', CALLED],
      ['(a: &mut V)', '(a: V)', CALLED],
      ['(a: i32)', '(mut a: i32)'],
    ]);
    changes('java', (name, list) => `class K { void ${name}${list} {} }`, [
      ['(int a, int b)', '(int a, String b)', CALLED],
      ['(int a, int b)', '(final int a, int b)'],
    ]);
  });

  describe('when it changes modifiers', () => {
    const method = (head) => `class K { ${head} g(int a) { return 1; } }`;
    replacements('java', [
      [method('«public static int»'), method('public static int'), 'private static int', CALLED],
      [method('«public static int»'), method('public static int'), 'public int', CALLED],
      [method('«public static int»'), method('public static int'), 'public static long', RETURNS],
    ]);
  });

  describe('when it changes a result', () => {
    changes('js', (name, value) => `function ${name}(a, b) { return ${value}; }`, [
      ['a.length', '{ count: a.length }', RETURNS],
      ['[a, b]', '{ a, b }', RETURNS],
      ['{ a, b }', '{ a }', RETURNS],
      ['{ a, b }', '{ a, b, at: 0 }'],
      ['[a, b]', 'pair(a, b)'],
      ['a.rows', '[...a.rows]'],
    ]);
    changes('py', (name, value) => `def ${name}(a, b):\n    return ${value}`, [
      ['len(a)', 'len(a), b', RETURNS],
      ['(a + 1, b)', '(b, a + 1)', RETURNS],
      ['list(map(str, a))', '[str(each) for each in a]'],
    ]);
    changes('rb', (name, value) => `def ${name}(a, b)\n  ${value}\nend`, [['a + b', '[a + b, b]', RETURNS]]);
    changes('php', (name, value) => `<?php function ${name}($a) { return ${value}; }`, [
      ['$a + 1', "['n' => $a + 1]", RETURNS],
    ]);
  });
});
