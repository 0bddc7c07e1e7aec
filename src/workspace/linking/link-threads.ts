/** Shares the aligning of near copies, the larger part of grouping, among threads. */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { MatchOptions } from '../../code/match-options';
import type { SourceFile } from '../../code/source-file';
import { CandidateMemo } from '../../duplicates/keeping/candidate-memo';
import type { FilePair, LinkHelper } from '../../duplicates/near/link-helper';
import type { Candidate } from '../../duplicates/results';
import { assetPath } from '../../syntax/assets';
import { keysInJob, type LinkedBatch, type LinkJob, PAIR_HEAD, Progress } from './link-job';

/** In integers of `pairs`. A thread must load and warm up its code, which pays only with this much to do. */
const WORK = { ofBatch: 2000, ofThread: 100_000 };

export class LinkThreads implements LinkHelper {
  private readonly progress = new Int32Array(new SharedArrayBuffer(8));
  private readonly keys = keysInJob();
  private readonly batchOf = new Map<SourceFile, number>();
  private readonly linked = new Map<number, CandidateMemo>();
  private readonly threads: { worker: Worker; port: MessagePort }[] = [];

  /** `mostThreads` does not count the main one. */
  constructor(
    private readonly options: MatchOptions,
    private readonly mostThreads: number,
    private readonly work = WORK,
  ) {}

  start(pairs: readonly FilePair[], minTokens: number): void {
    const size = pairs.reduce((sum, { hits }) => sum + PAIR_HEAD + hits.length, 0);
    const count = Math.min(this.mostThreads, Math.floor(size / this.work.ofThread));
    if (count < 1) return;
    const job = this.jobOf(pairs, size, minTokens);
    while (this.threads.length < count) {
      const { port1, port2 } = new MessageChannel();
      const worker = new Worker(assetPath('linker.js'), {
        execArgv: [],
        workerData: { job, port: port2 },
        transferList: [port2],
      });
      // What a thread that fails leaves undone, the main one does.
      worker.on('error', () => undefined).unref();
      this.threads.push({ worker, port: port1 });
    }
  }

  recall(a: SourceFile, b: SourceFile, signature: number): Candidate[] | undefined {
    const batch = this.batchOf.get(a);
    if (batch === undefined) return undefined;
    Atomics.store(this.progress, Progress.front, batch);
    if (!this.linked.has(batch) && batch >= Atomics.load(this.progress, Progress.back)) this.collect();
    return this.linked.get(batch)?.recall(this.keys.of([a, b], [signature]), [a, b]);
  }

  /** Waits until the threads have met the main one, or have failed. */
  async finish(): Promise<void> {
    for (const { worker } of this.threads) worker.ref();
    await Promise.all(this.threads.map(({ worker }) => new Promise((resolve) => worker.once('exit', resolve))));
  }

  dispose(): void {
    for (const { worker, port } of this.threads.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }

  private collect(): void {
    for (const { port } of this.threads) {
      for (let received; (received = receiveMessageOnPort(port));) {
        const { batch, bytes } = received.message as LinkedBatch;
        this.linked.set(batch, new CandidateMemo(bytes, this.keys));
      }
    }
  }

  private jobOf(all: readonly FilePair[], size: number, minTokens: number): LinkJob {
    const files = [...new Set(all.flatMap(({ a, b }) => [a, b]))];
    const indexes = new Map(files.map((file, index) => [file, index]));
    const pairs = new Int32Array(new SharedArrayBuffer(4 * size));
    const batches = [0];
    let at = 0;
    for (const { a, b, hits, signature } of all) {
      if (!this.batchOf.has(a) && at - batches[batches.length - 1] >= this.work.ofBatch) batches.push(at);
      this.batchOf.set(a, batches.length - 1);
      pairs.set([indexes.get(a) ?? 0, indexes.get(b) ?? 0, signature, hits.length], at);
      pairs.set(hits, at + PAIR_HEAD);
      at += PAIR_HEAD + hits.length;
    }
    this.progress[Progress.back] = batches.length;
    const { literals, members } = this.options;
    return {
      options: { literals, members },
      minTokens,
      files: shared(files),
      pairs,
      batches: [...batches, at],
      progress: this.progress,
    };
  }
}

/** One copy of the tokens serves all threads. */
function shared(files: readonly SourceFile[]): LinkJob['files'] {
  const buffer = new SharedArrayBuffer(files.reduce((sum, { syntax }) => sum + syntax.bytes.length, 0));
  let offset = 0;
  return files.map(({ path, language, purpose, syntax }) => {
    const bytes = new Uint8Array(buffer, offset, syntax.bytes.length);
    bytes.set(syntax.bytes);
    offset += bytes.length;
    return { path, languageId: language.id, purpose, bytes };
  });
}
