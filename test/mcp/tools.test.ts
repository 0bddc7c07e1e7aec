import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import manifest from '../../package.json';
import { TOOLS } from '../../src/tools/definitions';
import { CLI, environment } from '../support/cli';
import { commit, git, repositoryWith } from '../support/git';
import { copyNumber, lines, ORIGINAL, OTHER, RENAMED } from '../support/samples';
import { serverOn } from '../support/server';
import { folderWith, write } from '../support/workspace';

const FILES = { 'a.js': ORIGINAL, 'src/b.js': RENAMED };
const FIXED = ORIGINAL.replace('>=', '>');

const clients = [];
afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));

async function agentIn(cwd, args = [], env = environment()) {
  const client = new Client({ name: 'test', version: '1' });
  clients.push(client);
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [CLI, 'mcp', ...args], cwd, env, stderr: 'ignore' }),
  );
  const call = async (name, input = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    return (isError ? 'ERROR ' : '') + content[0].text;
  };
  return { client, call };
}

const placesIn = (reply) => reply.match(/^[\w/]+\.js:\d+(?:-\d+)?/gm) ?? [];

/** Every file with its times, which any write changes. */
function stateOf(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .map((name) => `${name} ${fs.lstatSync(path.join(folder, name)).ctimeMs}`);
}

