import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../base/steps';

const SLICE_MS = 5;
/** A request is read, queued, handled and written in separate turns of the event loop. One pause lets it through them all. */
const TURNS_FOR_A_REQUEST = 5;

/** Shares the thread between long work and the event loop, so that a request never waits for long. */
export class Pacer {
  private deadline = 0;
  private urgent = 0;
  private pause: Promise<void> | undefined;

  /** All work shares one slice. Check again after resting: others may have used up the next. */
  get isDue(): boolean {
    return performance.now() > this.deadline;
  }

  rest(): Promise<void> {
    return (this.pause ??= this.letOthersRun());
  }

  run<Result>(steps: Steps<Result>): Promise<Result>;
  /** Gives nothing if the work became stale during a pause. */
  run<Result>(steps: Steps<Result>, isStale: () => boolean): Promise<Result | undefined>;
  run<Result>(steps: Steps<Result>, isStale?: () => boolean): Promise<Result | undefined> {
    return this.drive(steps, isStale, () => this.isDue || this.urgent > 0);
  }

  /** Someone is watching for the result, so all other steps wait for these. */
  async runFirst<Result>(steps: Steps<Result>, isStale: () => boolean): Promise<Result | undefined> {
    this.urgent++;
    try {
      return await this.drive(steps, isStale, () => this.isDue);
    } finally {
      this.urgent--;
    }
  }

  private async drive<Result>(steps: Steps<Result>, isStale: (() => boolean) | undefined, mustWait: () => boolean) {
    for (;;) {
      while (mustWait()) {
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
