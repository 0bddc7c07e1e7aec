import fc from 'fast-check';

/** Every property test runs the same cases each time. */
export const seeded = (numRuns) => ({ seed: 20261219, numRuns });

export const check = (runs, arbitrary, predicate) => fc.assert(fc.property(arbitrary, predicate), seeded(runs));

export const checkAsync = (runs, arbitrary, predicate) =>
  fc.assert(fc.asyncProperty(arbitrary, predicate), seeded(runs));
