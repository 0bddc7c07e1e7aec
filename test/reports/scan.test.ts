import assert from 'node:assert/strict';
import { finish } from '../../src/base/steps';
import { htmlReport } from '../../src/reports/html';
import { scanOf } from '../../src/reports/scan';
import { scanMarkdown } from '../../src/reports/scan-markdown';
import { json, run } from '../support/cli';
import { ORIGINAL, RENAMED } from '../support/samples';
import { folderWith, openWorkspace } from '../support/workspace';

const GUARDED = ORIGINAL.replace('  let score', '  if (!votes) return;\n  let score');

async function scanned(files) {
  const folder = folderWith(files);
  return {
    folder,
    scan: scanOf(await openWorkspace(folder), (path) => path.slice(folder.length + 1).replaceAll('\\', '/'), {}),
  };
}

describe('scan --group', () => {
  const folder = folderWith({ 'a.js': GUARDED, 'b.js': RENAMED.replace('>=', '>'), 'c.js': GUARDED });
  let id;
  before(() => ({ id } = json(folder, 'scan').groups[0]));

  it('prints the code, and all that differs', () => {
    const [, first, second, third] = run(folder, `scan --group ${id}`).stdout.split('\n\n');
    assert.match(first, /^a\.js:1:1 to 12\n {3}1 \| function tally.*\n! {2}2 \| {3}if \(!votes\) return;\n/);
    assert.deepEqual(second.split('\n').slice(-3), [
      '  Renamed: tally → poll, votes → bids, quorum → reserve, score → pot, vote → bid',
      '  Line 2 lacks `if (!votes) return;`',
      '  Line 4 has `>` for `>=`',
    ]);
    assert.equal(third, 'c.js:1:1 to 12\n  The same text as the first.\n');
  });

  it('gives the differences in JSON', () => {
    const { differences } = json(folder, `scan --group ${id}`).groups[0].occurrences[1];
    assert.deepEqual(
      differences.map(({ from, to }) => [from.text, from.location.start.line, to.text]),
      [
        ['if (!votes) return;', 2, ''],
        ['>=', 5, '>'],
      ],
    );
  });

  it('refuses an id that no group has', () => {
    const { status, stderr } = run(folder, 'scan --group 0123456789ab');
    assert.deepEqual([status, /No group has the id 0123456789ab/.test(stderr)], [2, true]);
  });
});

describe('a scan as Markdown', () => {
  it('has the totals of each package, and each group with links and what differs', async () => {
    const { folder, scan } = await scanned({
      'api/package.json': '{}',
      'api/a.js': GUARDED,
      'web/package.json': '{}',
      'web/b`c.js': ORIGINAL,
    });
    const text = scanMarkdown(scan, { base: 'https://example.org/blob/main/', top: folder });
    assert.match(text, /^## Paramatch scan\n\n1 group in 2 files: 23 of 23 lines/);
    assert.match(text, /\n\| `api` \| 1 \| 12 \| 12 \| 100.0% \| 1 \| 1 \|\n/);
    const place = '[``web/b`c.js:1-11``](<https://example.org/blob/main/web/b%60c.js#L1-L11>) in `tally`';
    assert.ok(text.endsWith(`- ${place}: lacks \`if (!votes) return;\`\n`), text);
  });

  it('fits a comment, and counts what it leaves out', async () => {
    const { scan } = await scanned({ 'a.js': ORIGINAL, 'b.js': RENAMED });
    const text = scanMarkdown({ ...scan, groups: Array(1000).fill(scan.groups[0]) });
    assert.ok(text.length < 65_536);
    assert.equal(text.match(/^\*\*2 copies/gm).length + Number(/(\d+) more did not fit/.exec(text)[1]), 1000);
  });
});

describe('the HTML report', () => {
  it('marks the site of a forgotten rename', async () => {
    const { scan } = await scanned({ 'a.js': ORIGINAL, 'b.js': RENAMED.replace('bid.id', 'vote.id') });
    const [, data] = /<script id="data"[^>]*>(.*)<\/script>/.exec(finish(htmlReport(scan)));
    const { code, slipMarks } = JSON.parse(data).groups[0].copies[1];
    assert.deepEqual(slipMarks, [code.indexOf('vote'), code.indexOf('vote') + 4]);
  });
});
