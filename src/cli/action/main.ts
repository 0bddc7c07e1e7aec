// The entry point of the GitHub action's review step. action.yml gives it its inputs as variables.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import { InputError } from '../../base/input-error';
import { causeOf } from '../../files/file-system';
import { absolutePath, childOf } from '../../files/paths';
import { runProgram } from '../../files/programs';
import { isAnnotation, workflowCommand } from '../../reports/annotations';
import { assetPath } from '../../syntax/assets';
import { ExitCode } from '../exit-code';
import { baseOfRun, type WorkflowEvent } from './base';
import { keepComment, RefusedRequest } from './comment';

const { INPUT_TOKEN: token = '', ...env } = process.env;
const input = (name: string) => env[`INPUT_${name}`]?.trim() ?? '';
const ownArguments = input('ARGUMENTS').split(/\r?\n/).filter(Boolean);

async function main(): Promise<number> {
  const event = JSON.parse(
    env.GITHUB_EVENT_PATH ? fs.readFileSync(env.GITHUB_EVENT_PATH, 'utf8') : '{}',
  ) as WorkflowEvent;
  const [annotates, comments] = [switchOf('ANNOTATIONS', true), switchOf('COMMENT', false)];
  const earlier = input('BASE') || (await baseOfRun(event));
  if (!earlier) say('notice', 'Nothing was reviewed, since there is no earlier commit to compare with.');
  const base = earlier ?? 'HEAD';
  const gate = input('FAIL_ON') ? [`--fail-on=${input('FAIL_ON')}`] : [];

  // The first run parses, and the others find its work in the cache.
  const { status, printed } = await review(base, '--format=github', ...gate);
  if (annotates) process.stdout.write(printed);
  if (input('SARIF')) await review(base, '--format=sarif', `--output=${input('SARIF')}`);
  const file = childOf(fs.mkdtempSync(absolutePath(env.RUNNER_TEMP ?? os.tmpdir(), 'paramatch-')), 'review.md');
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository = '', GITHUB_SHA: commit = 'HEAD' } = env;
  const links = server ? [`--link-base=${server}/${repository}/blob/${commit}`] : [];
  await review(base, '--format=markdown', `--output=${file}`, ...links);

  const report = fs.readFileSync(file, 'utf8');
  if (env.GITHUB_STEP_SUMMARY) fs.appendFileSync(env.GITHUB_STEP_SUMMARY, report);
  const hasCache = fs.existsSync(env.PARAMATCH_CACHE_DIR ?? '');
  if (env.GITHUB_OUTPUT) fs.appendFileSync(env.GITHUB_OUTPUT, `markdown=${file}\nhas-cache=${hasCache}\n`);
  if (comments && event.pull_request) {
    const api = env.GITHUB_API_URL ?? 'https://api.github.com';
    const key = createHash('sha256').update(ownArguments.join('\n')).digest('hex').slice(0, 8);
    const isClean = !printed.split('\n').some(isAnnotation);
    await keepComment({ api, repository, number: event.pull_request.number, token }, key, report, isClean).catch(
      excuse,
    );
  }
  return status;
}

/** Throws unless it is done, or fails only its gate. */
async function review(base: string, ...flags: string[]): Promise<{ status: number; printed: string }> {
  const args = [assetPath('cli.js'), 'review', `--base=${base}`, ...ownArguments, ...flags];
  const { status, stdout, stderr } = await runProgram(process.execPath, args, { env });
  // Node's own exit code for a crash is that of a failed gate.
  if (status !== ExitCode.done && (status !== ExitCode.gateFailed || !/^paramatch: /m.test(stderr)))
    throw new InputError(stderr.replace(/^paramatch: /, '').trim() || 'The review was stopped.');
  process.stderr.write(stderr);
  return { status, printed: stdout.toString() };
}

function switchOf(name: string, byDefault: boolean): boolean {
  const value = input(name).toLowerCase() || String(byDefault);
  if (value === 'true' || value === 'false') return value === 'true';
  throw new InputError(`The input "${name.toLowerCase()}" must be true or false, not "${input(name)}".`);
}

/** The report is in the job's summary all the same, so a comment that fails does not fail the job. */
function excuse(error: unknown): void {
  const isForbidden = error instanceof RefusedRequest && [403, 404].includes(error.status);
  const cause = isForbidden ? 'the token may not write to this pull request, as on one from a fork' : causeOf(error);
  say(isForbidden ? 'notice' : 'warning', `No comment was made: ${cause}. The report is in the job's summary.`);
}

function say(level: 'notice' | 'warning' | 'error', message: string): void {
  console.log(workflowCommand(level, { title: 'Paramatch' }, message));
}

main().then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    say('error', causeOf(error));
    process.exitCode = ExitCode.badUsage;
  },
);
