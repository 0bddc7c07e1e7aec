import assert from 'node:assert/strict';
import path from 'node:path';
import { lines, ORIGINAL, OTHER, pythonTally, RENAMED } from '../support/samples';
import { range, serverOn } from '../support/server';

const FILES = { 'a.js': ORIGINAL, 'b.js': RENAMED };
const places = ({ matches }) => matches.map(({ uri, range: { start } }) => `${path.basename(uri)}:${start.line + 1}`);

describe('searching over LSP', () => {
  it('sees an edit that was sent just before', async () => {
    const server = await serverOn({ 'a.js': ORIGINAL, 'b.js': '' });
    await server.client.open(server.uri('b.js'), 'javascript', `\n${RENAMED}`);
    assert.deepEqual(places(await server.ask('search', server.at('a.js', 0, 0))), ['b.js:2']);
  });

  it('searches from an untitled buffer, and inside it', async () => {
    const server = await serverOn(FILES);
    await server.open('untitled:One', 'a.b * a.c;\nd.e * d.f;');
    assert.deepEqual(places(await server.ask('search', server.at('untitled:One', 0, 0, 0, 9))), [
      'a.js:5',
      'b.js:5',
      'untitled:One:2',
    ]);
  });

  it('reads fragments: an expression, half a block, the rest of one, a method without its class', async () => {
    const server = await serverOn({
      'a.js': ORIGINAL,
      'c.js': 'class A {\n  size(a) { return this.n + a; }\n}',
      'p.py': pythonTally(),
    });
    const found = async (code, languageId = 'javascript') => places(await server.ask('search', { code, languageId }));
    assert.deepEqual(await found('x.p * x.q'), ['a.js:5']);
    assert.deepEqual(await found('for (const x of y) {\n if (x.a >= z'), ['a.js:3']);
    assert.deepEqual(await found('} else { f("", x.y); }'), ['a.js:6']);
    assert.deepEqual(await found('count(z) { return this.k + z }', 'typescript'), ['c.js:2']);
    assert.deepEqual(await found('s = 0\n    for x in y:', 'python'), ['p.py:2']);
  });

  it('caps a huge result, and gives its true count', async () => {
    const server = await serverOn({ 'a.js': lines(3000, () => 'f(a);') });
    const { matches, total } = await server.ask('search', { code: 'g(b)', languageId: 'javascript' });
    assert.deepEqual([matches.length, total], [500, 3000]);
  });

  it('answers bad input with one sentence', async () => {
    const server = await serverOn({ 'a.js': `// only a comment\n${ORIGINAL}`, 'notes.txt': 'text' });
    const refusal = (query) => server.ask('search', query).catch(({ code, message }) => `${code} ${message}`);
    assert.equal(
      await refusal(server.at('a.js', 0, 0, 1, 0)),
      '1 The selection holds no code, only comments or blank space.',
    );
    assert.equal(await refusal(server.at('notes.txt', 0, 0)), '1 Paramatch does not read the language of this file.');
    assert.equal(await refusal(server.at('gone.js', 0, 0)), '1 The file cannot be read: no such file or directory.');
    assert.match(await refusal({ code: 'x', languageId: 'cobol' }), /^1 Paramatch does not read the language "cobol"/);
  });
});

describe('listing and comparing', () => {
  it('lists those most worth merging first, and filters by path or by name', async () => {
    const server = await serverOn({ 'c.js': OTHER, 'd.js': OTHER, ...FILES });
    const listed = async (filter, dismissed = []) => (await server.ask('duplicates', { filter, dismissed })).groups;
    const [first] = await listed('');
    const files = async (...args) => (await listed(...args)).map((group) => group.files);
    assert.deepEqual(
      [await files(''), await files('D.JS'), await files('reserve'), await files('', [first.id])],
      [['c.js, d.js', 'a.js, b.js'], ['c.js, d.js'], ['a.js, b.js'], ['a.js, b.js']],
    );
  });

  it('gives the original in the copy’s margin and in its names, also beside a statement that was added', async () => {
    const add = (text, name) => text.replace('    } else', `      audit(${name});\n    } else`);
    const server = await serverOn({ 'a.js': ORIGINAL, 'b.js': `{\n${add(RENAMED, 'bid').replace(/^(?=.)/gm, '\t')}}` });
    const { original, originalRenamed, differing } = await server.ask('compare', {
      original: server.at('a.js', 0, 0, 10, 1),
      copy: server.at('b.js', 1, 1, 12, 2),
    });
    const indented = (text) => text.trim().replaceAll('\n', '\n\t');
    assert.deepEqual([original, originalRenamed], [indented(ORIGINAL), indented(RENAMED)]);
    assert.deepEqual(differing[0], { range: range(1, 10, 1, 14), was: 'tally', isRename: true });
  });
});
