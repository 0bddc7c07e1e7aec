import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { checkCommand } from '../../src/operations/writing/check-command';
import { settleEdits } from '../../src/operations/writing/settling';
import { editOf, textFile } from '../support/edits';
import { folderWith } from '../support/workspace';

const FAILURE = { status: 'exit code 1', output: 'no' };

function project(files) {
  const folder = folderWith(files);
  const at = (name) => path.join(folder, name);
  const texts = () =>
    Object.fromEntries(
      fs
        .readdirSync(folder, { recursive: true })
        .map((name) => [name, fs.statSync(at(name)).isFile() ? fs.readFileSync(at(name), 'utf8') : 'folder']),
    );
  const known = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, textFile(at(name), text)]));
  return {
    at,
    texts,
    edit: (name, old, text, more = {}) => ({ ...editOf(known[name], old, text), ...more }),
    creation: (name, text, more) => ({
      file: { ...textFile(at(name), ''), isNew: true },
      start: 0,
      end: 0,
      text,
      ...more,
    }),
    failsOnBad: async () => (Object.values(texts()).join().includes('bad') ? FAILURE : undefined),
    async settle(edits, settings = {}) {
      const settled = await settleEdits(edits, { encodingOf: () => 'latin1', display: path.basename, ...settings });
      return [...settled.values()];
    },
  };
}

describe('settling edits', () => {
  const DOUBT = { caution: 'A type differs', isTypeDoubt: true };
  const threeKinds = ({ edit }) => [
    edit('a.js', 'x', 'safe'),
    edit('a.js', 'y', 'doubted', DOUBT),
    edit('a.js', 'z', 'held', { caution: 'No' }),
  ];
  const passes = async () => undefined;
  for (const [flags, settings, expected] of [
    ['no flag', {}, 'safe y z'],
    ['a check', { check: passes }, 'safe doubted z'],
    ['force', { force: true }, 'safe doubted held'],
  ]) {
    it(`writes "${expected}" with ${flags}`, async () => {
      const own = project({ 'a.js': 'x y z' });
      const settled = await own.settle(threeKinds(own), settings);
      assert.deepEqual(own.texts(), { 'a.js': expected });
      for (const { text, caution, isWritten } of settled)
        assert.deepEqual([isWritten, caution === undefined], [expected.includes(text), expected.includes(text)]);
    });
  }

  it('puts back exactly the edits that fail, in few runs', async () => {
    const culprits = fc.uniqueArray(fc.nat(15), { maxLength: 3 });
    for (const bad of fc.sample(culprits, { numRuns: 8, seed: 1 })) {
      const names = Array.from({ length: 16 }, (_, index) => `${index}.js`);
      const own = project(Object.fromEntries(names.map((name) => [name, 'x'])));
      // Some while ago, as a user's files are.
      for (const name of names) fs.utimesSync(own.at(name), 0, 0);
      const edits = names.map((name, index) => own.edit(name, 'x', bad.includes(index) ? 'bad' : 'good'));
      let runs = 0;
      const settled = await own.settle(edits, { check: own.failsOnBad, onCheck: () => runs++, stampMs: 1 });
      const wanted = names.map((name, index) => [name, bad.includes(index) ? 'x' : 'good']);
      assert.deepEqual(own.texts(), Object.fromEntries(wanted));
      assert.deepEqual(
        settled.map(({ checkFailure }) => checkFailure),
        names.map((_, index) => (bad.includes(index) ? FAILURE : undefined)),
      );
      assert.ok(runs <= 2 + 8 * bad.length, `${runs} runs`);
    }
  });

  it('takes or leaves a bundle whole, with its import, its new file and that file’s folder', async () => {
    const { edit, creation, settle, texts, failsOnBad } = project({ 'a.js': '1 2 x y' });
    const follows = (bundle) => ({ follows: { when: 'any', bundles: [bundle] } });
    const edits = [
      edit('a.js', '1', 'first', follows('kept')),
      edit('a.js', '2', 'second', follows('lost')),
      edit('a.js', 'x', 'good', { bundle: 'kept' }),
      edit('a.js', 'y', 'call', { bundle: 'lost' }),
      creation('lib/deep/new.js', 'bad', { bundle: 'lost' }),
    ];
    await settle(edits, { check: failsOnBad, stampMs: 1 });
    assert.deepEqual(texts(), { 'a.js': 'first 2 good y' });
  });

  it('never gives two versions of a file the same size and second', async () => {
    const { at, edit, settle, failsOnBad } = project({ 'a.py': 'old' });
    const stamps = [];
    const note = () => stamps.push(Math.floor(fs.statSync(at('a.py')).mtimeMs / 1000));
    await settle([edit('a.py', 'old', 'bad')], { check: failsOnBad, onCheck: note });
    note();
    assert.equal(new Set(stamps).size, 3);
  });

  it('stops if the check fails already', async () => {
    const { edit, settle, texts, failsOnBad } = project({ 'a.js': 'bad' });
    await assert.rejects(settle([edit('a.js', 'bad', 'good')], { check: failsOnBad }), /fails before any edit/);
    assert.deepEqual(texts(), { 'a.js': 'bad' });
  });

  it('keeps what someone else wrote meanwhile, and restores the rest', async () => {
    const { at, edit, settle, texts, failsOnBad } = project({ 'a.js': 'x', 'b.js': 'x' });
    const onCheck = (places) => places === 2 && fs.appendFileSync(at('b.js'), ' mine');
    await assert.rejects(
      settle([edit('a.js', 'x', 'good'), edit('b.js', 'x', 'bad')], { check: failsOnBad, onCheck, stampMs: 1 }),
      { message: 'b.js cannot be written: it has changed since it was read. Not restored: b.js.' },
    );
    assert.deepEqual(texts(), { 'a.js': 'x', 'b.js': 'bad mine' });
  });
});

describe('a check command', () => {
  const run = (script) => {
    const folder = folderWith({ 'check.js': script });
    return checkCommand(`"${process.execPath}" check.js`, folder)(new AbortController().signal);
  };

  it('gives what it printed, without colours', async () => {
    assert.equal(await run('console.log("fine")'), undefined);
    assert.deepEqual(await run('console.error("\\x1b[31mwrong\\x1b[0m"); process.exitCode = 3'), {
      status: 'exit code 3',
      output: 'wrong',
    });
  });

  it('keeps both ends of a long output', async () => {
    const { output } = await run('console.log("first" + ".".repeat(1e6) + "last"); process.exitCode = 1');
    assert.match(output, /^first\.+\n… \d+ characters left out …\n\.+last$/);
  });

  it('does not wait for a daemon that holds its pipes', async () => {
    const { output } = await run(`
      const options = { stdio: 'inherit', detached: true, cwd: '/' };
      const daemon = require('node:child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 2e5)'], options);
      console.log(daemon.pid);
      process.exit(1);`);
    assert.ok(process.kill(Number(output)));
  });
});
