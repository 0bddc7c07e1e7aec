import assert from 'node:assert/strict';
import { groupsIn, indexOf, scan } from '../support/engine';
import { copyNumber, lines, ORIGINAL, OTHER, RENAMED, tally } from '../support/samples';

const PAIR = ['renamed a.js:1-11 b.js:1-11'];
const pair = (a, b, options = {}) => scan({ 'a.js': a, 'b.js': b }, options);
const LOOP = ORIGINAL.split('\n').slice(1, 9).join('\n');

describe('groups', () => {
  it('tells an exact copy from a renamed one and from one with other literals', () => {
    assert.deepEqual(pair(ORIGINAL, ORIGINAL), ['exact a.js:1-11 b.js:1-11']);
    assert.deepEqual(pair(ORIGINAL, RENAMED), PAIR);
    assert.deepEqual(pair(ORIGINAL, ORIGINAL.replace('discarded', 'void')), PAIR);
  });

  it('finds a copy whose members were renamed too, or whose variable is named like a member', () => {
    assert.deepEqual(pair(ORIGINAL, RENAMED.replaceAll('.weight', '.amount')), PAIR);
    assert.deepEqual(pair(tally({ sum: 'weight' }), RENAMED), PAIR);
  });

  it('shares one index among JavaScript, TypeScript and script blocks, and among C and C++', () => {
    assert.deepEqual(
      scan({
        'a.js': ORIGINAL,
        'b.tsx': RENAMED,
        'c.vue': `<template>\n<p/></template>\n<script>\n${RENAMED}</script>`,
      }),
      ['renamed a.js:1-11 b.tsx:1-11 c.vue:4-14'],
    );
    const c =
      'int f(int *a, int n) {\n  int s = 0;\n  for (int i = 0; i < n; i++) {\n    if (a[i] > s) s += a[i] * 2;\n  }\n  return s / n;\n}\n';
    assert.deepEqual(scan({ 'a.c': c, 'b.cpp': c, 'c.java': `class C {\n${c.replace('int *a', 'int[] a')}}` }), [
      'exact a.c:1-7 b.cpp:1-7',
    ]);
  });

  it('makes one group of any number of copies', () => {
    const files = Object.fromEntries(Array.from({ length: 200 }, (_, number) => [`f${number}.js`, copyNumber(number)]));
    assert.deepEqual(
      groupsIn(indexOf(files)).map((group) => group.copies.length),
      [200],
    );
  });

  it('reports copies in a row by their period', () => {
    assert.deepEqual(scan({ 'a.js': lines(4, copyNumber).replaceAll('\n\n', '\n') }), [
      'renamed a.js:1-11 a.js:12-22 a.js:23-33 a.js:34-44',
    ]);
    assert.deepEqual(pair(ORIGINAL + RENAMED, ORIGINAL + RENAMED), [
      'renamed a.js:1-11 a.js:12-22 b.js:1-11 b.js:12-22',
    ]);
  });

  it('does not lose what follows a repetition', () => {
    const text = lines(4, copyNumber) + OTHER;
    assert.ok(pair(text, text).some((group) => /a\.js:\d+-57 b\.js:\d+-57$/.test(group)));
  });

  it('ends a copy with its last whole statement', () => {
    assert.deepEqual(
      pair(`${ORIGINAL}while (busy) {\n  spin(2);\n}\n`, `${RENAMED}while (busy) {\n  break;\n}\n`),
      PAIR,
    );
  });

  it('finds a run of statements, a body under another head, and a method that was a member of an object', () => {
    assert.deepEqual(pair(ORIGINAL, `async function* g() {\n  await ready;\n${LOOP}\n  yield 1;\n}`, { near: false }), [
      'exact a.js:2-9 b.js:3-10',
    ]);
    assert.deepEqual(pair(ORIGINAL, RENAMED.replace(/function (\w+)(.*) \{/, 'const $1 = $2 => {')), [
      'near a.js:1-11 b.js:1-11',
    ]);
    const method = ORIGINAL.replace('function ', '');
    assert.deepEqual(pair(`class A {\n${method}}`, `use({\n${method},\nlimit: 1 });`), ['exact a.js:2-12 b.js:2-12']);
  });

  it('cuts a function out of a longer group only if it has a further place', () => {
    assert.deepEqual(pair(ORIGINAL + OTHER, RENAMED + OTHER), ['renamed a.js:1-20 b.js:1-20']);
    assert.deepEqual(scan({ 'a.js': ORIGINAL + OTHER, 'b.js': RENAMED + OTHER, 'c.js': OTHER }).sort(), [
      'exact a.js:12-20 b.js:12-20 c.js:1-9',
      'renamed a.js:1-11 b.js:1-11',
    ]);
  });

  it('obeys the limits on tokens and lines, and needs the lines in one copy only', () => {
    const oneLine = ORIGINAL.replaceAll('\n', ' ');
    assert.deepEqual(pair(ORIGINAL, RENAMED, { minTokens: 90 }), []);
    assert.deepEqual(pair(ORIGINAL, RENAMED, { minLines: 12 }), []);
    assert.deepEqual(
      pair(
        oneLine.replaceAll(';', ';/*\n*/').replace(/\n/g, (text, at) => (at < 60 ? '\n\n\n' : '')),
        oneLine,
      ),
      [],
    );
    assert.deepEqual(pair(oneLine, ORIGINAL), ['exact a.js:1-1 b.js:1-11']);
  });

  it('loses only what a syntax error garbles', () => {
    assert.deepEqual(pair(`${ORIGINAL}class {{ ) while\n`, RENAMED), PAIR);
  });

  it('has an id that survives moving, reformatting and renaming, and that no release may change', () => {
    const idOf = (files) => groupsIn(indexOf(files))[0].id;
    const moved = { 'x/y.ts': `${OTHER}\n${RENAMED.replaceAll(';', '')}`, 'z.js': copyNumber(1) };
    assert.deepEqual([idOf({ 'a.js': ORIGINAL, 'b.js': ORIGINAL }), idOf(moved)], ['51958519c062', '51958519c062']);
  });
});

describe('noise', () => {
  const SILENT = {
    imports: lines(12, (i) => `import { a${i}, b${i} } from "./m${i}";`),
    're-exports': lines(12, (i) => `export { a${i}, b${i} as c${i} } from "./m${i}";`),
    'require blocks': lines(12, (i) => `const { a${i} } = require("./m${i}");`),
    tables: `export const table = [\n${lines(14, (i) => `  { id: ${i}, name: "n${i}", bits: 0x${i} },`)}];\n`,
    'settings objects': `module.exports = configure({\n${lines(20, (i) => `  key${i}: ${i % 2 ? '"text"' : '[1, 2]'},`)}});\n`,
    'a run of zeros': `const empty = [\n${lines(400, () => '0, 0, 0, 0, 0, 0, 0, 0,')}];\n`,
    'field copies': `function copy(to, from) {\n${lines(14, (i) => `  if (from.p${i} !== undefined) to.p${i} = from.p${i};`)}}\n`,
    accessors: `class A {\n${lines(8, (i) => `  get p${i}() { return this.q${i}; }\n  set p${i}(v) { this.q${i} = v; }`)}}\n`,
    'cases that return a value': `function name(code) {\n  switch (code) {\n${lines(12, (i) => `    case ${i}: return "n${i}";`)}  }\n}\n`,
    assertions: `it("works", () => {\n${lines(12, (i) => `  ${['assertEqual(f(1), 2)', 'assertNull(g.h)', 'expect(k).toBe([])'][i % 3]};`)}});\n`,
    'forwarding methods': `class A {\n  open(a) {\n    return this.b.open(a);\n  }\n  close() {\n    this.b.close();\n  }\n  size(c, d) {\n    return this.b.size(c, d) + 1;\n  }\n}\n`,
  };
  for (const [kind, text] of Object.entries(SILENT))
    it(`is silent on ${kind}`, () => assert.deepEqual(pair(text, text), []));

  it('is silent on signatures', () => {
    const text = `interface Api {\n${lines(8, (i) => `  m${i}<A>(a: Task<A>, f: (x: A) => Task<boolean>${', y: A'.repeat(i)}): Task<A[]>;`)}}\n`;
    assert.deepEqual(scan({ 'a.ts': text, 'b.ts': text }), []);
  });

  it('keeps filler off the edges of a copy, and not out of its middle', () => {
    assert.deepEqual(pair(SILENT.imports + ORIGINAL + SILENT.tables, SILENT.imports + RENAMED + SILENT.tables), [
      'renamed a.js:13-23 b.js:13-23',
    ]);
    assert.deepEqual(pair(ORIGINAL + SILENT.tables + OTHER, RENAMED + SILENT.tables + OTHER), [
      'renamed a.js:1-36 b.js:1-36',
    ]);
  });
});

describe('silencing', () => {
  it('silences the next statement only', () => {
    assert.deepEqual(
      scan({ 'a.js': ORIGINAL + OTHER, 'b.js': `// paramatch-ignore: kept on purpose\n${RENAMED}${OTHER}` }),
      ['exact a.js:12-20 b.js:13-21'],
    );
  });

  it('leaves the other copies in their group', () => {
    assert.deepEqual(scan({ 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': `/* paramatch-ignore */ ${ORIGINAL}` }), PAIR);
  });

  it("obeys jscpd's markers, and a range that never ends", () => {
    assert.deepEqual(pair(ORIGINAL, `// jscpd:ignore-start\n${RENAMED}// jscpd:ignore-end\n`), []);
    assert.deepEqual(pair(ORIGINAL, `// paramatch-ignore-start\n${RENAMED}`), []);
  });

  it('takes no marker from a string', () => {
    assert.deepEqual(pair(ORIGINAL, `${RENAMED}say("// paramatch-ignore-file");`), PAIR);
  });
});
