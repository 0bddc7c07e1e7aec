import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { createTwoFilesPatch } from 'diff';
import { describe, it } from 'mocha';
import { applyEdits } from '../../src/edits/plan';
import { planCarrying } from '../../src/operations/carrying';
import { readPatch } from '../../src/operations/history/patches';
import { readHistory, reviewHistory } from '../../src/operations/history/reviewing';
import { reviewPatch } from '../../src/operations/history/reviewing-patch';
import { edit } from '../support/changes';
import { json, run } from '../support/cli';
import { commit, git, repositoryWith } from '../support/git';
import { copyNumber, lines, ORIGINAL, OTHER, pythonTally, RENAMED, tally } from '../support/samples';
import { folderWith, openWorkspace, write } from '../support/workspace';

const strict = (text) => edit(text, '>=', '>');
const guard = (text, list = 'votes') => edit(text, '  for (', `  if (${list}.length === 0) return 0;\n  for (`);
const placeOf = (span) => `${path.basename(span.path)}:${span.range.start.line + 1}`;
const placesOf = ({ missed }) =>
  missed.map(({ changed, copies }) => [changed, ...copies.map(({ span }) => span)].map(placeOf).join(' '));

/** A repository in which `a.js` was fixed and `b.js` was not, and then the later work was done. */
function historyWith(fixed, later = {}) {
  const folder = commit(repositoryWith({ 'a.js': ORIGINAL, 'b.js': RENAMED }), { 'a.js': fixed }, 'Fix the tally');
  for (const name of Object.keys(later)) fs.rmSync(path.join(folder, name), { force: true });
  return commit(folder, Object.fromEntries(Object.entries(later).filter(([, text]) => text)), 'Later work');
}

async function past(folder, revisions = 'HEAD^') {
  const workspace = await openWorkspace(folder);
  const review = await reviewHistory(workspace, await readHistory(workspace.sources.roots, { revisions }, String));
  return { ...review, workspace };
}

