import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { notebook } from '../../support/notebooks';
import { folderWith, write } from '../../support/workspace';
import { openWorkbench, scratchExamples, tidyAfterTests } from './workbench';

const GUARD = '  if (orders.length === 0) return 0;';
const COPIES = ['src/billing/refunds.js', 'src/shipping/parcels.js'];
const TYPING = { 'editor.autoIndent': 'none', 'editor.quickSuggestions': false };

/** One window for all tests of a suite, each of which starts with no message. */
function windowWith(options) {
  const shared = { bench: undefined };
  before(async () => {
    shared.bench = await openWorkbench({ theme: process.env.PARAMATCH_THEME, ...options() });
    await shared.bench.status(/\d+ duplicate/).waitFor();
  });
  tidyAfterTests(() => shared.bench);
  afterEach(async () => {
    const { bench } = shared;
    await bench.run('Notifications: Clear All Notifications');
    await bench.page.locator('.notification-toast').first().waitFor({ state: 'detached' });
  });
  return shared;
}

describe('an edit of files that are closed, in Restricted Mode', () => {
  const shared = windowWith(() => ({ folder: scratchExamples(), settings: TYPING, isRestricted: true }));
  const copiesOn = (bench) => COPIES.map(bench.read);
  let originals;

  async function carry(bench) {
    await bench.open('orders.js', 5, 9);
    await bench.editor('orders.js').locator('.squiggly-info').first().waitFor();
    await bench.quickFix('Apply Change to Other Copies');
    await bench.panelRow('if (parcels.length === 0) return 0;').waitFor();
    // The diff of a row is the active editor when the edit is made.
    await bench.page.locator('.panel .monaco-list-row[aria-level="3"]').first().click();
    await bench.page.locator('.multiDiffEditor .line-insert').first().waitFor();
    await bench.screenshot('undo-preview');
    await bench.closePreview('Apply');
    await bench.toast('Apply Change: changed parcels.js and refunds.js.').waitFor();
  }

  it("names them, and one undo where the user is takes back that edit and not the user's own", async () => {
    const { bench } = shared;
    originals = copiesOn(bench);
    const own = bench.read('src/billing/orders.js');
    await bench.open('orders.js', 5);
    await bench.keyboard.press('Control+Shift+Enter');
    await bench.keyboard.insertText(GUARD);
    await carry(bench);
    await bench.page.locator('.tab', { hasText: 'refunds.js' }).waitFor();
    await bench.screenshot('undo-applied');
    for (const text of copiesOn(bench)) assert.match(text, /length === 0\) return 0/);
    assert.equal(bench.read('src/billing/orders.js'), own);

    await bench.keyboard.press('Control+Z');
    await bench.toast('Apply Change is undone: changed parcels.js and refunds.js.').waitFor();
    assert.deepEqual(copiesOn(bench), originals);
    await bench.line(/orders\.length\s===\s0\)\sreturn\s0;/).waitFor();
  });

  it('is undone by its message too, which keeps what was typed since', async () => {
    const { bench } = shared;
    await carry(bench);
    await bench.open('parcels.js', 1);
    await bench.keyboard.insertText('// Later\n');
    await bench.line('// Later').waitFor();
    await bench.run('Paramatch: Undo Last Edit');
    await bench.toast('Apply Change is undone').waitFor();
    assert.deepEqual(copiesOn(bench), [originals[0], `// Later\n${originals[1]}`]);
  });

  it('is shown as a whole, and is not undone over a later change to its own lines', async () => {
    const { bench } = shared;
    await carry(bench);
    await bench.toast('Apply Change: changed').getByRole('button', { name: 'Show Changes' }).click();
    await bench.page.locator('.multiDiffEditor .line-insert').first().waitFor();
    await bench.screenshot('undo-changes');
    await bench.open('refunds.js', 4, 3);
    await bench.keyboard.insertText('/* Later */');
    await bench.line(/Later.*refunds\.length/).waitFor();
    await bench.run('Paramatch: Undo Last Edit');
    await bench.toast('Nothing was undone: the edited code in refunds.js has been changed since.').waitFor();
    assert.match(bench.read(COPIES[1]), /parcels\.length === 0/);
  });

  it('may be of .paramatch.json, by a quick fix', async () => {
    const { bench } = shared;
    const file = path.join(bench.folder, '.paramatch.json');
    await bench.open('imports.py', 8, 18);
    await bench.editor('imports.py').locator('.squiggly-warning').first().waitFor();
    await bench.quickFix('Ignore this group');
    await bench.toast('Ignore Group: created .paramatch.json.').waitFor();
    await bench.editor('imports.py').locator('.squiggly-warning').first().waitFor({ state: 'detached' });
    assert.match(bench.read('.paramatch.json'), /"ignoreGroups"/);
    await bench.keyboard.press('Control+Z');
    await bench.editor('imports.py').locator('.squiggly-warning').first().waitFor();
    assert.equal(fs.existsSync(file), false);
  });

  it('is refused in one sentence if that file is broken', async () => {
    const { bench } = shared;
    write(bench.folder, { '.paramatch.json': '{ "exclude": [' });
    await bench.toast('It is not valid JSON').waitFor();
    await bench.open('imports.py', 8, 18);
    await bench.editor('imports.py').locator('.squiggly-warning').first().waitFor();
    await bench.quickFix('Ignore this group');
    await bench.toast('Mend .paramatch.json first.').waitFor();
    await bench.screenshot('undo-broken');
    assert.equal(await bench.toast('failed').count(), 0);
  });
});

