// The entry point of a thread that aligns near copies.
import { type MessagePort, workerData } from 'node:worker_threads';
import { finish } from '../../base/steps';
import { TokenEncoder } from '../../code/encoder';
import { CandidateMemo } from '../../duplicates/keeping/candidate-memo';
import { linkFiles } from '../../duplicates/near/linking';
import { requireLanguage } from '../../syntax/language';
import { TokenFile } from '../../syntax/token-file';
import { keysInJob, type LinkedBatch, type LinkJob, PAIR_HEAD, Progress } from './link-job';

const { job, port } = workerData as { job: LinkJob; port: MessagePort };
const { pairs, batches, progress } = job;
const keys = keysInJob();
const encoder = new TokenEncoder(job.options);
const files = job.files.map(({ path, languageId, purpose, bytes }) =>
  encoder.encode(path, requireLanguage(languageId), new TokenFile(bytes), purpose),
);

for (let batch; (batch = Atomics.sub(progress, Progress.back, 1) - 1) > Atomics.load(progress, Progress.front);) {
  const memo = new CandidateMemo(undefined, keys);
  for (let at = batches[batch]; at < batches[batch + 1]; at += PAIR_HEAD + pairs[at + 3]) {
    const [a, b, signature, count] = pairs.subarray(at, at + PAIR_HEAD);
    const hits = Array.from(pairs.subarray(at + PAIR_HEAD, at + PAIR_HEAD + count));
    const pair = [files[a], files[b]];
    memo.keep(keys.of(pair, [signature]), pair, finish(linkFiles(files[a], files[b], hits, job.minTokens)));
  }
  port.postMessage({ batch, bytes: memo.bytes } satisfies LinkedBatch);
}
port.close();
