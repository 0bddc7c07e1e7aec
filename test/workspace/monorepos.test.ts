import assert from 'node:assert/strict';
import path from 'node:path';
import { createColors } from 'picocolors';
import { relativePath } from '../../src/files/paths';
import { scanJson } from '../../src/reports/json';
import { scanOf } from '../../src/reports/scan';
import { scanText } from '../../src/reports/text';
import { json } from '../support/cli';
import { repositoryWith } from '../support/git';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { serverOn } from '../support/server';
import { folderWith, openWorkspace, resultsOf, write } from '../support/workspace';

const config = (options) => JSON.stringify(options);

async function scanned(files, options = {}) {
  const folder = folderWith(files);
  return resultsOf(await openWorkspace(folder, { options }), folder);
}

const idOfTally = async () => (await openWorkspace(folderWith({ 'a.js': ORIGINAL, 'b.js': RENAMED }))).groups[0].id;

describe('a package’s own configuration', () => {
  it('excludes from its folder on, and nowhere else', async () => {
    const names = ['frozen/a.js', 'a.spec.js', 'p/frozen/a.js', 'p/src/frozen/a.js', 'p/src/a.spec.js', 'q/a.js'];
    const files = Object.fromEntries(names.map((name) => [name, '']));
    const own = { 'p/.paramatch.json': config({ exclude: ['frozen/**', '*.spec.js', '../q/**'] }) };
    assert.deepEqual((await scanned({ ...files, ...own })).files, [
      'a.spec.js',
      'frozen/a.js',
      'p/src/frozen/a.js',
      'q/a.js',
    ]);
  });

  it('overrules the globs above it, but no flag', () => {
    const folder = folderWith({
      '.paramatch.json': config({ exclude: ['a.js'] }),
      'p/.paramatch.json': config({ exclude: ['!*.js'], maxFileSize: 1 }),
      'p/a.js': ORIGINAL,
      'p/b.js': RENAMED,
    });
    const { files, skipped } = json(folder, 'scan --exclude b.js --max-file-size 5000');
    assert.deepEqual({ files, skipped }, { files: 1, skipped: [] });
  });

  it('says how its files are read', async () => {
    const { files, skipped } = await scanned({
      'p/.paramatch.json': config({ defaultExcludes: false, maxFileSize: 10 }),
      'p/vendor/a.js': '',
      'p/large.js': OTHER,
      'q/vendor/a.js': '',
      'q/large.js': OTHER,
    });
    assert.deepEqual(files, ['p/vendor/a.js', 'q/large.js']);
    assert.match(skipped.join(), /^p\/large.js oversized/);
  });

  for (const [outside, expected] of [
    [{}, []],
    [{ 'q/c.js': copyNumber(1) }, ['renamed p/a.js:1-11 q/c.js:1-11']],
    [{ 'q/c.js': copyNumber(1), 'd.js': copyNumber(2) }, ['renamed d.js:1-11 q/c.js:1-11']],
  ]) {
    it(`ignores a group in its folder, and not its ${Object.keys(outside).length} other copies`, async () => {
      const own = {
        'p/.paramatch.json': config({ ignoreGroups: [await idOfTally()] }),
        'p/a.js': ORIGINAL,
        'p/b.js': RENAMED,
      };
      assert.deepEqual((await scanned({ ...own, ...outside })).groups, expected);
    });
  }

  it('ignores a group across packages if each does', async () => {
    const text = config({ ignoreGroups: [await idOfTally()] });
    const files = { 'p/.paramatch.json': text, 'q/.paramatch.json': text, 'p/a.js': ORIGINAL, 'q/b.js': RENAMED };
    assert.deepEqual((await scanned(files)).groups, []);
  });

  it('ignores a group in a review', async () => {
    const folder = repositoryWith({ 'p/a.js': ORIGINAL }, { 'p/b.js': RENAMED });
    assert.equal(json(folder, 'review').introduced.length, 1);
    write(folder, { 'p/.paramatch.json': config({ ignoreGroups: [await idOfTally()] }) });
    assert.deepEqual(json(folder, 'review').introduced, []);
  });

  it('is reported where it cannot hold, or is wrong, and holds otherwise', async () => {
    const { files, skipped } = await scanned({
      'p/.paramatch.json': config({ minTokens: 80, minLines: 3, baseline: 'known.json', exclude: ['a.js'] }),
      'p/a.js': '',
      'q/.paramatch.json': '{\n"excludes": [] }',
    });
    assert.deepEqual(files, []);
    assert.deepEqual(skipped, [
      'p/.paramatch.json not applied in full: "minTokens", "baseline" cannot differ between folders, and hold only in a scan of this one.',
      'q/.paramatch.json not applied in full: Line 2: "excludes" is not an option. Did you mean "exclude"?',
    ]);
  });

  it('holds in the editor as soon as it is written', async () => {
    const server = await serverOn({ 'p/a.js': ORIGINAL, 'p/b.js': RENAMED });
    const counts = [server.warningsIn('p/a.js').length];
    for (const options of [{ exclude: ['b.js'] }, {}, { ignoreGroups: [await idOfTally()], near: false }]) {
      write(server.folder, { 'p/.paramatch.json': config(options) });
      await server.fileEvents(counts.length === 1 ? 1 : 2, 'p/.paramatch.json');
      counts.push(server.warningsIn('p/a.js').length);
    }
    assert.deepEqual(counts, [1, 0, 1, 0]);
    assert.match((await server.idle()).problems.join(), /^p\/.paramatch.json is not applied in full: "near"/);
  });
});

