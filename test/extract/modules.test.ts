import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { selectTokens } from '../../src/code/selection';
import { suggestedName } from '../../src/operations/extracting/extracting';
import { declines, extract, extracts } from '../support/extraction';
import { folderWith, openWorkspace } from '../support/workspace';

const LINE = 'const label = basename(String(n * 2 + 1)).padStart(4);';
const esm = (name, head = '', line = LINE) =>
  `import { basename } from 'node:path';\n${head}\nexport function ${name}(n) {\n  ${name === 'a' ? `«${line}»` : line}\n  return [${name === 'a' ? 'label' : '-label'}];\n}\n`;
const commonjs = (name, head = '') =>
  `'use strict';\n\n${esm(name, head)
    .replace(/import (.*) from (.*);/, 'const $1 = require($2);')
    .replace('export ', '')}\nmodule.exports = { ${name} };\n`;
const main = (a, b) => `import { a } from './${a}';\nimport { b } from './${b}';\nconsole.log(a(1), b(2));\n`;
const python = (name, head = '') =>
  `"""Labels."""\nimport math\n${head}\n\ndef ${name}(n):\n    ${name === 'a' ? '«' : ''}label = str(math.floor(n * 2.5)).rjust(4)${name === 'a' ? '»' : ''}\n    return ${name === 'a' ? '[label]' : 'label * 2'}\n`;

