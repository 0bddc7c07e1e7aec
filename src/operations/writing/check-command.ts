/** Runs the command that the user gave to `--check`, as their shell would, and keeps what it prints. */
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { InputError } from '../../base/input-error';
import { attempt, causeOf } from '../../files/file-system';
import { isWindows, type RunningProgram, runProgram, startProgram, systemProgram } from '../../files/programs';

/** From each end of the output: a compiler's first error says most, and a test runner's last lines. */
const KEPT_CHARACTERS = 16_000;
/** A daemon that the command left, such as a build server, may hold its pipes open for good. */
const DRAIN_MS = 200;
/** For the command to tidy up in, before it is killed. */
const GRACE_MS = 2_000;

export interface CheckFailure {
  /** Such as `exit code 1`. */
  status: string;
  /** Both streams, in the order in which they came. */
  output: string;
}

/** Nothing if the files pass. */
export type Check = (stop: AbortSignal) => Promise<CheckFailure | undefined>;

/** When it is stopped, so is all that the command started. */
export function checkCommand(command: string, cwd?: string): Check {
  return async (stop) => {
    stop.throwIfAborted();
    const child = startShell(command, cwd);
    const transcript = new Transcript();
    const streams = [child.stdout, child.stderr];
    for (const stream of streams) stream.setEncoding('utf8').on('data', (text: string) => transcript.add(text));
    child.stdin.on('error', () => undefined).end();
    const closed = new Promise((resolve) => child.once('close', resolve));
    const closedWithin = (ms: number) => Promise.race([closed, setTimeout(ms, undefined, { ref: false })]);
    try {
      await once(child, 'exit', { signal: stop });
      await closedWithin(DRAIN_MS);
    } catch (error) {
      if (!stop.aborted) throw new InputError(`The check cannot be run: ${causeOf(error)}.`);
      await endTree(child, () => closedWithin(GRACE_MS));
    } finally {
      for (const stream of streams) stream.destroy();
    }
    stop.throwIfAborted();
    const { exitCode, signalCode } = child;
    return exitCode === 0 ? undefined : { status: signalCode ?? `exit code ${exitCode}`, output: transcript.text };
  };
}

function startShell(command: string, cwd: string | undefined): RunningProgram {
  // In a process group of its own, which one signal reaches whole.
  if (!isWindows) return startProgram(systemProgram('sh'), ['-c', command], { cwd, detached: true });
  // The working directory is searched last, not first: `gradlew` is still found, and a planted `go.exe` is not.
  const others = Object.entries(process.env).filter(([name]) => name.toUpperCase() !== 'PATH');
  const search = { PATH: `${process.env.PATH ?? ''};.`, NoDefaultCurrentDirectoryInExePath: '1' };
  const env = { ...Object.fromEntries(others), ...search };
  const args = ['/d', '/s', '/c', `"${command}"`];
  // On our console, so that Ctrl-C reaches it too.
  return startProgram(systemProgram('cmd'), args, { cwd, env, windowsVerbatimArguments: true, windowsHide: false });
}

async function endTree(child: RunningProgram, grace: () => Promise<unknown>): Promise<void> {
  const { pid } = child;
  if (pid === undefined) return;
  if (isWindows) {
    await runProgram(systemProgram('taskkill'), ['/pid', String(pid), '/t', '/f']).catch(() => undefined);
    child.kill();
    return;
  }
  attempt(() => process.kill(-pid, 'SIGTERM'));
  await grace();
  attempt(() => process.kill(-pid, 'SIGKILL'));
}

/** The start and the end of a text of any length. */
class Transcript {
  private start = '';
  private end = '';
  private length = 0;

  add(text: string): void {
    const room = KEPT_CHARACTERS - this.start.length;
    this.start += text.slice(0, room);
    this.end = (this.end + text.slice(room)).slice(-KEPT_CHARACTERS);
    this.length += text.length;
  }

  get text(): string {
    const lost = this.length - this.start.length - this.end.length;
    const whole = this.start + (lost > 0 ? `\n… ${lost} characters left out …\n` : '') + this.end;
    return stripVTControlCharacters(whole).replaceAll('\r\n', '\n').trimEnd();
  }
}
