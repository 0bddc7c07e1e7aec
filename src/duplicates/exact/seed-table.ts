import { powerOfTwoFrom } from '../../base/arrays';
import { compareFiles, type SourceFile } from '../../code/source-file';
import { type Start, startAt } from '../../code/units';
import { EntryStore, NO_ENTRY } from '../entry-store';
import type { Seeds } from './seeds';

const HASH = 0;
const FILE = 1;
const UNIT = 2;
const NEXT = 3;
const ENTRY_SIZE = 4;
/** In real code, at the least. */
const TOKENS_PER_SEED = 24;

/**
 * The seeds of all files, by hash. The starts that share one are a bucket.
 *
 * Layout: a chained hash table in two integer arrays, about 20 bytes a seed.
 * Invariant: a removed file's entries stay until their bucket is next read, and their hashes are in `changed` till then.
 */
export class SeedTable {
  /** Hashes of buckets that lost a start, or gained a second or further one. The owner deletes those it has dealt with. */
  readonly changed = new Set<number>();
  private heads = new Int32Array(16);
  private readonly store = new EntryStore(ENTRY_SIZE);
  private readonly files = new Map<number, SourceFile>();
  private readonly ids = new Map<SourceFile, number>();
  private nextId = 0;

  constructor(readonly seedsOf: (file: SourceFile) => Seeds) {}

  /** Growing step by step would link every entry many times. */
  reserve(tokens: number): void {
    if (this.nextId > 0) return;
    const seeds = Math.ceil(tokens / TOKENS_PER_SEED);
    this.store.reserve(seeds);
    this.heads = new Int32Array(powerOfTwoFrom(Math.max(seeds, this.heads.length)));
  }

  add(file: SourceFile): void {
    const id = this.nextId++;
    this.files.set(id, file);
    this.ids.set(file, id);
    const { units, hashes } = this.seedsOf(file);
    for (let seed = 0; seed < units.length; seed++) {
      if (this.has(hashes[seed])) this.changed.add(hashes[seed]);
      const entry = this.allocate();
      this.entries[entry + HASH] = hashes[seed];
      this.entries[entry + FILE] = id;
      this.entries[entry + UNIT] = units[seed];
      this.link(entry);
    }
  }

  remove(file: SourceFile): void {
    this.files.delete(this.ids.get(file) ?? -1);
    this.ids.delete(file);
    for (const hash of this.seedsOf(file).hashes) this.changed.add(hash);
  }

  /** By path and position. Of two units that start at one token, only the one with more room is listed. */
  bucket(hash: number): Start[] {
    const { entries, heads } = this;
    const slot = hash & (heads.length - 1);
    const starts: Start[] = [];
    for (let previous = NO_ENTRY, entry = heads[slot], next; entry !== NO_ENTRY; entry = next) {
      next = entries[entry + NEXT];
      if (entries[entry + HASH] === hash) {
        const file = this.files.get(entries[entry + FILE]);
        if (!file) {
          this.release(slot, previous, entry);
          continue;
        }
        starts.push(startAt(file, entries[entry + UNIT]));
      }
      previous = entry;
    }
    starts.sort((a, b) => compareStarts(a, b) || b.room - a.room || b.unit - a.unit);
    return starts.filter((start, index) => index === 0 || compareStarts(start, starts[index - 1]) !== 0);
  }

  private has(hash: number): boolean {
    let entry = this.heads[hash & (this.heads.length - 1)];
    while (entry !== NO_ENTRY && this.entries[entry + HASH] !== hash) entry = this.entries[entry + NEXT];
    return entry !== NO_ENTRY;
  }

  private link(entry: number): void {
    const slot = this.entries[entry + HASH] & (this.heads.length - 1);
    this.entries[entry + NEXT] = this.heads[slot];
    this.heads[slot] = entry;
  }

  private release(slot: number, previous: number, entry: number): void {
    const { entries } = this;
    if (previous === NO_ENTRY) this.heads[slot] = entries[entry + NEXT];
    else entries[previous + NEXT] = entries[entry + NEXT];
    this.store.release(entry);
  }

  private allocate(): number {
    const { store } = this;
    if (!store.hasReleased && store.end > this.heads.length * ENTRY_SIZE) {
      this.heads = new Int32Array(2 * this.heads.length);
      for (let entry = ENTRY_SIZE; entry < store.end; entry += ENTRY_SIZE) this.link(entry);
    }
    return store.allocate();
  }

  private get entries(): Int32Array {
    return this.store.fields;
  }
}

export function compareStarts(a: Start, b: Start): number {
  return compareFiles(a.file, b.file) || a.position - b.position;
}
