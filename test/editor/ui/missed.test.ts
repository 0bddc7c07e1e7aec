import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { commit, git } from '../../support/git';
import { scratchExamples, openWorkbench, tidyAfterTests } from './workbench';

const NOTICE = '2 other copies of this code do not have your change';

describe('a fix to one of three copies, in a git repository', () => {
  let bench;
  const read = (file) => fs.readFileSync(path.join(bench.folder, 'src', file), 'utf8');
  const underline = () => bench.editor('orders.js').locator('.squiggly-info').first();

  async function quickFix(title) {
    await bench.open('orders.js', 5, 9);
    await underline().waitFor();
    await bench.quickFix(title);
  }

  before(async () => {
    const folder = scratchExamples();
    git(folder, 'init');
    git(commit(folder), 'checkout', '-b', 'work');
    const settings = {
      'files.hotExit': 'off',
      'editor.autoIndent': 'none',
      'editor.quickSuggestions': false,
      'git.blame.statusBarItem.enabled': false,
    };
    bench = await openWorkbench({ folder, settings, theme: process.env.PARAMATCH_THEME });
    await bench.status(/\d duplicates/).waitFor();
  });
  tidyAfterTests(() => bench);

  it('is noticed when typing pauses', async () => {
    await bench.open('orders.js', 5);
    await bench.keyboard.press('Control+Shift+Enter');
    await bench.keyboard.type('  if (orders.length === 0) return 0;');
    await underline().waitFor();
    await bench.open('orders.js', 5, 9);
    await bench.run('Show or Focus Hover');
    await bench.page.locator('.monaco-hover', { hasText: NOTICE }).waitFor();
    await bench.screenshot('missed');
  });

  it('is still noticed after a save and a reload', async () => {
    await underline().waitFor();
    await bench.keyboard.press('Control+S');
    await bench.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    // With nothing remembered, only git can tell what the file was.
    fs.rmSync(path.join(bench.cache, 'changes'), { recursive: true, force: true });
    await bench.page.reload();
    await bench.status(/\d duplicates/).waitFor();
    await bench.open('orders.js', 5, 9);
    await underline().waitFor();
  });

  it('is compared with a copy that lacks it', async () => {
    await quickFix('Compare with averageLoad');
    await bench.tab('↔ parcels.js').waitFor();
    await bench.page.locator('.editor.original [class*=TextEditorDecorationType]').first().waitFor();
    await bench.screenshot('missed-compare');
    await bench.tab('↔ parcels.js').getByLabel('Close').first().click();
  });

  it('is listed by Review Changes', async () => {
    await bench.run('Paramatch: Review Changes');
    await bench.row('2 copies lack it').waitFor();
    await bench.open('orders.js', 5, 9);
    await bench.run('Show or Focus Hover');
    await bench.page.locator('.monaco-hover', { hasText: NOTICE }).waitFor();
    await bench.screenshot('missed-review');
  });

  it('is carried to the copies through the preview, and back with one undo', async () => {
    await quickFix('Apply Change to Other Copies');
    await bench.panelRow('if (parcels.length === 0) return 0;').waitFor();
    await bench.screenshot('missed-preview');
    await bench.closePreview('Apply');
    await bench.toast('Apply Change: changed').waitFor();
    await underline().waitFor({ state: 'detached' });
    await bench.page.getByText('No copy was missed.').waitFor();
    assert.match(read('shipping/parcels.js'), /\{\n {2}if \(parcels\.length === 0\) return 0;\n {2}let load/);
    assert.match(read('billing/refunds.js'), /\{\n {2}if \(refunds\.length === 0\) return 0;?\n {2}let sum/);

    await bench.open('parcels.js', 1);
    await bench.keyboard.press('Control+Z');
    await bench.toast('Apply Change is undone').waitFor();
    await bench.row('2 copies lack it').waitFor();
    assert.doesNotMatch(read('shipping/parcels.js'), /length === 0/);
  });

  it('can be marked as belonging only here, in a file to commit', async () => {
    await bench.open('orders.js', 5);
    await underline().waitFor();
    await quickFix('This change belongs only here');
    await bench.toast('Only Here: created .paramatch.json.').waitFor();
    await underline().waitFor({ state: 'detached' });
    await bench.row('2 copies lack it').waitFor({ state: 'detached' });
    const config = path.join(bench.folder, '.paramatch.json');
    assert.match(fs.readFileSync(config, 'utf8'), /"ignoreChanges": \[\s*"[\da-f]{12}"/);
    await bench.keyboard.press('Control+Z');
    await underline().waitFor();
    assert.equal(fs.existsSync(config), false);
    await bench.row('2 copies lack it').waitFor();
  });

  it('leaves the working tree with a commit, and is found again on the branch', async () => {
    commit(bench.folder, {}, 'Fix the average of no orders');
    await bench.run('Git: Refresh');
    await bench.page.getByText('Nothing has changed.').waitFor();
    await bench.run('Paramatch: Review Changes Since a Branch');
    await bench.quickRow('main').click();
    await bench.row('2 copies lack it').waitFor();
    await bench.screenshot('missed-branch');
  });

  it('is found among the past fixes, and carried from its row', async () => {
    await bench.run('Paramatch: Find Past Fixes That Missed a Copy');
    await bench.quickRow('The last 1,000 commits').click();
    await bench.page.getByText('2 places to look at.').waitFor();
    await bench.row('parcels.js').waitFor();
    await bench.row('Fix the average of no orders').hover();
    await bench.screenshot('missed-history');
    await bench.row('Fix the average of no orders').getByLabel('Apply Change to Other Copies').click();
    await bench.panelRow('if (parcels.length === 0) return 0;').waitFor();
    await bench.page.locator('.panel .monaco-button', { hasText: 'Apply' }).click();
    await bench.page.getByText('No place to look at.').waitFor();
    assert.match(read('shipping/parcels.js'), /\{\n {2}if \(parcels\.length === 0\) return 0;\n {2}let load/);
  });
});
