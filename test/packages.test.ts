import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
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

describe('the tarball, installed elsewhere', () => {
  let project;
  before(() => {
    project = folderWith({ 'package.json': '{}', 'a.js': ORIGINAL, 'b.js': RENAMED });
    output('.', 'npm', ['pack', '--ignore-scripts', '--pack-destination', project]);
    output(project, 'npm', ['install', '--offline', '--no-audit', `./${manifest.name}-${manifest.version}.tgz`]);
  });

  it('scans', () => {
    assert.match(output(project, 'node_modules/.bin/paramatch', ['scan'], environment()), /1 group in 2 files/);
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
  it('holds what the extension needs and nothing else', async () => {
    const { walkthroughs, viewsContainers, jsonValidation } = manifest.contributes;
    const grammars = new Set(languages().flatMap(({ grammar }) => (grammar ? [path.basename(grammar)] : [])));
    const expected = [
      ...[
        'package.json',
        'README.md',
        'CHANGELOG.md',
        'LICENSE',
        manifest.main,
        manifest.icon,
        jsonValidation[0].url,
        viewsContainers.activitybar[0].icon,
      ],
      ...walkthroughs[0].steps.map((step) => step.media.markdown),
      ...['compiler.js', 'server.js', 'worker.js', 'report.js', 'report.css', 'THIRD-PARTY-NOTICES.txt'].map(
        (name) => `dist/${name}`,
      ),
      ...[...grammars, 'languages.json', 'scopes.json', 'web-tree-sitter.wasm'].map((name) => `dist/grammars/${name}`),
      ...['calls-on', 'calls-off', 'literals-on', 'literals-off'].map((name) => `media/toggles/${name}.svg`),
      'media/screenshot.png',
    ];
    assert.deepEqual(
      (await listFiles({ packageManager: PackageManager.None })).sort(),
      expected.map(path.normalize).sort(),
    );
  });

  it('is under 8 MB', async () => {
    const packagePath = path.join(folderWith(), 'test.vsix');
    output('.', process.execPath, ['--import=tsx', 'scripts/package.ts', packagePath]);
    assert.ok(fs.statSync(packagePath).size < 8_000_000);
  });

  it('credits what it bundles', () => {
    const notices = fs.readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
    for (const name of ['web-tree-sitter', 'vscode-languageclient', 'd3-hierarchy', 'tree-sitter-swift'])
      assert.ok(notices.includes(name), name);
  });
});
