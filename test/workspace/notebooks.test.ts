import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { cellPath } from '../../src/code/cells';
import { applyEdits } from '../../src/edits/plan';
import { cautionInCell } from '../../src/operations/cell-cautions';
import { writeEdits } from '../../src/operations/writing/writing';
import { requireLanguage } from '../../src/syntax/language';
import { codeOfCell } from '../../src/workspace/notebooks/magics';
import { readNotebook } from '../../src/workspace/notebooks/notebook';
import { notebook, RENAMED_SUMMARY, sourcesOf, SUMMARY } from '../support/notebooks';
import { check } from '../support/property';
import { ORIGINAL, RENAMED } from '../support/samples';
import { folderWith, openWorkspace, resultsOf, write } from '../support/workspace';

const python = requireLanguage('python');

function version3(sources) {
  const cells = sources.map((source) => ({ cell_type: 'code', language: 'python', input: source.split('\n') }));
  return JSON.stringify({ worksheets: [{ cells }] }, null, 1);
}

async function scanned(files, options = {}) {
  const folder = folderWith(files);
  return resultsOf(await openWorkspace(folder, { options }), folder);
}

describe('a notebook', () => {
  const picture = { output_type: 'display_data', data: { 'image/png': 'QUJD'.repeat(1_000_000), source: [SUMMARY] } };
  const FORMS = {
    'lines of source': notebook([{ markdown: SUMMARY }, SUMMARY]),
    'one string of source': notebook(['', { source: SUMMARY }]),
    'no metadata': notebook(['', SUMMARY], {}),
    'outputs larger than maxFileSize': notebook([{ source: 'plot()', outputs: [picture] }, SUMMARY]),
    'all on one line': JSON.stringify(JSON.parse(notebook(['', SUMMARY]))),
    'CRLF and a byte-order mark': `\ufeff${notebook(['', SUMMARY.replaceAll('\n', '\r\n')]).replaceAll('\n', '\r\n')}`,
    'UTF-16': Buffer.from(`\ufeff${notebook(['', SUMMARY])}`, 'utf16le'),
    'numbers that only Python writes': notebook(['', { source: SUMMARY, outputs: [{ data: ['NaN', '?'] }] }]).replace(
      '"?"',
      'NaN, Infinity,-Infinity',
    ),
    'version 3, whose lines have no ends': version3(['', SUMMARY]),
    'version 3': JSON.stringify({
      worksheets: [{ cells: [{ cell_type: 'heading' }, { cell_type: 'code', language: 'python', input: [SUMMARY] }] }],
    }),
  };
  for (const [form, content] of Object.entries(FORMS)) {
    it(`is read with ${form}`, async () => {
      const { groups, skipped } = await scanned({ 'a.ipynb': content, 'b.py': RENAMED_SUMMARY });
      assert.deepEqual({ groups, skipped }, { groups: ['renamed a.ipynb:cell 2:1-11 b.py:1-11'], skipped: [] });
    });
  }

  it('has a language for each cell of a Polyglot notebook', () => {
    const cell = (source, metadata) => ({
      source,
      metadata: { vscode: { languageId: 'polyglot-notebook' }, ...metadata },
    });
    const cells = [
      cell('#r "nuget: Plots"\n#!share x\nShow(x);'),
      cell('let x = 1', { polyglot_notebook: { kernelName: 'fsharp' }, dotnet_interactive: { language: 'fsharp' } }),
      cell('$x = 1', { dotnet_interactive: { language: 'pwsh' } }),
      cell('x = 1', { vscode: { languageId: 'dotnet-interactive.javascript' } }),
      cell('#!pwsh\n$y = 1'),
      cell('#!sql-shop\nselect 1'),
    ];
    const metadata = { kernelspec: { language: 'C#' }, language_info: { name: 'polyglot-notebook' } };
    const codes = Array.from(readNotebook(notebook(cells, metadata)).values(), ({ text, language }) =>
      codeOfCell(text, language),
    );
    assert.deepEqual(
      codes.map((each) => each && `${each.language.id}: ${each.code.trim()}`),
      ['csharp: Show(x);', undefined, 'powershell: $x = 1', 'javascript: x = 1', 'powershell: $y = 1', undefined],
    );
  });

  it('has its cells in order, and its checkpoints left out', async () => {
    const text = notebook([...Array(8).fill('x'), SUMMARY, RENAMED_SUMMARY]);
    const { groups } = await scanned({ 'a.IPYNB': text, '.ipynb_checkpoints/a-checkpoint.ipynb': text });
    assert.deepEqual(groups, ['renamed a.IPYNB:cell 9:1-11 a.IPYNB:cell 10:1-11']);
  });

  it("takes a cell's language from its kernel, its metadata or its magic", async () => {
    const { groups } = await scanned({
      'a.ipynb': notebook([ORIGINAL], { language_info: { name: 'TypeScript' } }),
      'b.ipynb': notebook([
        { source: RENAMED, metadata: { vscode: { languageId: 'javascript' } } },
        `%%js\n${RENAMED}`,
        `%%writefile -a lib/x.js\n${RENAMED}`,
        `%%sql\n${RENAMED}`,
      ]),
    });
    const places = ['a.ipynb:cell 1:1-11', 'b.ipynb:cell 1:1-11', 'b.ipynb:cell 2:2-12', 'b.ipynb:cell 3:2-12'];
    assert.deepEqual(groups, [`renamed ${places.join(' ')}`]);
  });

  const SKIPPED = [
    [notebook([SUMMARY]).slice(0, 200), /^not a notebook: it is not valid JSON at line 11 /],
    [notebook([SUMMARY]).replace('   "source"', '<<<<<<< HEAD\n$&'), /not valid JSON at line 8 \(invalid symbol\)/],
    ['{"cells": 3}', /^not a notebook: it has no list of cells$/],
    ['{"cells": {}}', /^not a notebook: it has no list of cells$/],
    ['{"cells": [null]}', /^not a notebook: what stands for a cell at line 1 is none$/],
    ['['.repeat(100_000), /^not a notebook: it is nested too deeply$/],
    [notebook(['x'], { kernelspec: { language: 'julia' } }), /^unsupported: .* its language, julia$/],
    [notebook(['x']).padEnd(200_001), /^oversized: 200001 bytes, and a notebook may have 50 times maxFileSize/],
  ];
  for (const [content, reason] of SKIPPED) {
    it(`is listed as ${reason.source}`, async () => {
      const { files, skipped } = await scanned({ 'a.ipynb': content }, { maxFileSize: 4000 });
      assert.deepEqual(files, []);
      assert.match(skipped.join().replace('a.ipynb ', ''), reason);
    });
  }

  it('equals a fresh scan as its file changes', async () => {
    const folder = folderWith({ 'b.py': SUMMARY });
    const [workspace, file] = [await openWorkspace(folder), path.join(folder, 'a.ipynb')];
    const twice = notebook([SUMMARY, SUMMARY]);
    for (const text of [twice, notebook([{ markdown: 'x' }, 'y', SUMMARY]), '{', twice, '', twice, undefined]) {
      if (text === undefined) fs.rmSync(file);
      else write(folder, { 'a.ipynb': text });
      workspace.fileChanged(file, false);
      await workspace.idle();
      const fresh = await openWorkspace(folder);
      assert.deepEqual(resultsOf(workspace, folder), resultsOf(fresh, folder));
      assert.equal(workspace.fileCount, text === undefined || text === '{' ? 1 : 2);
    }
  });
});

