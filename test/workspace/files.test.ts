import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { literalGlob } from '../../src/workspace/rules/globs';
import { environment, json } from '../support/cli';
import { lines, ORIGINAL, RENAMED, tally } from '../support/samples';
import { folderWith, openWorkspace, resultsOf, write } from '../support/workspace';

const PAIR = ['renamed a.js:1-11 b.js:1-11'];
const sources = (...names) => Object.fromEntries(names.map((name) => [name, 'x;']));

async function scanned(files, options = {}) {
  const folder = folderWith(files);
  return resultsOf(await openWorkspace(folder, { options }), folder);
}

describe('discovery', () => {
  it('agrees with git on nested, negated, local and global rules', () => {
    const names = [
      'a.js',
      'old/drop.js',
      'old/keep.js',
      'sub/gone.js',
      'sub/tmp/back.js',
      'tmp/out.js',
      'local.js',
      'x.global.js',
      'sub/deep/only.js',
      'only.js',
      '#odd.js',
      'sp ace.js',
    ];
    const env = environment();
    write(env.HOME, {
      '.gitconfig': '[include]\n\tpath = more\n',
      more: '[core]\n\texcludesFile = "~/my ignore" # note\n',
      'my ignore': '*.global.js\n',
    });
    const folder = folderWith({
      ...sources(...names),
      '.gitignore': 'old/*\n!old/keep.js\ntmp/\n/only.js\n\\#odd.js\r\n',
      'sub/.gitignore': 'gone.js\n!tmp/\n',
    });
    const git = (...args) => execFileSync('git', args, { cwd: folder, env, encoding: 'utf8' });
    git('init', '-q');
    write(folder, { '.git/info/exclude': 'local.js\n' });
    const expected = git('ls-files', '-z', '--others', '--exclude-standard', '*.js').split('\0').filter(Boolean);
    const listed = (cwd) => json(cwd, 'find --code x --language javascript', env).matches.map((match) => match.path);
    assert.deepEqual(listed(folder), expected);
    assert.deepEqual(expected, ['a.js', 'old/keep.js', 'sp ace.js', 'sub/deep/only.js', 'sub/tmp/back.js']);
    assert.deepEqual(listed(path.join(folder, 'sub')), ['deep/only.js', 'tmp/back.js']);
    assert.deepEqual(listed(path.join(folder, 'tmp')), ['out.js']);
  });

  it('obeys .gitignore without a repository, and starts afresh in a nested one', async () => {
    const { files } = await scanned({
      ...sources('a.js', 'b.js', 'inner/b.js'),
      '.gitignore': 'b.js',
      'inner/.git/HEAD': '',
    });
    assert.deepEqual(files, ['a.js', 'inner/b.js']);
  });

  it('leaves out dependencies and output, but not a package that is merely named build', async () => {
    const all = sources('node_modules/m/i.js', 'app/dist/i.js', 'build/i.js', 'lib/target/i.js', 'src/build/i.js');
    assert.deepEqual((await scanned({ ...all, 'lib/Cargo.toml': '' })).files, ['src/build/i.js']);
    assert.equal((await scanned(all, { defaultExcludes: false })).files.length, 5);
  });

  it('takes globs as .gitignore does, and can name one odd file', async () => {
    const all = sources('a.test.js', 'src/b.test.js', 'gen/c.js', 'src/gen/d.js', 'app/[id] (1).js', 'app/i 1.js');
    const exclude = ['*.test.js', './gen/', literalGlob('app/[id] (1).js')];
    assert.deepEqual((await scanned(all, { exclude })).files, ['app/i 1.js', 'src/gen/d.js']);
  });

  it('counts a linked file once, and survives loops and dangling links', async () => {
    const outside = folderWith({ 'b.js': RENAMED });
    const links = {
      '0.js': 'a.js',
      loop: '.',
      up: '..',
      'gone.js': 'nowhere.js',
      'self.js': 'self.js',
      lib: outside,
      lib2: outside,
    };
    const results = await scanned({
      'a.js': ORIGINAL,
      ...Object.fromEntries(Object.entries(links).map(([name, linkTo]) => [name, { linkTo }])),
    });
    assert.deepEqual(results, {
      files: ['a.js', 'lib/b.js'],
      groups: ['renamed a.js:1-11 lib/b.js:1-11'],
      skipped: [],
    });
  });

  it('knows a language by an upper-case extension or a first line, in any script', async () => {
    const { files } = await scanned({
      'проект №1/é #1.JS': 'x;',
      run: '#!/usr/bin/env -S python3 -u\nx\n',
      build2: '#!/bin/bash\nx\n',
      notes: 'x',
    });
    assert.deepEqual(files, ['build2', 'run', 'проект №1/é #1.JS']);
  });
});

