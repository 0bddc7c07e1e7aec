import { createHash } from 'node:crypto';
import type fs from 'node:fs';
import os from 'node:os';
import type { Steps } from '../base/steps';
import { repositoryOf } from '../files/file-system';
import { absolutePath, childOf } from '../files/paths';
import type { Language } from '../syntax/language';
import type { Stamp } from './cache/pack';
import { prune } from './cache/pruning';
import { Shelf } from './cache/shelf';

const FORMAT_VERSION = 4;
const LIMITS = { capacity: 1024 * 1024 * 1024, packBytes: 8 * 1024 * 1024, smallPacks: 16 };
/** The coarsest clock of any file system, FAT's. A file written twice within one tick may keep its times. */
export const TICK_MS = 2000;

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

/** Changes whenever a file does, unless it `isRacy`. Unlike the time of modification, that of change cannot be set back. */
export function signatureOf({ size, mtimeMs, ctimeMs, ino }: fs.Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
}

/** Whether a file is so new that it could change again unnoticed. Git calls such an entry of its index racy. */
export function isRacy({ mtimeMs, ctimeMs }: fs.Stats, now: number): boolean {
  return Math.max(mtimeMs, ctimeMs) > now - TICK_MS;
}

/**
 * Token files on disk by content key, and stamps by path, with which a file that has not changed need not be read.
 *
 * Layout: a shelf of packs for each project. That is a repository, so a scan of one folder profits from that of another.
 * Invariant: no failure leaves this class. What cannot be read or verified is a miss, and a failed write is forgotten.
 */
export class TokenCache {
  private readonly folder: string;
  private readonly limits: typeof LIMITS;
  private shelf: Shelf | undefined;

  constructor(root: string, limits: Partial<typeof LIMITS> = {}) {
    this.folder = childOf(root, 'tokens');
    this.limits = { ...LIMITS, ...limits };
  }

  /** Turns to the project of these roots. Until then, it holds nothing. */
  *open(roots: readonly string[]): Steps {
    const projects = [...new Set(roots.map((root) => repositoryOf(root) ?? root))].sort();
    const name = createHash('sha1').update(projects.join('\n')).digest('hex').slice(0, 16);
    const shelf = new Shelf(childOf(this.folder, name), this.limits);
    if (shelf.folder === this.shelf?.folder) return;
    yield* shelf.open();
    this.close();
    this.shelf = shelf;
  }

  read(key: string): Uint8Array | undefined {
    return this.shelf?.read(key);
  }

  write(key: string, payload: Uint8Array): void {
    this.shelf?.write(key, payload);
  }

  stampOf(path: string): Stamp | undefined {
    return this.shelf?.stampOf(path);
  }

  setStamp(path: string, stamp: Stamp): void {
    this.shelf?.setStamp(path, stamp);
  }

  /** Writes what is new, and keeps the cache within its limits. */
  *settle(): Steps {
    const { shelf } = this;
    shelf?.close();
    if (!shelf?.bytesWritten) return;
    yield* shelf.compact();
    shelf.close();
    yield* prune(this.folder, this.limits.capacity, shelf.bytesWritten);
    shelf.bytesWritten = 0;
  }

  close(): void {
    this.shelf?.close();
  }
}
