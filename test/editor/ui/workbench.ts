import fs from 'node:fs';
import path from 'node:path';
import { copyOfExamples } from '../../../scripts/examples';
import { name, version } from '../../../package.json';
import { openVsCode } from '../headless-vscode';

/** The installed .vsix on a copy of examples/, driven by keyboard and mouse. Playwright waits for each element. */
export async function openWorkbench({ theme = 'Default Dark Modern', settings = {}, folder = scratchExamples() } = {}) {
  const { page, close, cache } = await openVsCode({
    target: folder,
    vsix: path.resolve(`${name}-${version}.vsix`),
    settings: {
      'workbench.colorTheme': theme,
      'files.autoSave': 'off',
      'editor.minimap.enabled': false,
      'editor.fontSize': 13,
      'typescript.disableAutomaticTypeAcquisition': true,
      // The quick fix menu waits for every provider, and the full TypeScript server is slow to start.
      'typescript.tsserver.useSyntaxServer': 'always',
      ...settings,
    },
  });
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
    line: (text) => page.locator('.editor-instance .view-line', { hasText: text }).first(),
    tab: (text) => page.locator('.tab.active', { hasText: text }).first(),
    /** A tab appears before its file is loaded, and keys pressed meanwhile are lost. These wait for the editor itself. */
    editor: (file) => page.locator(`.editor-instance .monaco-editor[data-uri$="${file}"]`),
    focusedEditor: (file) => page.locator(`.editor-instance .monaco-editor.focused[data-uri$="${file}"]`),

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

    /** With PARAMATCH_SCREENSHOTS set to a folder, keeps a picture there. */
    async screenshot(title) {
      const into = process.env.PARAMATCH_SCREENSHOTS;
      if (into) await page.screenshot({ path: path.join(into, `${title}.png`), animations: 'disabled' });
    },
  };
}

export function scratchExamples() {
  const folder = copyOfExamples();
  process.once('exit', () => fs.rmSync(path.dirname(folder), { recursive: true, force: true }));
  return folder;
}
