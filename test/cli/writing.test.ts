import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, environment, json, run } from '../support/cli';
import { repositoryWith } from '../support/git';
import { copyNumber, ORIGINAL, RENAMED } from '../support/samples';
import { folderWith } from '../support/workspace';

const SWAP = [
  'replace',
  '--code',
  'b.wide * b.high',
  '--language',
  'javascript',
  '--with',
  'b.high * b.wide',
  '--write',
];
const NODE = `"${process.execPath}"`;
const onPosix = process.platform === 'win32' ? it.skip : it;

const areas = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`m${index}.js`, 'area = box.wide * box.high;\n']));
const textsIn = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));

/** A command that fails if the file has the text. */
function failsOn(name, text) {
  const script = `if (require('fs').readFileSync('${name}', 'utf8').includes('${text}')) {
    console.log('${name} is wrong \\u202e');
    process.exit(4);
  }`;
  return `${NODE} "${path.join(folderWith({ 'check.js': script }), 'check.js')}"`;
}

describe('--check and --force', () => {
  it('lists what it put back, with the output', () => {
    const folder = folderWith(areas(2));
    const { status, stdout } = run(folder, [...SWAP, '--check', failsOn('m1.js', 'high * box')]);
    assert.equal(status, 0);
    assert.ok(
      stdout.includes('Put back, since the check failed (exit code 4)\n  m1.js:1:8\n    m1.js is wrong \\u202e\n'),
      stdout,
    );
    assert.match(stdout, /Wrote 1 edit in 1 file; 1 left alone\.\n$/);
    assert.deepEqual(textsIn(folder), { ...areas(2), 'm0.js': 'area = box.high * box.wide;\n' });
  });

  it('goes with review, and says in JSON what became of each edit', () => {
    const files = { 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': copyNumber(1) };
    const folder = repositoryWith(files, { 'a.js': ORIGINAL.replace('>=', '>') });
    const { missed } = json(folder, ['review', '--write', '--check', failsOn('c.js', 'weight > ')]);
    assert.deepEqual(
      missed[0].copies.map(({ edits: [{ path: file, written, check }] }) => [file, written, check?.status]),
      [
        ['b.js', true, undefined],
        ['c.js', false, 'exit code 4'],
      ],
    );
  });

  it('shows why a check fails before any edit', () => {
    const { status, stderr } = run(folderWith(areas(1)), [...SWAP, '--check', failsOn('m0.js', 'area')]);
    assert.equal(status, 2);
    assert.match(
      stderr,
      /m0.js is wrong.*\nparamatch: The check fails before any edit \(exit code 4\)\. No file was changed/,
    );
  });

  it('forces an edit, and keeps its caution in the report', () => {
    const folder = folderWith(areas(1));
    const { edits } = json(folder, [...SWAP.with(-2, 'b.high * ('), '--force']);
    assert.deepEqual([edits[0].written, typeof edits[0].caution], [true, 'string']);
    assert.deepEqual(textsIn(folder), { 'm0.js': 'area = box.high * (;\n' });
  });

  for (const [flags, message] of [
    [['--force'], /--force needs --write/],
    [['--check', 'make'], /--check needs --write/],
    [['--write', '--check', ' '], /It must be a command/],
  ]) {
    it(`refuses ${flags.join(' ')}`, () => {
      const { status, stderr } = run(folderWith(areas(1)), [...SWAP.slice(0, -1), ...flags]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});

describe('a signal', () => {
  onPosix('leaves all files or none, and no litter, in the middle of a write', async () => {
    const folder = folderWith(areas(200));
    const child = spawn(process.execPath, [CLI, ...SWAP], { cwd: folder, env: environment(), stdio: 'ignore' });
    const watcher = fs.watch(folder, (_, name) => name?.endsWith('.js') && !child.killed && child.kill('SIGINT'));
    await once(child, 'exit').finally(() => watcher.close());
    const texts = Object.values(textsIn(folder));
    assert.deepEqual([texts.length, new Set(texts).size], [200, 1]);
  });

  for (const signal of ['INT', 'TERM', 'HUP']) {
    onPosix(`SIG${signal} ends a check and all that it started, and puts the files back`, () => {
      const [folder, note] = [folderWith(areas(2)), path.join(folderWith(), 'note')];
      const check = `grep -q 'high . box' m0.js || exit 0
        (trap 'echo ended > ${note}; exit' TERM; kill -${signal} $PPID; while :; do sleep 1; done) & wait`;
      const result = spawnSync(process.execPath, [CLI, ...SWAP, '--check', check], { cwd: folder, env: environment() });
      assert.equal(result.signal, `SIG${signal}`);
      assert.match(String(result.stderr), /\nparamatch: Stopped by SIG\w+\. No file was changed\.\n$/);
      assert.deepEqual(textsIn(folder), areas(2));
      assert.equal(fs.readFileSync(note, 'utf8'), 'ended\n');
    });
  }
});

describe('a report that cannot be written', () => {
  for (const [where, line, cause] of [
    ['a full device, for --help', 'exec "$0" "$1" --help > /dev/full', 'no space left on device'],
    ['a full device', 'exec "$0" "$1" scan > /dev/full', 'no space left on device'],
    [
      'a file that fills',
      `trap '' XFSZ; ulimit -f 1; exec "$0" "$1" scan --no-cache --format html > out`,
      'file too large',
    ],
  ]) {
    (process.platform === 'linux' ? it : it.skip)(`is one line and exit code 2 on ${where}`, () => {
      const options = { cwd: folderWith({ 'a.js': ORIGINAL }), env: environment(), encoding: 'utf8' };
      const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath, CLI], options);
      assert.deepEqual([status, stderr], [2, `paramatch: Standard output cannot be written: ${cause}.\n`]);
    });
  }
});