describe('magics', () => {
  const blanked = (text) => codeOfCell(text, python).code;
  const MAGICS = [
    '%matplotlib inline',
    "!echo it's (",
    '  %time f(x)',
    'a, b = !ls',
    't = %timeit -o f()',
    'np.sum??',
    '?f',
  ];
  for (const magic of [...MAGICS, '!pip install \\\n  numpy', '%timeit f(a,\n  b)']) {
    it(`blanks ${JSON.stringify(magic)}`, () => {
      const after = 'x = 1\n';
      const gap = magic.replace(/[^\n]/g, ' ');
      assert.equal(blanked(`# it's (\n${magic}\n${after}${magic}`), `# it's (\n${gap}\n${after}${gap}`);
    });
  }

  it('leaves Python alone that looks like one', () => {
    const code = [
      'x = (a\n  %b\n  != c)',
      'x = a \\\n  %b',
      's = """\n!important \\"""\n%d\n"""',
      "t = '' if a != b else '#('\n# why?",
      'x %= y',
    ].join('\n');
    assert.equal(blanked(`${code}\n!ls`), `${code}\n   `);
  });

  it('keeps the code below %%time, and the negation of another language', () => {
    assert.equal(blanked('%%time\nx\n%who'), '      \nx\n    ');
    assert.equal(codeOfCell('%maven a:b\n!done\n', requireLanguage('r')).code, '          \n!done\n');
  });
});

