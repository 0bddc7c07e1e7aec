import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, it } from 'mocha';
import { edit } from '../support/changes';
import { environment, json, run } from '../support/cli';
import { commit, git, repositoryWith } from '../support/git';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { folderWith, write } from '../support/workspace';

const fixed = (text) => edit(text, '>=', '>');
const FILES = { 'a.js': ORIGINAL, 'b.js': RENAMED };
const FIX = { 'a.js': fixed(ORIGINAL) };
const MISSED = ['missed a.js b.js'];
const onPosix = process.platform === 'win32' ? it.skip : it;

/** Each finding as one line of its files. */
function review(folder, args = [], env = undefined) {
  const { missed, introduced, skipped } = json(folder, ['review', ...args], env);
  return [
    ...missed.map(({ changed, copies }) => ['missed', changed.path, ...copies.map((copy) => copy.path)]),
    ...introduced.map(({ occurrences }) => ['new', ...occurrences.filter((copy) => copy.new).map((copy) => copy.path)]),
    ...skipped.map((file) => ['skipped', file.path, file.reason]),
  ].map((words) => words.join(' '));
}

function refuses(folder, args, message, env = undefined) {
  const { status, stdout, stderr } = run(folder, ['review', ...args], env);
  assert.deepEqual([status, stdout, stderr.trim().split('\n').length], [2, '', 1], stderr);
  assert.match(stderr, message);
}

/** `main` has gone on since `work` left it. */
function branched(onWork, onMain) {
  const folder = repositoryWith(FILES);
  git(folder, 'branch', 'work');
  git(commit(folder, onMain), 'checkout', '--quiet', 'work');
  return commit(folder, onWork);
}

