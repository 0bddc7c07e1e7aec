import assert from 'node:assert/strict';
import { notebook, RENAMED_SUMMARY, SUMMARY } from '../support/notebooks';
import { repositoryWith } from '../support/git';
import { range, serverOn } from '../support/server';
import { folderWith, write } from '../support/workspace';

const FILES = { 'sales.ipynb': notebook([{ markdown: '# Sales' }, `!ls\n${SUMMARY}`]), 'lib.py': RENAMED_SUMMARY };
const CELLS = { 'cell:text': '# Sales', 'cell:code': `!ls\n${SUMMARY}` };
const cellOf = (document) => ({ kind: document === 'cell:text' ? 1 : 2, document });
const itemOf = (uri, text) => ({ uri, languageId: uri === 'cell:text' ? 'markdown' : 'python', version: 1, text });

async function withNotebook(files = FILES, name = 'sales.ipynb', { cache, cells = CELLS } = {}) {
  const server = await serverOn(files, { cache });
  const uri = server.uri(name);
  await server.tell('notebookDocument/didOpen', {
    notebookDocument: { uri, notebookType: 'jupyter-notebook', version: 1, cells: Object.keys(CELLS).map(cellOf) },
    cellTextDocuments: Object.entries(cells).map(([cell, text]) => itemOf(cell, text)),
  });
  const change = (cells) =>
    server.tell('notebookDocument/didChange', { notebookDocument: { uri, version: 2 }, change: { cells } });
  const close = () => server.tell('notebookDocument/didClose', { notebookDocument: { uri }, cellTextDocuments: [] });
  return { server, change, close };
}

const linesIn = (server, name) => server.warningsIn(name).map((warning) => warning.range.start.line);
const linkIn = (server, name) => server.warningsIn(name)[0].relatedInformation[0];
const WRITTEN_LINE = FILES['sales.ipynb'].split('\n').findIndex((line) => line.includes('def summarize'));

describe('a closed notebook in an editor', () => {
  it('has its warnings in its JSON, and they name the cell', async () => {
    const server = await serverOn(FILES);
    assert.deepEqual(linesIn(server, 'sales.ipynb'), [WRITTEN_LINE]);
    assert.match(server.warningsIn('sales.ipynb')[0].message, /^Cell 2, line 2: /);
    const { location, message } = linkIn(server, 'lib.py');
    assert.deepEqual([location.uri, location.range.start.line], [server.uri('sales.ipynb'), WRITTEN_LINE]);
    assert.match(message, /^Cell 2, line 2: /);
    const { contents } = await server.ask('textDocument/hover', {
      textDocument: { uri: server.uri('lib.py') },
      position: { line: 0, character: 1 },
    });
    assert.ok(contents.value.includes(`(${server.uri('sales.ipynb')}#L${WRITTEN_LINE + 1})`), contents.value);
  });

  it('is left alone, with a reason, by a client that cannot open it for an edit', async () => {
    const server = await serverOn(FILES);
    await server.open('lib.py', RENAMED_SUMMARY, 'python');
    await server.change('lib.py', RENAMED_SUMMARY.replace('> threshold', '>= threshold'));
    const command = { command: 'paramatch.applyChange', arguments: [server.at('lib.py', 3, 0, 4, 0)] };
    await assert.rejects(server.ask('workspace/executeCommand', command), /in a notebook that is not open/);
  });

  it('follows its JSON when that is edited as text', async () => {
    const server = await serverOn(FILES);
    await server.open('sales.ipynb', `\n\n${FILES['sales.ipynb']}`, 'json');
    assert.deepEqual(linesIn(server, 'sales.ipynb'), [WRITTEN_LINE + 2]);
    await server.change('sales.ipynb', notebook([]));
    assert.deepEqual([linesIn(server, 'sales.ipynb'), linesIn(server, 'lib.py')], [[], []]);
  });
});

