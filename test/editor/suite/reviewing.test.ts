import assert from 'node:assert/strict';
import { commands, DiagnosticSeverity, languages, lm, Position, window, workspace } from 'vscode';
import { api, execute, marked, reset, rowsOf, select, uriOf } from './editor';

const ORDERS = 'shop/src/billing/orders.js';

async function fixOneCopy() {
  const editor = await select(ORDERS, 5);
  await api().idle();
  await editor.edit((edit) => edit.insert(new Position(4, 0), '  if (orders.length === 0) return 0;\n'));
  await api().idle();
  return editor;
}

async function ask(name, input) {
  const { content } = await lm.invokeTool(`paramatch_${name}`, { input, toolInvocationToken: undefined });
  return content[0].value;
}

describe('a change to one copy, with no repository', () => {
  beforeEach(reset);

  it('is marked as information until it is undone', async () => {
    await fixOneCopy();
    const { severity, relatedInformation } = languages
      .getDiagnostics(uriOf(ORDERS))
      .find(({ code }) => code === 'missed');
    assert.deepEqual(
      [marked('missed'), severity, relatedInformation.length],
      [['orders.js:5'], DiagnosticSeverity.Information, 2],
    );
    await commands.executeCommand('workbench.action.files.revert');
    await api().idle();
    assert.deepEqual(marked('missed'), []);
  });

  it('is listed by Review Changes, and compared with a copy that can be edited', async () => {
    await fixOneCopy();
    await execute('review');
    const view = api().internal.changesView;
    const rows = await rowsOf(view);
    assert.deepEqual(rows.slice(0, 2), ['Missed copies — 1', '  orders.js:5 — 2 copies lack it · in averageOrder']);
    assert.match(
      rows.slice(2, 4).join('\n'),
      /^ {4}refunds\.js:\d — averageRefund.*\n {4}parcels\.js:\d — averageLoad.*$/,
    );
    assert.equal(rows[4], 'Not reviewed — 2');
    assert.match(rows[6], /^ {2}shop — only its open files were reviewed\. shop is not in a git repository/);

    const [change] = await view.getChildren((await view.getChildren())[0]);
    await execute('compare', (await view.getChildren(change))[1]);
    const { original, modified } = window.tabGroups.activeTabGroup.activeTab.input;
    assert.match((await workspace.openTextDocument(original)).getText(), /if \(parcels\.length === 0\) return 0;/);
    assert.equal(modified.toString(), uriOf('shop/src/shipping/parcels.js').toString());
    await execute('changes.close');
  });

  it("is reported to VS Code's chat, which has the other tools too", async () => {
    await fixOneCopy();
    assert.match(
      await ask('review_changes', {}),
      /^Missed shop\/src\/shipping\/parcels\.js[^]*^\+ {2}if \(parcels\.length/m,
    );
    assert.match(
      await ask('find_matches', { at: `${ORDERS}:9` }),
      /^2 matches[^]*^shop\/src\/billing\/refunds\.js:8 in/m,
    );
    assert.match(await ask('list_duplicates', { path: 'shop/src/billing' }), /^shop\/src\/billing\//m);
    assert.match(await ask('plan_extraction', { at: `${ORDERS}:6-14`, name: 'mean' }), /^\+export function mean\(/m);
    await assert.rejects(ask('find_matches', { at: '../../a.js:1' }), /no file or folder under the paths/);
  });
});
