import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { openWorkbench, tidyAfterTests } from './workbench';

describe('the installed .vsix, by keyboard and mouse', () => {
  let bench;
  before(async () => {
    bench = await openWorkbench({ theme: process.env.PARAMATCH_THEME, settings: { 'paramatch.codeLens': true } });
    await bench.status('3 duplicates').waitFor();
  });
  tidyAfterTests(() => bench);

  it('warns about duplicates unasked', async () => {
    await bench.status('3 duplicates').click();
    // A row is cut off at the side bar's edge, so its files come before its size.
    await bench.row(/orders\.js.*3 × 11 lines/).click();
    await bench.openRow('refunds.js:3', 'refunds.js');
    await bench.keyboard.press('Control+Shift+M');
    await bench.panelRow('2 copies of 8 lines').waitFor();
    await bench.screenshot('duplicates');
  });

  it('finds the matches of a selection, and steps through them', async () => {
    await bench.selectLines('orders.js', 6, 12);
    await bench.keyboard.press('Control+Alt+M');
    await bench.page.getByText('2 matches of orders.js:6 in 2 files.').waitFor();
    await bench.row('order → refund').click();
    await bench.editor('refunds.js').waitFor();
    await bench.keyboard.press('F4');
    await bench.editor('parcels.js').waitFor();
    await bench.page.locator('.view-overlays [class*=TextEditorDecorationType]').nth(12).waitFor();
    await bench.screenshot('matches');
  });

  it('finds from the context menu, with the statement at the cursor', async () => {
    await bench.open('orders.js', 8, 8);
    await bench.keyboard.press('Shift+F10');
    await bench.page.getByRole('menuitem', { name: 'Find Parameterized Matches' }).click({ delay: 200 });
    await bench.page.getByText('2 matches of orders.js:8 in 2 files.').waitFor();
  });

  it('searches by a snippet while it is typed', async () => {
    await bench.run('Paramatch: Search by Snippet');
    await bench.page.getByText('Search by Snippet: JavaScript').waitFor();
    await bench.keyboard.type('s += x.p * x.q');
    await bench.quickRow('s → load').waitFor();
    await bench.screenshot('snippet');
    await bench.keyboard.press('Enter');
    await bench.page.getByText('3 matches of your snippet in 3 files.').waitFor();
  });

  it('keeps the lines of a pasted snippet', async () => {
    await bench.open('imports.py', 1);
    await bench.page.evaluate(() =>
      navigator.clipboard.writeText('if a["k"] != b:\n    continue\nc[a["k"].m()] = f(a["v"])'),
    );
    await bench.run('Paramatch: Search by Snippet');
    await bench.page.getByText('Search by Snippet: Python').waitFor();
    await bench.keyboard.press('Control+V');
    await bench.quickRow('a → line').waitFor();
    await bench.keyboard.press('Enter');
    await bench.page.getByText('2 matches of your snippet in 1 file.').waitFor();
  });

  it('follows a snippet that is typed on several lines', async () => {
    await bench.open('imports.py', 1);
    await bench.run('Paramatch: Search by Snippet');
    await bench.page.getByText('Search by Snippet: Python').waitFor();
    await bench.keyboard.type('if a["k"] != b:');
    await bench.page.getByLabel('Type on several lines', { exact: true }).click();
    await bench.focusedEditor('Untitled-1').waitFor();
    await bench.keyboard.type('    break ');
    await bench.page.getByText('No matches of your snippet.').waitFor();
    await bench.keyboard.press('Shift+Home');
    await bench.keyboard.type('continue ');
    await bench.page.getByText('2 matches of your snippet in 1 file.').waitFor();
    await bench.screenshot('snippet-lines');
    await bench.keyboard.press('Control+Enter');
    await bench.editor('Untitled-1').waitFor({ state: 'detached' });
  });

  it('shows near matches when there is no whole one', async () => {
    await bench.selectLines('retry.ts', 1, 10);
    await bench.keyboard.press('Control+Alt+M');
    await bench.row(/near: \d+% alike/).click();
    await bench.page.locator('.view-overlays [class*=TextEditorDecorationType]').nth(12).waitFor();
    await bench.screenshot('near');
  });

  it('explains a warning in a hover, and peeks the copies from a lens', async () => {
    await bench.run('Paramatch: Clear Matches');
    await bench.open('refunds.js', 3, 10);
    await bench.run('Show or Focus Hover');
    await bench.page.locator('.monaco-hover td', { hasText: 'floor' }).waitFor();
    await bench.screenshot('hover');
    await bench.keyboard.press('Escape');
    await bench.page.locator('.codelens-decoration a', { hasText: '3 copies' }).click();
    await bench.page.locator('.peekview-widget .monaco-list-row', { hasText: 'parcels.js' }).waitFor();
    await bench.screenshot('lens');
  });

  it('compares two copies, and undoes their renaming', async () => {
    await bench.open('retry.ts', 14);
    await bench.run('Paramatch: Compare Copies');
    await bench.tab('retry.ts:1 ↔ retry.ts:12').waitFor();
    await bench.line('console.warn(reply.status)').waitFor();
    await bench.page.locator('.editor.original [class*=TextEditorDecorationType]').first().waitFor();
    await bench.screenshot('compare');
    await bench.page.locator('.editor-actions').getByLabel('Toggle Renaming').click();
    await bench.page.locator('.editor.original .view-line', { hasText: 'reply' }).first().waitFor();
    await bench.page.locator('.line-insert').first().waitFor();
    await bench.screenshot('compare-undone');
  });

  it('opens the exported report in a tab, since the file is on another machine', async () => {
    await bench.run('Paramatch: Export HTML Report');
    await bench.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await bench.toast('The report is saved.').getByRole('button', { name: 'Open' }).click();
    const report = bench.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await report.locator('.group summary', { hasText: 'averageOrder' }).waitFor();
    await bench.screenshot('report');
    await bench.tab('paramatch-report.html').getByLabel('Close').first().click();
    await bench.tab('paramatch-report.html').waitFor({ state: 'detached' });
  });

  it('mends a forgotten rename', async () => {
    await bench.open('parcels.js', 22, 27);
    await bench.page.locator('.lightBulbWidget, .codicon-gutter-lightbulb-auto-fix').first().waitFor();
    await bench.keyboard.press('Control+.');
    await bench.page
      .locator('.action-widget .monaco-list-row.focused', { hasText: 'Change order to parcel' })
      .waitFor();
    await bench.screenshot('slip');
    await bench.keyboard.press('Enter');
    await bench.line('push(parcel)').waitFor();
    await bench.row('2 × 23 lines').waitFor();
    await bench.run('File: Revert File');
  });

  it('keeps a group open and a copy selected while results refresh', async () => {
    await bench.row('order was not renamed').waitFor();
    assert.equal(await bench.row('3 × 11 lines').getAttribute('aria-expanded'), 'true');
    await bench.open('refunds.js', 1);
    await bench.keyboard.press('Enter');
    await bench.row('refunds.js:4').waitFor();
    // The first test selected this copy.
    await bench.page.locator('.sidebar .monaco-list-row[aria-selected=true]', { hasText: 'refunds.js:4' }).waitFor();
    await bench.open('refunds.js', 5);
    await bench.keyboard.insertText('  audit(refunds);\n');
    await bench.page
      .locator('.sidebar .monaco-list-row[aria-expanded=true] .custom-view-tree-node-item-icon.codicon-diff')
      .waitFor();
    await bench.run('File: Revert File');
    await bench.row('refunds.js:3').waitFor();
  });

  it('replaces through the preview, leaves a risky match unticked, and undoes in one step', async () => {
    const read = (file) => fs.readFileSync(path.join(bench.folder, 'src', file), 'utf8');
    await bench.selectLines('orders.js', 7, 11);
    await bench.run('Paramatch: Replace Parameterized Matches');
    await bench.quickRow('Edit the code in an editor').waitFor();
    await bench.keyboard.type('total += value(order.price, order.count, order.cancelled, limit);');
    await bench.keyboard.press('Enter');
    await bench.panelRow('Its differing literal "skipped a refund" would be dropped').waitFor();
    await bench.screenshot('replace');
    await bench.page.locator('.panel .monaco-button', { hasText: 'Discard' }).click();

    await bench.selectLines('orders.js', 8, 8);
    await bench.run('Paramatch: Replace Parameterized Matches');
    await bench.quickRow('Edit the code in an editor').click();
    await bench.focusedEditor('Untitled-1').waitFor();
    await bench.keyboard.press('Control+A');
    await bench.keyboard.insertText('total += cost(order.price, order.count);');
    await bench.page.locator('.codelens-decoration a', { hasText: 'Preview in all matches' }).click();
    await bench.panelRow('cost(parcel.weight, parcel.count)').waitFor();
    await bench.screenshot('replace-draft');
    await bench.page.locator('.panel .monaco-button', { hasText: 'Apply' }).click();
    await bench.tab('Untitled-1').waitFor({ state: 'detached' });
    await bench.toast('Replace: changed').waitFor();
    assert.match(read('billing/refunds.js'), /\n {6}sum \+= cost\(refund\.price, refund\.count\)\n/);

    await bench.open('parcels.js', 1);
    await bench.line('load += cost(parcel.weight, parcel.count);').waitFor();
    await bench.keyboard.press('Control+Z');
    await bench.open('refunds.js', 1);
    await bench.line('sum += refund.price * refund.count').waitFor();
  });
});
