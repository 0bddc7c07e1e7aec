import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { relativePath } from '../../src/files/paths';
import { readWork } from '../../src/operations/git/work';
import { CLI, environment, run } from '../support/cli';
import { commit, git, repositoryWith } from '../support/git';
import { ORIGINAL, RENAMED } from '../support/samples';
import { folderWith, openWorkspace, resultsOf, rootOf, write } from '../support/workspace';

const FIXED = ORIGINAL.replace('>=', '>');
const FILES = { 'web/a.js': ORIGINAL, 'web/b.js': RENAMED };

async function withVariables(variables, action) {
  Object.assign(process.env, variables);
  try {
    return await action();
  } finally {
    for (const name of Object.keys(variables)) Reflect.deleteProperty(process.env, name);
  }
}

async function workIn(folder, settings = {}, options = {}) {
  const { olds, skipped } = await readWork([rootOf(folder, options)], settings);
  return {
    olds: olds.map(({ path: file, text }) => `${relativePath(folder, file)} ${text === undefined ? 'new' : 'changed'}`),
    skipped: skipped.map(({ path: file, reason }) => `${relativePath(folder, file)} ${reason}`),
  };
}

const scanned = async (folder, options) => resultsOf(await openWorkspace(folder, { options }), folder);

describe('a checkout inside the project', () => {
  function withCheckouts() {
    const folder = repositoryWith({ 'a.js': ORIGINAL });
    git(folder, 'worktree', 'add', '--quiet', 'trees/topic');
    git(folder, 'clone', '--quiet', '.', 'clone');
    git(folder, 'submodule', '--quiet', 'add', repositoryWith({ 'b.js': RENAMED }), 'module');
    return folder;
  }

  it('is read only if it is a submodule', async () => {
    const folder = withCheckouts();
    const { files, skipped } = await scanned(folder);
    assert.deepEqual(files, ['a.js', 'module/b.js']);
    assert.deepEqual(skipped, [
      'clone another checkout: it is a clone, and no submodule',
      'trees/topic another checkout: it is a git worktree',
    ]);
    assert.deepEqual((await workIn(folder)).olds, ['.gitmodules new']);
  });

  it('is no more the project’s for a worktree that was added by accident', async () => {
    const folder = withCheckouts();
    git(folder, 'add', 'trees/topic');
    assert.deepEqual((await scanned(folder)).files, ['a.js', 'module/b.js']);
  });

  it('is read if it is asked for by name', async () => {
    const folder = withCheckouts();
    assert.deepEqual((await scanned(path.join(folder, 'trees/topic'))).files, ['a.js']);
    assert.deepEqual((await scanned(folder, { exclude: ['!clone', '!trees/**'] })).files, [
      'a.js',
      'clone/a.js',
      'module/b.js',
    ]);
  });

  it('is read in a plain folder of clones, each repository once', async () => {
    const folder = folderWith();
    for (const name of ['one', 'two']) git(folder, 'clone', '--quiet', repositoryWith({ 'a.js': ORIGINAL }), name);
    git(path.join(folder, 'one'), 'worktree', 'add', '--quiet', '../topic');
    assert.deepEqual((await scanned(folder)).files, ['one/a.js', 'two/a.js']);
  });
});

describe('a sparse checkout', () => {
  const ABSENT = {
    'lib/c.js': RENAMED,
    'lib/deep/d.js': RENAMED,
    'lib/vendor/e.js': '',
    'old/f.js': '',
    'py/g.py': '',
  };
  for (const index of ['--sparse-index', '--no-sparse-index']) {
    it(`names the folders that may hold a copy, with ${index}`, async () => {
      const folder = repositoryWith({ ...FILES, ...ABSENT });
      git(folder, 'sparse-checkout', 'set', '--cone', index, 'web');
      assert.deepEqual(await workIn(folder), { olds: [], skipped: [] });
      assert.deepEqual(await workIn(write(folder, { 'web/a.js': FIXED }), {}, { exclude: ['old'] }), {
        olds: ['web/a.js changed'],
        skipped: ['lib outside the sparse checkout: 2 files in it were not read'],
      });
    });
  }

  it('does not take a changed file that it lacks for a deleted one', async () => {
    const folder = commit(repositoryWith({ ...FILES, 'lib/c.js': ORIGINAL }), { 'lib/c.js': FIXED });
    git(folder, 'sparse-checkout', 'set', 'web');
    assert.deepEqual(await workIn(folder, { base: 'HEAD^' }), {
      olds: [],
      skipped: ['lib outside the sparse checkout: 1 file in it was not read'],
    });
  });
});

