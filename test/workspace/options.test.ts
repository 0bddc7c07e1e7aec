import assert from 'node:assert/strict';
import fs from 'node:fs';
import Ajv from 'ajv';
import manifest from '../../package.json';
import { EDITOR_OPTIONS } from '../../src/server/settings';
import { languages } from '../../src/syntax/language';
import { parseConfig, readConfig, withListItem } from '../../src/workspace/config-file';
import { OPTIONS } from '../../src/workspace/options';
import { folderWith } from '../support/workspace';

const ALL = { ...OPTIONS, ...EDITOR_OPTIONS };

describe('options', () => {
  it('are the settings of package.json', () => {
    const settings = Object.entries(manifest.contributes.configuration.properties).map(([name, setting]) => [
      name,
      { ...setting, scope: undefined },
    ]);
    assert.deepEqual(
      Object.fromEntries(settings),
      Object.fromEntries(
        Object.entries(ALL).map(([name, option]) => [`paramatch.${name}`, { ...option, scope: undefined }]),
      ),
    );
  });

  it('are in the manual, with their defaults and meanings', () => {
    const rows = fs
      .readFileSync('docs/configuration.md', 'utf8')
      .split('\n')
      .filter((line) => line.startsWith('| `'));
    const documented = rows
      .map((row) =>
        row
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      )
      .map((cells) => [cells[0], cells[1], cells.at(-1)]);
    assert.deepEqual(
      documented,
      Object.entries(ALL).map(([name, option]) => [
        `\`${name}\``,
        `\`${JSON.stringify(option.default)}\``,
        option.description,
      ]),
    );
  });

  it('are judged alike by the schema and by the reader', () => {
    const isValid = new Ajv({ strict: false }).compile(
      JSON.parse(fs.readFileSync('dist/paramatch.schema.json', 'utf8')),
    );
    for (const name of [...Object.keys(OPTIONS), 'unknown'].filter((each) => each !== 'encoding')) {
      for (const value of [true, 0, 7, 1.5, 'exact', 'any', [], ['a'], [1], null, {}]) {
        assert.equal(
          parseConfig(JSON.stringify({ [name]: value })).problems.length === 0,
          isValid({ [name]: value }),
          `${name}: ${JSON.stringify(value)}`,
        );
      }
    }
  });
});

describe('the page on languages', () => {
  it('names every language', () => {
    const page = fs.readFileSync('docs/languages.md', 'utf8');
    assert.deepEqual(
      languages()
        .map(({ id }) => id)
        .filter((id) => !page.includes(`\`${id}\``)),
      [],
    );
  });
});

describe('.paramatch.json', () => {
  it('takes comments, trailing commas and a byte-order mark', () => {
    const folder = folderWith({
      '.paramatch.json': '\ufeff{\n  // stricter\n  "minTokens": 70, /* and */ "exclude": ["a",],\n}',
    });
    assert.deepEqual(readConfig(folder), { options: { minTokens: 70, exclude: ['a'] }, problems: [] });
  });

  it('names a wrong key or value, and keeps the rest', () => {
    assert.deepEqual(parseConfig('{\n"min-tokens": 9,\n"literals": "all",\n"encoding": "runes",\n"near": true\n}'), {
      options: { near: true },
      problems: [
        { line: 1, message: '"min-tokens" is not an option. Did you mean "minTokens"?' },
        { line: 2, message: '"literals" must be one of "any", "renamed", "exact", not "all".' },
        { line: 3, message: '"encoding" must be the name of a code page, not "runes".' },
      ],
    });
    assert.deepEqual(parseConfig('{\n"near" true }').problems, [
      { line: 1, message: 'It is not valid JSON: colon expected.' },
    ]);
    assert.match(parseConfig(`{"exclude": ${'['.repeat(50_000)}`).problems[0].message, /nested too deeply/);
  });

  it('gains a list item without losing a comment, and is not touched while broken', () => {
    const text = withListItem(withListItem('{\n  // why\n  "near": true\n}\n', 'exclude', '/a.js'), 'exclude', '/b.js');
    assert.deepEqual(parseConfig(text).options, { near: true, exclude: ['/a.js', '/b.js'] });
    assert.match(text, /\/\/ why/);
    assert.throws(() => withListItem('{ oops', 'exclude', 'x'), /Mend \.paramatch\.json first/);
  });
});
