import fs from 'node:fs';
import type { Steps } from '../../base/steps';
import { attempt } from '../../files/file-system';
import { childOf, parentOf } from '../../files/paths';

/** Pruning looks at every file, so it waits until about this share of the capacity has been written. */
const PRUNE_AFTER = 1 / 16;
const SHELF_NAME = /^[\da-f]{16}$/;
/** A pack, what a killed process left of one, or an entry of release 0.1.0. */
const OWN_NAME = /^(?:\d+-[\w-]+\.pack|[\da-f]{40})(?:\.[\w-]+\.tmp)?$/;

/** Deletes the least recently used packs beyond the capacity, if enough was written since that was last done. */
export function* prune(folder: string, capacity: number, bytesWritten: number): Steps {
  // The tally is shared by all processes. If two race, one's share is missed, which only delays the next pruning.
  const tallyFile = childOf(folder, 'written');
  const tally = bytesWritten + (Number(attempt(() => fs.readFileSync(tallyFile, 'utf8'))) || 0);
  const isDue = tally >= capacity * PRUNE_AFTER;
  attempt(() => fs.writeFileSync(tallyFile, String(isDue ? 0 : tally)));
  if (!isDue) return;

  const found: { file: string; size: number; used: number }[] = [];
  for (const parent of [folder, ...childrenOf(folder, SHELF_NAME)]) {
    for (const file of childrenOf(parent, OWN_NAME)) {
      const stats = attempt(() => fs.statSync(file));
      if (stats) found.push({ file, size: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) });
      yield;
    }
  }
  let room = capacity * (1 - PRUNE_AFTER);
  for (const { file, size } of found.sort((a, b) => b.used - a.used)) {
    if ((room -= size) >= 0) continue;
    attempt(() => fs.unlinkSync(file));
    // This fails until the shelf is empty.
    attempt(() => fs.rmdirSync(parentOf(file)));
    yield;
  }
}

function childrenOf(folder: string, pattern: RegExp): string[] {
  const names = attempt(() => fs.readdirSync(folder)) ?? [];
  return names.filter((name) => pattern.test(name)).map((name) => childOf(folder, name));
}
