import type { Codes } from './codes';

/** What every index offers. Each is built over a text without an end marker, and adds its own. */
export interface CodeIndex {
  /** Where `pattern`, encoded on its own, p-matches the text: ascending positions from 0. */
  find(pattern: Codes): Int32Array;
  /** With the root and the end marker's nodes. */
  readonly nodeCount: number;
}

export const NO_POSITIONS = new Int32Array(0);

export const ROOT = 0;
