// The baseline among the fixtures was written by release 0.2.0, and the ids here are those that it printed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { finish } from '../../src/base/steps';
import { readBaseline } from '../../src/reports/baselines/baseline-file';
import { run } from '../support/cli';
import { folderWith, openWorkspace, resultsOf, write } from '../support/workspace';

const FIXTURES = path.join(__dirname, 'fixtures', 'second-release');
const fixture = (name) => fs.readFileSync(path.join(FIXTURES, name), 'utf8');
/** Of the groups in dose.js and fare.js both; of pages.py and posts.py; and of the function that upload.py has too. */
const IDS = { shared: 'd9de3b984405', files: '24d10ada56e6', chunks: '2357f47c72aa' };

function project(files = {}) {
  const folder = folderWith();
  fs.cpSync(FIXTURES, folder, { recursive: true });
  return write(folder, files);
}

async function resultsIn(files, ignoreGroups = []) {
  const folder = project(files);
  const workspace = await openWorkspace(folder, { options: { ignoreGroups } });
  const { newGroups } = finish(
    readBaseline(path.join(folder, 'known.json')).judge(workspace.groups, workspace.sources),
  );
  const lines = resultsOf(workspace, folder).groups;
  return { all: workspace.groups, lines, fresh: lines.filter((_, index) => newGroups.has(workspace.groups[index])) };
}

describe('what release 0.2.0 stored', () => {
  it('passes, though a hint has become a warning, groups are cut otherwise and markup is read', () => {
    const { status, stdout, stderr } = run(project(), 'scan --baseline known.json');
    assert.deepEqual([status, /^\d+ groups \(\d+ new\)/m.exec(stdout)?.[0]], [0, '8 groups (0 new)']);
    assert.match(stderr, /^paramatch: The baseline known.json does not cover markup, .* --update-baseline\n$/);
  });

  it('still fails on one more copy of a function, also of one in a longer copy or in a component', async () => {
    const script = /<script>\n([^]*)<\/script>/.exec(fixture('src/Loans.vue'))[1];
    const slug = fixture('src/posts.py').split('\n\n\n')[0];
    const { fresh } = await resultsIn({ 'new.js': fixture('src/fare.js'), 'late.js': script, 'new.py': slug });
    for (const name of ['new.js', 'late.js', 'new.py'])
      assert.ok(fresh.join().includes(` ${name}:`), `${name} in ${fresh}`);
  });

  it('silences both groups with the id that they shared, and each alone with its own', async () => {
    const isOfBoth = (line) => /dose|fare/.test(line);
    const { all, lines } = await resultsIn({});
    assert.equal(new Set(all.map(({ id }) => id)).size, all.length);
    assert.deepEqual(
      (await resultsIn({}, [IDS.shared])).lines,
      lines.filter((line) => !isOfBoth(line)),
    );
    const { id } = all[lines.findIndex((line) => line.includes('dose'))];
    assert.deepEqual(
      (await resultsIn({}, [id])).lines,
      lines.filter((line) => !line.includes('dose')),
    );
    assert.deepEqual((await resultsIn({ 'src/fare.js': '' }, [id])).lines.filter(isOfBoth), []);
  });

  it('silences what is left of a group that was cut, and not what was cut out', async () => {
    const inPython = async (id) => (await resultsIn({}, [id])).lines.filter((line) => line.includes('.py'));
    assert.deepEqual(await inPython(IDS.files), ['exact src/pages.py:10-16 src/posts.py:10-16 src/upload.py:1-7']);
    assert.deepEqual(await inPython(IDS.chunks), ['exact src/pages.py:1-7 src/posts.py:1-7']);
  });
});
