import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv-draft-04';
import { run } from '../support/cli';
import { copyNumber, ORIGINAL, OTHER, pythonTally, RENAMED } from '../support/samples';
import { folderWith, write } from '../support/workspace';

const GATE = 'scan --baseline known.json';
const baselineIn = (folder) => fs.readFileSync(path.join(folder, 'known.json'), 'utf8');

function accepted(files) {
  const folder = folderWith(files);
  assert.equal(run(folder, `${GATE} --update-baseline`).status, 0);
  return folder;
}

describe('the baseline gate', () => {
  const KNOWN = { 'a.js': ORIGINAL + OTHER, 'b.js': RENAMED + OTHER };
  it('lists only what is new in text, and marks it in JSON', () => {
    const folder = write(accepted(KNOWN), { 'a.py': pythonTally(), 'b.py': pythonTally() });
    const { stdout, stderr } = run(folder, GATE);
    assert.match(stdout, /a\.py[^]*2 groups \(1 new\)/);
    assert.doesNotMatch(stdout, /a\.js/);
    assert.equal(stderr, 'paramatch: 1 group is not in the baseline.\n');
    assert.deepEqual(
      JSON.parse(run(folder, `${GATE} --format json`).stdout).groups.map((group) => group.new),
      [false, true],
    );
  });

  it('reads format version 1, as it was first written', () => {
    const stored =
      '{\n  "version": 1,\n  "groups": {\n    "9c66b5112758": {"copies":2,"outline":"xEgmZhEiEmdCCCDLw_B20e4me4m15dv2xxEgJZ55ag_tCIl9e4mp2IsIDo1Tv2x"}\n  }\n}\n';
    assert.equal(run(folderWith({ 'a.js': OTHER, 'b.js': OTHER, 'known.json': stored }), GATE).status, 0);
  });

  it('merges in git when two branches each accept a group', () => {
    const variant = (number) =>
      OTHER.replace('> width', `> width${' - 1'.repeat(number)}`).replace('""', `""${', 1'.repeat(number)}`);
    const twice = (...numbers) =>
      Object.fromEntries(
        numbers.flatMap((number) => [
          [`a${number}.js`, variant(number)],
          [`b${number}.js`, variant(number)],
        ]),
      );
    const base = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    // Without near copies, each variant is a group of its own.
    const listing = (numbers) => accepted({ ...twice(...numbers), '.paramatch.json': '{ "near": false }' });
    const [ours, common, theirs] = [[...base, 10], base, [...base, 11]].map((numbers) =>
      path.join(listing(numbers), 'known.json'),
    );
    assert.equal(
      execFileSync('git', ['merge-file', '-p', ours, common, theirs], { encoding: 'utf8' }),
      baselineIn(listing([...base, 10, 11])),
    );
  });

  const FAULTS = {
    'does not exist': undefined,
    'is not valid JSON': '{ "version": 1, "gro',
    'has an unresolved merge conflict': '{\n<<<<<<< ours\n',
    'has no format version': '[]',
    'has the newer format version 4': '{ "version": 4 }',
    'does not say what it "covers"': '{ "version": 3, "passages": {} }',
    'has a broken entry "abc"': '{ "version": 1, "groups": { "abc": 2 } }',
  };
  for (const [cause, content] of Object.entries(FAULTS)) {
    it(`exits 2 when the baseline ${cause}`, () => {
      const { status, stderr } = run(folderWith({ ...KNOWN, ...(content && { 'known.json': content }) }), GATE);
      assert.equal(status, 2);
      assert.ok(stderr.includes(`The baseline known.json ${cause}`), stderr);
    });
  }

  it('overwrites neither a newer baseline nor a file that is none', () => {
    for (const content of ['{ "version": 4, "groups": {} }', '{ "name": "app" }']) {
      const folder = folderWith({ ...KNOWN, 'known.json': content });
      assert.deepEqual([run(folder, `${GATE} --update-baseline`).status, baselineIn(folder)], [2, content]);
    }
  });
});

describe('the threshold gate', () => {
  it('fails only above its share of lines', () => {
    const folder = folderWith({ 'a.js': ORIGINAL, 'b.js': RENAMED, 'c.js': '\n'.repeat(22) });
    assert.deepEqual(
      ['50', '49.9%'].map((percent) => run(folder, `scan --threshold ${percent}`).status),
      [0, 1],
    );
  });
});

describe('SARIF', () => {
  const sarifOf = (files) => JSON.parse(run(folderWith(files), 'scan --format sarif').stdout);

  it('is valid by the published schema, with related locations', () => {
    const schema = JSON.parse(
      fs.readFileSync('node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json', 'utf8'),
    );
    const formats = { uri: /^[a-z]+:\S+$/, 'uri-reference': /^[\w%./~-]+$/, 'date-time': true };
    const isValid = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);
    const log = sarifOf({
      'my dir/é.js': ORIGINAL,
      'b.js': RENAMED,
      'c.js': copyNumber(1).replace('one1.id', 'vote.id'),
      'x.min.js': '',
    });
    assert.ok(isValid(log), JSON.stringify(isValid.errors));
    assert.ok(!isValid({ ...log, runs: [{ ...log.runs[0], results: [{ level: 'loud' }] }] }));
    const uris = (locations) => locations.map((location) => location.physicalLocation.artifactLocation.uri);
    assert.deepEqual(
      log.runs[0].results.map((result) => [result.ruleId, ...uris(result.locations), ...uris(result.relatedLocations)]),
      [
        ['slip', 'c.js', 'my%20dir/%C3%A9.js'],
        ['duplicate', 'b.js', 'my%20dir/%C3%A9.js'],
      ],
    );
  });

  it('keeps its fingerprints when code moves', () => {
    const [before, after] = [
      { 'a.js': ORIGINAL, 'b.js': RENAMED },
      { 'c.js': OTHER + RENAMED, 'd.js': copyNumber(1) },
    ].map((files) => sarifOf(files).runs[0].results[0].partialFingerprints);
    assert.deepEqual([before, after], Array(2).fill({ 'paramatchGroup/v1': '51958519c062' }));
  });
});
