import assert from 'node:assert/strict';
import { ORIGINAL, RENAMED } from '../support/samples';
import { serverOn } from '../support/server';

const FILES = { 'a.js': `export ${ORIGINAL}`, 'b.js': `export ${RENAMED}` };

describe('extracting over LSP', () => {
  it('plans for the group at a place, on the text of an open editor', async () => {
    const server = await serverOn(FILES);
    await server.open('b.js', `// Unsaved.\n\n${FILES['b.js']}`);
    const { edits, refusal } = await server.ask('extract', {
      target: { group: [server.at('a.js', 3, 4)] },
      name: 'tally',
    });
    assert.equal(refusal, undefined);
    const call = edits.find(({ uri, text }) => uri === server.uri('b.js') && text.includes('tally('));
    assert.equal(call.range.start.line, 3);
  });

  it('leaves out the matches that the client does not list', async () => {
    const server = await serverOn({ ...FILES, 'c.js': FILES['b.js'] });
    const [selection, match] = ['a.js', 'c.js'].map((name) => server.at(name, 0, 10));
    const { files } = await server.ask('extract', { target: { selection, matches: [match] }, name: 'tally' });
    assert.ok(files.some(({ uri }) => uri === server.uri('c.js')));
    assert.ok(!files.some(({ uri }) => uri === server.uri('b.js')));
  });

  it('says so where there is no duplicate', async () => {
    const server = await serverOn({ 'a.js': ORIGINAL });
    await assert.rejects(
      server.ask('extract', { target: { group: [server.at('a.js', 1, 0)] }, name: 'tally' }),
      /put the cursor in a duplicate/,
    );
  });
});
