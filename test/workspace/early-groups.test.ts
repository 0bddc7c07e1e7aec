import assert from 'node:assert/strict';
import path from 'node:path';
import { requireLanguage } from '../../src/syntax/language';
import { FileLoader } from '../../src/workspace/file-loader';
import { mergeOptions } from '../../src/workspace/options';
import { ParserPool } from '../../src/workspace/parser-pool';
import { Workspace } from '../../src/workspace/workspace';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { folderWith, openWorkspace, resultsOf, rootOf } from '../support/workspace';

const FILLERS = 600;
const FILES = {
  ...Object.fromEntries(Array.from({ length: FILLERS }, (_, number) => [`lib/${number}.js`, `go(${number});\n`])),
  'lib/9-far.js': copyNumber(1),
  'lib/wrap-1.js': OTHER,
  'lib/wrap-2.js': OTHER,
  'shop/open.js': ORIGINAL,
  'shop/sibling.js': RENAMED,
  'vendors/open.js': copyNumber(2),
};

describe('the groups of an open file while a large workspace is first read', () => {
  const folder = folderWith(FILES);
  const pool = new ParserPool({ workers: 1 });
  after(() => pool.dispose());

  async function startWithOpenFile(options = {}) {
    const told = [];
    const workspace = new Workspace({
      loader: new FileLoader(pool),
      searches: true,
      duplicates: true,
      onEarlyGroups: (groups) => told.push(resultsOf({ groups, skipped: [], index: workspace.index }, folder)),
    });
    const buffer = { text: ORIGINAL, language: requireLanguage('javascript'), mayBeNew: false };
    workspace.setBuffer(path.join(folder, 'shop/open.js'), buffer);
    workspace.configure([rootOf(folder, options)], mergeOptions(options));
    await workspace.idle();
    return { workspace, told, buffer };
  }

  it('come from its neighbours first, grow to the final ones, and leave the result as it was', async () => {
    const { workspace, told, buffer } = await startWithOpenFile();
    assert.ok(told[0].files.length < FILLERS / 10);
    assert.deepEqual(told[0].groups, ['renamed shop/open.js:1-11 shop/sibling.js:1-11 vendors/open.js:1-11']);
    const final = resultsOf(workspace, folder);
    assert.deepEqual(final, resultsOf(await openWorkspace(folder), folder));
    assert.deepEqual(told.at(-1).groups, [final.groups.find((group) => group.includes('9-far.js'))]);

    const before = told.length;
    workspace.setBuffer(path.join(folder, 'shop/open.js'), { ...buffer, text: OTHER });
    await workspace.idle();
    assert.equal(told.length, before);
  });

  it('leave out those that are ignored', async () => {
    const ignoreGroups = (await openWorkspace(folder)).groups.map(({ id }) => id);
    const { told } = await startWithOpenFile({ ignoreGroups });
    assert.deepEqual([...new Set(told.map(({ groups }) => groups.length))], [0]);
  });
});
