import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../support/workspace';
import { openWorkbench, tidyAfterTests } from './workbench';

const report = (name, list, floor) => `import type { Order } from './order';

console.log('${name} is loaded');

export function ${name}(all: Order[]): string {
  const ${list} = ${name === 'sales' ? 'all.slice(1)' : '[...all]'};
  let total = 0;
  let skipped = 0;
  for (const order of ${list}) {
    if (order.price > ${floor} && !order.isHidden) {
      total += Math.round(order.price * order.count);
    } else {
      skipped += Math.max(order.count, 1);
      console.warn('Skipped an order', order.price, order.count);
    }
  }
  return [total, skipped].map((sum) => sum.toFixed(2)).join(' / ');
}
`;
const FILES = {
  'order.ts': 'export interface Order {\n  price: number;\n  count: number;\n  isHidden?: boolean;\n}\n',
  'sales.ts': report('sales', 'orders', 5),
  'refunds.ts': report('refunds', 'returned', 1),
  'sizes.go':
    'package sizes\n\nfunc rim(w, h int) int {\n\treturn 2 * (w + h)\n}\n\nfunc twice(a, b int) int {\n\treturn 2 * (a + b)\n}\n',
};

describe('extracting copies in the editor', () => {
  let bench;
  before(async () => {
    // The formatter goes by the indentation that VS Code found in a file when it was created.
    const settings = { 'editor.formatOnSave': true };
    bench = await openWorkbench({ folder: folderWith(FILES), settings, theme: process.env.PARAMATCH_THEME });
  });
  tidyAfterTests(() => bench);

  async function name(text) {
    await bench.page.getByText('Name the function').waitFor();
    await bench.keyboard.type(text);
    await bench.keyboard.press('Enter');
  }

  /** A list has only the rows that fit on the screen. */
  async function preview(...rows) {
    await bench.page.locator('.panel .monaco-button', { hasText: 'Apply' }).waitFor();
    await bench.page.getByLabel('Maximize Panel Size').click();
    for (const row of rows) await bench.panelRow(row).waitFor();
    await bench.screenshot(`extract ${rows[0].replace(/\W+/g, ' ')}`);
    await bench.page.getByLabel('Restore Panel Size').click();
  }

  it("is an action of a group's row", async () => {
    await bench.status('1 duplicate').click();
    await bench.row('refunds and sales').hover();
    await bench.row('refunds and sales').getByRole('button', { name: 'Extract Copies' }).click();
    await name('tally');
    await preview('In refunds: return tally([...all], 1);', 'In sales: return tally(all.slice(1), 5);');
    await bench.closePreview('Discard');
  });

  it('takes a selection and its matches', async () => {
    await bench.selectLines('sales.ts', 14, 14);
    await bench.run('Paramatch: Extract Copies into a Function');
    await name('complain');
    await preview('In refunds: complain(order', 'In sales: complain(order');
    await bench.closePreview('Discard');
  });

  it('stands under one heading, and asks before it applies a part of it', async () => {
    const { page } = bench;
    await bench.selectLines('sales.ts', 14, 14);
    await bench.run('Paramatch: Extract Copies into a Function');
    await name('complain');
    await bench.panelRow('In refunds: complain(order').waitFor();
    assert.equal(
      await page.locator('.panel .monaco-list-row[aria-level="1"]').first().getAttribute('aria-setsize'),
      '1',
    );
    await page.locator('.panel .textedit input[type=checkbox]').first().uncheck();
    await bench.closePreview('Apply');
    await page.getByText('Apply only part of a change?').first().waitFor();
    await bench.screenshot('extract-torn');
    await page.getByRole('button', { name: 'Leave It Out' }).click();
    await bench.toast('Nothing was changed.').waitFor();
  });

  it('gives way to Replace in a language that it does not write', async () => {
    await bench.selectLines('sizes.go', 4, 4);
    await bench.run('Paramatch: Extract Copies into a Function');
    await bench.quickRow('Edit the code in an editor').waitFor();
    await bench.keyboard.type('return double(w, h)');
    await bench.keyboard.press('Enter');
    await preview('return double(a, b)');
    await bench.closePreview('Discard');
  });

  it("takes a quick fix and a name, finds types with the editor's compiler, and is undone in one step", async () => {
    const { page, keyboard } = bench;
    await bench.status('1 duplicate').waitFor();
    await bench.open('sales.ts', 9, 5);
    await keyboard.press('Control+.');
    await page
      .locator('.action-widget .monaco-list-row.focused', { hasText: 'Extract copies into a function' })
      .waitFor();
    await bench.screenshot('extract-fix');
    await keyboard.press('Enter');

    await page.getByText('Name the function').waitFor();
    await keyboard.type('new');
    await page.getByText('cannot be the name of a function').first().waitFor();
    await page.locator('.quick-input-box input').fill('summarize');
    await keyboard.press('Enter');
    await preview('summarize([...all], 1)');
    await bench.closePreview('Apply');
    await bench.status('0 duplicates').waitFor();
    // Quick Open keeps its list of files from before.
    await keyboard.press('Control+Shift+E');
    await bench.row('summarize.ts').click();
    await bench.line(/summarize\(\w+:\sOrder\[\],\spriceLimit:\snumber\):\sstring/).waitFor();
    await bench.status('Spaces: 2').waitFor();
    await bench.screenshot('extract-result');

    await bench.open('sales.ts', 1);
    await keyboard.press('Control+Z');
    await bench.status('1 duplicate').waitFor();
    await bench.line(/let\sskipped/).waitFor();
    await bench.row('summarize.ts').waitFor({ state: 'detached' });
    assert.equal(fs.existsSync(path.join(bench.folder, 'summarize.ts')), false);
  });
});

describe('choosing where an extracted function goes', () => {
  const script = (name, end) => `import { round } from './utils.mjs';

export function ${name}(orders) {
  let total = 0;
  for (const order of orders) {
    if (order.cancelled || order.lines.length === 0) continue;
    const discount = order.coupon ? order.coupon.rate : 0;
    if (order.price > 5) total += order.price * (1 - discount);
    else total += order.price + order.shipping.cost;
    console.log(order.id, Math.round(total * 100) / 100);
  }
  return ${end};
}
`;
  let bench;
  before(async () => {
    const files = {
      'utils.mjs': 'export const round = (n) => n;\n',
      'sales.mjs': script('sales', 'round(total)'),
      'refunds.mjs': script('refunds', '[round(-total)]'),
    };
    bench = await openWorkbench({ folder: folderWith(files), theme: process.env.PARAMATCH_THEME });
  });
  after(() => bench?.close());

  it('marks the group, suggests a name, and asks for the place', async () => {
    await bench.status('1 duplicate').click();
    const row = bench.row('refunds and sales');
    await row.getByText('extractable').waitFor();
    await row.hover();
    await row.getByRole('button', { name: 'Extract Copies' }).click();
    await bench.page.getByText('Name the function').waitFor();
    assert.equal(await bench.page.locator('.quick-input-box input').inputValue(), 'getTotal');
    await bench.keyboard.press('Enter');
    await bench.quickRow('utils.mjs').waitFor();
    await bench.screenshot('extract-place');
    await bench.keyboard.press('Enter');
    await bench.panelRow('Extract getTotal').waitFor();
    await bench.closePreview('Discard');
  });
});