describe('extracting from several files', () => {
  it('makes a module, which takes over the imports that only the copies used', async () => {
    const { files } = await extracts(
      { 'a.mjs': esm('a'), 'sub/b.mjs': esm('b'), 'main.mjs': main('a.mjs', 'sub/b.mjs') },
      { name: 'labelOf' },
    );
    assert.equal(
      files['label-of.mjs'],
      `import { basename } from 'node:path';\n\nexport function labelOf(n) {\n  ${LINE.replace('const label =', 'return')}\n}\n`,
    );
    assert.equal(
      files['sub/b.mjs'],
      "import { labelOf } from '../label-of.mjs';\n\nexport function b(n) {\n  const label = labelOf(n);\n  return [-label];\n}\n",
    );
  });

  it('does not pass a module that shares its declaration with another', () => {
    const file = (name) =>
      `const os = require('node:os'),\n  path = require('node:path');\nexports.${name} = (n) => {\n  «const label = path.basename(String(n * 2 + 1)).padStart(4).toUpperCase().split('').reverse().join('-');»\n  return [label, os.EOL];\n};\n`;
    return declines({ 'a.cjs': file('a'), 'b.cjs': file('b') }, /pass or take back too much/);
  });

  it('uses the file that the other imports already', async () => {
    const { files } = await extracts({
      'a.mjs': `${esm('a', "import { b } from './b.mjs';\n")}b(1);\n`,
      'b.mjs': esm('b'),
      'main.mjs': main('a.mjs', 'b.mjs'),
    });
    assert.match(files['a.mjs'], /^import \{ b, shared \} from '.\/b.mjs';\n\n/);
    assert.match(files['b.mjs'], /export function shared/);
  });

  it('does not load a script by importing from it', () =>
    extracts(
      { 'a.mjs': `${esm('a')}console.log('started');\n`, 'main.mjs': `${esm('b')}console.log(b(1));\n` },
      "from './shared.mjs'",
    ));

  it('passes an import that would close a cycle', () =>
    extracts(
      {
        'a.mjs': esm('a').replace('node:path', './c.mjs'),
        'b.mjs': esm('b').replace('node:path', './c.mjs'),
        'c.mjs': "import './a.mjs';\nexport const basename = (text) => text + '0';\n",
        'main.mjs': main('a.mjs', 'b.mjs'),
      },
      'shared(n, basename)',
    ));

  it('passes names that are alike but are each file’s own', () => {
    const file = (name, step) => esm(name, `const STEP = ${step};\n`, LINE.replace('2', 'STEP'));
    return extracts(
      { 'a.mjs': file('a', 2), 'b.mjs': file('b', 3), 'main.mjs': main('a.mjs', 'b.mjs') },
      'shared(n, STEP)',
      'function shared(n, step)',
    );
  });

  it('calls a whole function in an unrelated file only if given its name', async () => {
    const files = {
      'a.mjs': esm('a'),
      'b.mjs': esm('b').replace('[-label]', 'label'),
      'main.mjs': main('a.mjs', 'b.mjs'),
    };
    await extracts(files, "from './shared.mjs'");
    await extracts(files, "import { b } from './b.mjs';\n\nexport function a(n) {\n  const label = b(n);", {
      name: 'b',
    });
  });

  it('replaces functions that have its own name with the import', async () => {
    const file = (name) =>
      `console.log('${name}');\n\n/** Pads. */\nfunction pad(n) {\n  «return String(n * 2 + 1).padStart(4).split('').reverse().join('-').toUpperCase();»\n}\n\nexport const ${name} = (n) => pad(n);\n`;
    const { files } = await extracts(
      { 'a.mjs': file('a'), 'b.mjs': file('b'), 'main.mjs': main('a.mjs', 'b.mjs') },
      { name: 'pad' },
    );
    assert.equal(
      files['b.mjs'],
      "import { pad } from './pad.mjs';\n\nconsole.log('b');\n\nexport const b = (n) => pad(n);\n",
    );
    const workspace = await openWorkspace(
      folderWith({ 'a.mjs': file('a').replace(/[«»]/g, ''), 'b.mjs': file('b').replace(/[«»]/g, '') }),
    );
    const copies = Array.from(workspace.index.files.values(), (each) =>
      selectTokens(each, file('a').indexOf('function'), file('a').indexOf('\n\nexport') - 2),
    );
    assert.equal(await suggestedName(workspace, { copies }), 'pad');
    assert.match(files['pad.mjs'], /^\/\*\* Pads. \*\/\nexport function pad\(n\) \{/);
  });

  it('writes CommonJS', () =>
    extracts(
      { 'a.js': commonjs('a'), 'b.js': commonjs('b'), 'main.mjs': main('a.js', 'b.js') },
      "'use strict';\n\nconst { shared } = require('./shared');\n\nfunction a",
      '}\n\nmodule.exports = { shared };\n',
    ));

  it('adds to the exports of a CommonJS file', () =>
    extracts(
      {
        'a.js': `${commonjs('a', "const { b } = require('./b');\n")}b(1);\n`,
        'b.js': commonjs('b'),
        'main.mjs': main('a.js', 'b.js'),
      },
      'module.exports = { b, shared };',
      "const { b, shared } = require('./b');",
    ));

  it('writes each file’s own style', () =>
    extracts(
      { 'a.mjs': esm('a'), 'b.cjs': commonjs('b'), 'main.mjs': main('a.mjs', 'b.cjs') },
      "import { shared } from './shared.cjs';",
      "require('./shared.cjs')",
    ));

  it('writes Python in a package, and outside one', async () => {
    const inPackage = {
      'p/__init__.py': '',
      'p/a.py': python('a'),
      'p/q/__init__.py': '',
      'p/q/b.py': python('b', 'from .. import q\n'),
    };
    await extracts(
      { ...inPackage, 'main.py': 'from p.a import a\nfrom p.q.b import b\nprint(a(1), b(2))\n' },
      'from p._shared import shared',
      'from .._shared import shared',
      'import math\n\n\ndef shared(n):',
    );
    await extracts(
      {
        'a.py': python('a'),
        'b.py': python('b'),
        'main.py': 'from a import a, math\nfrom b import b\nprint(a(1), b(math.e))\n',
      },
      'import math\n\nfrom shared_helper import shared',
    );
  });

  const pair = (folder, head, change = (text) => text) => ({
    [`${folder}a.py`]: change(python('a', head)),
    [`${folder}b.py`]: change(python('b', head)),
  });
  const RUN = 'print(a.a(1), b.b(2))\n';
  const EXTRACTS = {
    'a namespace package, as its own imports show it': [
      {
        ...pair('app/services/', 'from app.config import LIMIT\n'),
        'app/config.py': 'LIMIT = 3\n',
        'main.py': `from app.services import a, b\n${RUN}`,
      },
      'from app.services.shared_helper import shared',
    ],
    'a namespace package, as its importers show it': [
      { ...pair('app/services/', ''), 'main.py': `from app.services import a, b\n${RUN}` },
      'from app.services.shared_helper import shared',
    ],
    'scripts in a package': [
      {
        ...pair('tools/', 'import settings\nprint(settings.LIMIT)\n'),
        'tools/__init__.py': '',
        'tools/settings.py': 'LIMIT = 3\n',
        'main.py': 'import subprocess, sys\nsubprocess.run([sys.executable, "-B", "tools/a.py"], check=True)\n',
      },
      'from _shared import shared',
    ],
    'a package with a module named like a library': [
      { ...pair('p/', ''), 'p/__init__.py': '', 'p/math.py': 'LIMIT = 3\n', 'main.py': `from p import a, b\n${RUN}` },
      'from p._shared import shared',
    ],
    'a builtin that a star import hides': [
      {
        ...pair('', 'from math import *\n', (text) => text.replace('math.floor(n * 2.5)', 'pow(n, 2)')),
        'main.py': `import a, b\n${RUN}`,
      },
      'from math import *\n\n\ndef shared(n):',
    ],
    'an annotation whose type is imported only for checkers': [
      {
        ...pair('', 'if False:\n    from models import Label\n', (text) => text.replace('label =', 'label: Label =')),
        'main.py': `import a, b\n${RUN}`,
      },
      'label: Label = shared(n)',
    ],
    'a folder that is loaded by listing it': [
      {
        'commands/a.js': commonjs('a'),
        'commands/b.js': commonjs('b'),
        'main.js':
          "for (const file of require('fs').readdirSync(__dirname + '/commands')) console.log(require('./commands/' + file));\n",
      },
      "require('../shared')",
    ],
    'a name that a test patches in one module': [
      {
        ...pair('', 'from math import floor\n', (text) => text.replace('math.floor', 'floor')),
        'main.py': `from unittest.mock import patch\nimport a, b\nwith patch('b.floor', abs):\n    print(a.a(1), b.b(3))\n`,
      },
      'def shared(n, floor):',
    ],
    'modules that list their names': [
      { ...pair('', '__all__ = []\n'), 'main.py': `import a, b\n${RUN}` },
      "import math\n\n__all__ = ['shared']\n\n\ndef shared",
    ],
    'a folder in which a file lists some other package': [
      {
        ...pair('', ''),
        'plugins.py':
          'import pkgutil\ndef load(package):\n    return [__import__(m.name) for m in pkgutil.iter_modules(package.__path__)]\n',
        'main.py': `import a, b\n${RUN}`,
      },
      'from shared_helper import shared',
    ],
  };
  for (const [title, [files, ...pieces]] of Object.entries(EXTRACTS))
    it(`takes ${title}`, () => extracts(files, ...pieces));

  it('cautions in a module that deletes its helpers', async () => {
    const { plan } = await extract({ 'main.py': `${python('a')}${python('b')}print(a(1), b(2))\ndel a, b\n` });
    assert.ok(plan.edits.length > 0 && plan.edits.every(({ caution }) => /delete `shared` too/.test(caution)));
  });

  it('declines scripts, other packages, and code that knows its file', async () => {
    const script = (name) =>
      esm(name)
        .replace(/import.*/, '')
        .replace('export ', '');
    await declines({ 'a.js': script('a'), 'b.js': script('b') }, /not a module/);
    const universal = (name) => `${script(name)}if (typeof module !== 'undefined') module.exports = ${name};\n`;
    await declines({ 'a.js': universal('a'), 'b.js': universal('b') }, /not a module/);
    await declines(
      { 'x/package.json': '{}', 'x/a.mjs': esm('a'), 'y/package.json': '{}', 'y/b.mjs': esm('b') },
      /different packages/,
    );
    const line = LINE.replace('n * 2', 'import.meta.url + n');
    await declines({ 'a.mjs': esm('a', '', line), 'b.mjs': esm('b', '', line) }, /import\.meta/);
  });
});
