import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { uriOf } from '../../scripts/bench/lsp-client';
import { ignoresCase } from '../../src/files/paths';
import { ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { serverOn } from '../support/server';
import { folderWith, write } from '../support/workspace';

const FILES = { 'src/a.js': ORIGINAL, 'src/b.js': RENAMED };

function linkTo(target, link = path.join(folderWith(), 'link')) {
  fs.symlinkSync(target, link, 'junction');
  return link;
}

/** Each gives another path to a workspace's `src`. */
const SPELLINGS = {
  'a link to the workspace': (folder) => path.join(linkTo(folder), 'src'),
  'a link inside the workspace': (folder) => linkTo(path.join(folder, 'src'), path.join(folder, 'alias')),
  ...(ignoresCase && { 'another letter case': (folder) => path.join(folder, 'src').toUpperCase() }),
};

for (const [name, respell] of Object.entries(SPELLINGS)) {
  describe(`a file that is named by ${name}`, () => {
    it('has its warnings and quick fixes under that name while it is open', async () => {
      const server = await serverOn(FILES);
      const uri = uriOf(path.join(respell(server.folder), 'a.js'));
      const counts = () => [uri, server.uri('src/a.js')].map((each) => server.client.diagnosticsOf(each).length);
      await server.client.open(uri, 'javascript', ORIGINAL);
      await server.idle();
      assert.deepEqual(counts(), [1, 0]);
      const [{ range }] = server.client.diagnosticsOf(uri);
      const params = { textDocument: { uri }, range, context: { diagnostics: [] } };
      const actions = await server.ask('textDocument/codeAction', params);
      assert.deepEqual(Object.keys(actions.find(({ edit }) => edit).edit.changes), [uri]);

      await server.client.change(uri, OTHER);
      await server.idle();
      assert.deepEqual([counts(), server.warningsIn('src/b.js')], [[0, 0], []]);
      await server.tell('textDocument/didClose', { textDocument: { uri } });
      assert.deepEqual(counts(), [0, 1]);
    });

    it('is found by the tools', async () => {
      const server = await serverOn(FILES);
      const folder = respell(server.folder);
      const call = (tool, input) => server.ask('tool', { name: tool, input, isTrusted: true });
      assert.match(await call('list_duplicates', { path: folder }), /^1 group/);
      assert.match(await call('find_matches', { at: `${path.join(folder, 'a.js')}:1-11` }), /^1 match,/);
    });
  });
}

describe('a file event that names the workspace in another way', () => {
  it('is followed', async () => {
    const server = await serverOn(FILES);
    write(server.folder, { 'src/b.js': OTHER });
    const changes = [{ uri: uriOf(path.join(linkTo(server.folder), 'src/b.js')), type: 2 }];
    assert.equal((await server.tell('workspace/didChangeWatchedFiles', { changes })).groups, 0);
  });
});

describe('a client with no list of folders', () => {
  const ROOTS = {
    'rootUri beside an empty list': (folder) => ({ workspaceFolders: [], rootUri: uriOf(folder) }),
    'rootUri alone': (folder) => ({ workspaceFolders: null, rootUri: uriOf(folder) }),
    rootPath: (folder) => ({ workspaceFolders: undefined, rootUri: null, rootPath: folder }),
  };
  for (const [name, paramsFor] of Object.entries(ROOTS)) {
    it(`has its ${name} indexed`, async () => {
      const folder = folderWith(FILES);
      const server = await serverOn(folder, { more: paramsFor(folder) });
      assert.equal(server.warningsIn('src/a.js').length, 1);
    });
  }
});
