import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { commit, git } from '../../support/git';
import { openWorkbench, scratchExamples } from './workbench';

const FILES = {
  'numbers.js': `export function between(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
`,
  'meter.js': `export function level(signal) {
  signal.poll();
  return Math.min(Math.max(signal.strength, 1), 5);
}
`,
  'box.js': `export function fit(box) {
  box.measure();
}
`,
  'Prices.java': `class Prices {
    int trade(int net) { return 2 * Math.max(net * 7 / 100, net + 5); }
}
`,
};

describe('code that spells out a function', () => {
  let bench;
  const type = async (file, line, text) => {
    await bench.open(file, line);
    await bench.keyboard.press('Control+Shift+Enter');
    await bench.keyboard.insertText(text);
  };

  before(async () => {
    const folder = scratchExamples();
    for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
    git(folder, 'init');
    commit(folder);
    const settings = { 'files.hotExit': 'off', 'editor.autoIndent': 'none', 'git.blame.statusBarItem.enabled': false };
    bench = await openWorkbench({ folder, settings, theme: process.env.PARAMATCH_THEME });
    await bench.status(/\d duplicates/).waitFor();
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await bench.screenshot(`failed ${this.currentTest.title}`);
    await bench.keyboard.press('Escape');
  });
  after(() => bench?.close());

  it('gets a warning as it is typed, with a link', async () => {
    await type('box.js', 3, '  return Math.min(Math.max(box.width * 2, 0), 100);');
    await bench.editor('box.js').locator('.squiggly-warning').first().waitFor();
    await bench.open('box.js', 3, 12);
    await bench.run('Show or Focus Hover');
    const hover = bench.page.locator('.monaco-hover', { hasText: 'This is `between(box.width * 2, 0, 100)`' });
    await hover.getByText('numbers.js(1, 8)').waitFor();
    await bench.screenshot('reuse');
  });

  it('is listed by Review Changes, if the change wrote it', async () => {
    await bench.run('Paramatch: Review Changes');
    await bench.row('between(box.width * 2, 0, 100)').waitFor();
    assert.equal(await bench.row('between(signal').count(), 0);
    await bench.screenshot('reuse-changes');
    await bench.run('Paramatch: Close');
  });

  it('becomes a call, with its import, by a quick fix', async () => {
    await bench.open('box.js', 3, 15);
    await bench.quickFix('Call between');
    await bench.line('return between(box.width * 2, 0, 100);').waitFor();
    await bench.line("import { between } from './numbers.js';").waitFor();
    await bench.editor('box.js').locator('.squiggly-warning').waitFor({ state: 'detached' });
  });

  it('is listed in the Duplicates view, and replaced from there through the preview', async () => {
    await bench.run('Paramatch: Show Duplicates');
    await bench.row('Could call an existing function').click();
    await bench.row('spelled out in 1 place').hover();
    await bench.screenshot('reuse-duplicates');
    await bench.row('spelled out in 1 place').getByLabel('Replace Copies with Calls').click();
    await bench.panelRow('between').waitFor();
    await bench.screenshot('reuse-preview');
    await bench.closePreview('Apply');
    await bench.toast('meter.js').waitFor();
    await bench.open('meter.js', 1);
    await bench.line('return between(signal.strength, 1, 5);').waitFor();
  });

  it('is offered on a function that was just extracted, in a language without Extract', async () => {
    await type(
      'Prices.java',
      2,
      '    static int gross(int net, int rate) { return Math.max(net * rate / 100, net + 5); }',
    );
    await bench.editor('Prices.java').locator('.squiggly-info').first().waitFor();
    await bench.open('Prices.java', 2, 18);
    await bench.quickFix('Replace Copies with Calls');
    await bench.panelRow('gross').waitFor();
    await bench.closePreview('Apply');
    await bench.line('return 2 * gross(net, 7);').waitFor();
  });
});
