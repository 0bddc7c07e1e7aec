import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../support/workspace';
import { openWorkbench } from './workbench';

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
};

describe('extracting copies in the editor', () => {
  let bench;
  after(() => bench?.close());

  it("takes a quick fix and a name, finds types with the editor's compiler, and is undone in one step", async () => {
    bench = await openWorkbench({ folder: folderWith(FILES), theme: process.env.PARAMATCH_THEME });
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
    await bench.panelRow('summarize(returned, 1)').waitFor({ timeout: 120_000 });
    await bench.screenshot('extract-preview');

    await page.locator('.panel .monaco-button', { hasText: 'Apply' }).click();
    await bench.status('0 duplicates').waitFor();
    await bench.open('summarize.ts', 3);
    await bench.line(/summarize\(returned:\sOrder\[\],\spriceLimit:\snumber\):\sstring/).waitFor();
    await bench.screenshot('extract-result');

    await bench.open('sales.ts', 1);
    await keyboard.press('Control+Z');
    await page.getByRole('button', { name: /Undo in \d+ Files/ }).click();
    await bench.status('1 duplicate').waitFor();
    await bench.line(/let\sskipped/).waitFor();
    assert.equal(fs.existsSync(path.join(bench.folder, 'summarize.ts')), false);
  });
});
