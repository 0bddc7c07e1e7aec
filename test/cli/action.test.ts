import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { baseOfRun } from '../../src/cli/action/base';
import { keepComment } from '../../src/cli/action/comment';
import { runProgram } from '../../src/files/programs';
import { workflowCommand } from '../../src/reports/annotations';
import { environment } from '../support/cli';
import { commit, git, repositoryWith } from '../support/git';
import { copyNumber, ORIGINAL, RENAMED } from '../support/samples';
import { folderWith } from '../support/workspace';

const BOT = { login: 'github-actions[bot]', type: 'Bot' };
const GONE = 'a'.repeat(40);

/** The comments of pull request 7, as GitHub's REST API serves them. */
async function mockGitHub({ comments = [], mayWrite = true } = {}) {
  const writes = [];
  const server = http.createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const reply = (status, content = {}) => response.writeHead(status).end(JSON.stringify(content));
    if (request.headers.authorization !== 'Bearer token') return reply(401);
    if (pathname === '/user' || (request.method !== 'GET' && !mayWrite)) return reply(403);
    const [page, size] = ['page', 'per_page'].map((name) => Number(searchParams.get(name)));
    const route = `${request.method} ${pathname.replace('/repos/o/r/issues/', '')}`;
    if (route === 'GET 7/comments') return reply(200, comments.slice((page - 1) * size, page * size));
    const { body } = JSON.parse(await textOf(request));
    writes.push(route);
    if (route === 'POST 7/comments') return reply(201, comments.push({ id: comments.length, body, user: BOT }));
    return reply(200, Object.assign(comments[Number(path.basename(pathname))], { body }));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const api = `http://127.0.0.1:${server.address().port}`;
  return { comments, writes, api, request: { api, repository: 'o/r', number: 7, token: 'token' } };
}

/** A branch that has one commit more than origin/main. */
function branchWith(work) {
  const folder = repositoryWith({ 'a.js': ORIGINAL, 'b.js': RENAMED });
  git(folder, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
  return commit(folder, work);
}

describe('the action’s base', () => {
  const folder = commit(branchWith({}));
  const [first, second] = ['HEAD~2', 'HEAD^'].map((name) => git(folder, 'rev-parse', name));
  const push = (branch, more) => ({ ref: `refs/heads/${branch}`, repository: { default_branch: 'main' }, ...more });
  const EVENTS = [
    ['a pull request', { pull_request: { base: { ref: 'main' } }, before: second }, 'origin/main'],
    ['a merge queue', push('queue', { merge_group: { base_sha: first } }), first],
    ['a push', push('topic', { before: second }), second],
    ['a new branch', push('topic', { before: '0'.repeat(40) }), 'origin/main'],
    ['a force push', push('topic', { before: GONE, forced: true }), 'origin/main'],
    ['a force push to the default branch', push('main', { before: GONE, commits: [{ id: second }] }), `${second}^`],
    ['a first push', push('main', { before: '0'.repeat(40), commits: [{ id: first }] }), 'HEAD^'],
  ];
  for (const [name, event, base] of EVENTS)
    it(`is found for ${name}`, async () => assert.equal(await baseOfRun(event, folder), base));

  it('is missing before the first commit, but not for a shallow clone', async () => {
    const event = push('main', { before: GONE });
    assert.equal(await baseOfRun(event, repositoryWith({})), undefined);
    const shallow = folderWith();
    git(shallow, 'clone', '--quiet', '--depth=1', pathToFileURL(folder).href, '.');
    assert.equal(await baseOfRun(event, shallow), GONE);
  });
});

describe('the action’s comment', () => {
  it('is made for the first finding, and changed only when the report is', async () => {
    const { request, writes, comments } = await mockGitHub();
    for (const report of ['clean', 'found', 'found', 'more', 'clean'])
      await keepComment(request, 'key', report, report === 'clean');
    assert.deepEqual(writes, ['POST 7/comments', 'PATCH comments/0', 'PATCH comments/0']);
    assert.match(comments[0].body, /\nclean$/);
  });

  it('is found on a later page, and is never a person’s or another review’s', async () => {
    const pasted = { body: '<!-- paramatch-review key -->', user: { login: 'someone', type: 'User' } };
    const comments = Array.from({ length: 100 }, (_, id) => ({ id, ...(id === 0 ? pasted : { body: '', user: BOT }) }));
    const { request, writes } = await mockGitHub({ comments });
    for (const [index, key] of ['other', 'key', 'key'].entries()) await keepComment(request, key, `${index}`, false);
    assert.deepEqual(writes, ['POST 7/comments', 'POST 7/comments', 'PATCH comments/101']);
  });
});

describe('the action’s review step', () => {
  async function step(cwd, { api }, inputs) {
    const event = JSON.stringify({ pull_request: { number: 7, base: { ref: 'main' } } });
    const temporary = folderWith({ event, summary: '', output: '' });
    const at = (name) => path.join(temporary, name);
    const env = environment({
      GITHUB_EVENT_PATH: at('event'),
      GITHUB_STEP_SUMMARY: at('summary'),
      GITHUB_OUTPUT: at('output'),
      GITHUB_API_URL: api,
      GITHUB_REPOSITORY: 'o/r',
      RUNNER_TEMP: temporary,
      INPUT_COMMENT: 'true',
      INPUT_TOKEN: 'token',
      ...inputs,
    });
    const { status, stdout } = await runProgram(process.execPath, [path.resolve('dist/action.js')], { cwd, env });
    const [summary, output] = ['summary', 'output'].map((name) => fs.readFileSync(at(name), 'utf8'));
    return { status, log: String(stdout), summary, output };
  }

  it('annotates, comments and sums up, with the code and how to silence it', async () => {
    const github = await mockGitHub();
    const folder = branchWith({ 'a.js': ORIGINAL.replace('>=', '>'), 'c.js': copyNumber(1) });
    const { status, log, summary, output } = await step(folder, github, { INPUT_FAIL_ON: 'new' });
    assert.equal(status, 1);
    assert.match(log, /^::warning file=a\.js,line=4,endLine=4,title=Paramatch%3A missed \w{12}::.*%0ASee b\.js:4/m);
    assert.match(log, /^::warning file=c\.js,line=1,endLine=11,/m);
    assert.ok(summary.includes('```js\nif (vote.weight > quorum') && summary.includes('```js\nfunction f1('), summary);
    assert.match(summary, /`paramatch review --only-here \w+`[^]*add `"\w+"` to `ignoreGroups`/);
    assert.ok(github.comments[0].body.endsWith(summary));
    assert.equal(fs.readFileSync(/^markdown=(.*)/.exec(output)[1], 'utf8'), summary);
  });

  it('passes for a fork, whose token may not comment', async () => {
    const { status, log } = await step(branchWith({ 'c.js': ORIGINAL }), await mockGitHub({ mayWrite: false }));
    assert.equal(status, 0);
    assert.match(log, /^::warning file=c\.js[^]*^::notice title=Paramatch::No comment was made: .*fork/m);
  });

  it('fails with the cause of bad input', async () => {
    const { status, log } = await step(branchWith({}), await mockGitHub(), { INPUT_BASE: 'nowhere' });
    assert.deepEqual([status, log], [2, '::error title=Paramatch::Git knows no commit by the name "nowhere".\n']);
  });

  it('keeps users’ text from ending a command', () => {
    assert.equal(workflowCommand('warning', { file: 'a,b::c' }, '5%\n::x'), '::warning file=a%2Cb%3A%3Ac::5%25%0A::x');
  });
});
