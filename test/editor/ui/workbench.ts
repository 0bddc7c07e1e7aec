import fs from 'node:fs';
import path from 'node:path';
import { copyOfExamples } from '../../../scripts/examples';
import { name, version } from '../../../package.json';
import { openVsCode } from '../headless-vscode';

/** With PARAMATCH_UNPACKED set, the build in dist/ is run where it is, which saves packaging and installing it. */
const EXTENSION = process.env.PARAMATCH_UNPACKED
  ? { development: process.cwd() }
  : { vsix: path.resolve(`${name}-${version}.vsix`) };

/** The installed .vsix on a copy of examples/, driven by keyboard and mouse. Playwright waits for each element. */
export async function openWorkbench({
  theme = 'Default Dark Modern',
  settings = {},
  folder = scratchExamples(),
  isRestricted = false,
} = {}) {
  const { page, close, cache } = await openVsCode({
    target: folder,
    ...EXTENSION,
    asksForTrust: isRestricted,
    settings: {
      'workbench.colorTheme': theme,
      'files.autoSave': 'off',
      'editor.minimap.enabled': false,
      'editor.fontSize': 13,
      'typescript.disableAutomaticTypeAcquisition': true,
      // The quick fix menu waits for every provider, and the full TypeScript server is slow to start.
      'typescript.tsserver.useSyntaxServer': 'always',
      // New diagnostics cancel a request for quick fixes, and these come in their own time.
      'javascript.validate.enable': false,
      'javascript.suggestionActions.enabled': false,
      ...settings,
    },
  });
  if (isRestricted) await page.getByRole('button', { name: /don't trust/ }).click();
  const { keyboard } = page;
  const quickRow = (text) => page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();

  async function quickOpen(typed, expected) {
    await keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(typed);
    await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: expected }).waitFor();
    await keyboard.press('Enter');
  }

  return {
    page,
    keyboard,
    folder,
    close,
    cache,
    quickRow,
    run: (title) => quickOpen(`>${title}`, title),
    status: (text) => page.locator('.statusbar-item', { hasText: text }),
    row: (text) => page.locator('.sidebar .monaco-list-row', { hasText: text }).first(),
    panelRow: (text) => page.locator('.panel .monaco-list-row', { hasText: text }).first(),
    toast: (text) => page.locator('.notification-toast', { hasText: text }).first(),
    read: (file) => fs.readFileSync(path.join(folder, file), 'utf8'),
    line: (text) => page.locator('.editor-instance .view-line', { hasText: text }).first(),
    tab: (text) => page.locator('.tab.active', { hasText: text }).first(),
    /** A tab appears before its file is loaded, and keys pressed meanwhile are lost. These wait for the editor itself. */
    editor: (file) => page.locator(`.editor-instance .monaco-editor[data-uri$="${file}"]`),
    focusedEditor: (file) => page.locator(`.editor-instance .monaco-editor.focused[data-uri$="${file}"]`),

    /** On a busy machine, a click in a view that has just opened may be lost. It gets a second one. */
    async openRow(text, file) {
      for (const timeout of [5_000, 15_000]) {
        await this.row(text).click();
        if (
          await this.editor(file)
            .waitFor({ timeout })
            .then(
              () => true,
              () => false,
            )
        )
          return;
      }
      await this.editor(file).waitFor();
    },

    async open(file, line, column = 1) {
      await quickOpen(`${file}:${line}:${column}`, file);
      await this.focusedEditor(file).waitFor();
      await page.getByText(`Ln ${line}, Col ${column}`, { exact: true }).waitFor();
    },

    async selectLines(file, first, last) {
      await this.open(file, first);
      for (let line = first; line <= last; line++) await keyboard.press('Shift+ArrowDown');
      await this.status(new RegExp(`Ln ${last + 1}, Col 1 \\(\\d+ selected`)).waitFor();
    },

    /** Chooses a quick fix at the cursor, which must touch code. The light bulb shows that every provider has answered. */
    async quickFix(title) {
      // An answer that came before the editor had the focus shows no bulb. Moving the cursor asks again.
      for (const key of ['ArrowRight', 'ArrowLeft']) await keyboard.press(key);
      await page.locator('.lightBulbWidget.codicon:visible, [class*=codicon-gutter-lightbulb]').first().waitFor();
      await keyboard.press('Control+.');
      const item = page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
      await item.waitFor();
      // The menu ignores the mouse until it has moved.
      await page.mouse.move(0, 0);
      await page.mouse.move(5, 5);
      await item.click();
    },

    /** Replaces the matches of the code at the cursor, and waits for the preview. */
    async replaceWith(replacement) {
      await this.run('Paramatch: Replace Parameterized Matches');
      await quickRow('Edit the code in an editor').waitFor();
      await keyboard.insertText(replacement);
      await quickRow('preview in all matches').waitFor();
      await keyboard.press('Enter');
      await page.locator('.panel .monaco-list-row .category').first().waitFor();
    },

    /** `answer` is Apply or Discard. */
    async closePreview(answer) {
      const button = page.locator('.panel .monaco-button', { hasText: answer });
      await button.click();
      await button.waitFor({ state: 'hidden' });
    },

    /** With PARAMATCH_SCREENSHOTS set to a folder, keeps a picture there. */
    async screenshot(title) {
      const into = process.env.PARAMATCH_SCREENSHOTS;
      if (into) await page.screenshot({ path: path.join(into, `${title}.png`), animations: 'disabled' });
    },
  };
}

/** For a suite whose tests share one window: keeps a picture of a failure, and closes what a test left open. */
export function tidyAfterTests(currentBench) {
  afterEach(async function () {
    if (this.currentTest.state === 'failed') await currentBench().screenshot(`failed ${this.currentTest.title}`);
    await currentBench().keyboard.press('Escape');
  });
  after(() => currentBench()?.close());
}

export function scratchExamples() {
  const folder = copyOfExamples();
  process.once('exit', () => fs.rmSync(path.dirname(folder), { recursive: true, force: true }));
  return folder;
}
