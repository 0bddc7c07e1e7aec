import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { json, run } from '../support/cli';
import { folderWith } from '../support/workspace';

const moduleWith = (head, ...lines) =>
  `export default ${head} => {\n${lines.map((line) => `  ${line}\n`).join('')}};\n`;
const ROOT = moduleWith('(n = -4)', 'const root = Math.sqrt(n);', 'return root;');
const NEXT = ['const next = Math.abs(n) + 1;', 'return next;'];
const AFTER = moduleWith('(m = 4)', 'const after = Math.abs(m) + 1;', 'return after;');

/** The second line of a.mjs is replaced. Then both modules are run, and give these values. */
const PROGRAMS = {
  'a change reaches a renamed copy': [
    ROOT,
    moduleWith('(m = -9)', 'const side = Math.sqrt(m);', 'return side * 2;'),
    'const root = Math.sqrt(Math.abs(n));',
    [2, 6],
  ],
  'a call to something else is left alone': [
    ROOT,
    moduleWith('(m = -9)', 'const text = JSON.stringify(m);', 'return text;'),
    'const root = Math.sqrt(Math.abs(n));',
    [2, '-9'],
  ],
  'the helper is not replaced by a call to itself': [
    `import widen from './b.mjs'; ${moduleWith('(n = 3)', 'const wide = Math.ceil(n * 1.5);', 'return [wide];')}`,
    moduleWith('(n = 5)', 'const wide = Math.ceil(n * 1.5);', 'return wide;'),
    'const wide = widen(n);',
    [[5], 8],
  ],
  'two statements do not escape a braceless if': [
    moduleWith('(pool = { size: 2 })', 'pool.size -= 1;', 'return pool;'),
    moduleWith('(pool = { size: 2 }, done = false)', 'if (done) pool.size -= 1;', 'return pool;'),
    'pool.size -= 1;\npool.closed = true;',
    [{ size: 1, closed: true }, { size: 2 }],
  ],
  'a differing constant is not dropped': [
    `const UP = 1; globalThis.isUp = ({ status }) => status - UP === 0; ${moduleWith('(v = { status: 1 })', 'return v.status === UP;')}`,
    `const DOWN = 0; ${moduleWith('(w = { status: 1 })', 'return w.status === DOWN;')}`,
    'return isUp(v);',
    [true, false],
  ],
  'no await lands outside an async function': [
    moduleWith('async (n = 2)', ...NEXT),
    AFTER,
    'const next = (await Math.abs(n)) + 2;',
    [4, 5],
  ],
  'no name lands where it cannot be seen': [
    moduleWith('(n = 2, step = 5)', ...NEXT),
    AFTER,
    'const next = Math.abs(n) + step;',
    [7, 5],
  ],
  'a new literal is not mistaken for an old one': [
    moduleWith('(o = { retries: 0.5 })', 'o.retries = o.retries || 1;', 'return o;'),
    moduleWith('(o = { timeout: 30 })', 'o.timeout = o.timeout || 5000;', 'return o;'),
    'o.retries = Math.max(o.retries ?? 1, 1);',
    [{ retries: 1 }, { timeout: 30 }],
  ],
};
const MAIN =
  "import a from './a.mjs';\nimport b from './b.mjs';\nconsole.log(JSON.stringify([await a(), await b()]));\n";