describe('a replacement in a closed notebook, or in many files', () => {
  /** More than VS Code keeps open for an extension. */
  const MANY = Array.from({ length: 60 }, (_, number) => `many/part${number}.py`);
  const FILES = {
    ...Object.fromEntries(MANY.map((name) => [name, 'least = low - high\n'])),
    'lib.py': 'total += price * count\nprint(low, high)\n',
    'stock.ipynb': notebook(['worth += cost * parts\nprint(a, b)', 'load += weight * boxes']),
  };
  const shared = windowWith(() => ({ folder: folderWith(FILES) }));

  it('reaches the disk for every cell, and so does its undo', async () => {
    const { bench } = shared;
    const logged = [];
    bench.page.on('console', (message) => logged.push(message.text()));
    await bench.open('lib.py', 1);
    await bench.replaceWith('total += count * price');
    await bench.screenshot('undo-notebook-preview');
    await bench.closePreview('Apply');
    await bench.toast('Replace: changed lib.py and stock.ipynb.').waitFor();
    assert.match(bench.read('stock.ipynb'), /worth \+= parts \* cost[^]*load \+= boxes \* weight/);
    await bench.keyboard.press('Control+Z');
    await bench.toast('Replace is undone').waitFor();
    assert.match(bench.read('stock.ipynb'), /worth \+= cost \* parts[^]*load \+= weight \* boxes/);
    assert.deepEqual(
      logged.filter((text) => text.includes('Overlapping')),
      [],
    );
  });

  it('is counted, saved and undone in all of them', async () => {
    const { bench } = shared;
    const texts = () => [...new Set(MANY.map(bench.read))];
    await bench.open('part59.py', 1);
    await bench.replaceWith('least = high - low');
    await bench.closePreview('Apply');
    await bench.toast('and 57 more files.').waitFor();
    assert.deepEqual(texts(), ['least = high - low\n']);
    await bench.keyboard.press('Control+Z');
    await bench.toast('Replace is undone').waitFor();
    assert.deepEqual(texts(), ['least = low - high\n']);
  });

  it('looks unsaved until Save All writes it, if refactorings are not saved', async () => {
    const { bench } = shared;
    await bench.run('View: Close All Editors');
    await bench.page.locator('.tab').first().waitFor({ state: 'detached' });
    write(bench.folder, {
      '.vscode/settings.json': '{ "files.refactoring.autoSave": false, "paramatch.minTokens": "few" }',
    });
    await bench.toast('"minTokens" must be').waitFor();
    await bench.open('lib.py', 2);
    await bench.replaceWith('print(high, low)');
    await bench.closePreview('Apply');
    await bench.toast('Not saved yet.').waitFor();
    await bench.page.locator('.tab.dirty', { hasText: 'stock.ipynb' }).waitFor();
    await bench.screenshot('undo-notebook-unsaved');
    await bench.run('File: Save All Files');
    await bench.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    assert.match(bench.read('stock.ipynb'), /print\(b, a\)/);
  });
});

describe("with the language's own checker and formatter", () => {
  const FILES = {
    'text.ts': 'export function label(name: string) {\n  return name.valueOf();\n}\n',
    'sum.ts': "export const old: number = 'wrong';\nexport function size(n: any[]) {\n    return n.valueOf( );\n}\n",
  };
  const settings = { 'typescript.tsserver.useSyntaxServer': 'never', 'editor.formatOnSave': true };
  const shared = windowWith(() => ({ folder: folderWith(FILES), settings }));

  it('leaves unsaved what saving would format, and offers to undo an edit that brings a new error', async () => {
    const { bench } = shared;
    await bench.open('text.ts', 2, 3);
    await bench.replaceWith('return name.trim();');
    for (const box of await bench.page.locator('.panel .textedit input[type=checkbox]').all()) await box.check();
    await bench.closePreview('Apply');
    await bench.toast('Replace: changed sum.ts and text.ts. Not saved yet.').waitFor();
    const toast = bench.toast("ts reports a new error in sum.ts:3: Property 'trim' does not exist");
    await toast.waitFor();
    await bench.screenshot('undo-error');
    await toast.getByRole('button', { name: 'Undo' }).click();
    await bench.toast('Replace is undone').waitFor();
    await bench.line('name.valueOf()').waitFor();
    assert.deepEqual(Object.keys(FILES).map(bench.read), Object.values(FILES));
  });
});
