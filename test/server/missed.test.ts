import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { changeBetween, isMidWord } from '../../src/server/review/typing';
import { commit, git, repositoryWith } from '../support/git';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { serverOn } from '../support/server';
import { folderWith, write } from '../support/workspace';

const FILES = { 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': copyNumber(1) };
const guarded = (text, list) => text.replace('{\n', `{\n  if (${list}.length === 0) return 0;\n`);
const FIXED = guarded(ORIGINAL, 'votes');
const OWN_CLIENT = { clientCommands: true };

const placeOf = ({ uri, range }) => `${path.basename(uri)}:${range.start.line + 1}`;
const missedAmong = (diagnostics) => diagnostics.filter(({ code }) => code === 'missed');
/** Each notice of a.js as its line, and the files of its links. */
const notices = (server) =>
  missedAmong(server.warningsIn('a.js')).map(({ range, relatedInformation }) =>
    [range.start.line + 1, ...relatedInformation.map(({ location }) => path.basename(location.uri))].join(' '),
  );

async function afterFix(files = FILES, options = {}) {
  const server = await serverOn(files, options);
  await server.open('a.js', ORIGINAL);
  await server.change('a.js', FIXED);
  return server;
}

function actionsAt(server, line) {
  const { uri, range } = server.at('a.js', line - 1, 4);
  return server.ask('textDocument/codeAction', { textDocument: { uri }, range, context: { diagnostics: [] } });
}

async function runAction(server, title) {
  const { command } = (await actionsAt(server, 2)).find((action) => action.title === title);
  await server.ask('workspace/executeCommand', command);
  await server.idle();
}

describe('the notice of missed copies', () => {
  it('is information on the changed line, with a link to each copy', async () => {
    const server = await afterFix();
    const [{ severity, message, relatedInformation }] = missedAmong(server.warningsIn('a.js'));
    assert.deepEqual([severity, message], [3, '2 other copies of this code do not have your change']);
    assert.deepEqual(notices(server), ['2 b.js c.js']);
    assert.equal(relatedInformation[0].message, 'poll still has the old code');
  });

  it('clears when the edit is undone, and as the copies come to agree, open or on disk', async () => {
    const server = await afterFix();
    await server.change('a.js', ORIGINAL);
    assert.deepEqual(notices(server), []);
    await server.change('a.js', FIXED);
    await server.open('b.js', RENAMED);
    await server.change('b.js', guarded(RENAMED, 'bids'));
    assert.deepEqual(notices(server), ['2 c.js']);
    write(server.folder, { 'c.js': guarded(FILES['c.js'], 'all1') });
    await server.fileEvents(2, 'c.js');
    assert.deepEqual([notices(server), missedAmong(server.warningsIn('b.js'))], [[], []]);
  });

  it('does not appear for code that is half typed, and does not go for it either', async () => {
    const server = await serverOn(FILES);
    await server.open('a.js', ORIGINAL);
    await server.change('a.js', ORIGINAL.replace('{\n', '{\n  if (votes.length ===\n'));
    assert.deepEqual(notices(server), []);
    await server.change('a.js', FIXED);
    const from = server.client.published.length;
    await server.change('a.js', FIXED.replace('return 0;', 'return f(0;'));
    await server.change('a.js', `\n${FIXED.replace('return 0;', 'return f(0;')}`);
    assert.deepEqual(notices(server), ['3 b.js c.js']);
    await server.change('a.js', `\n${FIXED.replace('return 0;', 'return f(0);')}`);
    const since = server.client.published.slice(from).filter(({ uri }) => uri === server.uri('a.js'));
    assert.ok(since.length > 0 && since.every(({ diagnostics }) => missedAmong(diagnostics).length === 1));
  });

  it('goes on counting a copy while that is half typed', async () => {
    const server = await afterFix();
    await server.open('b.js', RENAMED);
    await server.change('b.js', RENAMED.replace('{\n', '{\n  if (bids.length ===\n'));
    assert.deepEqual(notices(server), ['2 b.js c.js']);
  });

  it('survives a save and a restart with no git, unless someone else has changed the file', async () => {
    const cache = folderWith();
    const first = await afterFix(FILES, { cache });
    write(first.folder, { 'a.js': FIXED });
    await first.tell('textDocument/didSave', { textDocument: { uri: first.uri('a.js') } });
    assert.deepEqual(notices(first), ['2 b.js c.js']);
    await first.kill();
    const reopened = async (text) => {
      const server = await serverOn(write(first.folder, { 'a.js': text }), { cache });
      await server.open('a.js', text);
      return notices(server);
    };
    assert.deepEqual([await reopened(FIXED), await reopened(FIXED + OTHER)], [['2 b.js c.js'], []]);
  });

  it("takes the client's committed text before the text as opened", async () => {
    const server = await serverOn({ ...FILES, 'a.js': FIXED });
    await server.open('a.js', FIXED);
    const committed = async (text) => {
      await server.ask('oldTexts', { texts: [{ uri: server.uri('a.js'), text }], forgotten: [] });
      await server.idle();
      return notices(server);
    };
    assert.deepEqual([await committed(ORIGINAL), await committed(FIXED)], [['2 b.js c.js'], []]);
  });

  it('stays away from a change that belongs only here, also after a restart, but not from another', async () => {
    const first = await afterFix();
    await runAction(first, 'This change belongs only here');
    assert.deepEqual(notices(first), []);
    assert.deepEqual((await first.ask('review', { mayRunGit: true })).missed, []);
    await first.kill();
    // It is in the project's own file, so it needs no cache.
    const second = await afterFix(first.folder);
    await second.change('a.js', `// A comment\n${FIXED}`);
    assert.deepEqual(notices(second), []);
    await second.change('a.js', ORIGINAL.replace('>=', '>'));
    assert.deepEqual(notices(second), ['4 b.js c.js']);
  });

  it('goes with its editor, and can be switched off', async () => {
    const server = await afterFix();
    await server.tell('textDocument/didClose', { textDocument: { uri: server.uri('a.js') } });
    const silent = await afterFix(FILES, { settings: { paramatch: { missedCopies: false } } });
    assert.deepEqual([notices(server), notices(silent)], [[], []]);
  });

  it('waits for a pause after a letter, and not after a paste or an operator', () => {
    const waits = (before, after) => isMidWord(changeBetween(before, after));
    assert.deepEqual([waits('ab;', 'abc;'), waits('abc;', 'ab;'), waits('a;', 'a;\n  ')], [true, true, true]);
    assert.deepEqual([waits('a < b', 'a <= b'), waits('f();', 'f();\ng(a);')], [false, false]);
  });
});

describe('carrying a change', () => {
  const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

  it('is offered with a comparison and "only here"', async () => {
    const server = await afterFix(FILES, { settings: OWN_CLIENT });
    const [carry, compare, ...rest] = await actionsAt(server, 2);
    assert.deepEqual(
      [carry, compare, ...rest.slice(0, 2)].map(({ title }) => title),
      [
        'Apply Change to Other Copies',
        'Compare with poll (b.js:1)',
        'Compare with f1 (c.js:1)',
        'This change belongs only here',
      ],
    );
    const { edits } = await server.ask('carry', carry.command.arguments[0]);
    const own = edits
      .filter(({ uri }) => uri === server.uri('b.js'))
      .map(({ range, text }) => ({ range, newText: text }));
    assert.equal(applied(RENAMED, own), guarded(RENAMED, 'bids'));
    const { originalRenamed } = await server.ask('compare', compare.command.arguments[0].pair);
    assert.match(originalRenamed, /if \(bids\.length === 0\) return 0;/);
  });

  it('is an edit of the workspace in a client with no preview', async () => {
    const server = await afterFix();
    let changes;
    server.client.connection.onRequest('workspace/applyEdit', ({ edit }) => ({
      applied: Boolean((changes = edit.changes)),
    }));
    await runAction(server, 'Apply Change to Other Copies');
    assert.equal(applied(FILES['c.js'], changes[server.uri('c.js')]), guarded(FILES['c.js'], 'all1'));
  });

  it('says so if that client does not make the edit', async () => {
    const server = await afterFix();
    server.client.connection.onRequest('workspace/applyEdit', () => ({ applied: false, failureReason: 'Read-only.' }));
    await assert.rejects(runAction(server, 'Apply Change to Other Copies'), /did not make the change: Read-only\.$/);
  });

  it('says so if there is nothing to carry', async () => {
    const server = await serverOn(FILES);
    await assert.rejects(server.ask('carry', { place: server.at('a.js', 0, 0) }), /No other copy lacks a change/);
  });
});

describe('Review Changes', () => {
  const gist = ({ missed, introduced }) => [
    ...missed.map(
      ({ place, copies }) => `missed ${[place, ...copies.map((copy) => copy.place)].map(placeOf).join(' ')}`,
    ),
    ...introduced.map(({ copies }) => copies.map((copy) => (copy.isNew ? '+' : '') + placeOf(copy.place)).join(' ')),
  ];
  const BOTH = ['missed a.js:2 b.js:1 c.js:1', '+e.js:1 d.js:1'];

  it('covers unsaved edits and new files', async () => {
    const server = await afterFix(repositoryWith({ ...FILES, 'd.js': OTHER }, { 'e.js': OTHER }));
    assert.deepEqual(gist(await server.ask('review', { mayRunGit: true })), BOTH);
  });

  it('covers a branch, and carries its changes', async () => {
    const folder = repositoryWith({ ...FILES, 'd.js': OTHER });
    git(folder, 'checkout', '-b', 'work');
    const server = await serverOn(commit(folder, { 'a.js': FIXED, 'e.js': OTHER }));
    const scope = { base: 'main', mayRunGit: true };
    assert.deepEqual(
      [gist(await server.ask('review', { mayRunGit: true })), gist(await server.ask('review', scope))],
      [[], BOTH],
    );
    assert.equal((await server.ask('carry', { place: server.at('a.js', 1, 2), scope })).files.length, 2);
    await assert.rejects(server.ask('review', { ...scope, base: 'nowhere' }), /nowhere/);
  });

  it('covers the open files where there is no repository, or no trust', async () => {
    const [plain, untrusted] = [
      await afterFix(),
      await afterFix(repositoryWith({ ...FILES, 'd.js': OTHER }, { 'e.js': OTHER })),
    ];
    assert.ok(!fs.existsSync(path.join(plain.folder, '.git')));
    assert.deepEqual(gist(await plain.ask('review', { mayRunGit: true })), [BOTH[0]]);
    assert.deepEqual(gist(await untrusted.ask('review', { mayRunGit: false })), [BOTH[0]]);
    await assert.rejects(untrusted.ask('review', { base: 'main', mayRunGit: false }), /trust it/);
  });

  it('says why closed files were not reviewed, and names a changed file that was not read', async () => {
    const reasons = async (files, mayRunGit) => {
      const { unreviewed } = await (await serverOn(files)).ask('review', { mayRunGit });
      return unreviewed.map(({ reason }) => reason).join();
    };
    const oversized = repositoryWith(
      { ...FILES, '.paramatch.json': '{"maxFileSize": 1000}' },
      { 'a.js': FIXED.repeat(9) },
    );
    assert.match(await reasons(FILES, true), /^only its open files .* is not in a git repository/);
    assert.match(await reasons(oversized, false), /^only its open files .* Restricted Mode/);
    assert.match(await reasons(oversized, true), /^oversized/);
  });
});
