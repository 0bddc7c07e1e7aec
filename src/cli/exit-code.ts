import { constants } from 'node:os';
import { isWindows } from '../files/programs';

export const ExitCode = { done: 0, gateFailed: 1, badUsage: 2 } as const;

/** A shell's loop stops only for a command that died of the signal, not for one that gave an exit code. */
export function exitBySignal(signal: NodeJS.Signals): void {
  process.exitCode = 128 + constants.signals[signal];
  if (!isWindows) process.once('exit', () => process.kill(process.pid, signal));
}
