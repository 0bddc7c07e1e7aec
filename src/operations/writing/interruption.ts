/** Holds back the signals that would end the process, so that work on the user's files can be undone first. */
import { setImmediate } from 'node:timers/promises';

/** Windows has no SIGQUIT, and only Windows has SIGBREAK. Listening for either does no harm. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const;

/** Whoever catches it should end the process as `signal` would have. */
export class Interruption extends Error {
  override readonly name = 'Interruption';

  constructor(
    readonly signal: NodeJS.Signals,
    /** A sentence on the state of the files. */
    outcome = '',
  ) {
    super(`Stopped by ${signal}. ${outcome}`.trim());
  }
}

/** While `work` runs, a signal only aborts its argument, with an `Interruption` for the reason. */
export async function holdingSignals<Result>(work: (stop: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const listeners = SIGNALS.map((signal) => [signal, () => controller.abort(new Interruption(signal))] as const);
  for (const [signal, listener] of listeners) process.on(signal, listener);
  try {
    return await work(controller.signal);
  } finally {
    for (const [signal, listener] of listeners) process.off(signal, listener);
  }
}

/** Throws for a signal that came during synchronous work too. Node hears of those once in each whole turn of its loop. */
export async function throwIfInterrupted(stop: AbortSignal): Promise<void> {
  await setImmediate();
  await setImmediate();
  stop.throwIfAborted();
}