describe('the work that git knows', () => {
  it('needs a repository, and git', () => {
    refuses(folderWith(FILES), [], /is not in a git repository/);
    refuses(repositoryWith(FILES), [], /needs git/, environment({ PATH: folderWith() }));
  });

  it('takes everything for new before the first commit', () => {
    const folder = folderWith(FILES);
    git(folder, 'init', '--quiet');
    git(folder, 'add', 'a.js');
    assert.deepEqual([review(folder), review(folder, ['--staged'])], [['new a.js b.js'], []]);
    refuses(folder, ['--base', 'main'], /no commit yet/);
  });

  it('compares with the merge base, from any folder', () => {
    const folder = branched({ ...FIX, 'lib/c.js': OTHER }, { 'b.js': fixed(RENAMED) });
    assert.deepEqual(review(folder), []);
    assert.deepEqual(review(path.join(folder, 'lib'), ['..', '--base', 'main']), ['missed ../a.js ../b.js']);
  });

  it('refuses an unknown ref, also one that reads as a flag or a command', () => {
    const folder = repositoryWith(FILES);
    for (const ref of ['nowhere', '--output=x', '$(touch x)'])
      refuses(folder, [`--base=${ref}`], /no commit by the name/);
    assert.ok(!fs.existsSync(path.join(folder, 'x')));
  });

  it('says how to mend a shallow clone', () => {
    const [origin, folder] = [branched(FIX, { 'c.js': OTHER }), folderWith()];
    git(folder, 'clone', '--quiet', '--depth=1', '--no-single-branch', pathToFileURL(origin).href, '.');
    refuses(folder, ['--base', 'origin/main'], /no merge base in this shallow clone.*fetch-depth: 0/);
  });

  it('leaves out what a merge in progress brings, and lists its conflicts', () => {
    const folder = branched({ 'c.js': 'one();\n' }, { ...FIX, 'c.js': 'two();\n', 'd.js': copyNumber(1) });
    assert.throws(() => git(folder, 'merge', 'main'));
    const conflict = ['skipped c.js not reviewed: it has a merge conflict'];
    assert.deepEqual([review(folder), review(folder, ['--staged'])], [conflict, conflict]);
    git(write(folder, { 'c.js': copyNumber(2) }), 'add', 'c.js');
    assert.deepEqual(review(folder, ['--staged']), ['new c.js']);
  });

  it('reviews the index with --staged, whatever the working tree has', () => {
    const folder = repositoryWith({ ...FILES, 'c.js': copyNumber(1) }, FIX);
    git(folder, 'add', 'a.js');
    write(folder, { 'a.js': ORIGINAL, 'b.js': fixed(RENAMED), 'untracked.js': copyNumber(2) });
    fs.rmSync(path.join(folder, 'c.js'));
    assert.deepEqual(review(folder, ['--staged', '--write']), ['missed a.js b.js c.js']);
    assert.equal(fs.readFileSync(path.join(folder, 'b.js'), 'utf8'), fixed(RENAMED));
  });

  it('reads the index that git gives a hook', () => {
    const folder = repositoryWith(FILES, FIX);
    const index = path.join(folder, '.git', 'index');
    const unstaged = fs.readFileSync(index);
    git(folder, 'add', 'a.js');
    fs.renameSync(index, `${index}.next`);
    fs.writeFileSync(index, unstaged);
    const env = environment({ GIT_INDEX_FILE: '.git/index.next', GIT_DIR: '.git' });
    assert.deepEqual([review(folder, ['--staged'], env), review(folder, ['--staged'])], [MISSED, []]);
  });

  it('works in a worktree', () => {
    const folder = path.join(folderWith(), 'tree');
    git(repositoryWith(FILES), 'worktree', 'add', '--quiet', folder);
    assert.deepEqual(review(write(folder, FIX)), MISSED);
  });

  it('follows a submodule from the commit that its parent has', () => {
    const folder = repositoryWith({ 'b.js': RENAMED });
    git(folder, 'submodule', 'add', '--quiet', repositoryWith({ 'a.js': ORIGINAL }), 'sub');
    assert.deepEqual(review(folder), []);
    commit(folder);
    commit(path.join(folder, 'sub'), FIX);
    assert.deepEqual(review(folder), ['missed sub/a.js b.js']);
    assert.deepEqual(review(path.join(folder, 'sub')), []);
  });

  it('sees through the conversion of line ends, and keeps them', () => {
    const withText = (text) => text.replace('"discarded"', '`two\nlines`');
    const crlf = (text) => withText(text).replaceAll('\n', '\r\n');
    const folder = repositoryWith({
      '.gitattributes': '*.js text eol=crlf\n',
      'a.js': crlf(ORIGINAL),
      'b.js': crlf(RENAMED),
    });
    assert.deepEqual(review(write(folder, { 'a.js': crlf(`// A note.\n${ORIGINAL}`) })), []);
    assert.deepEqual(review(write(folder, { 'a.js': crlf(fixed(ORIGINAL)) }), ['--write']), MISSED);
    assert.equal(fs.readFileSync(path.join(folder, 'b.js'), 'utf8'), crlf(fixed(RENAMED)));
  });

  it('finds nothing new in a renamed file, staged or not', () => {
    const folder = repositoryWith(FILES);
    fs.renameSync(path.join(folder, 'a.js'), path.join(folder, 'z.js'));
    assert.deepEqual(review(folder), []);
    git(write(folder, { 'z.js': fixed(ORIGINAL) }), 'add', '--all');
    assert.deepEqual(review(folder, ['--staged']), ['missed z.js b.js']);
  });

  onPosix('takes any name of a file, and a folder reached by a link', () => {
    const names = ['-a.js', ':(top)b.js', 'c "d"\t*.js', 'e\nf.js', 'ж 😀\\.js'];
    const each = (text) => Object.fromEntries(names.map((name) => [name, text]));
    const folder = repositoryWith({ ...each(ORIGINAL), 'z.js': RENAMED }, each(fixed(ORIGINAL)));
    assert.deepEqual(
      review(folder),
      names.map((name) => `missed ${name} z.js`),
    );
    const outside = folderWith({ link: { linkTo: repositoryWith(FILES, FIX) } });
    assert.deepEqual(review(outside, ['link']), ['missed link/a.js link/b.js']);
  });

  onPosix('runs no external diff, text converter, filter or monitor, and writes nothing', () => {
    const folder = repositoryWith({ ...FILES, '.gitattributes': '*.js diff=x filter=x\n' }, FIX);
    const settings = [
      'diff.external',
      'diff.x.command',
      'diff.x.textconv',
      'filter.x.clean',
      'filter.x.smudge',
      'core.fsmonitor',
    ];
    for (const setting of settings) git(folder, 'config', setting, 'touch ran; cat');
    git(folder, 'config', 'filter.x.required', 'true');
    // Git reads the files that are no older than the index.
    const index = path.join(folder, '.git', 'index');
    fs.utimesSync(index, 1, 1);
    assert.deepEqual([review(folder), review(folder, ['--staged'])], [MISSED, []]);
    assert.deepEqual([fs.existsSync(path.join(folder, 'ran')), fs.statSync(index).mtimeMs], [false, 1000]);
  });
});