describe('an open notebook', () => {
  it('takes the language of a Polyglot cell from its metadata', async () => {
    const server = await serverOn(FILES);
    const cell = { ...cellOf('cell:code'), metadata: { metadata: { polyglot_notebook: { kernelName: 'python' } } } };
    await server.tell('notebookDocument/didOpen', {
      notebookDocument: { uri: server.uri('sales.ipynb'), notebookType: 'jupyter-notebook', version: 1, cells: [cell] },
      cellTextDocuments: [{ ...itemOf('cell:code', SUMMARY), languageId: 'polyglot-notebook' }],
    });
    assert.deepEqual(linesIn(server, 'cell:code'), [0]);
  });

  it('has its warnings in its cells until it is closed', async () => {
    const { server, close } = await withNotebook();
    assert.deepEqual([linesIn(server, 'cell:code'), linesIn(server, 'sales.ipynb')], [[1], []]);
    assert.equal(linkIn(server, 'lib.py').location.uri, 'cell:code');
    await close();
    assert.deepEqual([linesIn(server, 'cell:code'), linesIn(server, 'sales.ipynb')], [[], [WRITTEN_LINE]]);
  });

  it('keeps them on the right cell as cells are edited, moved, added and removed', async () => {
    const { server, change } = await withNotebook();
    const document = { uri: 'cell:code', version: 2 };
    await change({ textContent: [{ document, changes: [{ range: range(0, 0), text: '\n' }] }] });
    assert.deepEqual(linesIn(server, 'cell:code'), [2]);
    await change({ structure: { array: { start: 0, deleteCount: 2, cells: ['cell:code', 'cell:text'].map(cellOf) } } });
    assert.deepEqual([linesIn(server, 'cell:code'), linesIn(server, 'cell:text')], [[2], []]);
    const array = { start: 0, deleteCount: 0, cells: [cellOf('cell:new')] };
    await change({ structure: { array, didOpen: [itemOf('cell:new', SUMMARY)] } });
    assert.deepEqual([linesIn(server, 'cell:new'), linesIn(server, 'cell:code')], [[0], [2]]);
    await change({ structure: { array: { start: 1, deleteCount: 1 }, didClose: [{ uri: 'cell:code' }] } });
    assert.deepEqual([linesIn(server, 'cell:new'), linesIn(server, 'cell:code')], [[0], []]);
  });

  it('is searched from and in, and has quick fixes, under the names of its cells', async () => {
    const { server } = await withNotebook();
    const found = async (query) => (await server.ask('search', query)).matches.map((match) => match.uri);
    assert.deepEqual(await found(server.at('lib.py', 0, 0, 11, 0)), ['cell:code']);
    assert.deepEqual(await found(server.at('cell:code', 1, 0, 12, 0)), [server.uri('lib.py')]);
    const actions = await server.ask('textDocument/codeAction', {
      textDocument: { uri: 'cell:code' },
      range: range(1, 0),
      context: { diagnostics: [] },
    });
    const { changes } = actions.find(({ title }) => title === 'Ignore this copy').edit;
    assert.deepEqual(changes, { 'cell:code': [{ range: range(1, 0), newText: '# paramatch-ignore\n' }] });
  });

  it('tells of the copies that a change in a cell misses, until it is undone', async () => {
    const { server, change } = await withNotebook();
    const type = (text, ...corners) =>
      change({
        textContent: [{ document: { uri: 'cell:code', version: 2 }, changes: [{ range: range(...corners), text }] }],
      });
    const noticeLines = () =>
      server
        .warningsIn('cell:code')
        .filter(({ code }) => code === 'missed')
        .map((each) => each.range.start.line);
    await change({ structure: { array: { start: 0, deleteCount: 1 }, didClose: [{ uri: 'cell:text' }] } });
    await type('=', 4, 24);
    assert.deepEqual(noticeLines(), [4]);
    await type('', 4, 24, 4, 25);
    assert.deepEqual(noticeLines(), []);
  });

  it('keeps such a notice through a save and a restart with no git', async () => {
    const [cache, fixed] = [folderWith(), CELLS['cell:code'].replace('> threshold', '>= threshold')];
    const { server, change } = await withNotebook(FILES, 'sales.ipynb', { cache });
    await change({ textContent: [{ document: { uri: 'cell:code', version: 2 }, changes: [{ text: fixed }] }] });
    write(server.folder, { 'sales.ipynb': notebook([{ markdown: '# Sales' }, fixed]) });
    await server.tell('notebookDocument/didSave', { notebookDocument: { uri: server.uri('sales.ipynb') } });
    await server.kill();
    const again = await withNotebook(server.folder, 'sales.ipynb', { cache, cells: { ...CELLS, 'cell:code': fixed } });
    assert.ok(again.server.warningsIn('cell:code').some(({ code }) => code === 'missed'));
  });

  it('is no changed file for being open', async () => {
    const { server } = await withNotebook(repositoryWith(FILES));
    assert.equal((await server.ask('review', { mayRunGit: true })).totals.files, 0);
  });

  it('can be searched from when it is untitled or ignored, but is not indexed', async () => {
    for (const name of ['untitled:Untitled-1.ipynb?jupyter-notebook', 'sales.ipynb']) {
      const { server } = await withNotebook({ ...FILES, '.gitignore': '*.ipynb' }, name);
      const { matches } = await server.ask('search', server.at('cell:code', 1, 0, 12, 0));
      assert.deepEqual([matches.length, linesIn(server, 'cell:code')], [1, []]);
    }
  });
});
