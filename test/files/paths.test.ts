import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { pathsOn } from '../../src/files/paths';

describe('paths on Windows', () => {
  const paths = pathsOn('win32');

  it('have one spelling, wherever they come from', () => {
    const spellings = [
      paths.absolutePath('c:\\work\\src\\a b.js'),
      paths.absolutePath('C:/work/lib/', '../src/a b.js'),
      paths.absolutePath('\\\\?\\C:\\work\\src\\a b.js'),
      paths.childOf('C:\\work\\src', 'a b.js'),
      ...['c%3A', 'C:', 'c:'].map((drive) => paths.pathOfUri(URI.parse(`file:///${drive}/work/src/a%20b.js`))),
    ];
    assert.deepEqual(new Set(spellings), new Set(['C:\\work\\src\\a b.js']));
    assert.equal(paths.absolutePath('\\\\?\\UNC\\Server\\share\\a.js'), '\\\\server\\share\\a.js');
  });

  it('come back from a URI as they went in', () => {
    for (const file of ['C:\\', 'D:\\é #1\\100%.js', '\\\\server\\share\\a.js'])
      assert.equal(paths.pathOfUri(URI.parse(paths.uriOfPath(file).toString())), file);
    assert.equal(paths.uriOfPath('C:\\work\\a.js').toString(), 'file:///c%3A/work/a.js');
  });

  it('have forward slashes when relative', () => {
    const from = (folder) => paths.relativePath(folder, 'C:\\work\\src\\a.js');
    assert.deepEqual(['C:\\work', 'C:\\', 'C:\\work\\lib', 'C:\\WORK', 'D:\\'].map(from), [
      'src/a.js',
      'work/src/a.js',
      '../src/a.js',
      'src/a.js',
      'C:/work/src/a.js',
    ]);
  });

  it('know what lies above them', () => {
    assert.deepEqual([...paths.ancestors('C:\\work\\src')], ['C:\\work\\src', 'C:\\work', 'C:\\']);
    const holders = ['C:\\', 'C:\\work', 'C:\\wor', 'D:\\'].filter((each) => paths.isInside('C:\\work\\a.js', each));
    assert.deepEqual(holders, ['C:\\', 'C:\\work']);
  });

  it('may be typed into a glob with backslashes', () => {
    assert.equal(paths.typedGlob('.\\src\\gen\\*.js'), './src/gen/*.js');
    assert.equal(paths.typedGlob('app/\\[id\\].js'), 'app/\\[id\\].js');
  });
});

describe('accents in paths', () => {
  const [composed, decomposed] = ['NFC', 'NFD'].map((form) => 'café.js'.normalize(form));

  it('are the same from an editor and from the disk on macOS', () => {
    const paths = pathsOn('darwin');
    for (const name of [composed, decomposed]) {
      assert.equal(paths.childOf('/work', name), `/work/${composed}`);
      assert.equal(paths.pathOfUri(URI.file(`/work/${name}`)), `/work/${composed}`);
    }
  });

  it('stay as they are on Linux, as do backslashes', () => {
    const paths = pathsOn('linux');
    assert.equal(paths.childOf('/work', decomposed), `/work/${decomposed}`);
    assert.equal(paths.relativePath('/', '/work/a\\b.js'), 'work/a\\b.js');
  });
});
