import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { run } from '../support/cli';
import { copyNumber, ORIGINAL, OTHER, pythonTally, RENAMED } from '../support/samples';
import { range, serverOn } from '../support/server';
import { folderWith, write } from '../support/workspace';

const FILES = { 'a.js': ORIGINAL, 'b.js': RENAMED };
const counts = (server, ...names) => names.map((name) => server.warningsIn(name).length);

describe('warnings over LSP', () => {
  it('are pushed with no settings given, with size, copies, renaming and links', async () => {
    const server = await serverOn(FILES);
    assert.deepEqual(server.warningsIn('b.js'), [
      {
        range: range(0, 0, 10, 1),
        severity: 2,
        source: 'paramatch',
        code: 'duplicate',
        message:
          '2 copies of 11 lines (74 tokens), renamed tally → poll, votes → bids, quorum → reserve, score → pot and 1 more',
        relatedInformation: [
          {
            location: server.at('a.js', 0, 0, 10, 1),
            message: 'Copy with poll → tally, bids → votes, reserve → quorum, pot → score and 1 more',
          },
        ],
      },
    ]);
  });

  it('follow unsaved edits, and the disk again after closing', async () => {
    const server = await serverOn(FILES);
    await server.open('b.js', `\n\n${RENAMED}`);
    assert.equal(server.warningsIn('a.js')[0].relatedInformation[0].location.range.start.line, 2);
    await server.change('b.js', OTHER);
    assert.deepEqual(counts(server, 'a.js', 'b.js'), [0, 0]);
    await server.tell('textDocument/didClose', { textDocument: { uri: server.uri('b.js') } });
    assert.deepEqual(counts(server, 'a.js', 'b.js'), [1, 1]);
  });

  it('follow files that are created, changed and deleted outside', async () => {
    const server = await serverOn({ 'a.js': ORIGINAL });
    write(server.folder, { 'new/deep/b.js': RENAMED });
    await server.fileEvents(1, 'new/deep/b.js');
    assert.deepEqual(counts(server, 'a.js', 'new/deep/b.js'), [1, 1]);
    write(server.folder, { 'a.js': `\n${ORIGINAL}` });
    await server.fileEvents(2, 'a.js');
    assert.equal(server.warningsIn('a.js')[0].range.start.line, 1);
    fs.rmSync(path.join(server.folder, 'new'), { recursive: true });
    await server.fileEvents(3, 'new/');
    assert.deepEqual(counts(server, 'a.js', 'new/deep/b.js'), [0, 0]);
  });

  it('cover a new file as soon as it is opened, saved or not, unless it is left out', async () => {
    const server = await serverOn({ 'a.js': ORIGINAL, 'node_modules/m.js': RENAMED });
    write(server.folder, { 'saved.js': RENAMED });
    const names = ['saved.js', 'unsaved.js', 'node_modules/m.js', 'node_modules/unsaved.js', '../outside.js'];
    for (const name of names) await server.open(name, RENAMED);
    assert.deepEqual(counts(server, ...names), [1, 1, 0, 0, 0]);
  });

  it('are sent only for the files in which they changed', async () => {
    const server = await serverOn({ ...FILES, 'c.js': OTHER, 'd.js': OTHER });
    const before = server.client.published.length;
    await server.open('b.js', `${RENAMED}other();`);
    assert.equal(server.client.published.length, before);
    await server.change('b.js', `\n${RENAMED}`);
    assert.deepEqual(
      server.client.published.slice(before).map(({ uri }) => path.basename(uri)),
      ['b.js', 'a.js'],
    );
  });

  it('obey severity, scope and underline', async () => {
    const server = await serverOn(FILES, {
      settings: { paramatch: { severity: 'hint', scope: 'openFiles', underline: 'firstLine' } },
    });
    await server.open('a.js', ORIGINAL);
    assert.deepEqual(counts(server, 'a.js', 'b.js'), [1, 0]);
    assert.deepEqual(
      [server.warningsIn('a.js')[0].severity, server.warningsIn('a.js')[0].range],
      [4, range(0, 0, 0, 31)],
    );
    await server.tell('workspace/didChangeConfiguration', { settings: { paramatch: { scope: 'off' } } });
    assert.deepEqual(counts(server, 'a.js', 'b.js'), [0, 0]);
  });

  it('are capped, those most worth merging first and open files always, and say so once', async () => {
    const server = await serverOn(
      { ...FILES, 'c.js': OTHER, 'd.js': OTHER },
      { settings: { paramatch: { maxWarnings: 2 } } },
    );
    assert.deepEqual(counts(server, 'a.js', 'b.js', 'c.js', 'd.js'), [0, 0, 1, 1]);
    const { withheld } = await server.open('b.js', RENAMED);
    assert.deepEqual([withheld, ...counts(server, 'a.js', 'b.js')], [1, 0, 1]);
    assert.match(server.client.messages.join('|'), /^[^|]*stop at 2[^|]*$/);
  });

  it('are hints only in open files, with the quick fixes of a warning, and in the list on request', async () => {
    const server = await serverOn({ 'test/a.js': ORIGINAL, 'test/b.js': RENAMED });
    const severities = () =>
      ['test/a.js', 'test/b.js'].map((name) => server.warningsIn(name).map((each) => each.severity));
    assert.deepEqual(severities(), [[], []]);
    const { groups, hints } = await server.open('test/a.js', ORIGINAL);
    assert.deepEqual([groups, hints, severities()], [0, 1, [[4], []]]);
    const { uri, range } = server.at('test/a.js', 0, 0);
    const actions = await server.ask('textDocument/codeAction', {
      textDocument: { uri },
      range,
      context: { diagnostics: [] },
    });
    assert.ok(actions.some(({ title }) => title === 'Ignore this copy'));
    const listed = async (hasHints) =>
      (await server.ask('duplicates', { filter: '', dismissed: [], hasHints })).groups.map(({ label }) => label);
    assert.deepEqual([await listed(false), await listed(true)], [[], ['tally and poll']]);
    await server.tell('textDocument/didClose', { textDocument: { uri } });
    assert.deepEqual(severities(), [[], []]);
  });

  it('link a bounded number of copies, and give the true count', async () => {
    const server = await serverOn(
      Object.fromEntries(Array.from({ length: 40 }, (_, number) => [`f${number}.js`, copyNumber(number)])),
    );
    const [{ message, relatedInformation }] = server.warningsIn('f7.js');
    assert.match(message, /^40 copies/);
    assert.equal(relatedInformation.length, 10);
    assert.match(relatedInformation[9].message, /29 more/);
  });

  it('take .paramatch.json over the settings, without a reload, and name what is wrong in it', async () => {
    const server = await serverOn(FILES, { settings: { paramatch: { minTokens: 500 } } });
    assert.deepEqual(counts(server, 'a.js'), [0]);
    write(server.folder, { '.paramatch.json': '{ "minTokens": 50, "[x](command:y)": 1 }' });
    await server.fileEvents(1, '.paramatch.json');
    assert.deepEqual(counts(server, 'a.js'), [1]);
    assert.match(server.client.messages[0], /\.paramatch\.json:1: "\[x\] \(command:y\)" is not an option/);
  });

  it("count the editor's files.exclude and files.associations", async () => {
    const files = {
      exclude: { '**/hidden': true, '*.js': { when: '$(basename).ts' }, 'b.inc': false },
      associations: { '*.inc': 'javascript', 'c.js': 'plaintext' },
    };
    const all = { 'a.ts': ORIGINAL, 'a.js': ORIGINAL, 'b.inc': RENAMED, 'c.js': RENAMED, 'x/hidden/d.js': RENAMED };
    assert.deepEqual(counts(await serverOn(all, { settings: { files } }), ...Object.keys(all)), [1, 0, 1, 0, 0]);
  });

  it('cover every folder of the workspace, as folders come and go', async () => {
    const server = await serverOn(
      { 'a.js': ORIGINAL },
      { more: { capabilities: { workspace: { workspaceFolders: true } } } },
    );
    const other = { uri: `file://${folderWith({ 'b.js': RENAMED })}`, name: 'other' };
    await server.tell('workspace/didChangeWorkspaceFolders', { event: { added: [other], removed: [] } });
    assert.deepEqual(counts(server, 'a.js'), [1]);
    await server.tell('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: [other] } });
    assert.deepEqual(counts(server, 'a.js'), [0]);
  });

  it('compare the open editors when no folder is open', async () => {
    const server = await serverOn(undefined);
    await server.open('untitled:One', ORIGINAL + RENAMED);
    assert.deepEqual(counts(server, 'untitled:One'), [2]);
  });

  it('leave out what the baseline knows, while the list still has it', async () => {
    const folder = folderWith({ ...FILES, '.paramatch.json': '{ "baseline": "known.json" }' });
    run(folder, 'scan --update-baseline');
    const server = await serverOn(folder);
    assert.deepEqual(counts(server, 'a.js'), [0]);
    assert.deepEqual(
      (await server.ask('duplicates', { filter: '', dismissed: [] })).groups.map((group) => group.isKnown),
      [true],
    );
    write(folder, { 'c.js': copyNumber(1) });
    await server.fileEvents(1, 'c.js');
    assert.deepEqual(counts(server, 'c.js'), [1]);
  });

  it('stop with a message in a workspace that is too large', async () => {
    const server = await serverOn(FILES, { settings: { paramatch: { maxTokens: 100 } } });
    assert.match(server.client.messages.join(), /more than 100 tokens/);
  });

  it('come back after a kill, from the same cache', async () => {
    const [folder, cache] = [folderWith(FILES), folderWith()];
    const first = await serverOn(folder, { cache });
    await first.kill();
    assert.deepEqual((await serverOn(folder, { cache })).warningsIn('a.js'), first.warningsIn('a.js'));
  });
});

describe('hovers', () => {
  const hoverAt = async (server, name) =>
    (
      await server.ask('textDocument/hover', {
        textDocument: { uri: server.uri(name) },
        position: { line: 0, character: 2 },
      })
    )?.contents.value;

  it('show the other copies, and a table of names and literals', async () => {
    const server = await serverOn({ 'a.js': ORIGINAL, 'b.js': RENAMED.replace('= 1', '= 2'), 'c.js': OTHER });
    const text = await hoverAt(server, 'b.js');
    assert.match(
      text,
      /\| name \| `bids` \| `votes` \|[^]*\| literal \| `2` \| `1` \|[^]*Also at \[a\\\.js:1\]\(file:.*a\.js#L1\)/,
    );
    assert.equal(await hoverAt(server, 'c.js'), undefined);
  });

  it("keep the user's text as text", async () => {
    const server = await serverOn({ '[x](y).js': ORIGINAL, 'b.js': RENAMED.replace('discarded', '![i](u) <b> | `c`') });
    const text = await hoverAt(server, 'b.js');
    assert.ok(text.includes('| ``"![i](u) <b> \\| `c`"`` |'), text);
    assert.ok(text.includes(String.raw`[\[x\]\(y\)\.js:1](`), text);
  });
});

describe('quick fixes', () => {
  /** Applies the fix with this title at a place in the open file `name`, and returns that file's new text. */
  async function fix(server, name, text, title, ...corners) {
    const uri = server.uri(name);
    await server.open(name, text, name.endsWith('.py') ? 'python' : 'javascript');
    assert.ok(server.warningsIn(name).length > 0);
    const actions = await server.ask('textDocument/codeAction', {
      textDocument: { uri },
      range: range(...corners),
      context: { diagnostics: [] },
    });
    const { edit, command } = actions.find((action) => action.title.startsWith(title));
    if (command) await server.ask('workspace/executeCommand', command);
    const fixed = TextDocument.applyEdits(TextDocument.create(uri, '', 0, text), edit?.changes[uri] ?? []);
    await server.change(name, fixed);
    return fixed;
  }

  it("ignore a copy with the language's own comment, margin and line end", async () => {
    const nested = `class A:\n${pythonTally().replace(/^(?=.)/gm, '  ')}`.replaceAll('\n', '\r\n');
    const server = await serverOn({ 'a.py': pythonTally(), 'b.py': '' });
    assert.match(
      await fix(server, 'b.py', nested, 'Ignore this copy', 2, 6),
      /^class A:\r\n {2}# paramatch-ignore\r\n {2}def/,
    );
    assert.deepEqual(counts(server, 'a.py', 'b.py'), [0, 0]);
  });

  it('ignore a copy of several statements between two markers', async () => {
    const server = await serverOn({ 'a.js': ORIGINAL + OTHER, 'b.js': '' });
    assert.equal(
      await fix(server, 'b.js', RENAMED + OTHER, 'Ignore this copy', 0, 0),
      `// paramatch-ignore-start\n${RENAMED}${OTHER}// paramatch-ignore-end\n`,
    );
    assert.deepEqual(counts(server, 'a.js'), [0]);
  });

  for (const [title, stored] of [
    ['Ignore this group', /"ignoreGroups": \[\s*"[\da-f]{12}"/],
    ['Exclude this file', /"exclude": \[\s*"\/b\.js"/],
  ]) {
    it(`${title.toLowerCase()}, for the command line too`, async () => {
      const server = await serverOn(FILES);
      await fix(server, 'b.js', RENAMED, title, 0, 0);
      assert.match(fs.readFileSync(path.join(server.folder, '.paramatch.json'), 'utf8'), stored);
      assert.deepEqual(counts(server, 'a.js', 'b.js'), [0, 0]);
      assert.match(run(server.folder, 'scan').stdout, /^No duplicates/);
    });
  }

  it('mend a slip, spelling out a shorthand', async () => {
    const [original, renamed] = [ORIGINAL.replace('vote.id', '{ vote }'), RENAMED.replace('bid.id', '{ vote }')];
    const server = await serverOn({ 'a.js': original, 'b.js': renamed });
    const [{ code, message, range: place }] = server.warningsIn('b.js');
    assert.deepEqual(
      [code, message, place],
      ['slip', '`vote` is `bid` in the 5 other places of this copy', range(6, 28, 6, 32)],
    );
    assert.equal(
      await fix(server, 'b.js', renamed, 'Change vote to bid', 6, 29),
      renamed.replace('{ vote }', '{ vote: bid }'),
    );
    assert.equal(server.warningsIn('b.js')[0].code, 'duplicate');
  });
});