describe('a partial clone', () => {
  function partialClone() {
    const origin = commit(repositoryWith(FILES), { 'web/a.js': FIXED, 'web/b.js': '' });
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    const folder = folderWith();
    git(folder, 'clone', '--quiet', '--filter=blob:none', pathToFileURL(origin).href, '.');
    const packs = () => fs.readdirSync(path.join(folder, '.git/objects/pack')).filter((name) => name.endsWith('.pack'));
    const before = packs().length;
    return { folder, origin, fetches: () => packs().length - before };
  }

  it('fetches once for all files', async () => {
    const { folder, fetches } = partialClone();
    assert.deepEqual((await workIn(folder, { base: 'HEAD^' })).olds, ['web/a.js changed', 'web/b.js changed']);
    assert.equal(fetches(), 1);
  });

  it('says what it lacks if it may not fetch, or cannot', async () => {
    const { folder, origin, fetches } = partialClone();
    const skipped = Object.keys(FILES).map(
      (name) => `${name} not reviewed: this clone lacks its old version, which was not fetched`,
    );
    const work = () => workIn(folder, { base: 'HEAD^' });
    assert.deepEqual(await withVariables({ GIT_NO_LAZY_FETCH: '1' }, work), { olds: [], skipped });
    fs.rmSync(origin, { recursive: true });
    assert.deepEqual(await work(), { olds: [], skipped });
    assert.equal(fetches(), 0);
  });
});

describe('git’s variables', () => {
  it('name a repository that lies apart from its files', async () => {
    const folder = repositoryWith(FILES, { 'web/a.js': FIXED, 'web/local.js': '', '.git/info/exclude': 'local.js' });
    const variables = { GIT_DIR: path.join(folderWith(), 'store'), GIT_WORK_TREE: folder };
    fs.renameSync(path.join(folder, '.git'), variables.GIT_DIR);
    await withVariables(variables, async () => {
      assert.deepEqual((await workIn(path.join(folder, 'web'))).olds, ['a.js changed']);
      assert.deepEqual((await scanned(folder)).files, ['web/a.js', 'web/b.js']);
    });
  });

  it('do not reach into another repository', async () => {
    const [other, folder] = [repositoryWith({ 'c.js': '' }), repositoryWith(FILES, { 'web/a.js': FIXED })];
    git(folder, 'add', '--all');
    const GIT_DIR = path.join(other, '.git');
    const variables = { GIT_DIR, GIT_WORK_TREE: other, GIT_INDEX_FILE: path.join(GIT_DIR, 'index') };
    assert.deepEqual((await withVariables(variables, () => workIn(folder, { staged: true }))).olds, [
      'web/a.js changed',
    ]);
  });

  it('keep git’s remedy for a repository of another owner', async () => {
    const folder = repositoryWith(FILES);
    const variables = {
      GIT_TEST_ASSUME_DIFFERENT_OWNER: '1',
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_CONFIG_GLOBAL: path.join(folder, 'none'),
    };
    await assert.rejects(
      withVariables(variables, () => workIn(folder)),
      /dubious ownership.*`git config --global --add safe\.directory .*`\.$/,
    );
  });
});

describe('a hook', () => {
  const HOOK = `#!/bin/sh
    cd web
    exec "${process.execPath}" "${CLI}" review --staged --fail-on missed`;

  for (const place of ['repository', 'worktree']) {
    it(`reads this commit’s index from a subfolder of a ${place}`, () => {
      const main = repositoryWith(FILES, { '.git/hooks/pre-commit': HOOK });
      fs.chmodSync(path.join(main, '.git/hooks/pre-commit'), 0o755);
      const folder = place === 'worktree' ? folderWith() : main;
      if (folder !== main) git(main, 'worktree', 'add', '--quiet', '--detach', folder);
      write(folder, { 'web/a.js': FIXED });
      for (const what of ['--all', 'web/a.js'])
        assert.throws(() => git(folder, 'commit', '--message', 'Fix', what), /1 copy was missed/);
    });
  }

  it('reviews the range that pre-commit names, checked out or not', () => {
    const folder = commit(commit(repositoryWith(FILES), { 'web/a.js': FIXED }), { 'web/a.js': ORIGINAL });
    const review = (from, to) =>
      run(
        folder,
        'review --staged --fail-on missed',
        environment({ PRE_COMMIT: '1', PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to }),
      );
    assert.match(review('HEAD~2', 'HEAD^').stderr, /1 copy was missed/);
    assert.equal(review('HEAD~2', 'HEAD').stdout, 'Nothing was reviewed: these commits change no source file.\n');
  });

  it('says that --all-files gave it nothing to review', () => {
    const { stdout } = run(repositoryWith(FILES), 'review --staged', environment({ PRE_COMMIT: '1' }));
    assert.match(stdout, /^Nothing was reviewed: no source file is staged\. .*--from-ref/);
  });
});
