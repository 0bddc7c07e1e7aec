import fs from 'node:fs';
import path from 'node:path';
import { notebook, RENAMED_SUMMARY, SUMMARY, summary } from '../../support/notebooks';
import { folderWith } from '../../support/workspace';
import { openWorkbench } from './workbench';

describe('notebooks in the installed .vsix', () => {
  const folder = folderWith({
    'lib.py': RENAMED_SUMMARY,
    'sales.ipynb': notebook([{ markdown: '# Sales' }, '%matplotlib inline\nimport log', `%%time\n${SUMMARY}`]),
    'stock.ipynb': notebook(['!pip install numpy', summary({ list: 'parts', item: 'part', sum: 'worth' })]),
  });
  let bench;
  const cell = (text) => bench.page.locator('.notebook-editor .monaco-editor', { hasText: text }).first();
  before(async () => {
    bench = await openWorkbench({ folder });
    await bench.status('1 duplicate').waitFor();
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await bench.screenshot(`failed ${this.currentTest.title}`);
  });
  after(() => bench?.close());

  it('warns about a closed notebook, and in its cell once it is open', async () => {
    await bench.keyboard.press('Control+Shift+M');
    await bench.panelRow('Cell 3, line 2: 3 copies').waitFor();
    await bench.screenshot('notebook closed');
    await bench.panelRow('Cell 3, line 2: 3 copies').click();
    await cell('summarize(orders').locator('.squiggly-warning').first().waitFor();
    await bench.panelRow('Cell 3, line 2: 3 copies').waitFor({ state: 'detached' });
    await cell('summarize(orders').locator('.view-line').nth(1).getByText('summarize').click();
    await bench.run('Show or Focus Hover');
    await bench.page.locator('.monaco-hover', { hasText: 'Also at' }).waitFor();
    await bench.screenshot('notebook warning');
    await bench.keyboard.press('Escape');
    await bench.run('View: Toggle Panel Visibility');
  });

  it('searches from a cell, and opens a match in the cell of a closed notebook', async () => {
    await cell('summarize(orders').locator('.view-line').nth(5).getByText('quantity').click();
    await bench.keyboard.press('Control+Alt+M');
    await bench.page.getByText('2 matches of sales.ipynb:cell 3:6').waitFor();
    await bench.row('order → part').click();
    await cell('summarize(parts').locator('[class*=TextEditorDecorationType]').first().waitFor();
    await bench.screenshot('notebook matches');
  });

  it('compares a copy in a cell', async () => {
    await bench.row('order → part').hover();
    await bench.row('order → part').getByRole('button', { name: 'Compare Copies' }).click();
    await bench.tab('↔ stock.ipynb:cell 2:5').waitFor();
    await bench.page.locator('.monaco-diff-editor .view-line', { hasText: 'order.quantity' }).first().waitFor();
    await bench.screenshot('notebook compare');
  });

  it('replaces in the cells of open and closed notebooks', async () => {
    fs.writeFileSync(path.join(folder, 'late.ipynb'), notebook([{ markdown: 'Late' }, summary({ item: 'sale' })]));
    await bench.run('View: Close All Editors');
    await bench.row('4 × 11 lines').waitFor();
    await bench.selectLines('lib.py', 5, 5);
    await bench.keyboard.press('Control+Alt+M');
    await bench.page.getByText('3 matches of lib.py:5 in 3 files.').waitFor();
    await bench.run('Paramatch: Replace Parameterized Matches');
    await bench.quickRow('Edit the code in an editor').waitFor();
    await bench.keyboard.type('acc += row.quantity * row.price');
    await bench.keyboard.press('Enter');
    await bench.panelRow('sale.quantity * sale.price').waitFor();
    await bench.screenshot('notebook preview');
    await bench.page.locator('.panel .monaco-button', { hasText: 'Apply' }).click();
    await bench.page.getByText('3 matches of lib.py:5').waitFor({ state: 'detached' });
    await bench.page.locator('.tab', { hasText: 'late.ipynb' }).click();
    await cell(/sale\.quantity\s\*\ssale\.price/).waitFor();
  });
});
