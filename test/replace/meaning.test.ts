import assert from 'node:assert/strict';
import { replaceIn, replacements } from '../support/edits';

const collides = (name) => `!The new name ${name} would collide with one of its own`;

describe('a replacement is not ticked', () => {
  describe('where the match does other work', () => {
    replacements('js', [
      [
        'axios.post(url, data, config);',
        'Settings.set(key, value, type);',
        'axios.post(url, data, { ...config });',
        '!It calls Settings.set, not axios.post',
      ],
      [
        'import { join } from "path"; «join(a, b);»',
        'import { join } from "lodash"; join(c, d);',
        'join(b, a);',
        '!It calls another join',
      ],
      [
        'import { join } from "path"; «x = join(a, b);»',
        'import { join } from "lodash"; y = join(c, d);',
        'x ??= join(a, b);',
        'import { join } from "lodash"; y ??= join(c, d);',
      ],
      ['x = a.name;', 'y = b.age;', 'x = a.name.trim();', '!b.age may have another type than a.name in your code'],
      ['x = a;', 'y = NaN;', 'x = a.trim();', '!NaN may have another type than a in your code'],
      ['min(a);', 'max(c);', 'min(a, 0);', '!It calls max, not min'],
      ['rows.push(a);', 'list.unshift(c);', 'rows.push(...a);', '!It calls unshift, not push'],
      ['rows.push(a);', 'list.push(c);', 'rows.push(...a);', 'list.push(...c);'],
      ['new Map(a);', 'new Set(c);', 'new Map(a ?? []);', '!It calls Set, not Map'],
      [
        'get(u, { verify: false });',
        'get(v, { stream: false });',
        'get(u, { verify: true });',
        '!It has the label stream, not verify',
      ],
      [
        'a.verify = false;',
        'b.stream = false;',
        'a.verify = true;',
        '!The value that changes is that of stream here, not of verify',
      ],
      [
        'set("verify", false);',
        'set("stream", false);',
        'set("verify", true);',
        '!The value that changes is that of "stream" here, not of "verify"',
      ],
    ]);
    replacements('py', [
      ['get(u, verify=False)', 'get(v, stream=False)', 'get(u, verify=True)', '!It has the label stream, not verify'],
      [
        'import json\nx = «json.loads(a)»',
        'import pickle\ny = pickle.loads(b)',
        'json.loads(a, strict=False)',
        '!It calls pickle.loads, not json.loads',
      ],
    ]);
  });

  describe('where something that sets the match apart would be lost', () => {
    replacements('js', [
      ['f(a, 1);', 'f(c, 2);', 'f(a);', '!Its differing literal 2 would be dropped'],
      ['f(a.x);', 'f(c.y);', 'f(a);', '!Its differing member y would be dropped'],
      ['x = «v.status === UP»;', 'y = w.status === DOWN;', 'isUp(v)', '!Its differing constant DOWN would be dropped'],
      [
        'x = «v.status === up»;',
        'const down = 0; y = w.status === down;',
        'isUp(v)',
        '!Its differing name down would be dropped',
      ],
      ['(a, b) => «f(a, b)»', '(c, d) => f(c, d)', 'f(a)', '(c, d) => f(c)'],
    ]);
  });

  describe('where the flow of control does not allow it', () => {
    replacements('js', [
      ['async () => { «f(a);» }', '() => { f(b); }', 'await f(a);', '!It is not in an async function'],
      ['async () => { «f(a);» }', 'async () => g(() => { f(b); })', 'await f(a);', '!It is not in an async function'],
      ['async () => { «f(a);» }', 'async () => { f(b); }', 'await f(a);', 'async () => { await f(b); }'],
      [
        'async () => { «f(a);» }',
        '() => { f(b); }',
        'later(async () => await f(a));',
        '() => { later(async () => await f(b)); }',
      ],
      ['function* g() { «f(a);» }', 'function g() { f(b); }', 'yield f(a);', '!It is not in a generator'],
      [
        'for (;;) { «f(a);» }',
        'rows.map(() => { f(b); })',
        'if (!f(a)) continue;',
        '!Its new continue would leave nothing',
      ],
      [
        'for (;;) { «f(a);» }',
        'for (;;) switch (x) { default: f(b); }',
        'if (!f(a)) break;',
        '!Its new break would leave a switch',
      ],
      ['for (;;) { «f(a);» }', 'while (x) { f(b); }', 'if (!f(a)) break;', 'while (x) { if (!f(b)) break; }'],
      [
        '() => { «f(a);» }',
        '() => { f(b); return b; }',
        'if (!f(a)) return;',
        '!Its function returns a value, and yours nothing',
      ],
      ['() => { «f(a);» }', 'f(b);', 'if (!f(a)) return;', '!It is not in a function, so it cannot return'],
    ]);
    replacements('ts', [
      [
        'function g(a): void { «f(a);» }',
        'function h(b): number { f(b); return 1; }',
        'if (!f(a)) return;',
        '!Its function returns number, and yours void',
      ],
    ]);
    replacements('py', [
      ['async def g():\n    «x = f(a)»', 'def h():\n    y = f(b)', 'x = await f(a)', '!It is not in an async function'],
      [
        'def g():\n    «yield a + 1»\n    yield',
        'def h():\n    yield b + 1',
        'print(a + 1)',
        '!Its function would stop being a generator',
      ],
    ]);
  });

  describe('where a new name would mean something else', () => {
    replacements('js', [
      ['«x = f(a);»', 'export {};\ny = f(b);', 'x = f(__dirname + a);', '!It cannot see __dirname'],
      ['(a, step) => «f(a)»', '(b) => f(b)', 'f(a, step)', '!It cannot see step'],
      ['(a, step) => «f(a)»', '(b, step) => f(b)', 'f(a, step)', '(b, step) => f(b, step)'],
      ['(a, step) => «f(a)»', 'const step = 1; (b) => f(b)', 'f(a, step)', '!Its step is not the same step'],
      ['(a, step) => «f(a)»', '(b) => { f(b); const step = 1; }', 'f(a, step)', '!step is declared only further down'],
      ['f(a, b);', 'f(tmp, c);', 'const tmp = a; f(tmp, b);', collides('tmp')],
      ['f(a, b);', 'function g(tmp) { f(x, y); }', 'f(a, b, tmp);', collides('tmp')],
      ['f(a);', '() => { f(b); const tmp = 1; }', 'const tmp = a; f(tmp);', collides('tmp')],
      ['f(a);', 'const tmp = 1; () => { f(b); return tmp; }', 'const tmp = a; f(tmp);', collides('tmp')],
      ['f(a);', '{ f(b); f(c); }', 'const tmp = a; f(tmp);', collides('tmp')],
      ['x = f(a);', 'import Map from "immutable"; y = f(b);', 'x = new Map(f(a));', collides('Map')],
      [
        'import { join } from "path"; «f(a);»',
        'import { join } from "lodash"; f(b);',
        'f(join(a));',
        '!Its join is not the same join',
      ],
      [
        'import { join } from "./text.js"; «f(a);»',
        'import { join } from "./text"; f(b);',
        'f(join(a));',
        'import { join } from "./text"; f(join(b));',
      ],
      ['import { join } from "path"; «f(a);»', 'f(b);', 'f(join(a));', "import { join } from 'path';\n\nf(join(b));"],
      [
        'class A { clean() {} m() { «f(a);» } }',
        'class B { m() { f(b); } }',
        'f(this.clean(a));',
        '!Its class may have no clean',
      ],
      ['class A { m() { «f(a);» } }', 'function m() { f(b); }', 'f(a, this);', '!It does not have the same this'],
    ]);
    replacements('py', [
      [
        'def g(a, z):\n    «f(a)»',
        'def h(b, y):\n    tmp = 1\n    f(b)\n    return tmp',
        'tmp = a\nf(tmp)',
        collides('tmp'),
      ],
      [
        'def g(a, z):\n    «f(a)»',
        'def h(b, c):\n    f(b)\n    f(c)',
        'tmp = a\nf(tmp)',
        'def h(b, c):\n    tmp = b\n    f(tmp)\n    tmp = c\n    f(tmp)',
      ],
      ['def g(a, z):\n    «f(a)»', 'def h(b, list):\n    f(b)', 'f(list(a))', collides('list')],
      [
        'def g(a, z):\n    «a.sort()»',
        'b = []\ndef h():\n    b.sort()',
        'a = sorted(a)',
        '!b would become another variable',
      ],
    ]);
    replacements('ts', [
      ['(a: string) => «f(a)»', '(b: number) => f(b)', 'f(a.trim())', '!b is a number here, and a string in your code'],
    ]);
  });

  describe('where other code relies on what the match declares', () => {
    replacements('js', [
      [
        '() => { «const t = f(a); g(t);» }',
        '() => { const u = f(b); g(u); return u; }',
        'g(f(a));',
        '!u is used elsewhere, and would lose its declaration',
      ],
      ['«let t = f(a);»', 'let u = f(b); u += 1;', 'const t = f(a);', '!u would be a constant that is assigned'],
      ['«let t = f(a);»', 'let u = f(b); g(u);', 'const t = f(a);', 'const u = f(b); g(u);'],
      [
        '«var t = f(a);»',
        '() => { { var u = f(b); } return u; }',
        'let t = f(a);',
        '!u is used elsewhere, and would lose its declaration',
      ],
      ['«var t = f(a);»', '() => { var u = f(b); var u; }', 'let t = f(a);', '!u would be declared twice'],
      ['«var t = f(a);»', '() => { g(u); var u = f(b); }', 'let t = f(a);', '!u is used above its declaration'],
      ['let t; «t.push(a);»', 'const u = []; u.push(b);', 't = [...t, a];', '!u would be a constant that is assigned'],
      [
        '(t) => { «t = f(t);» }',
        '(u) => { u = f(u); return u; }',
        'f(t);',
        '!u is used later in a way that your code does not use it: (u) => { f(u); return u; }',
      ],
    ]);
  });

  describe('where the helper would call itself', () => {
    const SUM = 'return n * 2 + 1;';
    const cases = {
      'a function': [
        { 'a.js': `function widen(n) { ${SUM} }\nfunction box(n) { «${SUM}» }` },
        'return widen(n);',
        'It is in widen, which would call itself',
      ],
      'the selection': [
        { 'a.js': `const widen = (n) => { «${SUM}» };\nfunction box(n) { ${SUM} }` },
        'return widen(n);',
        'It is in widen, which would call itself',
      ],
      'a method': [
        { 'a.js': `class K { widen(n) { ${SUM} }\nbox(n) { «${SUM}» } }` },
        'return this.widen(n);',
        'It is in widen, which would call itself',
      ],
      'a getter': [
        { 'a.js': 'class K { get area() { return this.w * 2; }\nbox() { «return this.w * 2;» } }' },
        'return this.area;',
        'It is in area, which would call itself',
      ],
      'a function that it calls': [
        { 'a.js': `function inner(n) { ${SUM} }\nconst widen = (n) => inner(n);\nfunction box(n) { «${SUM}» }` },
        'return widen(n);',
        'It is in inner, which widen calls',
      ],
      'another module': [
        {
          'a.py': 'import util\ndef box(n):\n    «return n * 2 + 1»',
          'util.py': 'def widen(n):\n    return n * 2 + 1',
        },
        'return util.widen(n)',
        'It is in widen, which would call itself',
      ],
      'a constructor': [
        { 'a.js': 'class Pair { constructor(a) { this.all = [a, a]; } }\nx = «[b, b]»;' },
        'new Pair(b).all',
        'It is in Pair, which would call itself',
      ],
      'a constant': [
        { 'a.js': 'const MINUTE = 60 * 1000;\nwait(«60 * 1000»);' },
        'MINUTE',
        'It is the definition of MINUTE',
      ],
    };
    for (const [name, [files, replacement, reason]] of Object.entries(cases)) {
      it(name, async () =>
        assert.deepEqual(Object.values((await replaceIn(files, replacement)).reasons).flat(), [reason]),
      );
    }
  });
});
