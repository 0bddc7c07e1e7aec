import assert from 'node:assert/strict';
import { json, run } from '../support/cli';
import { ORIGINAL } from '../support/samples';
import { serverOn } from '../support/server';
import { folderWith } from '../support/workspace';

const torn = (lines) => `a();\n${') ] )\n'.repeat(lines)}b();\n`;
const FILES = { 'a.js': torn(1), 'b.js': torn(3), 'c.js': torn(1).repeat(6), 'd.js': torn(2), 'whole.js': ORIGINAL };

describe('lines that could not be read', () => {
  it('are counted in text, which names the worst files', () => {
    const expected = [
      'Could not read 12 lines in 4 files',
      '  c.js  lines 2, 5, 8, 11 and 2 more',
      '  b.js  lines 2-4',
      '  d.js  lines 2-3',
      '  and 1 more; --format json lists all',
    ];
    for (const command of ['scan', 'find --at whole.js:2-2']) {
      const { stdout } = run(folderWith(FILES), command);
      assert.ok(stdout.includes(expected.join('\n')), stdout);
    }
  });

  it('are all in JSON', () => {
    for (const command of ['scan', 'find --at whole.js:2-2']) {
      const { unread } = json(folderWith(FILES), command);
      assert.deepEqual([unread.length, unread[1]], [4, { path: 'b.js', lines: [{ first: 2, last: 4 }] }]);
    }
  });

  it('are listed by the server until they are mended, and earn no warning', async () => {
    const server = await serverOn({ 'a.js': torn(1) });
    const [{ location, description }] = await server.ask('unread');
    assert.deepEqual([location, description], [server.at('a.js', 1, 0), 'could not read line 2']);
    assert.deepEqual(server.warningsIn('a.js'), []);
    assert.equal((await server.open('a.js', torn(0))).unread, 0);
  });
});
