import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import manifest from '../package.json';
import { languages } from '../src/syntax/language';
import { environment } from './support/cli';
import { ORIGINAL, RENAMED } from './support/samples';
import { folderWith } from './support/workspace';

const output = (cwd, command, args, env = process.env) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** On Windows, npm and the commands that it installs are batch files, which only a shell can run. */
const inShell = (cwd, line, env = process.env) => execSync(line, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

describe('the tarball, installed elsewhere', () => {
  let project;
  before(() => {
    project = folderWith({ 'package.json': '{}', 'a.js': ORIGINAL, 'b.js': RENAMED });
    inShell('.', `npm pack --ignore-scripts --pack-destination "${project}"`);
    inShell(project, `npm install --offline --no-audit ./${manifest.name}-${manifest.version}.tgz`);
  });

  it('scans', () => {
    assert.match(
      inShell(project, `${path.normalize('node_modules/.bin/paramatch')} scan`, environment()),
      /1 group in 2 files/,
    );
  });

  it('exports the library to both kinds of module, without loading a parser', () => {
    const use = `console.log(buildIndex('tray', 'abXaaX', (symbol) => symbol !== 'X').find('ccX'))`;
    assert.equal(
      output(project, process.execPath, [
        '--input-type=module',
        '-e',
        `import { buildIndex } from 'paramatch/pstring'; ${use}`,
      ]),
      '[ 3 ]\n',
    );
    assert.equal(
      output(project, process.execPath, ['-e', `const { buildIndex } = require('paramatch/pstring'); ${use}`]),
      '[ 3 ]\n',
    );
    assert.doesNotMatch(
      fs.readFileSync(path.join(project, 'node_modules/paramatch/dist/pstring.js'), 'utf8'),
      /require\(|WebAssembly/,
    );
  });

  it('types the library', () => {
    fs.writeFileSync(
      path.join(project, 'use.mts'),
      `import { buildIndex } from 'paramatch/pstring';
      export const found: number[] = buildIndex('heap', [1, 2], (symbol) => symbol > 1).find([1]);
      // @ts-expect-error: there is no such index
      buildIndex('list', '', () => true);`,
    );
    assert.equal(
      output(project, process.execPath, [
        path.resolve('node_modules/typescript/bin/tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'use.mts',
      ]),
      '',
    );
  });
});

describe('the .vsix', () => {
  const packagePath = path.join(folderWith(), 'test.vsix');
  before(() => output('.', process.execPath, ['--import=tsx', 'scripts/package.ts', packagePath]));

  it('holds what the extension needs and nothing else', async () => {
    const { walkthroughs, viewsContainers, jsonValidation } = manifest.contributes;
    const grammars = new Set(languages().flatMap(({ grammar }) => (grammar ? [path.basename(grammar)] : [])));
    const expected = [
      ...[
        'package.json',
        'dist/page/README.md',
        'dist/page/CHANGELOG.md',
        'LICENSE',
        manifest.main,
        manifest.icon,
        jsonValidation[0].url,
        viewsContainers.activitybar[0].icon,
      ],
      ...walkthroughs[0].steps.map((step) => step.media.markdown),
      ...[
        'code-pages.js',
        'compiler.js',
        'server.js',
        'worker.js',
        'report.js',
        'report.css',
        'THIRD-PARTY-NOTICES.txt',
      ].map((name) => `dist/${name}`),
      ...[...grammars, 'languages.json', 'scopes.json', 'web-tree-sitter.wasm'].map((name) => `dist/grammars/${name}`),
      ...['calls-on', 'calls-off', 'literals-on', 'literals-off'].map((name) => `media/toggles/${name}.svg`),
    ];
    assert.deepEqual(
      (await listFiles({ packageManager: PackageManager.None, readmePath: 'dist/page/README.md' })).sort(),
      expected.map(path.posix.normalize).sort(),
    );
  });

  it('is under 8 MB', async () => {
    assert.ok(fs.statSync(packagePath).size < 8_000_000);
  });

  it('has a page that holds its pictures, and whose links all lead somewhere', () => {
    const page = fs.readFileSync('dist/page/README.md', 'utf8').replace(/^```[^]*?^```|`[^`\n]+`/gm, '');
    const targets = Array.from(page.matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target);
    assert.ok(targets.includes('#configuration--') && targets.some((target) => target.startsWith('data:image/png')));
    const isSound = (target) => /^(?:https|data):/.test(target) || page.includes(`<div id="${target.slice(1)}">`);
    assert.deepEqual(
      targets.filter((target) => !isSound(target)),
      [],
    );
  });

  it('credits what it bundles', () => {
    const notices = fs.readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
    for (const name of ['web-tree-sitter', 'vscode-languageclient', 'd3-hierarchy', 'tree-sitter-swift'])
      assert.ok(notices.includes(name), name);
  });
});
