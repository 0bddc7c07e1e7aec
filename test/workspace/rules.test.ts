import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { finish } from '../../src/base/steps';
import { relativePath } from '../../src/files/paths';
import { discover } from '../../src/workspace/discovery';
import { wasReadByFirstRelease } from '../../src/workspace/first-release';
import { skipReasonOfText } from '../../src/workspace/screening';
import { environment, json, run } from '../support/cli';
import { git as runGit } from '../support/git';
import { ORIGINAL, RENAMED } from '../support/samples';
import { folderWith, openWorkspace, resultsOf, rootOf, write } from '../support/workspace';

const sources = (...names) => Object.fromEntries(names.map((name) => [name, 'x;']));

/** Each listed file, with the reason if it is to be skipped. */
function listed(folder, options = {}) {
  const { files } = finish(discover([rootOf(folder, options)]));
  return [...files].map(([file, { skipReason }]) => [relativePath(folder, file), skipReason].join(' ').trim()).sort();
}

const git = (cwd, command, ...more) => runGit(cwd, ...command.split(' '), ...more);

describe('a file that git tracks', () => {
  const many = Array.from({ length: 200 }, (_, number) => `gen/old/${number}.js`);
  const TRACKED = ['a.js', 'gen/deep/kept.js', `gen/${'long'.repeat(40)}.js`, 'gen/é.js', 'kept.local.js'];
  function repository(init = 'init') {
    const folder = folderWith({ ...sources(...TRACKED, ...many), '.gitignore': 'gen/\n*.local.js\n' });
    git(folder, init);
    git(folder, 'add --force .');
    return write(folder, sources('gen/new.js', 'gen/deep/new.js', 'gen/other/new.js', 'new.local.js'));
  }

  const FORMS = {
    'version 2': [],
    'version 3': ['update-index --skip-worktree a.js'],
    'version 4': ['update-index --index-version 4'],
    'a split index': ['config splitIndex.maxPercentChange 100', 'update-index --split-index'],
  };
  for (const [form, commands] of Object.entries(FORMS)) {
    it(`is read although it is ignored, in ${form}`, () => {
      const folder = repository();
      for (const command of [...commands, 'rm -r --cached gen/old']) git(folder, command);
      assert.deepEqual(listed(folder), TRACKED);
    });
  }

  it('is found among SHA-256 hashes, and from a folder below the top', () => {
    assert.equal(listed(repository('init --object-format=sha256')).length, TRACKED.length + many.length);
    const folder = folderWith({ ...sources('src/a.js', 'src/b.js'), '.gitignore': '*.js' });
    for (const command of ['init', 'add --force src/a.js']) git(folder, command);
    assert.deepEqual(listed(path.join(folder, 'src')), ['a.js']);
  });

  it('is read in a worktree, and in a submodule that lies in an ignored folder', () => {
    const [inner, outer] = [repository(), folderWith({ '.gitignore': 'libs\n' })];
    for (const command of ['rm -r --cached gen/old', 'commit -m first', 'worktree add second']) git(inner, command);
    assert.deepEqual(listed(path.join(inner, 'second')), TRACKED);
    for (const command of ['init', `submodule add --force ../${path.basename(inner)} libs/one`]) git(outer, command);
    write(outer, sources('libs/stray.js', 'libs/one/gen/new.js'));
    assert.deepEqual(
      listed(outer),
      TRACKED.map((name) => `libs/one/${name}`),
    );
  });

  it('is found without git, so no program of the repository can run', () => {
    const { matches } = json(repository(), 'find --code x --language javascript', environment({ PATH: '' }));
    assert.equal(matches.length, TRACKED.length + many.length);
  });

  it('is left out, and nothing worse, when the index is damaged', () => {
    const folder = repository();
    fs.truncateSync(path.join(folder, '.git/index'), 300);
    assert.deepEqual(listed(folder), ['a.js']);
  });

  it('comes in when it is added', async () => {
    const folder = folderWith({ ...sources('a.js', 'b.js'), '.gitignore': 'b.js' });
    git(folder, 'init');
    const workspace = await openWorkspace(folder);
    git(folder, 'add --force b.js');
    workspace.fileChanged(path.join(folder, '.git', 'index'), true);
    await workspace.idle();
    assert.deepEqual(resultsOf(workspace, folder).files, ['a.js', 'b.js']);
  });
});