describe('a scan’s summary', () => {
  async function reportsOn(files, root = '.') {
    const folder = folderWith(files);
    const display = (file) => relativePath(folder, file) || '.';
    const scan = scanOf(await openWorkspace(path.join(folder, root)), display, {});
    return { text: scanText(scan, { colors: createColors(false), display }), ...JSON.parse(scanJson(scan)) };
  }

  const MONOREPO = {
    'tools/wrap.js': OTHER,
    'apps/web/package.json': '{}',
    'apps/web/src/a.js': ORIGINAL,
    'apps/web/src/b.js': RENAMED,
    'apps/web/api/go.mod': '',
    'apps/web/api/c.js': copyNumber(1),
    'empty/Cargo.toml': '',
  };

  it('has totals for each package, which add up', async () => {
    const { packages, text, lines } = await reportsOn(MONOREPO);
    assert.deepEqual(packages, [
      { path: 'apps/web', files: 2, lines: 22, duplicatedLines: 22, groups: 1, sharedGroups: 1 },
      { path: 'apps/web/api', files: 1, lines: 11, duplicatedLines: 11, groups: 1, sharedGroups: 1 },
      { path: '.', files: 1, lines: 9, duplicatedLines: 0, groups: 0, sharedGroups: 0 },
    ]);
    assert.equal(lines, 42);
    const table = `
Package       Files  Lines  Duplicated   Share  Groups  Shared
apps/web          2     22          22  100.0%       1       1
apps/web/api      1     11          11  100.0%       1       1
.                 1      9           0    0.0%       0       0
`;
    assert.ok(text.includes(table), text);
  });

  it('has no table for one package', async () => {
    const { packages, text } = await reportsOn(MONOREPO, 'apps/web/src');
    assert.deepEqual(
      packages.map((each) => each.path),
      ['apps/web/src'],
    );
    assert.doesNotMatch(text, /Package/);
  });

  it('names the kinds of source that it did not read', async () => {
    const names = ['a.js', 'a.css', 'b.CSS', 'c.min.css', 'a.sql', 'vendor/b.sql', 'README.md', 'data.json'];
    const { text, unsupported } = await reportsOn(Object.fromEntries(names.map((name) => [name, ''])));
    assert.match(text, / duplicated\. Not read: 2 CSS and 1 SQL files\.\n$/);
    assert.deepEqual(unsupported, [
      { kind: 'CSS', files: 2 },
      { kind: 'SQL', files: 1 },
    ]);
  });
});
