import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import type { Steps } from '../pstring/steps';
import type { Language } from '../syntax/language';
import { attempt, writeAtomically } from './files';
import { absolutePath, childOf } from './paths';

const FORMAT_VERSION = 1;
const CHECKSUM_BYTES = 20;
const DEFAULT_CAPACITY = 1024 * 1024 * 1024;
/** Pruning stats every entry, so it waits until about this share of the capacity has been written. */
const PRUNE_AFTER = 1 / 16;
const ENTRY_NAME = /^[\da-f]{40}(?:\.[\w-]+\.tmp)?$/;

export function defaultCacheFolder(): string {
  const { PARAMATCH_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (PARAMATCH_CACHE_DIR) return absolutePath(PARAMATCH_CACHE_DIR);
  const usual = absolutePath(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return absolutePath((process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME) || usual, 'paramatch');
}

/** Names the tokens of some content. It covers all that they depend on: `reading` is how the bytes are read. */
export function contentKey(content: Uint8Array | string, language: Language, reading: string): string {
  return createHash('sha1')
    .update(`${FORMAT_VERSION} ${language.fingerprint} ${reading}\n`)
    .update(content)
    .digest('hex');
}

/**
 * Token files on disk, by content key.
 *
 * Layout: one file an entry, a checksum of key and payload and then the payload.
 * Invariant: no failure leaves this class. An entry that cannot be read or verified is a miss, and a failed write is
 * forgotten. Entries appear by rename and never change, so processes share the folder without locks.
 */
export class TokenCache {
  private readonly folder: string;
  private hasFolder = false;
  private wasHit = false;
  private bytesWritten = 0;

  constructor(
    root: string,
    private readonly capacity = DEFAULT_CAPACITY,
  ) {
    this.folder = childOf(root, 'tokens');
  }

  read(key: string): Uint8Array | undefined {
    const file = childOf(this.folder, key);
    // Hits and misses come in runs. Asking first costs a call, and not asking costs an exception on a miss.
    const entry = this.wasHit || fs.existsSync(file) ? attempt(() => fs.readFileSync(file)) : undefined;
    this.wasHit = entry !== undefined;
    if (!entry) return undefined;
    const payload = entry.subarray(CHECKSUM_BYTES);
    if (!checksum(key, payload).equals(entry.subarray(0, CHECKSUM_BYTES))) return undefined;
    // A small read is a slice of a shared pool, which must not be kept alive.
    return entry.byteLength === entry.buffer.byteLength ? payload : new Uint8Array(payload);
  }

  write(key: string, payload: Uint8Array): void {
    this.hasFolder =
      attempt(() => {
        if (!this.hasFolder) fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
        writeAtomically(childOf(this.folder, key), Buffer.concat([checksum(key, payload), payload]));
        this.bytesWritten += payload.length;
        return true;
      }) ?? false;
  }

  /** Deletes the least recently used entries beyond the capacity, if enough was written since that was last done. */
  *prune(): Steps {
    if (this.bytesWritten === 0) return;
    // The tally is shared by all processes. If two race, one's share is missed, which only delays the next pruning.
    const tallyFile = childOf(this.folder, 'written');
    const tally = this.bytesWritten + (Number(attempt(() => fs.readFileSync(tallyFile, 'utf8'))) || 0);
    const isDue = tally >= this.capacity * PRUNE_AFTER;
    this.bytesWritten = 0;
    attempt(() => fs.writeFileSync(tallyFile, String(isDue ? 0 : tally)));
    if (!isDue) return;

    const entries: { file: string; size: number; used: number }[] = [];
    for (const name of attempt(() => fs.readdirSync(this.folder)) ?? []) {
      const file = childOf(this.folder, name);
      const stats = ENTRY_NAME.test(name) ? attempt(() => fs.statSync(file)) : undefined;
      if (stats) entries.push({ file, size: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) });
      yield;
    }
    let room = this.capacity * (1 - PRUNE_AFTER);
    for (const { file, size } of entries.sort((a, b) => b.used - a.used)) {
      if ((room -= size) < 0) attempt(() => fs.unlinkSync(file));
      yield;
    }
  }
}

function checksum(key: string, payload: Uint8Array): Buffer {
  return createHash('sha1').update(key).update(payload).digest();
}
