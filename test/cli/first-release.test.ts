// The two baselines among the fixtures were written by release 0.1.0, one of them with --near.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { json, run } from '../support/cli';
import { copyNumber } from '../support/samples';
import { folderWith, write } from '../support/workspace';

const FIXTURES = path.join(__dirname, 'fixtures', 'first-release');
/** What that release called the group in first-release-misread. */
const MISREAD_ID = 'db6b34c628a5';

function project(files = {}) {
  const folder = folderWith(files);
  fs.cpSync(FIXTURES, folder, { recursive: true });
  return folder;
}

const idsIn = (name) => Object.keys(JSON.parse(fs.readFileSync(path.join(FIXTURES, name), 'utf8')).groups);
const firstFiles = (folder) =>
  json(folder, 'scan --all')
    .groups.map(({ occurrences }) => occurrences[0].path)
    .sort();

describe('what release 0.1.0 stored', () => {
  for (const name of ['plain.json', 'near.json']) {
    it(`passes in ${name} although more is found, with one line on how to move on`, () => {
      const { status, stdout, stderr } = run(project(), `scan --baseline ${name}`);
      assert.deepEqual([status, /^\d+ groups \(\d+ new\)/.exec(stdout)?.[0]], [0, '2 groups (0 new)']);
      assert.match(stderr, new RegExp(`^paramatch: .* run: paramatch scan --baseline ${name} --update-baseline\\n$`));
    });
  }

  it('passes with templates that are alike, which that release did not read', () => {
    const template = (name) =>
      fs.readFileSync(path.join(FIXTURES, '..', 'second-release', 'src', name), 'utf8').split('<script>')[0];
    const { status, stdout } = run(
      project({ 'a.vue': template('Loans.vue'), 'b.vue': template('Tasks.vue') }),
      'scan --baseline plain.json',
    );
    assert.deepEqual([status, /^\d+ groups \(\d+ new\)/.exec(stdout)?.[0]], [0, '3 groups (0 new)']);
  });

  it('still fails on a function that is pasted', () => {
    assert.equal(run(project({ 'src/pasted.js': copyNumber(1) }), 'scan --baseline plain.json').status, 1);
  });

  it('once updated, is silent and catches what that release could not', () => {
    const folder = project();
    assert.equal(run(folder, 'scan --baseline plain.json --update-baseline').status, 0);
    assert.equal(run(folder, 'scan --baseline plain.json').stderr, '');
    write(folder, { 'src/c.lua': fs.readFileSync(path.join(folder, 'src', 'a.lua'), 'utf8').replace('<', '<=') });
    assert.equal(run(folder, 'scan --baseline plain.json').status, 1);
  });

  it('silences with its ids, also where a group has grown or is cut elsewhere', () => {
    const ignoring = (ignoreGroups) => firstFiles(project({ '.paramatch.json': JSON.stringify({ ignoreGroups }) }));
    assert.deepEqual(ignoring(['0123456789ab']), ['src/a.lua', 'src/grown-a.js', 'src/near-a.py']);
    assert.deepEqual(ignoring(idsIn('plain.json')), ['src/a.lua', 'src/near-a.py']);
    assert.deepEqual(ignoring(idsIn('near.json')), ['src/a.lua']);
  });

  it('silences code that it misread, and so hashed otherwise', () => {
    const groupsIgnoring = (ignoreGroups) => {
      const folder = folderWith({ '.paramatch.json': JSON.stringify({ ignoreGroups }) });
      fs.cpSync(`${FIXTURES}-misread`, folder, { recursive: true });
      return json(folder, 'scan').groups.map(({ id }) => id);
    };
    const ids = groupsIgnoring([]);
    assert.equal(ids.length, 1);
    assert.notEqual(ids[0], MISREAD_ID);
    assert.deepEqual(groupsIgnoring(['0123456789ab']), ids);
    assert.deepEqual(groupsIgnoring([MISREAD_ID]), []);
  });

  it('silences a function of which it reported only the body', () => {
    const folder = folderWith({ 'a.js': copyNumber(1), 'b.js': copyNumber(2) });
    const body = (name) => copyNumber(name).replace(/\(/, `(${'unused, '.repeat(name - 1)}`);
    const [{ id }] = json(folderWith({ 'a.js': body(1), 'b.js': body(2) }), 'scan --no-near').groups;
    assert.notEqual(json(folder, 'scan').groups[0].id, id);
    write(folder, { '.paramatch.json': JSON.stringify({ ignoreGroups: [id] }) });
    assert.deepEqual(json(folder, 'scan').groups, []);
  });
});
