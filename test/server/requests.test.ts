import assert from 'node:assert/strict';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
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
  it('lists the most duplicated lines first, and filters by path or by name', async () => {
    const server = await serverOn({ 'c.js': OTHER, 'd.js': OTHER, ...FILES });
    const listed = async (filter, dismissed = []) => (await server.ask('duplicates', { filter, dismissed })).groups;
    const [first] = await listed('');
    const files = async (...args) => (await listed(...args)).map((group) => group.files);
    assert.deepEqual(
      [await files(''), await files('D.JS'), await files('reserve'), await files('', [first.id])],
      [['a.js, b.js', 'c.js, d.js'], ['c.js, d.js'], ['a.js, b.js'], ['c.js, d.js']],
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

describe('replacing', () => {
  /** Replaces the matches of `selected`, which is in a.js or a.py. Gives b's new text, and the cautions there. */
  async function replace(files, selected, replacement, before = undefined) {
    const [[source, text], [target, targetText]] = Object.entries(files);
    const server = await serverOn(files);
    const document = TextDocument.create('', '', 0, text);
    const query = {
      uri: server.uri(source),
      range: {
        start: document.positionAt(text.indexOf(selected)),
        end: document.positionAt(text.indexOf(selected) + selected.length),
      },
    };
    const { matches } = await server.ask('search', query);
    assert.equal(matches[0].kind, 'whole');
    await before?.(server);
    const edits = (await server.ask('replace', { query, targets: matches, replacement })).filter(
      ({ uri }) => uri === server.uri(target),
    );
    const changed = TextDocument.applyEdits(
      TextDocument.create('', '', 0, targetText),
      edits.map((edit) => ({ range: edit.range, newText: edit.text })),
    );
    return [changed, ...edits.flatMap(({ caution }) => caution ?? [])];
  }
  const whole = (a, b, replacement, before = undefined) => replace({ 'a.js': a, 'b.js': b }, a, replacement, before);

  it('gives each match its own names, members and literals', async () => {
    assert.deepEqual(
      await whole(
        'sum += a.price * 2 + f("x", 2);',
        "acc += b.cost * 3 + f('y', 0x4)",
        'sum = f("x", 2 * a.price, 2, "new");',
      ),
      [`acc = f('y', 3 * b.cost, 0x4, "new");`],
    );
  });

  it('replaces a body with a call, dropping the variables that went with it', async () => {
    const body = ORIGINAL.split('\n').slice(1, 10).join('\n').trim();
    assert.deepEqual(await replace(FILES, body, 'return average(votes, quorum);'), [
      'function poll(bids, reserve) {\n  return average(bids, reserve);\n}\n',
    ]);
  });

  it('swaps names at once, spells out shorthands, and leaves strings and comments alone', async () => {
    assert.deepEqual(await whole('f(a, b);', 'f(b, a);', 'f({ a }, b, "a", `${b} b`); // a'), [
      'f({ a: b }, a, "a", `${a} b`); // a',
    ]);
  });

  it("uses the match's margin, step of indentation and line ends", async () => {
    const files = { 'a.py': 'if a:\n    go(a)\n', 'b.py': 'def f():\r\n\tif b:\r\n\t\tgo(b)\r\n' };
    assert.deepEqual(await replace(files, 'if a:\n    go(a)', 'while a:\n    go(a, """x\n y""")\n\nstop()'), [
      'def f():\r\n\twhile b:\r\n\t\tgo(b, """x\n y""")\r\n\r\n\tstop()\r\n',
    ]);
  });

  it('deletes with an empty replacement', async () => {
    assert.deepEqual(await whole('debug(a);', 'x = 1; debug(b);', ''), ['x = 1; ']);
  });

  const CAUTIONS = [
    ['f(a, b);', 'f(tmp, c);', 'const tmp = a; f(tmp, b);', 'The new name tmp would collide with one of its own'],
    ['f(a, b);', 'function g(tmp) { f(x, y); }', 'f(a, b, tmp);', 'The new name tmp would collide with one of its own'],
    ['f(a, b);', 'f(c, /* why */ d);', 'g(a, b);', 'Its comments would be dropped'],
    ['f(a, 1);', 'f(c, 2);', 'f(a);', 'Its differing literal 2 would be dropped'],
    ['f(a.x);', 'f(c.y);', 'f(a);', 'Its differing member y would be dropped'],
    ['min(a);', 'max(c);', 'least(a);', 'Its differing function max would be dropped'],
    ['f(1, 1);', 'f(2, 3);', 'f(1);', 'It has both 2 and 3 where the selection has one value'],
  ];
  for (const [a, b, replacement, caution] of CAUTIONS) {
    it(`holds back ${b} because: ${caution}`, async () =>
      assert.deepEqual((await whole(a, b, replacement)).slice(1), [caution]));
  }

  it('holds back a match that is only part of an expression', async () => {
    const [, ...cautions] = await replace(
      { 'a.js': 'x = a + b;', 'b.js': 'f(c + d); y = c + d * e; z = (c) + d; w = c + d(e);' },
      'a + b',
      'add(a, b)',
    );
    assert.deepEqual(cautions, Array(3).fill('It is only part of a larger expression'));
  });

  it('changes only the first of two matches that overlap', async () => {
    assert.deepEqual(await whole('f(a); f(b);', 'f(x); f(y); f(z);', 'f(a, b);'), [
      'f(x, y); f(z);',
      'It overlaps another match, and stays as it is',
    ]);
  });

  it('does not touch a match whose text has changed since', async () => {
    const changed = (server) => server.open('b.js', 'g[c + d];');
    assert.deepEqual(await whole('f(a, b);', 'g(c, d);', 'h(a);', changed), [
      'g(c, d);',
      'Its text has changed since the search, and no longer matches',
    ]);
  });
});