describe('paramatch mcp', () => {
  it('says at once that it is outside a project, and reads no home or large folder unasked', async () => {
    const home = folderWith(FILES);
    const large = folderWith(Object.fromEntries(Array.from({ length: 1001 }, (_, index) => [`notes/${index}`, ''])));
    for (const folder of [home, large]) {
      const { call } = await agentIn(folder, [], environment({ HOME: home, USERPROFILE: home }));
      assert.match(await call('list_duplicates'), /^ERROR .*outside a project.*paramatch mcp \/path/);
    }
    const named = await agentIn(home, ['.'], environment({ HOME: home, USERPROFILE: home }));
    assert.match(await named.call('list_duplicates'), /src\/b\.js/);
    assert.doesNotMatch(named.client.getInstructions(), /outside a project/);
    assert.match((await agentIn(folderWith(FILES))).client.getInstructions(), /outside a project.*reads that whole/);
  });

  it('fetches nothing into a partial clone', async () => {
    const [origin, folder] = [commit(repositoryWith(FILES), { 'a.js': FIXED }), folderWith()];
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    git(folder, 'clone', '--quiet', '--filter=blob:none', pathToFileURL(origin).href, '.');
    const before = stateOf(folder);
    assert.match(await (await agentIn(folder)).call('review_changes', { base: 'HEAD^' }), /a\.js: .*not fetched/);
    assert.deepEqual(stateOf(folder), before);
  });

  it('has four read-only tools, and each says when to call it', async () => {
    const { tools } = await (await agentIn(folderWith(FILES))).client.listTools();
    assert.deepEqual(tools.map(({ name }) => name).sort(), [
      'find_matches',
      'list_duplicates',
      'plan_extraction',
      'review_changes',
      'review_history',
    ]);
    for (const { description, annotations } of tools)
      assert.ok(annotations.readOnlyHint && description.includes('Call it'));
  });

  it('finds the matches of a place and of a snippet, with their first lines', async () => {
    const { call } = await agentIn(folderWith(FILES));
    assert.equal(
      await call('find_matches', { at: 'a.js:3-9' }),
      `1 match, closest first.

src/b.js:3-9 in poll: renamed vote → bid, votes → bids, quorum → reserve, score → pot
    for (const bid of bids) {
      if (bid.weight >= reserve && !bid.spoiled) {
        pot += bid.weight * bid.seats;
    …`,
    );
    const snippet = { code: 'bid.weight * bid.seats', language: 'javascript' };
    assert.deepEqual(placesIn(await call('find_matches', snippet)), ['src/b.js:5', 'a.js:5']);
    assert.match(
      await call('find_matches', { code: FIXED, language: 'javascript' }),
      /^A function named tally exists[^]*^No whole match[^]*a\.js:1-11 in tally: \d+% alike/m,
    );
  });

  it('pages, and keeps a reply small whatever the limit', async () => {
    const long = 'x'.repeat(150);
    const { call } = await agentIn(
      folderWith({ 'a.js': lines(120, (index) => `f(${long}${index},\n${long}a,\n${long}b);`) }),
    );
    const seen = [];
    for (let offset = 0; !Number.isNaN(offset);) {
      const reply = await call('find_matches', { code: 'f(a, b, c)', language: 'javascript', limit: 50, offset });
      assert.ok(reply.length < 11_000);
      seen.push(...placesIn(reply));
      offset = Number(/call again with offset (\d+)/.exec(reply)?.[1]);
    }
    assert.deepEqual([seen.length, new Set(seen).size], [120, 120]);
    assert.equal(placesIn(await call('find_matches', { at: 'a.js:1-3' })).length, 10);
    assert.match(
      await call('find_matches', { at: 'a.js:1-3', offset: 500 }),
      /Offset 500 is past the end, which is 119/,
    );
  });

  it('sees a file that was written, rewritten to the same size and time, or deleted a moment ago', async () => {
    const folder = folderWith(FILES);
    const { call } = await agentIn(folder);
    const found = async () =>
      placesIn(await call('find_matches', { code: 'x.p * x.q', language: 'javascript' })).sort();
    assert.deepEqual(await found(), ['a.js:5', 'src/b.js:5']);
    const file = path.join(write(folder, { 'new/c.js': 'a.b * a.c;' }), 'new/c.js');
    fs.utimesSync(file, 1, 1);
    assert.deepEqual(await found(), ['a.js:5', 'new/c.js:1', 'src/b.js:5']);
    fs.writeFileSync(file, 'a.b + a.c;');
    fs.utimesSync(file, 1, 1);
    fs.rmSync(path.join(folder, 'a.js'));
    assert.deepEqual(await found(), ['src/b.js:5']);
    write(folder, { '.paramatch.json': '{"exclude": ["src"]}' });
    assert.deepEqual(await found(), []);
  });

  it('says what a near copy lacks', async () => {
    const guarded = ORIGINAL.replace('{\n', '{\n  if (!votes) return 0;\n');
    const { call } = await agentIn(folderWith({ 'a.js': guarded, 'b.js': ORIGINAL }));
    assert.match(await call('list_duplicates'), /^b\.js:.*\n {2}lacks `if \(!votes\) return 0;?`/m);
  });

  it('lists duplicates, of the project or of a path, and plans their extraction', async () => {
    const { call } = await agentIn(folderWith({ 'a.js': ORIGINAL + RENAMED, 'src/c.js': OTHER, 'src/d.js': OTHER }));
    assert.deepEqual(placesIn(await call('list_duplicates')).sort(), [
      'a.js:1-11',
      'a.js:12-22',
      'src/c.js:1-9',
      'src/d.js:1-9',
    ]);
    assert.deepEqual(placesIn(await call('list_duplicates', { path: 'src' })), ['src/c.js:1-9', 'src/d.js:1-9']);
    const [, group] = /^Group (\w+)/m.exec(await call('list_duplicates', { path: 'a.js' }));
    assert.match(
      await call('plan_extraction', { group, name: 'shared' }),
      /^--- a\/a\.js\n[^]*^\+ {2}return \w+\(bids, reserve\);/m,
    );
    assert.match(await call('plan_extraction', { at: 'a.js:2-9', name: 'shared' }), /^\+function shared\(/m);
  });

  it('gives an extraction as a diff that git applies, with several hunks and Windows line ends', async () => {
    const folder = repositoryWith({ 'a.js': (ORIGINAL + OTHER + RENAMED).replaceAll('\n', '\r\n') });
    const reply = await (await agentIn(folder)).call('plan_extraction', { at: 'a.js:2-9', name: 'shared' });
    git(write(folder, { 'plan.diff': `${reply}\n` }), 'apply', 'plan.diff');
    assert.equal(reply.match(/^@@/gm).length, 2);
    assert.equal(fs.readFileSync(path.join(folder, 'a.js'), 'utf8').match(/shared\(.*\r\n/g).length, 3);
  });

  it('reviews the working tree and a branch, with a diff for each missed copy and the code to reuse', async () => {
    const folder = repositoryWith({ ...FILES, 'c.js': copyNumber(1), 'd.js': OTHER });
    git(folder, 'checkout', '-b', 'work');
    const { call } = await agentIn(folder);
    assert.equal(await call('review_changes'), '0 files changed. No missed copies. No new duplication.');
    write(folder, { 'a.js': FIXED, 'e.js': OTHER });
    const reply = await call('review_changes');
    assert.match(reply, /^Changed a\.js:4 in tally: 2 other copies of this code do not have your change$/m);
    assert.match(reply, /^Missed src\/b\.js:4 in poll\n[^]*^\+ {4}if \(bid\.weight > reserve/m);
    assert.match(reply, /^d\.js:1-9 in wrap: existing, to reuse\ne\.js:1-9 in wrap: new$/m);
    assert.match(
      await call('review_changes', { offset: 1, limit: 1 }),
      /^Changed a\.js:4[^]*^Missed src\/b\.js[^]*offset 2\.$/m,
    );
    commit(folder);
    assert.equal(await call('review_changes', { base: 'main' }), reply);
  });

  it('lists the places that lack a past fix, or a patch', async () => {
    const folder = commit(repositoryWith({ 'a.js': ORIGINAL, 'b.js': RENAMED }), { 'a.js': FIXED });
    const { call } = await agentIn(folder);
    const place = /^Look at b\.js:4 in poll\n[^]*^\+ {4}if \(bid\.weight > reserve/m;
    for (const input of [{}, { commit: 'HEAD' }, { patch: `${git(folder, 'show')}\n` }])
      assert.match(await call('review_history', input), place);
    assert.match(await call('review_history', { commit: 'none' }), /^ERROR Git knows no commit/);
  });

  it('has no doubt about changes that need each other, when the copy is offered both', async () => {
    const listing = (text) =>
      text.replace('  let', '  const seen = [];\n  let').replace('  return', '  seen.push(1);\n  return');
    const folder = repositoryWith({ 'a.js': listing(ORIGINAL), 'b.js': listing(RENAMED) });
    write(folder, { 'a.js': listing(ORIGINAL).replace('[]', 'new Set()').replace('push', 'add') });
    const reply = await (await agentIn(folder)).call('review_changes');
    assert.deepEqual(reply.match(/^Missed .*/gm), ['Missed b.js:2 in poll', 'Missed b.js:11 in poll']);
  });

  it('has no such doubt at the top level of a script either', async () => {
    const script = (text) =>
      text
        .replace(/^.*\n/, 'const seen = [];\n')
        .replace(/ {2}return (.*);\n\}\n$/, 'seen.push(1);\nconsole.log($1);\n');
    const folder = repositoryWith({ 'a.js': script(ORIGINAL), 'b.js': script(ORIGINAL) });
    write(folder, { 'a.js': script(ORIGINAL).replace('[]', 'new Set()').replace('push', 'add') });
    const reply = await (await agentIn(folder)).call('review_changes');
    assert.deepEqual(reply.match(/^Missed .*/gm), ['Missed b.js:1', 'Missed b.js:10']);
  });

  it('writes nothing: not in the project, in its repository or in the cache', async () => {
    const [folder, env] = [
      repositoryWith({ ...FILES, 'c.js': ORIGINAL + RENAMED }, { 'a.js': FIXED, 'src/b.js': RENAMED }),
      environment(),
    ];
    const before = [folder, env.HOME].map(stateOf);
    const { call } = await agentIn(folder, [], env);
    const replies = [
      await call('review_changes'),
      await call('list_duplicates'),
      await call('plan_extraction', { at: 'c.js:2-9', name: 'shared' }),
    ];
    assert.ok(replies.every((reply) => !reply.startsWith('ERROR')));
    assert.deepEqual([folder, env.HOME].map(stateOf), before);
  });

  it('reads only under its paths, by whatever way another file is named', async () => {
    const folder = repositoryWith({
      'served/a.js': ORIGINAL,
      'served/file.js': { linkTo: '../other/b.js' },
      'served/folder': { linkTo: '../other' },
      'served-not/c.js': RENAMED,
      'other/b.js': RENAMED,
    });
    const { call } = await agentIn(write(folder, { 'other/b.js': RENAMED.replace('>=', '>') }), ['served']);
    assert.equal(await call('find_matches', { at: 'served/a.js:5' }), 'No matches.');
    assert.match(await call('review_changes'), /^0 files changed/);
    const outside = [
      'other/b.js',
      'served/../other/b.js',
      'served/file.js',
      'served/folder/b.js',
      'served-not/c.js',
      'other/none.js',
    ];
    for (const file of [...outside, path.join(folder, 'other/b.js')]) {
      const refusal = `ERROR ${file} is no file or folder under the paths that Paramatch serves: served`;
      assert.equal(await call('find_matches', { at: `${file}:1-11` }), refusal);
      assert.equal(await call('plan_extraction', { at: `${file}:1-11`, name: 'shared' }), refusal);
      assert.equal(await call('list_duplicates', { path: file }), refusal);
    }
  });

  it('answers bad input with its cause, and goes on', async () => {
    const { call } = await agentIn(folderWith(FILES));
    const REFUSED = [
      ['find_matches', {}, /either "code" with "language", or "at"/],
      ['find_matches', { code: 'x', language: 'cobol' }, /does not read the language "cobol"/],
      ['find_matches', { at: 'a.js' }, /"at" takes FILE:FIRST-LAST/],
      ['find_matches', { at: 'a.js:99' }, /has only 11 lines/],
      ['find_matches', { at: 'a.js:1', limit: 0 }, /limit/],
      ['plan_extraction', { name: 'f' }, /either "group" or "at"/],
      ['plan_extraction', { name: 'f', group: 'none' }, /none/],
      ['review_changes', {}, /git repository/],
    ];
    for (const [name, input, cause] of REFUSED)
      assert.match(await call(name, input), new RegExp(`^ERROR .*${cause.source}`));
    assert.match(await call('list_duplicates'), /^1 group/);
  });
});

describe("the tools of VS Code's chat", () => {
  it('are declared as MCP declares them', () => {
    const declared = manifest.contributes.languageModelTools.map(
      ({ name, displayName, modelDescription, inputSchema }) => [
        name.replace('paramatch_', ''),
        { title: displayName, description: modelDescription, inputSchema },
      ],
    );
    assert.deepEqual(Object.fromEntries(declared), TOOLS);
  });

  it('see unsaved edits, and writes that no watcher has reported', async () => {
    const server = await serverOn(FILES);
    const call = (name, input = {}) => server.ask('tool', { name, input, isTrusted: false });
    await server.open('a.js', ORIGINAL);
    await server.client.change(server.uri('a.js'), FIXED);
    write(server.folder, { 'c.js': copyNumber(1) });
    assert.match(await call('review_changes'), /^Missed c\.js:4[^]*^Missed src\/b\.js:4/m);
    await assert.rejects(call('find_matches', { at: 'a.js:1', limit: '5' }), /"limit" must be a whole number/);
    await assert.rejects(call('find_matches', { file: 'a.js' }), /has no field "file"; it has code, language, at/);
  });
});