describe('exclude', () => {
  const ALL = ['a.js', 'old/b.js', 'old/keep/c.js', 'old/keep/c.test.js'];
  const folder = folderWith(sources(...ALL, 'vendor/ours/d.js', 'vendor/e.js', 'old/node_modules/f.js'));
  const CASES: [string[], string[]][] = [
    [['*.js', '!b.js'], ['old/b.js']],
    [
      ['old', '!old/b.js'],
      ['a.js', 'old/b.js'],
    ],
    [['!old/b.js', 'old'], ['a.js']],
    [
      ['old/**', '!old/keep'],
      ['a.js', 'old/keep/c.js', 'old/keep/c.test.js'],
    ],
    [
      ['*.test.js', 'old/*', '!old/keep/'],
      ['a.js', 'old/keep/c.js'],
    ],
    [['**', '!old/**', 'keep'], ['old/b.js']],
    [['!vendor/ours'], [...ALL, 'vendor/ours/d.js']],
    [
      ['!vendor', 'old'],
      ['a.js', 'vendor/e.js', 'vendor/ours/d.js'],
    ],
    [['!*.js', '!'], ALL],
    [['old/!(keep)'], ['a.js', 'old/keep/c.js', 'old/keep/c.test.js']],
    [[`${folder.replaceAll('\\', '/')}/old`], ['a.js']],
  ];
  for (const [number, [exclude, expected]] of CASES.entries()) {
    it(`takes globs in order: case ${number + 1}`, () => assert.deepEqual(listed(folder, { exclude }), expected));
  }

  it('does not match the folders around the project, wherever the command runs', () => {
    const files = sources('test/app/a.js', 'test/app/test/b.js');
    const flagged = folderWith(files);
    const configured = folderWith({ ...files, 'test/app/.paramatch.json': '{ "exclude": ["**/test/**"] }' });
    for (const [top, flags] of [
      [flagged, ' --exclude **/test/**'],
      [configured, ''],
    ]) {
      assert.equal(json(path.join(top, 'test/app'), `scan${flags}`).files, 1);
      assert.equal(json(top, `scan test/app${flags}`).files, 1);
    }
  });

  it('takes a flag from the working directory or from the path', () => {
    const top = folderWith(sources('src/a.js', 'src/gen/b.js', 'other/c.js'));
    for (const glob of ['src/gen/**', 'gen/**', 'gen']) assert.equal(json(top, `scan src --exclude ${glob}`).files, 1);
    assert.equal(json(path.join(top, 'other'), 'scan ../src --exclude ../src/gen').files, 1);
  });
});