describe('a place in a cell', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', ' ', '\n', '"', '\\', 'é', '😀', '\t', '/'), minLength: 1 });
  const escaped = (json) =>
    json.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const files = fc.tuple(texts, fc.boolean(), fc.boolean()).map(([text, isList, isAscii]) => {
    const json = notebook([{ markdown: 'é' }, isList ? text : { source: text }, 'last']);
    return { text, json: isAscii ? escaped(json) : json };
  });
  const offsetsOf = (text) => [...text.matchAll(/[^]|$/gu)].map((match) => match.index);

  it('is found in the JSON', () => {
    check(100, files, ({ text, json }) => {
      const cell = readNotebook(json).get(2);
      for (const [line, content] of text.split('\n').entries()) {
        for (const { 0: letter, index: character } of content.matchAll(/./gu)) {
          const range = { start: { line, character }, end: { line, character: character + letter.length } };
          const { start, end } = cell.rangeInFile(range);
          assert.equal(JSON.parse(`"${json.split('\n')[start.line].slice(start.character, end.character)}"`), letter);
        }
      }
    });
  });

  const SETTINGS = { encodingOf: () => 'windows-1252', display: (file) => path.basename(file) };
  const editOf = (file, cell, old, start, end, text) => ({
    file: { path: cellPath(file, cell), language: python, text: old },
    start,
    end,
    text,
  });

  it('is edited, and nothing else in the file', () => {
    const file = path.join(folderWith(), 'a.ipynb');
    check(
      100,
      fc.tuple(files, fc.nat(), fc.nat(), fc.oneof(texts, fc.constant(''))),
      ([{ text, json }, a, b, inserted]) => {
        const offsets = offsetsOf(text);
        const [start, end] = [a, b].map((each) => offsets[each % offsets.length]).sort((x, y) => x - y);
        const edit = editOf(file, 2, text, start, end, inserted);
        fs.writeFileSync(file, json);
        writeEdits([editOf(file, 3, 'last', 0, 1, 'p'), edit], SETTINGS);
        const written = fs.readFileSync(file, 'utf8');
        assert.deepEqual(sourcesOf(written), ['é', applyEdits(text, [edit]), 'past']);
        const withoutSources = (each) => each.replace(/"source": (?:\[\n[^]*?\n {3}\]|".*")/g, '');
        assert.equal(withoutSources(written), withoutSources(json));
      },
    );
  });

  it('is written as Jupyter would write it', () => {
    const file = path.join(folderWith({ 'a.ipynb': notebook(['x = 1']) }), 'a.ipynb');
    writeEdits([editOf(file, 1, 'x = 1', 5, 5, '\ny = "é"')], SETTINGS);
    assert.equal(fs.readFileSync(file, 'utf8'), notebook(['x = 1\ny = "é"']));
  });

  it('keeps its lines without ends in version 3, and their places', () => {
    const file = path.join(folderWith({ 'a.ipynb': version3(['x = 1\ny = 2']) }), 'a.ipynb');
    writeEdits([editOf(file, 1, 'x = 1\ny = 2', 5, 5, '\nz = 3')], SETTINGS);
    const written = fs.readFileSync(file, 'utf8');
    assert.equal(written, version3(['x = 1\nz = 3\ny = 2']));
    const range = { start: { line: 2, character: 0 }, end: { line: 2, character: 5 } };
    const { start, end } = readNotebook(written).get(1).rangeInFile(range);
    assert.equal(written.split('\n')[start.line].slice(start.character, end.character), 'y = 2');
  });

  it('is not edited once its cell has changed', () => {
    const file = path.join(folderWith({ 'a.ipynb': notebook(['new', 'x = 1']) }), 'a.ipynb');
    assert.throws(() => writeEdits([editOf(file, 1, 'x = 1', 0, 1, 'y')], SETTINGS), /cell 1 .* has changed since/);
    assert.equal(fs.readFileSync(file, 'utf8'), notebook(['new', 'x = 1']));
  });

  it('gets a caution if an edit would drop a magic, or make one', () => {
    const cautionOf = (...edit) => cautionInCell(editOf('/a.ipynb', 1, 'a = 1\n%who\nb = 2', ...edit));
    assert.equal(cautionOf(0, 5, 'a = 2'), undefined);
    for (const edit of [
      [0, 16, 'c = 3'],
      [5, 6, ''],
      [4, 5, '!ls'],
    ])
      assert.match(cautionOf(...edit), /magic/);
  });
});
