import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'mocha';
import { edit } from '../support/changes';
import { json, placesOf, run } from '../support/cli';
import { repositoryWith } from '../support/git';
import { copyNumber, lines, ORIGINAL, OTHER, RENAMED } from '../support/samples';

const fixed = (text) => edit(text, '>=', '>');
const FILES = { 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': OTHER };
const WORK = { 'a.js': fixed(ORIGINAL), 'd.js': OTHER.replaceAll('rows', 'out') };
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

describe('paramatch review', () => {
  it('reports both kinds as JSON', () => {
    const { version, missed, introduced, skipped } = json(repositoryWith(FILES, WORK), 'review');
    const [{ changed, copies }] = missed;
    assert.deepEqual([version, skipped], [1, []]);
    assert.deepEqual(placesOf([changed, ...copies, copies[0].lacking]), ['a.js:4-4', 'b.js:1-11', 'b.js:4-4']);
    assert.deepEqual(copies[0].renames[1], { from: 'votes', to: 'bids' });
    assert.deepEqual(
      copies[0].edits.map(({ path: file, text, caution }) => [file, text, caution]),
      [['b.js', 'if (bid.weight > reserve && !bid.spoiled) {', undefined]],
    );
    assert.deepEqual(
      introduced.map(({ occurrences }) => occurrences.map((copy) => [copy.path, copy.new])),
      [
        [
          ['c.js', false],
          ['d.js', true],
        ],
      ],
    );
  });

  it('names the copies, shows the edit and says what to reuse', () => {
    const { status, stdout } = run(repositoryWith(FILES, WORK), 'review');
    assert.equal(status, 0);
    assert.match(
      stdout,
      /^1 other copy of this code does not have your change.*\n {2}changed a\.js:4:5 in tally\n {2}missed {2}b\.js:4:5 in poll/,
    );
    assert.match(stdout, /\n\+ {4}if \(bid\.weight > reserve/);
    assert.match(stdout, /\n {2}reuse {3}c\.js:1:1 to 9 in wrap\n {2}new {5}d\.js:1:1/);
  });

  it('fails only on the kinds that it is told to', () => {
    const folder = repositoryWith(FILES, { 'a.js': WORK['a.js'] });
    const statuses = ['new', 'missed', 'new,missed', 'old'].map(
      (kinds) => run(folder, `review --fail-on ${kinds}`).status,
    );
    assert.deepEqual(statuses, [0, 1, 1, 2]);
    assert.equal(run(repositoryWith(FILES, { 'd.js': WORK['d.js'] }), 'review --fail-on new').status, 1);
  });

  it('passes when nothing has changed, or no code has', () => {
    const { status, stdout } = run(repositoryWith(FILES, { 'notes.txt': 'Hello' }), 'review --fail-on new,missed');
    assert.deepEqual([status, stdout], [0, 'No missed copies. No new duplication.\n']);
  });

  it('writes the edits that have no caution, once, and leaves the others', () => {
    const cautious = copyNumber(2).replace('Math.floor', 'Math.ceil');
    const change = (text) => edit(fixed(text), 'floor', 'round');
    const before = { ...FILES, 'e.js': copyNumber(1), 'f.js': cautious };
    const folder = repositoryWith(before, { 'a.js': change(ORIGINAL), 'e.js': change(copyNumber(1)) });
    assert.match(run(folder, 'review --write').stdout, /Changed 1 copy\./);
    assert.deepEqual([read(folder, 'b.js'), read(folder, 'f.js')], [change(RENAMED), cautious]);
  });

  it('writes nothing where two changes disagree', () => {
    const work = { 'a.js': fixed(ORIGINAL), 'e.js': edit(copyNumber(1), '>=', '===') };
    const folder = repositoryWith({ ...FILES, 'e.js': copyNumber(1) }, work);
    assert.match(run(folder, 'review --write').stdout, /Another change/);
    assert.equal(read(folder, 'b.js'), RENAMED);
  });

  it('puts SARIF results on the changed lines', () => {
    const [{ results }] = JSON.parse(run(repositoryWith(FILES, WORK), 'review --format sarif').stdout).runs;
    const at = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;
    assert.deepEqual(
      results.map((result) => [result.ruleId, at(result.locations[0]), ...result.relatedLocations.map(at)]),
      [
        ['missed', 'a.js:4', 'b.js:4'],
        ['duplicate', 'd.js:1', 'c.js:1'],
      ],
    );
  });

  it("keeps users' text inert in Markdown, and links the places", () => {
    const copy = edit(RENAMED, '  for (', '  // ```\n  for (');
    const folder = repositoryWith({ 'a.js': ORIGINAL, '`[b](c) @all.js': copy }, { 'a.js': fixed(ORIGINAL) });
    const { stdout } = run(folder, 'review --format markdown --link-base https://example.org/blob/main');
    assert.ok(
      stdout.includes('- [`` `[b](c) @all.js:5 ``](<https://example.org/blob/main/%60%5Bb%5D(c)%20%40all.js#L5-L5>)'),
      stdout,
    );
    assert.match(stdout, /\n````diff\n[^]*\n````\n/);
  });

  it('lists every copy, and says for which it planned no edit', () => {
    const folder = repositoryWith({ 'a.js': ORIGINAL, 'b.js': lines(502, copyNumber) }, { 'a.js': fixed(ORIGINAL) });
    const [{ copies }] = json(folder, 'review').missed;
    assert.deepEqual(
      copies.slice(499).map(({ edits }) => edits.length),
      [1, 0, 0],
    );
    assert.match(copies[501].refusal, /first 500 copies/);
  });

  it('counts the copies that Markdown has no room for', () => {
    const folder = repositoryWith({ 'a.js': ORIGINAL, 'b.js': lines(25, copyNumber) }, { 'a.js': fixed(ORIGINAL) });
    const { stdout } = run(folder, 'review --format markdown');
    assert.equal(stdout.match(/^- `b\.js/gm).length + Number(/^- and (\d+) more$/m.exec(stdout)[1]), 25);
  });
});
