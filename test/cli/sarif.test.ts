import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { GROUP_RULES } from '../../src/reports/sarif';
import { sarifLog } from '../../src/reports/sarif-log';
import { environment, run } from '../support/cli';
import { commit, git, repositoryWith } from '../support/git';
import { copyNumber, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { folderWith, write } from '../support/workspace';

const PAIR = { 'a.js': ORIGINAL, 'b.js': RENAMED };
const runOf = (cwd, flags = '', env = undefined) =>
  JSON.parse(run(cwd, `scan --format sarif${flags}`, env).stdout).runs[0];
const urisOf = (locations) => locations.map(({ physicalLocation }) => physicalLocation.artifactLocation.uri);
const primaryIn = (...args) => urisOf(runOf(...args).results[0].locations)[0];

describe('SARIF for GitHub', () => {
  it('describes its rules in full, and links each related location', () => {
    const { tool, results } = runOf(folderWith({ ...PAIR, '[id].js': copyNumber(1) }));
    for (const { shortDescription, fullDescription, help } of tool.driver.rules)
      for (const { text } of [shortDescription, fullDescription, help]) assert.match(text, /^.{20,1024}$/);
    assert.match(results[0].message.text, /tokens\)\. Also at \[a\.js:1\]\(1\), \[b\.js:1\]\(2\)\.$/);
    assert.deepEqual(urisOf(results[0].relatedLocations), ['a.js', 'b.js']);
  });

  it('says what differs in a near copy', () => {
    const guarded = ORIGINAL.replace('{\n', '{\n  if (!votes) return 0;\n');
    const [{ message }] = runOf(folderWith({ 'a.js': guarded, 'b.js': ORIGINAL })).results;
    assert.match(message.text, /This one adds `if \(!votes\) return 0;?`\. Also at/);
  });

  it("starts paths at the repository's top, and names a link's target", () => {
    const folder = repositoryWith({ 'app/src/a.js': ORIGINAL, 'lib/b.js': RENAMED, 'app/lib': { linkTo: '../lib' } });
    const [{ locations, relatedLocations }] = runOf(path.join(folder, 'app')).results;
    assert.deepEqual(urisOf([...locations, ...relatedLocations]).sort(), ['app/src/a.js', 'lib/b.js']);
    assert.equal(primaryIn(folderWith(), ` ${folder}`), 'app/src/a.js');
  });

  it('keeps within its limits, and says what it left out', () => {
    const top = folderWith();
    const start = { line: 0, character: 0 };
    const place = { path: path.join(top, '[a].js'), range: { start, end: start } };
    const finding = { rule: GROUP_RULES[0], level: 'warning', message: 'Hi.', place, lead: 'See', fingerprints: {} };
    const large = { ...finding, related: Array(1200).fill({ place, label: 'Copy' }) };
    const findings = [large, ...Array(5000).fill({ ...finding, related: [] })];
    const [{ results, invocations }] = JSON.parse(sarifLog(GROUP_RULES, findings, [], { top })).runs;
    assert.deepEqual([results.length, results[0].relatedLocations.length], [5000, 99]);
    assert.ok(results[0].message.text.endsWith('[\\[a\\].js:1](99) and 1,101 more.'));
    assert.match(invocations[0].toolExecutionNotifications[0].message.text, /first 5,000 of 5,001/);
  });

  const BASELINE = ' --baseline known.json';
  const withBaseline = (folder) => (run(folder, `scan${BASELINE} --update-baseline`), folder);

  it('puts a group that the baseline does not know at its new copy, though others were edited or moved since', () => {
    const folder = commit(withBaseline(repositoryWith({ ...PAIR, 'm é.js': OTHER })));
    commit(folder, { 'm é.js': `${OTHER}/*\n++ b/a.js\n*/\n${copyNumber(1)}` });
    git(folder, 'mv', 'b.js', 'z.js');
    commit(folder, { 'a.js': ORIGINAL.replace('discarded', 'dropped') });
    assert.equal(primaryIn(folder, BASELINE), 'm%20%C3%A9.js');
    assert.equal(primaryIn(folder, BASELINE, environment({ PATH: '' })), 'a.js');
  });

  it('takes the file that was written last where there is no repository', () => {
    const folder = write(withBaseline(folderWith(PAIR)), { 'ab.js': copyNumber(1) });
    for (const name of Object.keys(PAIR)) fs.utimesSync(path.join(folder, name), 0, 0);
    assert.equal(primaryIn(folder, BASELINE), 'ab.js');
  });

  it('moves any other group only for the work at hand', () => {
    const folder = repositoryWith({ 'a.js': ORIGINAL }, { 'b.js': RENAMED });
    assert.equal(primaryIn(folder), 'b.js');
    commit(folder);
    assert.equal(primaryIn(folder, '', environment({ GITHUB_BASE_REF: 'main' })), 'b.js');
    assert.equal(primaryIn(folder), 'a.js');
  });
});
