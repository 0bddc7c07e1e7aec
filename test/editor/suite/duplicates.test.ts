import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import {
  commands,
  ConfigurationTarget,
  DiagnosticSeverity,
  languages,
  Position,
  Range,
  window,
  workspace,
} from 'vscode';
import { api, execute, marked, reset, rowsOf, select, until, uriOf } from './editor';

const REFUNDS = 'shop/src/billing/refunds.js';
const RETRY = 'shop/src/ui/retry.ts';
const ALL = ['imports.py:14', 'imports.py:4', 'orders.js:4', 'parcels.js:3', 'refunds.js:3'];
const view = () => api().internal.duplicatesView;
const isAll = () => marked('duplicate').join() === ALL.join();
const groupLabels = async () => (await view().getChildren()).map((row) => row.item.label);

describe('duplicates', () => {
  beforeEach(async () => {
    await reset();
    await until(isAll);
  });

  it('are listed with those most worth merging first, and can be filtered and dismissed', async () => {
    assert.deepEqual(marked('slip'), ['parcels.js:22']);
    assert.deepEqual(await groupLabels(), ['order was not renamed', 'averageOrder +2', 'read_prices and read_weights']);
    await execute('duplicates.filter', '.py');
    assert.deepEqual(await rowsOf(view()), [
      'read_prices and read_weights — imports.py · 2 × 8 lines',
      '  imports.py:4',
      '  imports.py:14 — read_prices → read_weights, path → file_name, currency → unit, prices → weights and 2 more',
    ]);
    await execute('duplicates.dismiss', (await view().getChildren())[0]);
    await execute('duplicates.clearFilter');
    assert.equal((await groupLabels()).length, 2);
    await execute('duplicates.restore');
    assert.equal((await groupLabels()).length, 3);
  });

  it('are hints if they are less sure: faint, in open files only, and listed on request', async () => {
    const severities = () =>
      languages
        .getDiagnostics(uriOf(RETRY))
        .flatMap(({ source, severity }) => (source === 'paramatch' ? [severity] : []));
    assert.deepEqual(severities(), []);
    // A document that an extension asked for stays open after its editor.
    await commands.executeCommand('vscode.open', uriOf(RETRY));
    await until(() => severities().length > 0);
    assert.deepEqual(severities(), [DiagnosticSeverity.Hint, DiagnosticSeverity.Hint]);
    await commands.executeCommand('workbench.action.closeAllEditors');

    const groups = async () => (await rowsOf(view())).filter((row) => !row.startsWith(' '));
    const warnings = await groups();
    await execute('duplicates.showHints');
    assert.deepEqual(await groups(), [...warnings, 'loadCart and loadReceipt — hint · retry.ts · 2 × 10 lines']);
    await execute('duplicates.hideHints');
    assert.deepEqual(await groups(), warnings);
    await until(() => severities().length === 0);
  });

  it('follow the settings, files.exclude among them', async () => {
    for (const [key, value, expected] of [
      ['paramatch.minLines', 11, 3],
      ['files.exclude', { '**/scripts': true }, 3],
      ['paramatch.scope', 'off', 0],
    ]) {
      await workspace.getConfiguration().update(key, value, ConfigurationTarget.Workspace);
      await until(() => marked('duplicate').length === expected);
      await workspace.getConfiguration().update(key, undefined, ConfigurationTarget.Workspace);
      await until(isAll);
    }
  });

  it('follow .paramatch.json without a reload', async () => {
    const file = uriOf('shop/.paramatch.json').fsPath;
    fs.writeFileSync(file, '{ "exclude": ["*.py"] }');
    await until(() => marked('duplicate').join() === 'orders.js:4,parcels.js:3,refunds.js:3');
    fs.rmSync(file);
    await until(isAll);
  });

  it('are silenced by a quick fix', async () => {
    await select(REFUNDS, 3);
    await api().idle();
    const inFunction = new Range(3, 4, 3, 4);
    const actions = await commands.executeCommand('vscode.executeCodeActionProvider', uriOf(REFUNDS), inFunction);
    await workspace.applyEdit(actions.find(({ title }) => title === 'Ignore this copy').edit);
    // The two other copies lie in the slip, which says more of them.
    await until(() => marked('duplicate').join() === 'imports.py:14,imports.py:4');
    assert.deepEqual(marked('slip'), ['parcels.js:22']);
  });

  it('are compared in the diff editor, where undoing the renaming leaves the real differences', async () => {
    await select(REFUNDS, 4);
    await execute('compare');
    const sides = () => window.tabGroups.activeTabGroup.activeTab.input;
    const left = async () => (await workspace.openTextDocument(sides().original)).getText();
    assert.equal(sides().modified.toString(), uriOf(REFUNDS).toString());
    assert.match(await left(), /^import[^]*total \+= order\.price[^]*REASONS/);
    await execute('toggleRenaming');
    assert.match(await left(), /sum \+= refund\.price[^]*'skipped an order'/);
    assert.equal(sides().modified.toString(), uriOf(REFUNDS).toString());
  });

  it('are exported as HTML', async () => {
    const target = uriOf('report.html');
    await execute('exportReport', target);
    assert.match(fs.readFileSync(target.fsPath, 'utf8'), /3 groups in 6 files/);
  });

  it('are the same after the index is rebuilt', async () => {
    await execute('rebuildIndex');
    assert.deepEqual([(await api().idle()).groups, marked('duplicate')], [3, ALL]);
  });

  it('come back, with unsaved edits, after the server is killed', async function () {
    if (process.platform === 'win32') this.skip();
    const editor = await select(REFUNDS, 1);
    await editor.edit((edit) => edit.insert(new Position(0, 0), '\n'));
    await until(() => marked('duplicate').includes('refunds.js:4'));
    const processes = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' });
    const [, pid] = new RegExp(`^ *(\\d+) +${process.pid} .*dist/server\\.js`, 'm').exec(processes);
    process.kill(Number(pid), 'SIGKILL');
    // Only a new server can know of this file.
    fs.copyFileSync(uriOf(REFUNDS).fsPath, uriOf('other/after.js').fsPath);
    await until(() => marked('duplicate').includes('after.js:3'));
    await api().idle();
    assert.deepEqual(
      marked('duplicate'),
      ['after.js:3', ...ALL].map((place) => place.replace('refunds.js:3', 'refunds.js:4')),
    );
    fs.rmSync(uriOf('other/after.js').fsPath);
    await until(() => !marked('duplicate').includes('after.js:3'));
  });
});
