/** What a reviewer sends back is written otherwise, or else is not offered. */
import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { declines, extract, extracts, twice } from '../support/extraction';

const STEPS = `const rows = input.split(',').map((row) => row.trim());
  const widths = rows.map((row) => row.length);
  const widest = Math.max(...widths);
  console.log(rows.map((row) => row.padEnd(widest, '.')).join('|'));
  console.log(widths.join(' '), widest);`;

const both = (write) => ['first', 'second'].map(write).join('\n');

describe('an extraction for a reviewer', () => {
  it("follows the file's names, and its space before parameters", async () => {
    const text = both((name) => `function show_${name} (input) {\n  ${name}();\n  «${STEPS}»\n}\n`);
    const { text: result } = await extracts({ 'a.js': text }, { name: null });
    assert.match(result, /^function [a-z]+_[a-z_]+ \(input\) \{/);
  });

  it('is a #method in a class that has such members', async () => {
    const methods = both((name) => `  ${name}(input) {\n  this.#calls++;\n  «${STEPS}\n  this.#calls++;»\n  }\n`);
    const main = `class Table {\n  #calls = 0;\n${methods}}\nnew Table().first('a,bb');\n`;
    const { text } = await extracts({ 'main.js': main }, { name: null });
    assert.match(text, /this\.#[a-z]\w+\(input\)/);
    await declines({ 'a.js': both((name) => `function ${name}(input) {\n  «${STEPS}»\n}\n`) }, /only for a method/, {
      name: '#show',
    });
  });

  it('declares a variable where it gets its only value', async () => {
    const steps = `label = input.trim().toUpperCase();\n    ${STEPS}\n    console.log(label);`;
    const main = both(
      (name) =>
        `function ${name}(input) {\n  let label = '${name}';\n  if (input) {\n    «${steps}»\n  }\n  return label;\n}\n`,
    );
    await extracts({ 'main.js': `${main}console.log(first('a,bb'), second(''));\n` }, 'const label = input.trim()');
  });

  it('passes a text that is to be translated with its call', async () => {
    const text = both(
      (name) => `def ${name}(rows):
    «widths = [len(row) for row in rows]
    widest = max(widths, default=0)
    for row in rows:
        print(row.ljust(widest, '.'), widths.index(len(row)))
    print(_('The ${name} table ends'))»
    return '${name}'
`,
    );
    await extracts(
      { 'a.py': `from gettext import gettext as _\n\n${text}` },
      "_('The first table ends')",
      "_('The second table ends')",
    );
  });

  it('leaves the label of one branch at its call', async () => {
    const main = `function show(input, isWide) {
  if (isWide) {
    // Wide rows
    «${STEPS}»
  } else {
    «${STEPS}»
  }
}
show('a,bb', true);
`;
    await extracts({ 'main.js': main }, '// Wide rows\n    shared(input);');
  });

  it('is documented as the inner functions around it are', async () => {
    const inner = both(
      (name) =>
        `  /**\n   * Shows the ${name}.\n   */\n  function ${name}(input) {\n  ${name}.calls++;\n  «${STEPS}\n  seen.push(input);»\n  }\n`,
    );
    const text = `module.exports = {\n create(seen) {\n${inner}  return [first, second];\n },\n};\n`;
    await extracts({ 'a.js': text }, '* Show the rows.', { name: 'showRows' });
  });

  it('puts a first import above the heading of a section of code', async () => {
    const rule = '//--------------------';
    const file = (name) =>
      `'use strict';\n\n${rule}\n// Helpers\n${rule}\n\nexports.${name} = (input) => {\n  ${name}();\n  «${STEPS}»\n};\n`;
    const { files } = await extracts({ 'a.js': file('first'), 'b.js': file('second') });
    assert.match(files['b.js'], /^'use strict';\n\nconst \{ shared \} = require\('.*'\);\n\n\/\/---/);
  });

  it('is an arrow function in a file of those, and has no semicolon before a comment', async () => {
    const steps = STEPS.replaceAll(';', '');
    const main = both((name) => `const ${name} = (input) => {\n  «${steps}»\n\n  // Done.\n  return '${name}'\n}\n`);
    const { text } = await extracts(
      { 'main.js': `${main}console.log(first('a,bb'), second('c'))\n` },
      'const shared = (input) => {',
    );
    assert.doesNotMatch(text, /;/);
  });

  it('has no block around a lone value after an arrow, unless that is an object', async () => {
    const program = (value) =>
      `${twice(`const NAME = (input) => {\n  console.log('NAME', «${value}»);\n};\n`)}a('a,bb');\n`;
    const rows = "input.split(',').map((row) => row.trim())";
    await extracts({ 'main.js': program(rows) }, `const shared = (input) =>\n  ${rows};\n`);
    await extracts({ 'main.js': program(`{ rows: ${rows} }`) }, `=> {\n  return { rows: ${rows} };\n};`);
  });

  it('goes among the utilities above, is required with the local files, and leaves no blank line at the end', async () => {
    const file = `'use strict'

const fs = require('node:fs')
const { log } = require('../util/log.js')

exports.text = log(show(fs.readFileSync(0, 'utf8')))

function show (input) {
  «${STEPS}»
}
`;
    const { files } = await extracts(
      {
        'package.json': '{}',
        'lib/util/log.js': 'exports.log = console.log\n',
        'lib/rules/a.js': file,
        'lib/rules/b.js': file,
      },
      { name: 'show' },
    );
    assert.match(
      files['lib/rules/b.js'],
      /log\.js'\)\nconst \{ show \} = require\('\.\.\/util\/show\.js'\)\n\nexports[^\n]*\n$/,
    );
  });

  it('says that a field which only the callers test for None is awkward', async () => {
    const method = (name) => `    def ${name}(self, rows):
        assert self.message is not None
        «widths = [len(row) for row in rows]
        widest = max(widths, default=0)
        for row in rows:
            self.message.write(row.ljust(widest, '.'))
        self.message.flush(widest)»
        return '${name}'
`;
    assert.match((await extract({ 'a.py': `class Writer:\n${both(method)}` })).plan.remark, /relies on a test/);
  });

  it('says that an assert is awkward away from the code that relies on it', async () => {
    const method = (name) => `    def ${name}(self, rows):
        «assert self.message is not None
        widths = [len(row) for row in rows]
        widest = max(widths, default=0)
        for row in rows:
            self.message.write(row.ljust(widest, '.'))»
        return self.message.${name}
`;
    assert.match((await extract({ 'a.py': `class Writer:\n${both(method)}` })).plan.remark, /takes away an `assert`/);
  });

  it('says that a bare raise is awkward away from its handler', async () => {
    const text = both(
      (name) => `def ${name}(rows):
    try:
        ${name}.run(rows)
    except OSError:
        «widths = [len(row) for row in rows]
        for row in rows:
            print(row.ljust(max(widths), '.'))
        if len(widths) > 3:
            raise»
    return '${name}'
`,
    );
    assert.match((await extract({ 'a.py': text })).plan.remark, /bare `raise`/);
  });

  it('says that cutting a chain of else-if is awkward', async () => {
    const text = both(
      (name) =>
        `function ${name}(input) {\n  if (${name}.isOff) {\n    ${name}.skip();\n  } else «if (input.split(',').some((row) => row.length > 2)) {\n  console.log(input.trim().toUpperCase());\n  } else {\n  console.log(input.padEnd(8, '.'));\n  }»\n}\n`,
    );
    assert.match((await extract({ 'a.js': text })).plan.remark, /cuts a chain/);
  });

  it('does not make a file import from another part of the project', async () => {
    const file = `export function show(input) {\n  «${STEPS}»\n}\n`;
    const { files } = await extracts({ 'client/show.mjs': file, 'server/show.mjs': file }, { name: 'showRows' });
    assert.doesNotMatch(files['client/show.mjs'] + files['server/show.mjs'], /\.\.\/(?:client|server)/);
  });
});
