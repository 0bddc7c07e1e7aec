/** Long work that pauses at each `yield`, so that its caller can do something else in between. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Does the work without pausing. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
