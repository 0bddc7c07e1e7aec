import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../pstring/steps';

const SLICE_MS = 5;
/** A request is read, queued, handled and written in separate turns of the event loop. One pause lets it through them all. */
const TURNS_FOR_A_REQUEST = 5;

/** Shares the thread between long work and the event loop, so that a request never waits for long. */
export class Pacer {
  private deadline = 0;
  private pause: Promise<void> | undefined;

  /** All work shares one slice. Check again after resting: others may have used up the next. */
  get isDue(): boolean {
    return performance.now() > this.deadline;
  }

  rest(): Promise<void> {
    return (this.pause ??= this.letOthersRun());
  }

  async run<Result>(steps: Steps<Result>): Promise<Result>;
  /** Gives nothing if the work became stale during a pause. */
  async run<Result>(steps: Steps<Result>, isStale: () => boolean): Promise<Result | undefined>;
  async run<Result>(steps: Steps<Result>, isStale?: () => boolean): Promise<Result | undefined> {
    for (;;) {
      while (this.isDue) {
        await this.rest();
        if (isStale?.()) return undefined;
      }
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  private async letOthersRun(): Promise<void> {
    for (let turn = 0; turn < TURNS_FOR_A_REQUEST; turn++) await setImmediate();
    this.pause = undefined;
    this.deadline = performance.now() + SLICE_MS;
  }
}