describe('paramatch replace', () => {
  for (const [name, [a, b, replacement, values]] of Object.entries(PROGRAMS)) {
    it(`writes a program that runs: ${name}`, () => {
      const folder = folderWith({ 'a.mjs': a, 'b.mjs': b, 'main.mjs': MAIN });
      json(folder, ['replace', '--at', 'a.mjs:2', '--with', replacement, '--write']);
      assert.notEqual(fs.readFileSync(path.join(folder, 'a.mjs'), 'utf8'), a);
      assert.deepEqual(
        JSON.parse(execFileSync(process.execPath, ['main.mjs'], { cwd: folder, encoding: 'utf8' })),
        values,
      );
    });
  }

  const FILES = { 'a.js': 'min(a, b);\n', 'my b.js': 'function f() {\r\n  min(c, d);\r\n  max(c, d);\r\n}' };
  const SWAP = ['replace', '--at', 'a.js:1', '--with', 'min(b, a);'];
  const textsIn = (folder) => Object.keys(FILES).map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));

  it('changes nothing without --write, and prints a patch that git applies', () => {
    const folder = folderWith(FILES);
    const { status, stdout } = run(folder, SWAP);
    assert.deepEqual([status, textsIn(folder)], [0, Object.values(FILES)]);
    assert.ok(
      stdout.endsWith(
        'Left alone\n  my b.js:3:3 in f  It calls max, not min\n\n2 edits in 2 files; 1 left alone. --write applies them.\n',
      ),
      stdout,
    );
    assert.equal(spawnSync('git', ['apply'], { cwd: folder, input: stdout }).status, 0);
    assert.deepEqual(textsIn(folder), ['min(b, a);\n', FILES['my b.js'].replace('c, d', 'd, c')]);
  });

  it('prints a patch that git applies despite a byte-order mark or a form feed', () => {
    const folder = folderWith({ 'a.js': '\ufeffmin(a, b);\n\f\n', 'b.js': '\ufeff\nmin(c, d);\n' });
    const { stdout } = run(folder, ['replace', '--at', 'a.js:1', '--with', 'min(b, a);']);
    assert.equal(spawnSync('git', ['apply'], { cwd: folder, input: stdout }).status, 0);
    const texts = ['a.js', 'b.js'].map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
    assert.deepEqual(texts, ['\ufeffmin(b, a);\n\f\n', '\ufeff\nmin(d, c);\n']);
  });

  it('names the files that it did not read', () => {
    const folder = folderWith({ ...FILES, 'big.min.js': 'min(e, f);' });
    assert.match(run(folder, SWAP).stdout, /^Skipped 1 file\n {2}big\.min\.js {2}minified/m);
  });

  it('takes a snippet, and the filters of a search', () => {
    const args = ['replace', '--code', 'max(x, y)', '--language', 'javascript', '--with', 'x + y', '--same-calls'];
    const [start, end] = [
      { line: 3, column: 3 },
      { line: 3, column: 13 },
    ];
    assert.deepEqual(json(folderWith(FILES), args), {
      version: 1,
      edits: [{ path: 'my b.js', start, end, text: 'c + d;', function: 'f' }],
      declined: [],
      skipped: [],
    });
  });

  it('says so if nothing matches, which is no error', () => {
    const { status, stdout } = run(folderWith(FILES), [
      'replace',
      '--code',
      'a ** b',
      '--language',
      'javascript',
      '--with',
      'a',
    ]);
    assert.deepEqual([status, stdout], [0, 'There is no whole match to replace.\n']);
  });

  it('writes no file if one cannot be written', () => {
    const folder = folderWith(FILES);
    fs.chmodSync(path.join(folder, 'my b.js'), 0o444);
    const { status, stderr } = run(folder, [...SWAP, '--write']);
    assert.deepEqual(
      [status, stderr],
      [2, 'paramatch: my b.js cannot be written: it is read-only. No file was changed.\n'],
    );
    assert.deepEqual(textsIn(folder), Object.values(FILES));
  });

  const MISUSES = {
    'replace --at a.js:1': /required option '--with <text>'/,
    'replace --with x':
      /^paramatch: replace needs --at FILE:FIRST-LAST, or --code TEXT or --pattern TEXT with --language ID\.\n$/,
    'replace --at a.js:5 --with x': /a\.js:5: The file has only 1 line\./,
  };
  for (const [args, message] of Object.entries(MISUSES)) {
    it(`refuses ${args}`, () => {
      const { status, stderr } = run(folderWith(FILES), args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});