describe('what people did not write', () => {
  it('is known by its attributes, as git resolves them', () => {
    const names = [
      'api/a.js',
      'api/own.js',
      'api/sub/b.js',
      'c.gen.js',
      'd (1).js',
      'dir/e.js',
      'ext/f.js',
      'ext/g.js',
    ];
    const folder = folderWith({
      ...sources(...names),
      '.gitattributes': [
        '\ufeff# note linguist-generated',
        '[attr]made linguist-generated -diff',
        'api/** linguist-generated=true',
        '/api/own.js linguist-generated=false',
        '*.gen.js text made',
        '"d (1).js"\tlinguist-generated',
        'dir linguist-generated',
        'ext/* linguist-vendored',
      ].join('\r\n'),
      'api/sub/.gitattributes': '*.js !linguist-generated',
    });
    git(folder, 'init');
    write(folder, { '.git/info/attributes': 'g.js -linguist-vendored' });
    const byGit = git(folder, 'check-attr linguist-generated --', ...names);
    const marked = byGit.match(/.*(?=: linguist-generated: (?:set|true)$)/gm).filter(Boolean);
    const reasons = { 'ext/f.js': ' vendored: .gitattributes says so' };
    assert.deepEqual(marked, ['api/a.js', 'c.gen.js', 'd (1).js']);
    assert.deepEqual(
      listed(folder),
      names.map(
        (name) => name + (marked.includes(name) ? ' generated: .gitattributes says so' : (reasons[name] ?? '')),
      ),
    );
    for (const options of [{ defaultExcludes: false }, { exclude: ['!f.js'] }])
      assert.deepEqual(listed(path.join(folder, 'ext'), options), ['f.js', 'g.js']);
  });

  it('is read once its attributes deny it, and skipped again when they stop', async () => {
    const folder = folderWith({ 'a.js': `// @generated\n${ORIGINAL}`, '.gitattributes': 'a.js -linguist-generated' });
    const env = environment();
    assert.equal(json(folder, 'scan', env).files, 1);
    const workspace = await openWorkspace(folder);
    write(folder, { '.gitattributes': '' });
    workspace.fileChanged(path.join(folder, '.gitattributes'), true);
    await workspace.idle();
    assert.deepEqual(resultsOf(workspace, folder).skipped, ['a.js generated']);
    assert.equal(json(folder, 'scan', env).files, 0);
  });

  it('is known by the source beside it, or by the folder that it is compiled into', () => {
    const folder = folderWith({
      ...sources('util.ts', 'util.js', 'view.tsx', 'view.js', 'plain.js', 'plain.d.ts', 'p/lib/a.js', 'q/lib/a.js'),
      'p/tsconfig.build.json': '{ // build\n "compilerOptions": { "outDir": "./lib" }, }',
      'q/tsconfig.json': '{ "compilerOptions": { "outDir": "." } }',
    });
    assert.deepEqual(listed(folder), [
      "p/lib/a.js generated: it is in a tsconfig's outDir",
      'plain.d.ts',
      'plain.js',
      'q/lib/a.js',
      'util.js generated: compiled from util.ts',
      'util.ts',
      'view.js generated: compiled from view.tsx',
      'view.tsx',
    ]);
  });

  it('is known by the notebook beside it, if that is read', () => {
    const folder = folderWith({
      ...sources('a.ipynb', 'b.ipynb', 'c.ipynb', 'd.ipynb', 'd.py'),
      'a.py': '#!/usr/bin/env python\n\n# In[1]:\n\nx',
      'b.py': '# ---\n# jupyter:\n#   jupytext:\n',
      'c.py': '# ---\n# jupyter:\n#   jupytext:\n',
      '.gitignore': 'c.ipynb',
    });
    assert.deepEqual(
      listed(folder).filter((name) => name.includes('.py')),
      ['a.py generated: exported from a.ipynb', 'b.py generated: exported from b.ipynb', 'c.py', 'd.py'],
    );
  });

  it('is left out of the packages of a monorepo', () => {
    const output = ['.output', 'storybook-static', 'build', 'dist-es', '.angular/cache', 'coverage'];
    const folder = folderWith({
      ...sources(...output.map((name) => `apps/web/${name}/a.js`), 'apps/api/deps/a.js', 'apps/api/_build/a.js'),
      ...sources('apps/web/deps/a.js', 'apps/web/src/dist-tags/a.js', 'apps/web/bin/a.js'),
      'apps/web/project.json': '',
      'apps/api/mix.exs': '',
    });
    assert.deepEqual(
      listed(folder).filter((name) => name.endsWith('.js')),
      ['apps/web/bin/a.js', 'apps/web/deps/a.js', 'apps/web/src/dist-tags/a.js'],
    );
  });

  const HEADERS = {
    generated: [
      '// Generated by CoffeeScript 1.12.7\n',
      '#!/usr/bin/env python\n# generated by a script\n',
      '/*\n * Licence.\n *\n * Generated from schema.json\n */\n',
      '/**\n * Generated by a tool\n */\nimport a from "a";\n',
      '/**\n * Generated by a tool\n */\n\n',
      '"""Generated by a tool."""\n',
      'package a;\nimport b;\n/**\n * This class was generated by a tool.\n */\n',
      '/**\n * Types.\n * Generated by a tool. Do not edit.\n */\n',
      '-- Code generated by a tool\n',
      '/** Auto-generated by gen/options.py */\n',
    ],
    'written by hand': [
      'import x from "x";\n\n/**\n * The mean price.\n * Generated by a doc tool\n */\n',
      '/**\n * Generated by a doc tool\n */\n',
      '/**\n * Prices.\n *\n * Generated from the orders at night.\n */\n\nimport x from "x";\n',
      '/// Auto-generated id of the order.\n',
      'package a\n\n// Key is the key.\n// Generated by the server.\n',
      '"""Reports.\n\nGenerated by the nightly job, then mailed.\n"""\n',
      '// Checks the ids that are\n// generated by the server.\n\n',
    ],
  };
  for (const [verdict, headers] of Object.entries(HEADERS)) {
    for (const header of headers) {
      it(`is ${verdict} under ${JSON.stringify(header)}`, () => {
        for (const lineEnd of ['\n', '\r\n']) {
          const text = (header + ORIGINAL).replaceAll('\n', lineEnd);
          assert.equal(skipReasonOfText(text), verdict === 'generated' ? verdict : undefined);
        }
      });
    }
  }

  const RUNTIMES = {
    Browserify: `(function(){function r(e){function o(i){throw new Error("Cannot find module '"+i+"'")}}})();\n`,
    webpack: '/******/ (() => { // webpackBootstrap\n})();\n',
    esbuild: 'var __getOwnPropNames = Object.getOwnPropertyNames;\n',
    'PEG.js': 'module.exports = (function () {\n  function peg$subclass(a, b) {}\n})();\n',
  };
  for (const [tool, runtime] of Object.entries(RUNTIMES)) {
    it(`is generated if it starts with the runtime of ${tool}, and not if it quotes that`, () => {
      for (const header of ['', '/*! A licence */\n', '"use strict";\n'])
        assert.equal(skipReasonOfText(header + runtime + ORIGINAL), 'generated');
      assert.equal(skipReasonOfText(`const runtime = ${JSON.stringify(runtime)};\n${ORIGINAL}`), undefined);
    });
  }

  it('is generated if it ends in a source map', () => {
    assert.equal(skipReasonOfText(`${ORIGINAL}//# sourceMappingURL=a.js.map\n`), 'generated');
    assert.equal(skipReasonOfText(`//# sourceMappingURL=a.js.map\n${ORIGINAL}`), undefined);
  });
});

