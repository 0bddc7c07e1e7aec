import assert from 'node:assert/strict';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { serverOn } from '../support/server';

const NUMBERS = `export function between(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
`;
const BEFORE = `export function fit(box) {
  return box.width;
}
`;
const SPELLED = BEFORE.replace('box.width', 'Math.min(Math.max(box.width * 2, 0), 100)');
const FILES = { 'numbers.js': NUMBERS, 'box.js': BEFORE };

const reuseIn = (server, name) => server.diagnosticsIn(name).filter(({ code }) => code === 'reuse');
const actionsAt = (server, name, line, character, context = {}) =>
  server.ask('textDocument/codeAction', {
    textDocument: { uri: server.uri(name) },
    range: server.at(name, line, character).range,
    context: { diagnostics: [], ...context },
  });
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);

async function afterTyping(options = {}) {
  const server = await serverOn(FILES, options);
  await server.open('box.js', BEFORE);
  await server.change('box.js', SPELLED);
  return server;
}

describe('the reuse diagnostic', () => {
  it('names the call, links to the function, and goes when the function changes', async () => {
    const server = await afterTyping();
    const [{ severity, message, range, relatedInformation }] = reuseIn(server, 'box.js');
    assert.deepEqual([severity, message], [2, 'This is `between(box.width * 2, 0, 100)`']);
    assert.deepEqual(range, server.at('box.js', 1, 9, 1, 50).range);
    assert.equal(path.basename(relatedInformation[0].location.uri), 'numbers.js');
    await server.open('numbers.js', NUMBERS.replace('max', 'abs'));
    assert.deepEqual(reuseIn(server, 'box.js'), []);
  });

  it('has quick fixes that write the call with its import, or silence it', async () => {
    const server = await afterTyping();
    const [call, , ignore, never] = await actionsAt(server, 'box.js', 1, 12);
    const textAfter = (action) => applied(SPELLED, action.edit.changes[server.uri('box.js')]);
    assert.equal(
      textAfter(call),
      `import { between } from './numbers.js';\n\n${BEFORE.replace('box.width', 'between(box.width * 2, 0, 100)')}`,
    );
    await server.change('box.js', textAfter(ignore));
    assert.deepEqual(reuseIn(server, 'box.js'), []);
    await server.change('box.js', SPELLED);
    assert.equal(reuseIn(server, 'box.js').length, 1);
    await server.ask('workspace/executeCommand', never.command);
    await server.idle();
    assert.deepEqual(reuseIn(server, 'box.js'), []);
  });

  it('can be switched off', async () => {
    assert.deepEqual(reuseIn(await afterTyping({ settings: { paramatch: { reuse: false } } }), 'box.js'), []);
  });

  it('offers Replace Copies with Calls on a function that was just extracted, and on any other if asked', async () => {
    const cost = (name) => `    int ${name}(int net, int rate) { return Math.max(net * rate / 100, net + 5) + 1; }\n`;
    const before = `class Prices {\n${cost('retail')}${cost('trade').replace('+ 1', '* 2')}}\n`;
    const extracted = `    static int gross(int net, int rate) { return Math.max(net * rate / 100, net + 5); }\n}`;
    const after = before.replace('Math.max(net * rate / 100, net + 5)', 'gross(net, rate)').replace(/\}\n$/, extracted);
    const server = await serverOn({ 'Prices.java': before }, { settings: { clientCommands: true } });
    await server.open('Prices.java', before, 'java');
    await server.change('Prices.java', after);
    assert.equal(reuseIn(server, 'Prices.java').at(-1).message, '1 other place could call `Prices.gross`');
    const [{ title, command }] = await actionsAt(server, 'Prices.java', 3, 16);
    assert.equal(title, 'Replace Copies with Calls');
    const { edits } = await server.ask('calls', command.arguments[0]);
    assert.deepEqual(
      edits.map(({ text, caution, within }) => [text, caution, within]),
      [['gross(net, rate)', undefined, 'trade']],
    );

    assert.deepEqual(await actionsAt(server, 'Prices.java', 1, 9), []);
    assert.equal((await actionsAt(server, 'Prices.java', 1, 9, { only: ['refactor'] }))[0].kind, 'refactor.rewrite');
  });

  it('lists the functions of the whole workspace for the view', async () => {
    const server = await serverOn({ ...FILES, 'box.js': SPELLED });
    const listed = async (filter, dismissed = []) => (await server.ask('reuse', { filter, dismissed })).functions;
    assert.deepEqual(
      (await listed('box')).map(({ id, places }) => [id, places[0].call]),
      [['reuse:between', 'between(box.width * 2, 0, 100)']],
    );
    assert.deepEqual([await listed('other'), await listed('', ['reuse:between'])], [[], []]);
  });
});
