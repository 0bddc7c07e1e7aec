import assert from 'node:assert/strict';
import path from 'node:path';
import { openFile, readSnippet, searchWorkspace, selectRange } from '../../src/operations/queries';
import { rankMatches } from '../../src/search/closeness';
import { json, run } from '../support/cli';
import { ORIGINAL, RENAMED } from '../support/samples';
import { folderWith, openWorkspace } from '../support/workspace';

const placeOf = ({ path: file, range }) => `${path.basename(file)}:${range.start.line + 1}`;

async function searcher(files) {
  const folder = folderWith(files);
  const workspace = await openWorkspace(folder);
  const snippet = async (code, language = 'javascript', filters = {}) => {
    const readings = (await readSnippet(workspace, code, language)).map(({ span }) => span);
    return searchWorkspace(workspace, readings, filters);
  };
  const selection = async (name, first, last) => {
    const file = await openFile(workspace, path.join(folder, name));
    const range = { start: { line: first - 1, character: 0 }, end: { line: last, character: 0 } };
    return searchWorkspace(workspace, [selectRange(file, range)]);
  };
  return { snippet, selection, places: async (...args) => (await snippet(...args)).matches.map(placeOf) };
}

describe('a snippet', () => {
  it('never has one name stand for two', async () => {
    const { places } = await searcher({
      'a.js': 'o.x = y + z;\no.x = y + x;\nclass A {\n  x = y + z;\n}\nf({\n  id: other.id,\n  user: user.id,\n});',
      'a.py': 'f(x=y + z)\no.x = y + z\n',
    });
    assert.deepEqual(await places('a = b + a'), []);
    assert.deepEqual(await places('a = b + a', 'python'), []);
    assert.deepEqual(await places('a = b + c'), ['a.js:4']);
    assert.deepEqual(await places('k: k.m'), ['a.js:8']);
  });

  it('that is half a statement is found as the start of one', async () => {
    const { places } = await searcher({ 'a.py': 'total += item.price * 2\n' });
    assert.deepEqual(await places('a += b.c', 'python'), ['a.py:1']);
  });

  const AGREEMENTS = [
    [
      'rust',
      'rs',
      'fn f() {\na.len() + b\n}',
      'fn g() {\nlet n = c.len() + d;\nh(e.len() + k);\nm.len() + n\n}',
      [2, 3, 4],
    ],
    ['rust', 'rs', 'fn f() {\nOk(a)\n}', 'fn g() {\nreturn Ok(b);\n}', [2]],
    ['python', 'py', '\nsend(a, 1)\n', 'x = send(b, 2)\nsend(c, 3)\n', [1, 2]],
    ['python', 'py', '\nx = a + b\n', 'y = c + d * e\nz = f + g\n', [2]],
    ['python', 'py', 'def f(a):\n    return a\n', 'def g(b):\n    return b.c\ndef h(d):\n    return d\n', [4]],
    ['javascript', 'js', '\na.map((x) => { return x })\n', 'const b = c.map((y) => { return y; });\n', [1]],
    ['javascript', 'js', '\nif (a) { b() }\n', 'if (c) { d() } else { e() }\nif (f) { g(); }\n', [2]],
    ['go', 'go', 'package p; func f() {\nx := a + b\n}', 'package p; func g() {\ny := c + d*e\nz := h + k\n}', [3]],
    [
      'go',
      'go',
      'package p; func f() { select {\ncase a <- b:\n} }',
      'package p; func g() { select {\ncase c <- d:\n} }',
      [2],
    ],
    ['kotlin', 'kt', 'fun f() {\na.g(b)\n}', 'fun h() {\nval c = d.g(e)\n}', [2]],
    ['python', 'py', '\nname = row.name\n', 'a = b.c\n', [1]],
    ['swift', 'swift', 'func f() -> Int? {\nreturn nil\n}', 'func g() -> Int? {\nreturn nil\n}', [2]],
    ['php', 'php', '<?php $a\n->has($b);', '<?php $c->has($d);', [1]],
    ['csharp', 'cs', 'class A { int P {\nset { a = value; }\n} }', 'class B { int Q { set { b = value; } } }', [1]],
    ['ruby', 'rb', '\na.size + b\n', 'x = c.size + d\n', [1]],
  ];
  for (const [language, extension, own, other, lines] of AGREEMENTS) {
    const code = own.split('\n')[1];
    it(`finds what the selection does, in ${language}: ${code.trim()}`, async () => {
      const { places, selection } = await searcher({ [`a.${extension}`]: own, [`b.${extension}`]: other });
      const expected = lines.map((line) => `b.${extension}:${line}`);
      const elsewhere = (all) => all.filter((place) => place.startsWith('b'));
      assert.deepEqual(elsewhere((await selection(`a.${extension}`, 2, 2)).matches.map(placeOf)), expected);
      assert.deepEqual(elsewhere(await places(code, language)), expected);
    });
  }
});

describe('closeness', () => {
  const FILES = {
    'a.js': 'User.reset(account.id, hash, 1);',
    'b.js': 'Math.max(stats.low, ping, 1);',
    'c.js': 'Num.min(row.low, delay, 2);',
    'd.js': 'Math.min(row.low, ping, 1);',
    'e.js': 'Math.min(stats.low, ping, 2);',
    'f.js': 'Math.min(stats.low, ping, 1);',
  };
  const CODE = FILES['f.js'];

  it('puts the same calls and members first, then the fewest renamed names, then the same literals', async () => {
    const { query, matches } = await (await searcher(FILES)).snippet(CODE);
    const ranked = rankMatches(query, matches);
    assert.equal(ranked.map(({ span }) => path.basename(span.path, '.js')).join(''), 'fedcba');
    assert.equal(ranked[0].closeness, 1);
    assert.ok(ranked.every(({ closeness }, index) => closeness > (ranked[index + 1]?.closeness ?? 0)));
  });

  it('orders the text, and leaves the JSON in the order of paths', () => {
    const [folder, args] = [folderWith(FILES), ['find', '--code', CODE, '--language', 'javascript']];
    const paths = (...flags) =>
      json(folder, [...args, ...flags])
        .matches.map((match) => match.path[0])
        .join('');
    assert.equal(
      run(folder, args)
        .stdout.match(/^\w(?=\.js)/gm)
        .join(''),
      'fedcba',
    );
    assert.deepEqual(
      [paths(), paths('--same-calls'), paths('--same-literals'), paths('--same-calls', '--same-literals')],
      ['abcdef', 'cdef', 'abdf', 'df'],
    );
  });

  it('holds near and partial matches to the toggles too', async () => {
    const drifted = RENAMED.replace('* bid', '- bid');
    const { snippet } = await searcher({ 'a.js': drifted, 'b.js': drifted.replace('floor', 'ceil') });
    const near = async (filters) =>
      (await snippet(ORIGINAL, 'javascript', filters)).near.map(({ span }) => placeOf(span));
    assert.deepEqual([await near({}), await near({ sameCalls: true })], [['a.js:1', 'b.js:1'], ['a.js:1']]);
  });
});
