import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ResponseError } from 'vscode-languageserver';
import { Watcher } from '../../src/workspace/watcher';
import { git } from '../support/git';
import { ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { serverOn } from '../support/server';
import { folderWith, openWorkspace, resultsOf, write } from '../support/workspace';

/** Does something on disk, and waits until a.js has a warning or has none. */
async function expectAfter(server, change, hasWarning) {
  const isAwaited = ({ uri, diagnostics }) => uri === server.uri('a.js') && diagnostics.length > 0 === hasWarning;
  const published = server.client.nextPublication(isAwaited);
  change();
  await published;
}

describe('a client that refuses every request', () => {
  it('still gets warnings, with the settings that it sent, and for changes on disk', async () => {
    const dynamic = { dynamicRegistration: true };
    const workspace = {
      didChangeWatchedFiles: dynamic,
      didChangeConfiguration: dynamic,
      configuration: true,
      workspaceFolders: true,
      codeLens: { refreshSupport: true },
    };
    const refused = new Set();
    const answer = (method) => refused.add(method) && new ResponseError(-32601, 'Unknown method');
    const server = await serverOn(
      { 'a.js': ORIGINAL, 'b.js': RENAMED },
      { settings: { watch: true, paramatch: { severity: 'error' } }, more: { capabilities: { workspace } }, answer },
    );
    assert.equal(server.warningsIn('a.js')[0].severity, 1);
    await expectAfter(server, () => write(server.folder, { 'b.js': OTHER }), false);
    assert.equal(refused.size, 3);
    assert.deepEqual(server.client.messages, []);
  });
});

describe('a client with no file watcher', () => {
  it('is told of files and folders that come, change, move and go, and of new rules', async () => {
    const folder = folderWith({ 'a.js': ORIGINAL, '.gitignore': '' });
    git(folder, 'init');
    const server = await serverOn(folder, { more: { initializationOptions: undefined } });
    const at = (name) => path.join(folder, name);
    const steps = [
      () => write(folder, { 'src/deep/b.js': RENAMED }),
      () => write(folder, { 'src/deep/b.js': OTHER }),
      () => {
        fs.rmSync(at('src'), { recursive: true });
        write(folder, { 'src/deep/b.js': RENAMED });
      },
      () => write(folder, { 'src/deep/b.js': OTHER }),
      () => {
        fs.renameSync(at('src'), at('lib'));
        write(folder, { 'lib/deep/b.js': RENAMED });
      },
      () => write(folder, { '.gitignore': 'lib' }),
      () => git(folder, 'add', '--force', 'lib'),
      () => write(folder, { '.paramatch.json': '{ "exclude": ["b.js"] }' }),
    ];
    for (const [number, step] of steps.entries()) await expectAfter(server, step, number % 2 === 0);
  });

  it('is served by polling where the system watches nothing', async () => {
    const folder = folderWith({ 'a.js': ORIGINAL, 'src/b.js': OTHER });
    const workspace = await openWorkspace(folder);
    const watcher = new Watcher(workspace, {
      onChange: (file, isContentOnly) => workspace.fileChanged(file, isContentOnly),
      inputs: () => [],
      watch: () => assert.fail('ENOSPC'),
      leastPollMs: 1,
    });
    // Its own timer does not keep a process alive.
    const alive = setInterval(() => undefined, 1000);
    workspace.onListed = (since) => watcher.follow(since);
    workspace.relist();
    await workspace.idle();
    const copiesAfter = (change, copies) =>
      new Promise((resolve) => {
        workspace.settings.onSettled = () => (workspace.groups[0]?.copies.length ?? 0) === copies && resolve(copies);
        change();
      });
    await copiesAfter(() => write(folder, { 'src/b.js': RENAMED }), 2);
    await copiesAfter(() => write(folder, { 'src/new/c.js': RENAMED }), 3);
    await copiesAfter(() => fs.rmSync(path.join(folder, 'src'), { recursive: true }), 0);
    watcher.dispose();
    clearInterval(alive);
    assert.deepEqual(resultsOf(workspace, folder).files, ['a.js']);
  });
});
