import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CrashGuard } from '../../src/workspace/crash-guard';
import { ParserPool } from '../../src/workspace/parser-pool';
import { run } from '../support/cli';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { folderWith, openWorkspace, resultsOf, rootOf, write } from '../support/workspace';

const FILES = { 'a.js': ORIGINAL, 'b.js': RENAMED };
const PAIR = ['renamed a.js:1-11 b.js:1-11'];
const many = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, number) => [`d${number % 20}/f${number}.js`, text(number)]));

/** Replaces a function of `fs` while `action` runs. */
async function withFake(name, fake, action) {
  const real = fs[name];
  fs[name] = (...args) => fake(real, ...args);
  try {
    return await action();
  } finally {
    fs[name] = real;
  }
}

/** Windows has no signals, and ends the process with status 1. */
const wasKilled = ({ signal, status }) => (process.platform === 'win32' ? status === 1 : signal === 'SIGKILL');

describe('a parser that fails', () => {
  const script = path.join(__dirname, 'faulty-worker.cjs');

  for (const [marker, reason] of [
    ['ABORT', 'the parser failed: Aborted()'],
    ['HANG', 'parsing took over 5 s'],
  ]) {
    it(`is replaced after ${marker}, and only that file is skipped`, async () => {
      const folder = folderWith({ ...FILES, 'aa.js': `// ${marker}`, ...many(40, (number) => `x = ${number};`) });
      const pool = new ParserPool({ script, workers: 1, timeoutMs: 5000 });
      const { files, groups, skipped } = resultsOf(await openWorkspace(folder, { pool }), folder);
      pool.dispose();
      assert.deepEqual([files.length, groups, skipped], [42, PAIR, [`aa.js ${reason}`]]);
    });
  }

  it('reads a text that sends it round in circles, and one that ends in mid-line', async () => {
    const stuck = fs.readFileSync('test/syntax/fixtures/kotlin.kt', 'utf8').replace(' return li', '\\');
    const folder = folderWith({
      ...FILES,
      'stuck.kt': stuck,
      'typing.kt': 'class A\n@Tes',
      'typing2.kt': 'val a = 1\n@Tes(',
    });
    const { files, skipped } = resultsOf(await openWorkspace(folder), folder);
    assert.deepEqual([files.length, skipped], [5, []]);
    assert.match(run(folder, ['find', '--code', stuck, '--language', 'kotlin']).stdout, /stuck\.kt/);
  });

  it('is an error, and no clean scan, if it cannot start at all', async () => {
    await assert.rejects(
      openWorkspace(folderWith(FILES), { pool: new ParserPool({ script: `${script}.missing` }) }),
      /did not start/,
    );
  });

  it('cannot kill the process for ever, and does not get its neighbours blamed', async () => {
    const root = folderWith();
    const start = () => {
      const program = `const guard = new (require('./src/workspace/crash-guard').CrashGuard)(${JSON.stringify(root)});
        const slowly = (result) => new Promise((resolve) => setTimeout(resolve, 20)).then(result);
        const parse = (file) => guard.guard(file, () => slowly(() => (file === 'poison' ? process.kill(process.pid, 'SIGKILL') : 'parsed')));
        Promise.all(['poison', 'bystander'].map((file) => parse(file).catch((error) => error.message))).then((all) => console.log(all.join('|')));`;
      const outcome = spawnSync(process.execPath, ['--import=tsx', '-e', program], { encoding: 'utf8' });
      return wasKilled(outcome) ? 'killed' : outcome.stdout.trim();
    };
    assert.deepEqual(
      [start(), start(), start()],
      ['killed', 'killed', 'parsing it stopped the server twice; Rebuild Index tries it again|parsed'],
    );
    const guard = new CrashGuard(root);
    guard.pardon();
    assert.equal(await guard.guard('poison', async () => 'parsed'), 'parsed');
  });
});

describe('a workspace that changes', () => {
  const assertFresh = async (workspace, folders, base) => {
    await workspace.idle();
    assert.deepEqual(resultsOf(workspace, base), resultsOf(await openWorkspace(folders), base));
  };

  it('equals a fresh scan after a branch switch of thousands of files, reported while it is still loading', async () => {
    const folder = folderWith(many(2000, (number) => (number % 7 ? `x = ${number};` : copyNumber(number))));
    const workspace = await openWorkspace(folder);
    const before = resultsOf(workspace, folder);
    const next = many(2400, (number) => (number % 5 ? `y(${number});` : OTHER));
    for (const [number, name] of Object.keys(next).entries()) {
      write(folder, { [name]: next[name] });
      workspace.fileChanged(path.join(folder, name), number < 2000);
      if (number % 400 === 0) await Promise.race([workspace.idle(), workspace.pacer.rest()]);
    }
    fs.rmSync(path.join(folder, 'd5'), { recursive: true });
    fs.renameSync(path.join(folder, 'd10'), path.join(folder, 'moved'));
    for (const name of ['d5', 'd10', 'moved']) workspace.fileChanged(path.join(folder, name), false);
    await assertFresh(workspace, folder, folder);
    assert.notDeepEqual(resultsOf(workspace, folder).groups, before.groups);
  });

  it('reads open files first, wherever they are in the listing', async () => {
    const folder = folderWith({ ...many(200, copyNumber), 'z/last.js': ORIGINAL });
    const workspace = await openWorkspace([]);
    const { loader } = workspace.settings;
    const [order, load] = [[], loader.load.bind(loader)];
    loader.load = (request) => order.push(path.relative(folder, request.path)) && load(request);
    const open = [path.join('z', 'last.js'), path.join('d7', 'f107.js')];
    workspace.configure([rootOf(folder)], workspace.sources.options);
    for (const name of open) workspace.setBuffer(path.join(folder, name), { text: OTHER });
    await workspace.idle();
    assert.deepEqual([order.slice(0, 2), order.length], [open, 201]);
  });

  it('drops a file that vanishes between being listed and being read', async () => {
    const folder = folderWith({ ...FILES, 'c.js': ORIGINAL });
    const vanishing = (open, file, ...rest) => {
      if (String(file).endsWith('c.js')) fs.rmSync(file, { force: true });
      return open(file, ...rest);
    };
    const workspace = await withFake('openSync', vanishing, () => openWorkspace(folder));
    assert.deepEqual(resultsOf(workspace, folder), { files: ['a.js', 'b.js'], groups: PAIR, skipped: [] });
  });

  it('follows folders that are added and removed, and changed ignore rules', async () => {
    const base = folderWith({
      'one/a.js': ORIGINAL,
      'two/b.js': RENAMED,
      'three/c.js': RENAMED,
      'three/d.js': ORIGINAL,
    });
    const [one, two, three] = ['one', 'two', 'three'].map((name) => path.join(base, name));
    const workspace = await openWorkspace([one, two]);
    workspace.configure([rootOf(one), rootOf(three)], workspace.sources.options);
    await assertFresh(workspace, [one, three], base);
    write(three, { '.gitignore': 'd.js' });
    workspace.fileChanged(path.join(three, '.gitignore'), true);
    await workspace.idle();
    assert.deepEqual(resultsOf(workspace, base).groups, ['renamed one/a.js:1-11 three/c.js:1-11']);
  });
});
