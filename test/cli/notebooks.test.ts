import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { json, run } from '../support/cli';
import { git, repositoryWith } from '../support/git';
import { notebook, RENAMED_SUMMARY, sourcesOf, SUMMARY } from '../support/notebooks';
import { folderWith, write } from '../support/workspace';

const CELLS = [{ markdown: '# Sales' }, 'import log', `%matplotlib inline\n${SUMMARY}`];
const FILES = { 'sales.ipynb': notebook(CELLS), 'lib.py': RENAMED_SUMMARY };
const placeOf = ({ path: file, cell, start, end }) => [file, cell, start.line, end.line];
const IN_CELL = ['sales.ipynb', 3, 2, 12];
const IN_FILE = ['lib.py', undefined, 1, 11];

describe('a notebook on the command line', () => {
  const folder = folderWith(FILES);

  it('has its cell and line in JSON, and counts as one file', () => {
    const { files, lines, groups } = json(folder, 'scan');
    assert.deepEqual([files, lines], [2, 24]);
    assert.deepEqual(groups[0].occurrences.map(placeOf), [IN_FILE, IN_CELL]);
  });

  it('has them in text and in HTML', () => {
    assert.match(run(folder, 'scan').stdout, /^ {2}sales\.ipynb:cell 3:2:1 to 12 /m);
    assert.match(run(folder, 'scan --format html').stdout, /"path":"sales\.ipynb:cell 3".*def summarize\(orders/);
  });

  it("has them in SARIF's message, and a region in the file's JSON", () => {
    const [{ message, relatedLocations }] = JSON.parse(run(folder, 'scan --format sarif').stdout).runs[0].results;
    const { artifactLocation, region } = relatedLocations[0].physicalLocation;
    assert.match(message.text, /\[sales\.ipynb:cell 3:2\]\(1\)/);
    assert.equal(artifactLocation.uri, 'sales.ipynb');
    const written = FILES['sales.ipynb'].split('\n');
    assert.match(written[region.startLine - 1].slice(region.startColumn - 1), /^def summarize/);
    assert.match(written[region.endLine - 1].slice(0, region.endColumn - 1), /, 2\)$/);
  });

  it('is searched, and searched from even if it is excluded', () => {
    assert.deepEqual(json(folder, 'find --at lib.py:1-11').matches.map(placeOf), [IN_CELL]);
    for (const flags of [[], ['--exclude', '*.ipynb']])
      assert.deepEqual(json(folder, ['find', '--at', 'sales.ipynb:cell 3:1-12', ...flags]).matches.map(placeOf), [
        IN_FILE,
      ]);
  });

  it('refuses a place that names no cell of code', () => {
    const causes = { 'sales.ipynb:2-12': /needs its cell/, 'sales.ipynb:cell 1:1': /no code in cell 1/ };
    for (const [at, cause] of Object.entries(causes)) {
      const { status, stderr } = run(folder, ['find', '--at', at]);
      assert.equal(status, 2);
      assert.match(stderr, cause);
    }
  });
});

describe('edits in notebooks', () => {
  const lib = 'def g():\n    s = load(1)\n    m = s / 3\n    return m\n';
  const top = 's = load(1)\nm = s / 3\n';
  function replaced(cells, replacement) {
    const folder = folderWith({ 'lib.py': lib, 'a.ipynb': notebook(cells) });
    const { edits } = json(folder, ['replace', '--at', 'lib.py:2-3', '--with', replacement, '--write']);
    const written = sourcesOf(fs.readFileSync(path.join(folder, 'a.ipynb'), 'utf8'));
    return { written, cautions: edits.flatMap(({ caution }) => caution ?? []) };
  }

  it('are made in functions, and at the top of a cell if its variables stay', () => {
    const { written, cautions } = replaced(
      [`%time f()\n${top}`, 'print(m)', 'def h():\n    t = 1'],
      top.replace('/', '//'),
    );
    assert.deepEqual([written[0], cautions], [`%time f()\n${top.replace('/', '//')}`, []]);
    assert.equal(
      replaced([lib, 'print(s)'], 'm = load(1) / 3').written[0],
      'def g():\n    m = load(1) / 3\n    return m\n',
    );
  });

  const HELD_BACK = {
    'another cell reads what they drop': [[top, 'print(s)'], 'm = load(1) / 3', /^s is used elsewhere in the notebook/],
    'a magic reads what they drop': [[`${top}!echo $s`], 'm = load(1) / 3', /^s is used elsewhere in the notebook/],
    'another cell has their new name': [['t = 5', top], 's = load(1)\nt = s + 1\nm = t / 3', /name t would collide/],
    'a magic lies within': [[top.replace('\n', '\n%who\n')], top.replace('/', '//'), /magic/],
  };
  for (const [when, [cells, replacement, reason]] of Object.entries(HELD_BACK)) {
    it(`are held back when ${when}`, () => {
      const { written, cautions } = replaced(cells, replacement);
      assert.deepEqual(written, cells);
      assert.match(cautions.join(), reason);
    });
  }

  it('are not made by Extract, which says why', () => {
    const folder = folderWith(FILES);
    const { declined } = json(folder, 'extract --at lib.py:2-10 --name total_of --write');
    assert.deepEqual([declined[0].cell, /notebook/.test(declined[0].reason)], [3, true]);
    assert.equal(fs.readFileSync(path.join(folder, 'sales.ipynb'), 'utf8'), FILES['sales.ipynb']);
  });
});

