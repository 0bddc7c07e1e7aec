/**
 * Compiles WebAssembly so that V8's optimizer never sees a huge function.
 *
 * A grammar's lexer is one function, of 424 KB for Swift. Optimizing that takes seconds and gigabytes, and holds up the
 * process's exit, while baseline code lexes nearly as fast. V8's only controls are flags of the whole process, so they
 * are switched for one compilation at a time, under a lock that all threads share.
 */
import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** In bytes. The optimizer's cost grows faster than this does. */
const LARGEST_OPTIMIZED_FUNCTION = 32 * 1024;
const CODE_SECTION = 10;
const HEADER_BYTES = 8;

/** Compiling a function on its first call would obey the flags of that later moment. */
const LAZINESS = 'wasm-lazy-compilation';
const OPTIMIZER = ['wasm-dynamic-tiering', 'wasm-tier-up'];

/** A thread that is stopped while it holds the lock never frees it. */
const LOCK = { key: 'paramatch.compilation', patienceMs: 5000 };

/** The thread that starts parser threads calls this first, so that they inherit one lock. */
export function shareCompilationLock(): Int32Array {
  const lock = (getEnvironmentData(LOCK.key) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(4));
  setEnvironmentData(LOCK.key, lock);
  return lock;
}

export function compile(binary: Uint8Array): WebAssembly.Module {
  const turnedOff = largestFunctionIn(binary) > LARGEST_OPTIMIZED_FUNCTION ? [LAZINESS, ...OPTIMIZER] : [LAZINESS];
  const lock = shareCompilationLock();
  while (Atomics.compareExchange(lock, 0, 0, 1) !== 0) {
    if (Atomics.wait(lock, 0, 1, LOCK.patienceMs) === 'timed-out') break;
  }
  try {
    for (const flag of turnedOff) setFlagsFromString(`--no-${flag}`);
    return new WebAssembly.Module(binary);
  } finally {
    // Under flags other than the defaults, a new thread cannot use Node's precompiled code.
    for (const flag of [LAZINESS, ...OPTIMIZER]) setFlagsFromString(`--${flag}`);
    Atomics.store(lock, 0, 0);
    Atomics.notify(lock, 0);
  }
}

/** A module is sections, each an id and a size. The code section is a count, then each function's size and body. */
export function largestFunctionIn(binary: Uint8Array): number {
  let offset = HEADER_BYTES;
  const readNumber = () => {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) value |= ((byte = binary[offset++]) & 0x7f) << shift;
    return value;
  };
  const skipSized = () => {
    const size = readNumber();
    offset += size;
    return size;
  };
  while (offset < binary.length && binary[offset++] !== CODE_SECTION) skipSized();
  readNumber();
  return Math.max(0, ...Array.from({ length: readNumber() }, skipSized));
}
