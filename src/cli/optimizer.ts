import { setFlagsFromString } from 'node:v8';

/** V8 prints an error for a flag that it does not know, and later versions have other names and a cheaper tier. */
const V8_OF_NODE_20 = '11.3.';

/**
 * A scan is over in seconds, and each of its threads optimizes the same code anew. By default that takes a third of all
 * CPU time, much of it for code that is soon done. So functions must run longer first, and loops are not compiled twice.
 */
export function tuneOptimizerForShortRuns(): void {
  if (!process.versions.v8.startsWith(V8_OF_NODE_20)) return;
  setFlagsFromString('--interrupt-budget=400000');
  setFlagsFromString('--no-turbo-loop-peeling');
}
