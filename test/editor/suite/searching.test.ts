import assert from 'node:assert/strict';
import fs from 'node:fs';
import {
  DiagnosticSeverity,
  env,
  languages,
  Position,
  Range,
  Selection,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { api, execute, marked, reset, rowsOf, select, until, uriOf } from './editor';

const ORDERS = 'shop/src/billing/orders.js';
const REFUNDS = 'shop/src/billing/refunds.js';
const view = () => api().internal.matchesView;

async function findLine8() {
  await select(ORDERS, 8);
  await execute('findMatches');
}

describe('Find Parameterized Matches', () => {
  beforeEach(reset);

  it('lists matches by file with a preview and the renaming, and marks them as information until cleared', async () => {
    await findLine8();
    assert.deepEqual(await rowsOf(view()), [
      'refunds.js — 1 match · shop/src/billing',
      '  8: sum += refund.price * refund.count — total → sum, order → refund · in averageRefund',
      'parcels.js — 1 match · shop/src/shipping',
      '  7: load += parcel.weight * parcel.count; — total → load, order → parcel, price → weight · in averageLoad',
    ]);
    assert.deepEqual(marked('match'), ['parcels.js:7', 'refunds.js:8']);
    assert.equal(
      languages.getDiagnostics(uriOf(REFUNDS)).find(({ code }) => code === 'match').severity,
      DiagnosticSeverity.Information,
    );
    await execute('clearMatches');
    assert.deepEqual([marked('match'), await rowsOf(view())], [[], []]);
  });

  it('lists the closest match first, and narrows the search by its toggles', async () => {
    await select('shop/src/shipping/parcels.js', 9);
    await execute('findMatches');
    const files = async () => (await view().getChildren()).map(({ item }) => item.label);
    assert.deepEqual(await files(), ['orders.js', 'refunds.js']);
    await execute('sameLiterals.on');
    assert.deepEqual(await files(), []);
    assert.match(view().view.message, /Only with the same literals/);
    await execute('sameLiterals.off');
    await execute('sameCalls.on');
    await findLine8();
    assert.deepEqual(await files(), ['refunds.js']);
    await execute('sameCalls.off');
  });

  it('steps forwards and backwards, and wraps around', async () => {
    await findLine8();
    const visited = [];
    for (const command of ['nextMatch', 'nextMatch', 'nextMatch', 'previousMatch']) {
      await execute(command);
      visited.push(window.activeTextEditor.selection.start.line + 1);
    }
    assert.deepEqual(visited, [8, 7, 8, 7]);
  });

  it('keeps a match on its code while the user types, and drops it with its code', async () => {
    await findLine8();
    const editor = await select(REFUNDS, 1);
    await editor.edit((edit) => edit.insert(new Position(0, 0), '\n\n'));
    assert.deepEqual(marked('match'), ['parcels.js:7', 'refunds.js:10']);
    await editor.edit((edit) => edit.insert(new Position(9, 8), 'x'));
    assert.match((await rowsOf(view()))[1], /suxm.* — edited/);
    await editor.edit((edit) => edit.delete(new Range(9, 0, 10, 0)));
    assert.deepEqual(marked('match'), ['parcels.js:7']);
  });

  it('follows a closed file that is rewritten, renamed and deleted', async () => {
    const [file, moved] = [uriOf('other/sum.js'), uriOf('other/moved.js')];
    const loops = fs.readFileSync(uriOf(REFUNDS).fsPath, 'utf8');
    fs.writeFileSync(file.fsPath, loops);
    await until(() => marked('duplicate').includes('sum.js:3'));
    await findLine8();
    fs.writeFileSync(file.fsPath, `\n${loops}`);
    await until(() => marked('match').includes('sum.js:9'));
    const renaming = new WorkspaceEdit();
    renaming.renameFile(file, moved);
    await workspace.applyEdit(renaming);
    await until(() => marked('match').includes('moved.js:9') && marked('duplicate').includes('moved.js:4'));
    fs.rmSync(moved.fsPath);
    await until(() => ![...marked('match'), ...marked('duplicate')].some((place) => /moved|sum/.test(place)));
  });

  it('follows a file that is deleted and written again, as in a checkout', async () => {
    const file = uriOf('other/sum.js').fsPath;
    const loops = fs.readFileSync(uriOf(REFUNDS).fsPath, 'utf8');
    fs.writeFileSync(file, loops);
    await until(() => marked('duplicate').includes('sum.js:3'));
    await findLine8();
    const watcher = workspace.createFileSystemWatcher('**/sum.js');
    watcher.onDidDelete(() => fs.writeFileSync(file, `\n\n${loops}`));
    fs.rmSync(file);
    await until(() => marked('match').includes('sum.js:10')).finally(() => watcher.dispose());
    fs.rmSync(file);
    await until(() => ![...marked('match'), ...marked('duplicate')].some((place) => place.startsWith('sum')));
  });

  it('filters, dismisses, and copies as text', async () => {
    await findLine8();
    await execute('matches.filter', 'PARCEL');
    await execute('matches.copyAll');
    assert.match(
      await env.clipboard.readText(),
      /^shop\/src\/shipping\/parcels\.js\n {2}\S+:7 {2}load \+= parcel\.weight \* parcel\.count; {2}total → load.*\n$/,
    );
    await execute('matches.dismiss', (await view().getChildren())[0]);
    await execute('matches.clearFilter');
    assert.deepEqual([marked('match'), (await rowsOf(view())).length], [['refunds.js:8'], 2]);
  });

  it('says which part matched when nothing matches whole, from an untitled buffer', async () => {
    const loop = fs.readFileSync(uriOf(ORDERS).fsPath, 'utf8').split('\n').slice(4, 8);
    const document = await workspace.openTextDocument({
      language: 'javascript',
      content: ['void 0;', ...loop, `throw [${'a, 1, '.repeat(20)}];`, '}}'].join('\n'),
    });
    (await window.showTextDocument(document)).selection = new Selection(0, 0, 7, 0);
    await execute('findMatches');
    assert.match((await rowsOf(view())).join('\n'), /partial: lines 2–5 of your 7/);
    assert.match(view().view.message, /^No whole match/);
  });
});