describe('a path that is asked for by name', () => {
  const FILES = { 'a.js': ORIGINAL, 'a.ts': RENAMED, 'notes.txt': 'x', '.gitattributes': '*.ts linguist-vendored' };

  it('is read whatever the rules say, or listed with the reason', () => {
    const { files, groups, skipped } = json(folderWith(FILES), 'scan a.js a.ts notes.txt --exclude *.js');
    assert.deepEqual([files, groups.length], [2, 1]);
    assert.deepEqual(skipped, [{ path: 'notes.txt', reason: 'unsupported: Paramatch does not read its language' }]);
    assert.equal(run(folderWith(FILES), 'scan notes.txt').status, 2);
  });

  it('is listed if it has gone', async () => {
    const folder = folderWith();
    assert.deepEqual(resultsOf(await openWorkspace(path.join(folder, 'gone')), folder).skipped, [
      'gone unreadable: no such file or directory',
    ]);
  });

  it('is read where the system cannot resolve links', () => {
    const folder = folderWith({ ...sources('a.js'), 'alias.js': { linkTo: 'a.js' } });
    const { native } = fs.realpathSync;
    fs.realpathSync.native = () => assert.fail('EISDIR');
    try {
      assert.deepEqual(listed(folder), ['a.js']);
    } finally {
      fs.realpathSync.native = native;
    }
  });
});

describe('the first release', () => {
  it('is known not to have read what later rules let in', async () => {
    const top = folderWith({
      ...sources('test/app/a.js', 'test/app/forced.js', 'test/app/old/back.js', 'test/app/x.lua', 'test/app/e.ts'),
      'test/app/doc.js': '/**\n * Generated by a doc tool\n */\nfunction f() {}',
      'test/app/run': '#!/bin/sh\nx',
      'test/app/.gitignore': 'forced.js',
    });
    const folder = path.join(top, 'test', 'app');
    for (const command of ['init', 'add --force .']) git(folder, command);
    const exclude = ['old', '!old/back.js', '**/test/**/*.ts'];
    const { sources: all, index } = await openWorkspace(folder, { options: { exclude } });
    const read = [...index.files.keys()].filter((file) => wasReadByFirstRelease(all, file));
    assert.ok(index.files.size >= 6);
    assert.deepEqual(read.map((file) => relativePath(folder, file)).sort(), ['a.js', 'run']);
  });
});
