import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { folderWith } from '../../support/workspace';
import { openWorkbench } from './workbench';

const REASONS = [
  'It overlaps another match, and stays as it is',
  'Its comments would be dropped',
  'Its text has changed since the search, and no longer matches',
  'The new name mingle would collide with one of its own',
];

describe('the preview of a replacement', () => {
  let bench;
  afterEach(() => bench?.close());

  /** Replaces the matches of one line, and waits for the preview. */
  async function replaceLine(file, line, replacement) {
    await bench.status(/\d+ duplicate/).waitFor();
    await bench.selectLines(file, line, line);
    await bench.replaceWith(replacement);
  }

  async function apply() {
    await bench.closePreview('Apply');
    await bench.toast('Replace: changed').waitFor();
    // An edit of the active file alone is not saved.
    await bench.run('File: Save All Files');
    await bench.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  }

  const bytesOf = (file) => fs.readFileSync(path.join(bench.folder, file));

  it('gives the reason for each match that it leaves unticked, and applies only the others', async () => {
    const files = {
      'query.js': 'low += high;\nhigh += low;\n',
      'plain.js': 'a += b;\nb += a;\n',
      'comment.js': 'c += d; // eslint-disable-line\nd += c;\n',
      'collision.js': 'mingle += f;\nf += mingle;\n',
      'overlap.js': 'g += h;\nh += g;\ng += h;\n',
      'edited.js': 'i += j;\nj += i;\n',
    };
    bench = await openWorkbench({ folder: folderWith(files), theme: process.env.PARAMATCH_THEME });
    await bench.status('0 duplicates').waitFor();
    await bench.selectLines('query.js', 1, 2);
    await bench.keyboard.press('Control+Alt+M');
    await bench.page.getByText('6 matches of query.js:1 in 5 files.').waitFor();
    await bench.open('edited.js', 1, 7);
    await bench.keyboard.type('j');
    await bench.row('edited ·').waitFor();

    await bench.run('Paramatch: Replace Matches');
    await bench.quickRow('Replaces: low += high; high += low;').waitFor();
    await bench.keyboard.type('mingle(low, high);');
    await bench.keyboard.press('Enter');
    await bench.panelRow('.js').waitFor();
    await bench.page.getByLabel('Maximize Panel Size').click();
    for (const reason of REASONS) await bench.panelRow(reason).waitFor();
    await bench.screenshot('cautions');

    await bench.page.locator('.panel .monaco-button', { hasText: 'Apply' }).click();
    await bench.row('edited ·').waitFor({ state: 'detached' });
    const saved = Object.keys(files).map((name) => [name, fs.readFileSync(path.join(bench.folder, name), 'utf8')]);
    assert.deepEqual(Object.fromEntries(saved), {
      ...files,
      'query.js': 'mingle(low, high);\n',
      'plain.js': 'mingle(a, b);\n',
    });
  });

  it('takes the code at the cursor and not an earlier search, and its box says what that is', async () => {
    const files = { 'old.js': 'low += high;\nleft += right;\n', 'here.js': 'show(a, b);\nshow(c, d);\n' };
    bench = await openWorkbench({ folder: folderWith(files), theme: process.env.PARAMATCH_THEME });
    await bench.status('0 duplicates').waitFor();
    await bench.selectLines('old.js', 1, 1);
    await bench.keyboard.press('Control+Alt+M');
    await bench.page.getByText('1 match of old.js:1').waitFor();
    await bench.open('here.js', 1, 3);
    await bench.run('Paramatch: Replace Parameterized Matches');
    await bench.page.getByText('Replace 2 places like here.js:1').waitFor();
    await bench.keyboard.insertText('show(b, a);');
    await bench.quickRow(/preview in all matches.*Replaces: show\(a, b\);/).waitFor();
    await bench.screenshot('replace-box');
    await bench.keyboard.press('Enter');
    await apply();
    assert.deepEqual(Object.keys(files).map(bench.read), [files['old.js'], 'show(b, a);\nshow(d, c);\n']);
  });

  it('names the function and the new text of each edit, and leaves unticked what would break', async () => {
    const files = {
      'shop.js': [
        'const widen = async (n) => Math.ceil(n * 1.5);',
        'async function box(n, size) {\n  size = Math.ceil(n * 1.5);\n}',
        'async function crate(m, edge) {\n  if (m) edge = Math.ceil(m * 1.5);\n}',
        'function bag(k, side) {\n  side = Math.ceil(k * 1.5);\n}',
        'async function tube(j, end) {\n  end = JSON.stringify(j * 1.5);\n}\n',
      ].join('\n'),
      'other.js': 'async function sack(i, top) {\n  top = Math.ceil(i * 1.5);\n}\n',
    };
    bench = await openWorkbench({ folder: folderWith(files), theme: process.env.PARAMATCH_THEME });
    await replaceLine('shop.js', 3, 'size = await widen(n); console.log(size);');
    await bench.page.getByLabel('Maximize Panel Size').click();
    for (const row of [
      'In box: size = await widen(n); console.log(size);',
      'In crate: { edge = await widen(m); console.log(edge); }',
      'It is not in an async function · In bag',
      'It calls JSON.stringify, not Math.ceil · In tube',
      'It cannot see widen · In sack',
    ])
      await bench.panelRow(row).waitFor();
    await bench.screenshot('replace-rows');
    await bench.page.getByLabel('Restore Panel Size').click();
    await apply();
    assert.deepEqual(
      [bytesOf('shop.js').toString(), bytesOf('other.js').toString()],
      [
        files['shop.js']
          .replace('size = Math.ceil(n * 1.5);', 'size = await widen(n); console.log(size);')
          .replace('edge = Math.ceil(m * 1.5);', '{\n    edge = await widen(m); console.log(edge);\n  }'),
        files['other.js'],
      ],
    );
  });

  const inShiftJis = (call) => iconv.encode(`// 表示の設定\r\n/* 価格 */ ${call} keep();\r\n`, 'shiftjis');
  const ENCODING_SETTINGS = {
    'files.encoding': { 'files.encoding': 'shiftjis' },
    "a language's own files.encoding": { '[javascript]': { 'files.encoding': 'shiftjis' } },
  };
  for (const [name, settings] of Object.entries(ENCODING_SETTINGS)) {
    it(`edits a closed file in the code page of ${name}`, async () => {
      const folder = folderWith({ 'query.js': 'show("a", b, 1);\n', 'closed.js': inShiftJis('show("価格", c, 2);') });
      bench = await openWorkbench({ folder, settings });
      await replaceLine('query.js', 1, 'show(b, "a", 1);');
      await bench.panelRow('Replace: show(c, "価格", 2);').waitFor();
      await bench.screenshot('replace-shiftjis');
      await apply();
      assert.deepEqual(bytesOf('closed.js'), inShiftJis('show(c, "価格", 2);'));
    });
  }

  it('leaves alone a file that the editor would garble', async () => {
    const closed = Buffer.from('show(c, d); // caf\xe9\n', 'latin1');
    bench = await openWorkbench({ folder: folderWith({ 'query.js': 'show(a, b);\n', 'closed.js': closed }) });
    await replaceLine('query.js', 1, 'show(b, a);');
    await bench.panelRow('Its file is not valid utf8, and saving would garble it').waitFor();
    await apply();
    assert.deepEqual([bytesOf('query.js').toString(), bytesOf('closed.js')], ['show(b, a);\n', closed]);
  });
});
