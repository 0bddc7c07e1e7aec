/** A damaged entry of the cache is a miss. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Pack, payloadOf } from '../../src/workspace/cache/pack';
import { mutate } from './mutation';
import type { Round } from './round';

export function fuzzCache({ random, folder, sample: { original: payload } }: Round): void {
  const pack = new Pack(path.join(folder, 'pack'));
  pack.write(new Map([['key', payloadOf(payload)]]), []);
  fs.writeFileSync(pack.file, mutate(fs.readFileSync(pack.file), random));
  const entry = pack.readTable()?.entries[0][1];
  const read = entry && pack.read(entry);
  pack.delete();
  assert.ok(!read || payload.equals(read), 'a damaged entry was believed');
}
