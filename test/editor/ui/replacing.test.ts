import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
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
  after(() => bench?.close());

  it('gives the reason for each match that it leaves unticked, and applies only the others', async () => {
    const files = {
      'query.js': 'low += high;\nhigh += low;\n',
      'plain.js': 'a += b;\nb += a;\n',
      'comment.js': 'c += d; // on purpose\nd += c;\n',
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

    await bench.run('Paramatch: Replace Parameterized Matches');
    await bench.quickRow('Edit the code in an editor').waitFor();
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
      'overlap.js': 'mingle(g, h);\ng += h;\n',
    });
  });
});