describe('a review of notebooks', () => {
  const fixed = (text) => text.replace('.price > threshold', '.price >= threshold');
  const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

  it('carries a change into a cell, by a diff that git takes or by writing it', () => {
    const folder = repositoryWith(FILES, { 'lib.py': fixed(RENAMED_SUMMARY) });
    const [{ copies }] = json(folder, 'review').missed;
    assert.deepEqual([copies[0].path, copies[0].cell, copies[0].edits[0].cell], ['sales.ipynb', 3, 3]);
    const diff = /```diff\n([^]*?)```/.exec(run(folder, 'review --format markdown').stdout)[1];
    git(folder, 'apply', '--check', path.join(folderWith({ diff }), 'diff'));
    assert.equal(run(folder, 'review --write').status, 0);
    assert.equal(read(folder, 'sales.ipynb'), fixed(FILES['sales.ipynb']));
  });

  const CHANGED = {
    'in place': [[CELLS[0], CELLS[1], fixed(CELLS[2])], 3],
    'while cells come and go': [['a = 1', 'b = 2', { markdown: 'x' }, fixed(CELLS[2]), 'c = 3'], 4],
  };
  for (const [how, [cells, cell]] of Object.entries(CHANGED)) {
    it(`carries a change out of a cell that is edited ${how}`, () => {
      const folder = repositoryWith(FILES, { 'sales.ipynb': notebook(cells) });
      const { missed, introduced } = json(folder, 'review --write');
      assert.deepEqual(
        [missed.map(({ changed }) => [changed.cell, changed.start.line]), introduced],
        [[[cell, 5]], []],
      );
      assert.equal(read(folder, 'lib.py'), fixed(RENAMED_SUMMARY));
    });
  }

  it('says nothing when cells only move or run, and names a pasted one', () => {
    const moved = [{ source: CELLS[2], execution_count: 7 }, CELLS[1], CELLS[0]];
    const folder = repositoryWith(FILES, { 'sales.ipynb': notebook(moved) });
    assert.deepEqual(json(folder, 'review'), { version: 1, introduced: [], missed: [], reuse: [], skipped: [] });
    write(folder, { 'sales.ipynb': notebook([...CELLS, RENAMED_SUMMARY]) });
    const { occurrences } = json(folder, 'review').introduced[0];
    assert.deepEqual(occurrences.filter((place) => place.new).map(placeOf), [['sales.ipynb', 4, 1, 11]]);
  });

  it('reads what is staged, and does not write over what is not', () => {
    const folder = repositoryWith(FILES, { 'lib.py': fixed(RENAMED_SUMMARY) });
    git(folder, 'add', 'lib.py');
    write(folder, { 'sales.ipynb': notebook(['first', ...CELLS]) });
    const [{ cell, edits }] = json(folder, 'review --staged --write').missed[0].copies;
    assert.deepEqual([cell, edits[0].caution], [3, 'Its file has changes that are not staged']);
    assert.equal(sourcesOf(read(folder, 'sales.ipynb'))[3], CELLS[2]);
  });

  it('says so if the old version was no notebook', () => {
    const { skipped } = json(repositoryWith({ 'sales.ipynb': '{' }, FILES), 'review');
    assert.match(skipped[0].reason, /^not reviewed: its old version is not a notebook/);
  });
});