describe('decoding', () => {
  const accented = tally({ name: 'décompte', list: 'vœux', item: 'vœu', sum: 'coût' });
  const utf16 = Buffer.from(accented, 'utf16le');
  const FORMS = {
    'a byte-order mark and no final newline': `\ufeff${accented.trimEnd()}`,
    CRLF: accented.replaceAll('\n', '\r\n'),
    CR: accented.replaceAll('\n', '\r'),
    'UTF-16 LE': Buffer.concat([Buffer.of(0xff, 0xfe), utf16]),
    'UTF-16 BE': Buffer.concat([Buffer.of(0xfe, 0xff), Buffer.from(utf16).swap16()]),
    'UTF-16 without a mark': utf16,
    'Windows-1252': Buffer.from(accented.replaceAll('œ', '\x9c'), 'latin1'),
    'UTF-8 with a stray byte': Buffer.concat([Buffer.from(`${accented}// `), Buffer.of(0xe9)]),
  };
  for (const [form, content] of Object.entries(FORMS)) {
    it(`reads ${form}`, async () =>
      assert.deepEqual((await scanned({ 'a.js': content, 'b.js': accented })).groups, ['exact a.js:1-11 b.js:1-11']));
  }

  it('reads another code page when told which', async () => {
    const [text, bytes] = [tally({ sum: '表' }), Buffer.from(tally({ sum: '\x95\x5c' }), 'latin1')];
    assert.deepEqual((await scanned({ 'a.js': bytes, 'b.js': text }, { encoding: 'shift_jis' })).groups, [
      'exact a.js:1-11 b.js:1-11',
    ]);
  });

  it('keeps its place far into a file', async () => {
    assert.deepEqual((await scanned({ 'a.js': ORIGINAL, 'b.js': lines(70_000, (i) => `// ${i}`) + RENAMED })).groups, [
      'renamed a.js:1-11 b.js:70001-70011',
    ]);
  });
});

describe('skipping', () => {
  const SKIPPED = {
    'movie.ts': [Buffer.alloc(9000, Buffer.of(0x47, 0x1f, 0, 0x10, 1, 0xb0)), 'binary'],
    'bundle.js': [ORIGINAL.replace(/\s*\n\s*/g, '').repeat(20), 'minified'],
    'small.min.js': [ORIGINAL, 'minified'],
    'stub.js': [`// Code generated by a tool. DO NOT EDIT.\n${ORIGINAL}`, 'generated'],
    'late.js': [`/*\n * Licence.\n */\n'use strict';\n/** @generated */\n${ORIGINAL}`, 'generated'],
    'api_pb2.py': ['x = 1', 'generated'],
    'Form.cs': ['// <auto-generated />\nclass A {}', 'generated'],
    'huge.js': [ORIGINAL.padEnd(2 ** 21 + 1, '\n'), 'oversized: 2097153 bytes, and maxFileSize is 2097152'],
  };
  for (const [name, [content, reason]] of Object.entries(SKIPPED)) {
    it(`lists ${name} as ${reason}`, async () => {
      const { groups, skipped } = await scanned({ 'a.js': ORIGINAL, 'b.js': RENAMED, [name]: content });
      assert.deepEqual({ groups, skipped }, { groups: PAIR, skipped: [`${name} ${reason}`] });
    });
  }

  it('does not skip code that only talks of generating, or has one long string', async () => {
    const files = {
      'a.js': `// Checks the id that is generated by the server.\n${ORIGINAL}const mark = "// @generated";`,
      'b.js': `${RENAMED}const image = "${'QUJD'.repeat(9000)}";`,
    };
    assert.deepEqual((await scanned(files)).skipped, []);
  });

  it('lists a file that cannot be read', async () => {
    const folder = folderWith({ 'a.js': ORIGINAL });
    const workspace = await openWorkspace(folder);
    fs.rmSync(path.join(folder, 'a.js'));
    fs.mkdirSync(path.join(folder, 'a.js'));
    workspace.fileChanged(path.join(folder, 'a.js'), true);
    await workspace.idle();
    assert.match(resultsOf(workspace, folder).skipped.join(), /^a\.js unreadable: illegal operation on a directory$/);
  });

  it('still searches from inside a skipped or an ignored file', () => {
    const folder = folderWith({
      'a.js': ORIGINAL,
      'made.js': `// @generated\n${RENAMED}`,
      'hidden.js': RENAMED,
      '.gitignore': 'hidden.js',
    });
    for (const at of ['made.js:2-12', 'hidden.js:1-11'])
      assert.deepEqual(
        json(folder, `find --at ${at}`).matches.map((match) => match.path),
        ['a.js'],
      );
  });
});
