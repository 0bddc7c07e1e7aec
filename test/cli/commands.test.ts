import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { version } from '../../package.json';
import { ProgressBar } from '../../src/cli/progress-bar';
import { INDEX_KINDS } from '../../src/pstring/index-kinds';
import { CLI, environment, json, placesOf, run } from '../support/cli';
import { copyNumber, lines, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { folderWith } from '../support/workspace';

const FILES = { 'a.js': ORIGINAL, 'src/b.js': RENAMED };
const ESCAPE = '\x1b';

describe('paramatch scan', () => {
  it('lists hints only with --all, and counts them towards no gate', () => {
    const folder = folderWith({ 'test/a.js': ORIGINAL, 'test/b.js': RENAMED });
    const { groups, duplicatedLines } = json(folder, 'scan --all --threshold 0');
    assert.deepEqual([groups.map(({ level }) => level), duplicatedLines], [['hint'], 0]);
    assert.match(run(folder, 'scan').stdout, /^No duplicates/);
    assert.match(run(folder, 'scan --all').stdout, /renamed hint \w+ {2}tally and poll[^]*0 groups and 1 hint in/);
  });

  it('knows tests by their path in the project, whatever the folders around it are called', () => {
    const outer = folderWith({ 'test/app/a.js': ORIGINAL, 'test/app/b.js': RENAMED });
    assert.equal(json(outer, 'scan test/app').groups.length, 1);
  });

  it('prints the documented JSON', () => {
    const place = { start: { line: 1, column: 1 }, end: { line: 11, column: 2 } };
    const renames = Object.entries({ tally: 'poll', votes: 'bids', quorum: 'reserve', score: 'pot', vote: 'bid' }).map(
      ([from, to]) => ({ from, to }),
    );
    const report = json(folderWith({ ...FILES, 'c.min.js': '' }), 'scan');
    const { score } = report.groups[0];
    assert.ok(score > 0.9 && score < 1);
    assert.deepEqual(report, {
      version: 1,
      files: 2,
      lines: 22,
      duplicatedLines: 22,
      groups: [
        {
          id: '51958519c062',
          kind: 'renamed',
          level: 'warning',
          score,
          tokens: 74,
          occurrences: [
            { path: 'a.js', ...place, renames: [] },
            { path: 'src/b.js', ...place, renames },
          ],
        },
      ],
      skipped: [{ path: 'c.min.js', reason: 'minified' }],
      unread: [],
      unsupported: [],
      packages: [{ path: '.', files: 2, lines: 22, duplicatedLines: 22, groups: 1, sharedGroups: 0 }],
    });
  });

  it('prints clickable places and a summary, in colour only when asked or on a terminal', () => {
    const folder = folderWith(FILES);
    const { stdout, stderr } = run(folder, 'scan');
    assert.match(
      stdout,
      /^2 copies of 11 lines \(74 tokens\).*\n {2}a\.js:1:1 to 11\n {2}src\/b\.js:1:1 to 11 {2}tally → poll.*\n\n1 group in 2 files: 22 of 22 lines \(100\.0%\) duplicated\.\n$/,
    );
    assert.equal(stderr, '');
    assert.ok(run(folder, 'scan', environment({ FORCE_COLOR: '1' })).stdout.includes(ESCAPE));
    assert.equal(run(folder, 'scan', environment({ FORCE_COLOR: '1', NO_COLOR: '1' })).stdout, stdout);
    assert.equal(run(folder, 'scan', environment({ CI: '1' })).stdout, stdout);
  });

  it('lets no escape from a file name reach the terminal', function () {
    // There, no name can hold one.
    if (process.platform === 'win32') this.skip();
    const folder = folderWith({ [`a${ESCAPE}[2J\x9b.js`]: ORIGINAL, 'b.js': RENAMED, [`${ESCAPE}.min.js`]: '' });
    for (const args of [
      'scan',
      'scan --format json',
      'find --at b.js:1-11',
      `scan no${ESCAPE}`,
      `scan --no${ESCAPE}`,
    ]) {
      const { stdout, stderr } = run(folder, args);
      assert.match(stdout + stderr, /\\u001b/);
      assert.doesNotMatch((stdout + stderr).replaceAll('\n', ''), /\p{Cc}/u);
    }
  });

  it('takes flags over .paramatch.json, which it finds above the path', () => {
    const folder = folderWith({
      '.paramatch.json': '{ "minTokens": 500, "exclude": ["src/c.js"] }',
      'src/a.js': ORIGINAL,
      'src/b.js': RENAMED,
      'src/c.js': RENAMED,
      'src/d.js': RENAMED,
    });
    assert.deepEqual(json(path.join(folder, 'src'), 'scan').groups, []);
    assert.deepEqual(placesOf(json(folder, 'scan src --min-tokens 50 --exclude d.*').groups[0].occurrences), [
      'src/a.js:1-11',
      'src/b.js:1-11',
    ]);
  });

  it('reads overlapping paths once, and writes to a file', () => {
    const folder = folderWith(FILES);
    assert.deepEqual(run(folder, 'scan . src a.js --format json --output out/report.json'), {
      status: 0,
      stdout: '',
      stderr: '',
    });
    assert.deepEqual(JSON.parse(fs.readFileSync(path.join(folder, 'out/report.json'), 'utf8')), json(folder, 'scan'));
  });

  it('keeps its cache out of the workspace, and has none with --no-cache', () => {
    const [folder, env] = [folderWith(FILES), environment()];
    run(folder, 'scan --no-cache', env);
    assert.ok(!fs.existsSync(env.PARAMATCH_CACHE_DIR));
    run(folder, 'scan', env);
    assert.deepEqual([fs.readdirSync(env.PARAMATCH_CACHE_DIR), fs.readdirSync(folder)], [['tokens'], ['a.js', 'src']]);
  });

  it('ends quietly when its reader goes away', async () => {
    const child = spawn(process.execPath, [CLI, 'scan'], {
      cwd: folderWith({ 'a.js': lines(3000, copyNumber) }),
      env: environment(),
    });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    assert.deepEqual([stderr.join(''), status], ['', 0]);
  });
});

describe('paramatch find', () => {
  it('takes whole lines or a snippet, and counts columns in UTF-16 units', () => {
    const folder = folderWith({ ...FILES, 'c.js': 'note("😀ß"); gap = w - w;' });
    assert.deepEqual(placesOf(json(folder, 'find --at a.js:3-4').matches), ['src/b.js:3-4']);
    const [{ start, end }] = json(folder, ['find', '--code', 'n - n', '--language', 'javascript']).matches;
    assert.deepEqual([start.column, end.column], [20, 25]);
  });

  it('obeys --literals and --members', () => {
    const folder = folderWith({
      'a.js': ORIGINAL,
      'b.js': RENAMED.replace('= 1', '= 2'),
      'c.js': RENAMED.replace('.id', '.key'),
    });
    const found = (flags) => json(folder, `find --at a.js:1-11 ${flags}`).matches.map((match) => match.path);
    assert.deepEqual([found('--literals exact'), found('--members exact')], [['c.js'], ['b.js']]);
  });

  it('does not match the selection with itself through a link', () => {
    assert.deepEqual(
      json(folderWith({ 'a.js': ORIGINAL, 'link.js': { linkTo: 'a.js' } }), 'find --at link.js:1-11').matches,
      [],
    );
  });

  it('gives the same bytes from all five indexes, for whole and for partial matches', () => {
    const folder = folderWith({ ...FILES, 'c.js': OTHER, 'd.js': OTHER.replace('" " +', '"" -'), 'e.py': 'x = 1' });
    for (const [query, expected] of [
      ['--at a.js:2-9', /1 match in 1 file/],
      ['--at c.js:1-9', /Partial matches\n {2}d\.js:1:1 to 6 {2}lines 1–6 of your 9/],
      ['--code yield --language python', /No matches/],
    ]) {
      const outputs = INDEX_KINDS.map((kind) => run(folder, `find ${query} --index ${kind}`).stdout);
      assert.equal(new Set(outputs).size, 1);
      assert.match(outputs[0], expected);
    }
  });
});

describe('manners', () => {
  const REFUSED = {
    'scan --min-token 5': /unknown option '--min-token' \(Did you mean --min-tokens\?\)/,
    sacn: /Did you mean scan\?/,
    'scan --min-tokens 0': /whole number from 1 up/,
    'scan --threshold 101': /number from 0 to 100/,
    'scan --format xml': /Allowed choices are text, json, sarif, html/,
    'scan nowhere': /nowhere cannot be read: no such file/,
    'scan empty': /Nothing to read: empty has no file/,
    'scan broken': /broken\/\.paramatch\.json:1: "near" must be true or false, not 1/,
    'scan --max-tokens 100': /more than 100 tokens/,
    'scan --output a.js/x': /a\.js\/x cannot be written/,
    'scan --update-baseline': /needs --baseline/,
    find: /needs --at FILE:FIRST-LAST, or --code/,
    'find --code x': /needs --language/,
    'find --code x --language cobol': /does not read the language "cobol"/,
    'find --code //x --language go': /holds no code/,
    'find --at a.js:4-2': /FIRST ≤ LAST/,
    'find --at a.js:40-41': /has only 11 lines/,
    'find --at gone.js:1-2': /gone\.js:1-2: The file cannot be read/,
    'find --at a.js:1 --code x': /cannot be used with/,
  };
  for (const [args, cause] of Object.entries(REFUSED)) {
    it(`exits 2 with one line for: ${args}`, () => {
      const { status, stdout, stderr } = run(
        folderWith({ ...FILES, 'empty/notes.txt': '', 'broken/.paramatch.json': '{"near":1}' }),
        args,
      );
      assert.deepEqual([status, stdout, stderr.trimEnd().split('\n').length], [2, '', 1]);
      assert.match(stderr, cause);
    });
  }

  it('has help with examples, and a version', () => {
    for (const args of ['--help', 'scan --help', 'find --help'])
      assert.match(run('.', args).stdout, /Examples:\n {2}paramatch /);
    assert.deepEqual(run('.', '--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
  });

  it('draws progress on a terminal only, and takes it away again', () => {
    const drawn = (isTTY) => {
      const written = [];
      const bar = new ProgressBar({ isTTY, write: (text) => written.push(text) }, 0);
      bar.show(1500, 3000);
      bar.clear();
      return written.join('');
    };
    assert.equal(drawn(true), `\r${ESCAPE}[K${'█'.repeat(12)}${'░'.repeat(12)} 1,500 of 3,000 files\r${ESCAPE}[K`);
    assert.equal(drawn(false), '');
  });
});