describe('a past fix', () => {
  it('is missed by old copies and by later ones, wherever it has moved', async () => {
    const moved = OTHER + guard(tally({ name: 'count', list: 'ballots' }), 'ballots');
    const review = await past(historyWith(guard(ORIGINAL), { 'a.js': '', 'moved.js': moved, 'c.js': copyNumber(1) }));
    assert.deepEqual(placesOf(review), ['moved.js:12 b.js:2 c.js:2']);
    assert.equal(review.missed[0].commit.subject, 'Fix the tally');
    const { edits } = await planCarrying(review.workspace, review.missed);
    assert.deepEqual([applyEdits(RENAMED, edits.slice(0, 1)), edits[0].caution], [guard(RENAMED, 'bids'), undefined]);
  });

  it('is missed by a copy right beside it, and may be a deletion', async () => {
    const fixed = edit(ORIGINAL, '      report("discarded", vote.id);\n', '');
    assert.deepEqual(placesOf(await past(historyWith(fixed, { 'a.js': fixed + RENAMED, 'b.js': '' }))), [
      'a.js:6 a.js:17',
    ]);
  });

  for (const [name, later] of Object.entries({
    'was undone': { 'a.js': ORIGINAL },
    'was undone, though a copy has it': { 'a.js': ORIGINAL, 'c.js': strict(copyNumber(1)) },
    'was made in another way since': { 'a.js': '', 'moved.js': edit(ORIGINAL, '>=', '!==') },
    'went with its function': { 'a.js': OTHER },
  })) {
    it(`is sought nowhere, and says so, if it ${name}`, async () => {
      const { missed, unreviewed } = await past(historyWith(strict(ORIGINAL), later));
      assert.deepEqual(missed, []);
      assert.match(unreviewed[0].reason, /no longer stands/);
    });
  }

  it('is not missed by a copy that got it later, or that its commit changed in another way', async () => {
    assert.deepEqual(placesOf(await past(historyWith(strict(ORIGINAL), { 'b.js': strict(RENAMED) }))), []);
    const both = { 'a.js': strict(ORIGINAL), 'b.js': edit(RENAMED, 'floor', 'ceil') };
    assert.deepEqual(
      placesOf(await past(commit(repositoryWith({ 'a.js': ORIGINAL, 'b.js': RENAMED }), both), 'HEAD')),
      [],
    );
  });

  it('is found in a range among the small fixes, best first, with nothing checked out', async () => {
    const other = OTHER.replaceAll('rows', 'lines');
    const folder = repositoryWith({ 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': OTHER, 'd.js': other });
    commit(folder, { 'a.js': strict(ORIGINAL) }, 'Fix a tie');
    commit(folder, { 'c.js': edit(OTHER, '> width', '>= width') }, 'Leave room for the blank');
    commit(folder, { 'a.js': edit(strict(ORIGINAL), 'floor', 'round') }, 'feat: round the score');
    const large = lines(50, (at) => `const c${at} = ${at};`);
    commit(folder, { 'a.js': edit(edit(strict(ORIGINAL), 'floor', 'round'), '= 1', '= 0'), 'e.js': large }, 'Fix much');
    const review = await past(folder, '..HEAD');
    assert.deepEqual(placesOf(review), ['a.js:4 b.js:4', 'c.js:5 d.js:5']);
    assert.deepEqual(review.past, { commits: 5, fixes: 2, isRange: true });
    assert.deepEqual(placesOf(await past(folder, 'HEAD~3..')), ['c.js:5 d.js:5']);
    assert.equal(git(folder, 'status', '--porcelain'), '');
  });

  it('says what is wrong with a name or a range, and what a shallow clone lacks', async () => {
    const folder = historyWith(strict(ORIGINAL));
    await assert.rejects(past(folder, '--all'), /knows no commit by the name "--all"/);
    await assert.rejects(past(folder, 'HEAD~9..HEAD'), /\.\.HEAD has the whole history/);
    await assert.rejects(past(folder, 'HEAD^...HEAD'), /is no range/);
    const clone = folderWith();
    git(clone, 'clone', '--quiet', '--depth=2', `file://${folder}`, '.');
    assert.match((await past(clone, '..HEAD')).unreviewed[0].reason, /shallow/);
  });
});

describe('a patch from elsewhere', () => {
  const diffOf = (name, old, next, context = 3) =>
    createTwoFilesPatch(`a/${name}`, `b/${name}`, old, next, '', '', { context });
  async function patched(diff, files) {
    const workspace = await openWorkspace(folderWith(files));
    const review = await reviewPatch(workspace, readPatch(diff, 'fix.diff'));
    const { edits } = await planCarrying(workspace, review.missed);
    return { ...review, edits, text: applyEdits(Object.values(files)[0], edits) };
  }

  const C = `static int copy_name(struct entry *entry, const char *name, size_t size)
{
\t/*
\t * The caller holds the lock.
\t */
\tchar *buffer = entry_alloc(entry->pool, size);
\tif (buffer == NULL)
\t\treturn ENTRY_NO_MEMORY;
\tmemcpy(buffer, name, size);
\tentry->name = buffer;
\treturn entry_hash(entry, size);
}
`;
  const JAVA = `class Names {
  String join(List<String> names, int most) {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      if (text.length() + name.length() >= most) {
        break;
      }
      text.append(name.trim()).append(", ");
    }
    return text.toString();
  }
}
`;
  for (const [name, old, copy, fix] of [
    ['lib.js', ORIGINAL, RENAMED, strict],
    ['lib.py', pythonTally(), pythonTally({ list: 'bids', item: 'bid' }), (text) => edit(text, '1)', '2)')],
    ['lib.c', C, C.replaceAll('buffer', 'room'), (text) => edit(text, 'pool, size', 'pool, size + 1')],
    ['Lib.java', JAVA, JAVA.replaceAll('text', 'out'), strict],
  ]) {
    it(`is carried to a renamed copy of ${name}`, async () => {
      const ours = `ours${path.extname(name)}`;
      assert.equal((await patched(diffOf(name, old, fix(old)), { [ours]: copy })).text, fix(copy));
      assert.deepEqual((await patched(diffOf(name, old, fix(old)), { [ours]: fix(copy) })).missed, []);
    });
  }

  it('names its commit, and its line', async () => {
    const folder = commit(
      repositoryWith({ 'lib.js': OTHER + ORIGINAL }),
      { 'lib.js': OTHER + strict(ORIGINAL) },
      'Fix a tie',
    );
    for (const command of [['show'], ['format-patch', '-1', '--stdout']]) {
      const review = await patched(`${git(folder, ...command)}\n`.replaceAll('\n', '\r\n'), { 'ours.js': RENAMED });
      assert.deepEqual(placesOf(review), ['lib.js:13 ours.js:4']);
      assert.deepEqual(review.missed[0].commit, { id: git(folder, 'rev-parse', 'HEAD'), subject: 'Fix a tie' });
    }
  });

  it('doubts an edit whose file lacks the place of another hunk', async () => {
    const diff = diffOf('lib.js', ORIGINAL + OTHER, strict(ORIGINAL) + edit(OTHER, '> width', '>= width'));
    assert.match((await patched(diff, { 'ours.js': RENAMED })).edits[0].caution, /Only some of the hunks/);
    assert.deepEqual(
      (await patched(diff, { 'ours.js': RENAMED + OTHER })).edits.map(({ caution }) => caution),
      [undefined, undefined],
    );
  });

  it('says in one line what is no diff, or too small', async () => {
    assert.throws(() => readPatch(ORIGINAL, 'a.js'), /^.*a\.js is no unified diff.*$/);
    assert.throws(
      () => readPatch('--- a\n+++ b\n@@ -1,3 +1,3 @@\n-a\nb\n', 'a.diff'),
      /^.*a\.diff is a damaged diff.*$/,
    );
    const { unreviewed } = await patched(diffOf('lib.js', ORIGINAL, strict(ORIGINAL), 0), { 'ours.js': RENAMED });
    assert.match(unreviewed[0].reason, /^the hunk at line 4 is too small/);
  });
});

describe('paramatch review', () => {
  it('prints a past fix with its subject and its edit, and a patch needs no repository', () => {
    const folder = historyWith(strict(ORIGINAL));
    const { stdout } = run(folder, 'review --commit ..HEAD');
    assert.match(
      stdout,
      /^\w{7} Fix the tally\n1 place does not have this fix[^]*look at b\.js:4[^]*^\+ +if \(bid\.weight > reserve/m,
    );
    const vendored = folderWith({ 'vendor/lib.js': RENAMED, 'fix.diff': `${git(folder, 'show', 'HEAD^')}\n` });
    const [{ commit: id, copies }] = json(vendored, 'review --patch fix.diff --write').missed;
    assert.deepEqual([id, copies[0].path], [git(folder, 'rev-parse', 'HEAD^'), 'vendor/lib.js']);
    assert.equal(fs.readFileSync(path.join(vendored, 'vendor/lib.js'), 'utf8'), strict(RENAMED));
  });

  it('keeps a change only here in a file to commit, and still tells of the next', () => {
    const folder = repositoryWith({ 'src/a.js': ORIGINAL, 'src/b.js': RENAMED }, { 'src/a.js': strict(ORIGINAL) });
    const [, key] = /--only-here (\w+)/.exec(run(folder, 'review').stdout);
    assert.match(run(path.join(folder, 'src'), ['review', '--only-here', key]).stdout, /\.\.\/\.paramatch\.json/);
    git(commit(folder), 'branch', 'base', 'HEAD^');
    assert.equal(run(folder, 'review --base base --fail-on missed').status, 0);
    write(folder, { 'src/a.js': edit(strict(ORIGINAL), 'floor', 'round') });
    assert.equal(run(folder, 'review --fail-on missed').status, 1);
  });

  it('folds a flood, and writes only what stands out, also under --check', () => {
    const foreign = (number) => copyNumber(number).replace(/weight|spoiled|seats|report|\bid/g, `$&${number}`);
    const flood = lines(20, foreign);
    const folder = repositoryWith({ 'a.js': ORIGINAL, 'b.js': flood, 'c.js': RENAMED }, { 'a.js': strict(ORIGINAL) });
    const { stdout } = run(folder, ['review', '--write', '--check', 'exit 0']);
    assert.match(
      stdout,
      /^21 like places do not have your change, and 1 stands out.*\n.*\n {2}missed {2}c\.js[^]*and 17 more/,
    );
    assert.equal(git(folder, 'diff', '--name-only'), 'a.js\nc.js');
  });
});
