import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { digestOf } from '../../src/base/digest';
import { range, serverOn } from '../support/server';

describe('a request to replace', () => {
  const FILES = { 'a.js': 'f(a, b);', 'b.js': 'function g() {\r\n  f(c, d);\r\n}' };

  async function replace(meanwhile = undefined) {
    const server = await serverOn(FILES);
    const query = server.at('a.js', 0, 0, 0, 8);
    const { matches } = await server.ask('search', query);
    await meanwhile?.(server);
    return {
      uri: server.uri('b.js'),
      plan: await server.ask('replace', { query, targets: matches, replacement: 'f(b, a);' }),
    };
  }

  it('gives each edit with its function, and a digest of the text that it was planned on', async () => {
    const { uri, plan } = await replace();
    assert.deepEqual(plan, {
      files: [{ uri, digest: digestOf(FILES['b.js'].replaceAll('\r', '')) }],
      edits: [{ uri, range: range(1, 2, 1, 10), text: 'f(d, c);', within: 'g' }],
      declined: [],
    });
  });

  it('finds a match again in the text that the editor decoded another way', async () => {
    const { plan } = await replace((server) => server.open('b.js', 'function g() {\n/*表*/f(c, d);\n}'));
    assert.deepEqual(
      plan.edits.map((edit) => [edit.range, edit.text]),
      [[range(1, 5, 1, 13), 'f(d, c);']],
    );
  });

  it('reads closed files in the code page of files.encoding', async () => {
    const files = { 'a.js': 'f("a", b);', 'b.js': iconv.encode('g("表");f("ソ", d);', 'shiftjis') };
    const server = await serverOn(files, { settings: { files: { encoding: 'shiftjis' } } });
    const query = server.at('a.js', 0, 0, 0, 10);
    const { matches } = await server.ask('search', query);
    const { edits } = await server.ask('replace', { query, targets: matches, replacement: 'f(b, "a");' });
    assert.deepEqual(edits, [{ ...server.at('b.js', 0, 7, 0, 17), text: 'f(d, "ソ");' }]);
  });

  it('does not touch a match whose text has changed since the search', async () => {
    const { uri, plan } = await replace((server) => server.open('b.js', 'function g() {\n  f[c + d];\n}'));
    const reason = 'Its text has changed since the search, and no longer matches';
    assert.deepEqual(plan, { files: [], edits: [], declined: [{ uri, range: range(1, 2, 1, 10), reason }] });
  });
});
