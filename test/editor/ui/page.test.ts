import assert from 'node:assert/strict';
import { openWorkbench } from './workbench';

describe("the extension's page", () => {
  let bench;
  before(async () => (bench = await openWorkbench()));
  after(() => bench?.close());

  it('shows its picture, and its links lead to the manual', async () => {
    await bench.keyboard.press('Control+Shift+X');
    await bench.row('Paramatch').click();
    const page = bench.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    const width = await page
      .locator('img')
      .first()
      .evaluate((image) => image.decode().then(() => image.naturalWidth));
    assert.ok(width > 0);
    await bench.screenshot('page');
    await page.locator('table a', { hasText: 'Configuration' }).first().click();
    const top = await page
      .locator('h1', { hasText: 'Configuration' })
      .evaluate((heading) => heading.getBoundingClientRect().top);
    assert.ok(Math.abs(top) < 100, `The heading is at ${top}.`);
    await bench.screenshot('page link');
  });
});
