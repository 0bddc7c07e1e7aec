import type { SourceFile } from '../../code/source-file';
import type { Candidate } from '../results';

/** Two files that have yet to be aligned, with their hits and a hash of those. */
export interface FilePair {
  a: SourceFile;
  b: SourceFile;
  hits: readonly number[];
  signature: number;
}

/** Aligns some pairs on other threads. The finder never waits for it, and aligns whatever it has not. */
export interface LinkHelper {
  /** The finder will go through them in this order. */
  start(pairs: readonly FilePair[], minTokens: number): void;
  recall(a: SourceFile, b: SourceFile, signature: number): Candidate[] | undefined;
}
