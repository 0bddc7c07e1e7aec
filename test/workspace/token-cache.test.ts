import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { mock } from 'node:test';
import { promisify } from 'node:util';
import { finish } from '../../src/base/steps';
import { requireLanguage } from '../../src/syntax/language';
import { ParserPool } from '../../src/workspace/parser-pool';
import { contentKey, TokenCache } from '../../src/workspace/token-cache';
import { CLI, environment, run } from '../support/cli';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { folderWith, openWorkspace, resultsOf, write } from '../support/workspace';

const FILES = { 'a.js': ORIGINAL, 'src/b.js': RENAMED, 'c.js': `// @generated\n${ORIGINAL}` };

describe('the token cache', () => {
  let folder, root, expected;
  const packs = () =>
    fs
      .readdirSync(root, { recursive: true })
      .filter((name) => name.includes('.pack'))
      .map((name) => path.join(root, name));
  const results = async (settings = {}, scanned = folder) =>
    resultsOf(await openWorkspace(scanned, { cache: new TokenCache(root), ...settings }), folder);
  const withoutParser = (scanned = folder) =>
    results({ pool: new ParserPool({ script: path.join(root, 'no-such-worker.js') }) }, scanned);
  /** The sources that a scan opens. */
  const opened = async (settings = {}) => {
    const open = mock.method(fs, 'openSync');
    await results(settings);
    open.mock.restore();
    return open.mock.calls
      .map((call) => String(call.arguments[0]))
      .filter((file) => file.startsWith(folder))
      .map((file) => path.basename(file))
      .filter((name) => name.endsWith('.js'))
      .sort();
  };
  const letTimePass = () => mock.method(Date, 'now', () => performance.timeOrigin + performance.now() + 60_000);

  beforeEach(async () => {
    [folder, root] = [folderWith(FILES), folderWith()];
    expected = resultsOf(await openWorkspace(folder), folder);
    assert.deepEqual([expected.groups.length, expected.skipped], [1, ['c.js generated']]);
  });
  afterEach(() => mock.restoreAll());

  it('spares the parser the second time', async () => {
    await results();
    assert.deepEqual(await withoutParser(), expected);
  });

  it('serves any folder of a repository', async () => {
    write(folder, { '.git/HEAD': '' });
    await results();
    assert.deepEqual((await withoutParser(path.join(folder, 'src'))).files, ['src/b.js']);
  });

  it('opens only the files that changed, even if their size and time of modification did not', async () => {
    const file = path.join(folder, 'a.js');
    fs.utimesSync(file, 1000, 1000);
    letTimePass();
    assert.deepEqual(await opened(), ['a.js', 'b.js', 'c.js']);
    assert.deepEqual([await opened(), await results()], [[], expected]);
    const { ctimeMs } = fs.statSync(file);
    fs.writeFileSync(file, ';'.repeat(Buffer.byteLength(ORIGINAL) - 1) + '\n');
    do fs.utimesSync(file, 1000, 1000);
    while (fs.statSync(file).ctimeMs === ctimeMs);
    assert.deepEqual(await opened(), ['a.js']);
    assert.deepEqual((await results()).groups, []);
  });

  it('reads again a file that was too new to be trusted', async () => {
    const clock = mock.method(Date, 'now', () => fs.statSync(path.join(folder, 'a.js')).ctimeMs + 1000);
    await results();
    clock.mock.restore();
    assert.deepEqual(await opened(), ['a.js', 'b.js', 'c.js']);
  });

  it('reads again under other options', async () => {
    letTimePass();
    await results();
    assert.deepEqual(await opened({ options: { encoding: 'shift_jis' } }), ['a.js', 'b.js', 'c.js']);
    assert.deepEqual((await results({ options: { encoding: 'shift_jis', maxFileSize: 10 } })).files, []);
  });

  const flip = (at) => (bytes) =>
    bytes.map((byte, index) => (index === (at + bytes.length) % bytes.length ? byte ^ 1 : byte));
  const DAMAGE = {
    truncated: (bytes) => bytes.subarray(0, bytes.length >> 1),
    empty: () => '',
    'changed in one bit of an entry': flip(200),
    'changed in one bit of its table': flip(-40),
    'changed in the length of its table': flip(-1),
  };
  for (const [damage, change] of Object.entries(DAMAGE)) {
    it(`mends a pack that is ${damage}`, async () => {
      letTimePass();
      await results();
      fs.writeFileSync(packs()[0], change(fs.readFileSync(packs()[0])));
      assert.deepEqual([await results(), await withoutParser()], [expected, expected]);
    });
  }

  it('keys by content, by grammar and rules, and by code page', () => {
    const language = requireLanguage('javascript');
    const keys = [
      contentKey('a', language, 'x'),
      contentKey('b', language, 'x'),
      contentKey('a', { ...language, fingerprint: 'older' }, 'x'),
      contentKey('a', language, 'y'),
    ];
    assert.equal(new Set(keys).size, 4);
  });

  const FAILURES = {
    fails: () => assert.fail('EROFS'),
    'is cut short': (descriptor, parts) => fs.writeSync(descriptor, parts[0]),
  };
  for (const [failure, fake] of Object.entries(FAILURES)) {
    it(`does without when writing ${failure}, and leaves no part of a pack`, async () => {
      mock.method(fs, 'writevSync', fake);
      assert.deepEqual([await results(), packs()], [expected, []]);
    });
  }

  it('does without when its folder is a file', async () => {
    root = path.join(folder, 'a.js');
    assert.deepEqual(await results(), expected);
  });

  it('holds nothing wrong after a kill during a write', () => {
    write(root, {
      'kill.cjs': `const fs = require('fs');
      fs.writevSync = (descriptor, parts) => { fs.writeSync(descriptor, parts[0]); process.kill(process.pid, 'SIGKILL'); };`,
    });
    const env = environment({ PARAMATCH_CACHE_DIR: root });
    const { status } = spawnSync(process.execPath, ['--require', path.join(root, 'kill.cjs'), CLI, 'scan'], {
      cwd: folder,
      env,
    });
    assert.deepEqual([status === 0, packs().length], [false, 1]);
    assert.equal(run(folder, 'scan', env).stdout, run(folder, 'scan --no-cache').stdout);
  });

  it('is shared by processes at once, with the same bytes out whatever the workers', async () => {
    for (let number = 0; number < 300; number++)
      write(folder, { [`${number}.js`]: copyNumber(number) + (number % 3 ? OTHER : '') });
    const scanWith = (workers) =>
      promisify(execFile)(process.execPath, [CLI, 'scan', '--format', 'json'], {
        cwd: folder,
        env: environment({ PARAMATCH_CACHE_DIR: root, PARAMATCH_WORKERS: String(workers) }),
        maxBuffer: Infinity,
      });
    const outputs = [...(await Promise.all([1, 3].map(scanWith))), await scanWith(2)].map(({ stdout }) => stdout);
    assert.deepEqual([...new Set(outputs)], [run(folder, 'scan --format json --no-cache').stdout]);
  });

  /** One process that finds a new version of a file, whose tokens are 1000 bytes of that number. */
  const runWith = (limits, version, file = path.join(folder, 'a.js'), project = folder) => {
    const cache = new TokenCache(root, limits);
    finish(cache.open([project]));
    cache.write(String(version), new Uint8Array(1000).fill(version));
    cache.setStamp(file, { signature: '', key: String(version) });
    finish(cache.settle());
  };
  const versionsIn = (project = folder) => {
    const cache = new TokenCache(root);
    finish(cache.open([project]));
    const versions = Array.from({ length: 30 }, (_, version) => cache.read(String(version))?.[999]);
    cache.close();
    return versions.filter((version) => version !== undefined);
  };

  it('merges small packs, and loses nothing', () => {
    for (let version = 0; version < 10; version++) runWith({ smallPacks: 3 }, version);
    assert.deepEqual([packs().length, versionsIn()], [1, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]]);
  });

  it('drops old versions once they outweigh those in use', () => {
    runWith({ packBytes: 1000 }, 0, path.join(folder, 'src/b.js'));
    for (let version = 1; version < 30; version++) runWith({ packBytes: 1000 }, version);
    const versions = versionsIn();
    assert.deepEqual([versions[0], versions.at(-1), versions.length <= 6], [0, 29, true]);
  });

  it('stays within its capacity, dropping the projects that were used longest ago', () => {
    const projects = Array.from({ length: 12 }, (_, number) => path.join(folder, String(number)));
    for (const [number, project] of projects.entries()) {
      const before = packs();
      runWith({ capacity: 4000 }, number, 'a.js', project);
      for (const file of packs().filter((each) => !before.includes(each))) fs.utimesSync(file, number, number);
    }
    assert.deepEqual(
      projects.flatMap((project) => versionsIn(project)),
      [9, 10, 11],
    );
    assert.equal(fs.readdirSync(path.join(root, 'tokens')).length, 4);
  });
});
