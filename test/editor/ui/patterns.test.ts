import assert from 'node:assert/strict';
import { folderWith } from '../../support/workspace';
import { openWorkbench } from './workbench';

const FILES = {
  'a.js': `export function top(rows) {
  return rows[rows.length - 1];
}
export function around(i, n) {
  return ((i % n) + n) % n;
}
`,
  'b.js': `export const ends = (users, page, next) => [
  users[users.size - 1],
  page.rows[page.rows.length - 1],
  next()[next().length - 1],
];
`,
  'c.js': `export const first = (cells) => cells[cells.length - 1];
export const wrap = (at, size) => ((at % size) + size) % size;
`,
};

describe('patterns and the sections of Find', () => {
  let bench;
  const says = (text) => bench.page.getByText(text).first().waitFor();
  const at = (file, line) => Promise.all([bench.editor(file).waitFor(), bench.status(`Ln ${line},`).waitFor()]);
  const viewButton = async (name) => {
    await bench.row('.js').hover();
    await bench.page.locator('.sidebar').getByRole('button', { name }).click();
  };
  async function findLastRow() {
    await bench.open('a.js', 2, 10);
    for (let step = 0; step < 'rows[rows.length - 1]'.length; step++) await bench.keyboard.press('Shift+ArrowRight');
    await bench.keyboard.press('Control+Alt+M');
    await says('4 matches of a.js:2 in 2 files.');
  }

  before(async () => {
    bench = await openWorkbench({ folder: folderWith(FILES), theme: process.env.PARAMATCH_THEME });
    await bench.status('0 duplicates').click();
  });
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await bench.screenshot(`failed ${this.currentTest.title}`);
    await bench.keyboard.press('Escape');
  });
  after(() => bench?.close());

  it('gives an empty Matches view no room', async () => {
    await says('No duplicates.');
    assert.equal(await bench.page.locator('.sidebar .pane-header', { hasText: 'Matches' }).count(), 0);
  });

  it('lists the same code, then expressions, and folds the same shape', async () => {
    await findLastRow();
    // The first tree is drawn again, and a key that is pressed meanwhile may be lost.
    await bench.page.waitForTimeout(2000);
    await bench.row(/page\.rows\[page\.rows\.length - 1\].*rows → page\.rows/).waitFor();
    const sections = bench.page.locator('.sidebar .monaco-list-row[aria-level="1"]');
    assert.deepEqual(
      await sections.evaluateAll((rows) =>
        rows.map((row) => `${row.querySelector('.label-name').textContent} ${row.ariaExpanded}`),
      ),
      ['The same code true', 'With expressions for variables true', 'The same shape only false'],
    );
    await bench.screenshot('sections');
    for (const [file, line] of [
      ['c.js', 1],
      ['b.js', 3],
      ['b.js', 4],
      ['b.js', 2],
    ]) {
      await bench.keyboard.press('F4');
      await at(file, line);
    }
  });

  it('turns that search into a pattern with one click, and counts while it is typed', async () => {
    await viewButton('Edit This Search as a Pattern');
    await says('Search by Pattern: JavaScript · 4 matches');
    const box = bench.page.locator('.quick-input-box input');
    assert.equal(await box.inputValue(), '$ROWS[$ROWS.length - 1]');
    await box.fill('$ROWS[$ROWS.$SIZE - 1');
    await bench.quickRow('it lacks a closing ]').waitFor();
    await bench.keyboard.type(']');
    await says('Search by Pattern: JavaScript · 5 matches');
    await bench.screenshot('pattern');
  });

  it('goes on with F4 from the result that was chosen, and shows its captures in a hover', async () => {
    await bench.open('c.js', 1);
    await bench.run('Paramatch: Search by Pattern');
    await says('Search by Pattern: JavaScript');
    await bench.keyboard.insertText('$A[$A.length - 1]');
    await bench.quickRow('$A → page.rows').click();
    await says('4 matches of your pattern in 3 files.');
    await at('b.js', 3);
    await bench.keyboard.press('F4');
    await at('b.js', 4);
    await bench.open('b.js', 3, 15);
    await bench.run('Show or Focus Hover');
    await bench.page.locator('.monaco-hover', { hasText: 'Match of your pattern, with $A → page.rows' }).waitFor();
    await bench.screenshot('captures');
  });

  it('replaces with the captures, and cautions about one with an effect', async () => {
    await bench.run('Paramatch: Replace Matches');
    await bench.quickRow('Replaces: $A[$A.length - 1]').waitFor();
    await bench.keyboard.insertText('$A.at(-1)');
    await bench.quickRow('preview in all matches').waitFor();
    await bench.keyboard.press('Enter');
    await bench.panelRow('Its next() would run less often').waitFor();
    await bench.screenshot('replace captures');
    await bench.closePreview('Discard');
  });

  it('finds the body of a function under another head', async () => {
    await bench.selectLines('a.js', 4, 6);
    await bench.keyboard.press('Control+Alt+M');
    await bench.row(/\(at, size\) =>.*the same body/).waitFor();
  });

  it('offers a pattern for a snippet with dots', async () => {
    await bench.open('c.js', 1);
    await bench.run('Paramatch: Search by Snippet');
    await says('Search by Snippet: JavaScript');
    await bench.keyboard.insertText('(users, ...) => $BODY');
    await bench.quickRow('Search for this as a pattern').click();
    await says('Search by Pattern: JavaScript · 3 matches');
  });

  it('replaces the expressions that Find has listed too', async () => {
    await findLastRow();
    await bench.replaceWith('rows.at(-1)');
    await bench.closePreview('Apply');
    await bench.toast('Replace: changed').waitFor();
    await bench.open('b.js', 1);
    await bench.line('page.rows.at(-1)').waitFor();
    await bench.line('users[users.size').waitFor();
  });
});
