import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from '../../support/cli';
import { ORIGINAL, OTHER, RENAMED } from '../../support/samples';
import { folderWith } from '../../support/workspace';
import { launchBrowser } from '../headless-vscode';

const MARKUP = '<img src=x onerror=document.title=1>';

describe('the HTML report, in a browser', () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());

  async function open(files) {
    const folder = folderWith(files);
    assert.equal(run(folder, 'scan --format html --output report.html').status, 0);
    const [page, incidents] = [await browser.newPage(), []];
    page.on('pageerror', (error) => incidents.push(error.message));
    page.on('console', (message) => incidents.push(message.text()));
    page.on('request', (request) => request.url().endsWith('report.html') || incidents.push(request.url()));
    await page.goto(pathToFileURL(path.join(folder, 'report.html')).href);
    return { page, incidents, folder, titles: () => page.locator('.group summary b').allTextContents() };
  }

  it('shows a treemap and groups by worth, narrowed by a tile or the filter', async () => {
    const { page, titles, incidents } = await open({
      'app/a.js': ORIGINAL,
      'app/b.js': RENAMED,
      'lib/c.js': OTHER,
      'lib/d.js': OTHER,
    });
    const [small, large] = await titles();
    assert.match(
      `${small} ${large}`,
      /^wrap in \S+ and \S+: 2 copies of 9 lines.* tally and poll: 2 copies of 11 lines/,
    );
    const areas = await page
      .locator('.tile')
      .evaluateAll((tiles) => tiles.map((tile) => tile.offsetWidth * tile.offsetHeight));
    assert.ok(Math.abs(areas[0] / areas[1] - 22 / 18) < 0.02);
    await page.getByRole('button', { name: 'lib/' }).click();
    assert.deepEqual([await titles(), await page.locator('.tile b').allTextContents()], [[small], ['c.js', 'd.js']]);
    await page.getByRole('button', { name: 'All files' }).click();
    await page.getByLabel('Filter').fill('RESERVE');
    assert.deepEqual([await titles(), incidents], [[large], []]);
  });

  it('sets copies side by side, with the renamed names marked', async () => {
    const { page } = await open({ 'a.js': ORIGINAL, 'b.js': RENAMED });
    await page.locator('pre').first().waitFor();
    assert.deepEqual(await page.locator('pre').allTextContents(), [ORIGINAL.trimEnd(), RENAMED.trimEnd()]);
    assert.deepEqual(
      [...new Set(await page.locator('pre').last().locator('mark').allTextContents())],
      ['poll', 'bids', 'reserve', 'pot', 'bid'],
    );
  });

  it('shows the characters that reorder text as escapes', async () => {
    const { page, folder } = await open({
      'a\u202e.js': ORIGINAL,
      'b.js': RENAMED.replace('discarded', '\u202edis\u2066'),
    });
    assert.match(await page.locator('pre').last().textContent(), /report\("\\u202edis\\u2066", bid/);
    for (const text of [await page.content(), fs.readFileSync(path.join(folder, 'report.html'), 'utf8')])
      assert.doesNotMatch(text, /[\u202e\u2066]/);
  });

  it('keeps source text and file names as text, and is not scanned itself', async () => {
    const hostile = RENAMED.replace('discarded', `</script><!--${MARKUP}`);
    const { page, incidents, folder } = await open({
      [`${MARKUP}.js`]: ORIGINAL,
      'b.js': hostile,
      [`${MARKUP}.min.js`]: '',
    });
    assert.equal(await page.locator('pre').last().textContent(), hostile.trimEnd());
    assert.deepEqual([await page.locator('img').count(), await page.title(), incidents], [0, 'Paramatch report', []]);
    assert.match(run(folder, 'scan').stdout, /report\.html {2}generated/);
  });
});
