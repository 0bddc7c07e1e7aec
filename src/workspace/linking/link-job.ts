/**
 * What the threads that align near copies share. The pairs are cut into batches: the main thread takes those from the
 * front and the others from the back, until they meet.
 */
import type { MatchOptions } from '../../code/match-options';
import type { Purpose } from '../../code/source-file';
import { ContentKeys } from '../../duplicates/keeping/content-keys';

export interface LinkJob {
  options: MatchOptions;
  minTokens: number;
  /** Each `bytes` is a view into one shared buffer. */
  files: { path: string; languageId: string; purpose: Purpose | undefined; bytes: Uint8Array }[];
  /** For each pair: the indexes of its two files, its signature, the number of its hits, and those. */
  pairs: Int32Array;
  /** Where in `pairs` each batch starts, and then where the last ends. */
  batches: number[];
  /** By `Progress`. */
  progress: Int32Array;
}

/** The batch that the main thread is at, and the last that another thread has taken. */
export const Progress = { front: 0, back: 1 } as const;

export const PAIR_HEAD = 4;

/** A batch's links, as a `CandidateMemo` packs them. */
export interface LinkedBatch {
  batch: number;
  bytes: Uint8Array;
}

/** Within one job, a path tells a file from all others. */
export const keysInJob = () => new ContentKeys(({ path }) => path);
