/**
 * The places of every anchor, each linked to the next in the order of paths and positions.
 *
 * Only such neighbours are ever compared. So the work is linear however common an anchor is, N copies still form one
 * chain, and an edit disturbs only the files just before its own places.
 * Layout: doubly linked lists in one integer array, 20 bytes a place, and an open-addressed table of their last entries.
 * In place of a next one, a last entry has the length of its list, negated.
 * Cost: files that are added in order go to the end of each list at once; any other walks back from there.
 */
import { firstWhere, powerOfTwoFrom } from '../../base/arrays';
import { mix } from '../../base/hash';
import { compareFiles, type SourceFile } from '../../code/source-file';
import { EntryStore, NO_ENTRY } from '../entry-store';
import { anchorsOf } from './anchors';

const HASH = 0;
const FILE = 1;
const POSITION = 2;
const PREVIOUS = 3;
const NEXT = 4;
const ENTRY_SIZE = 5;
/** In real code, at the least. */
const TOKENS_PER_ANCHOR = 7;
/** In the table of last entries: a list that has become empty, and which a probe must pass. */
const EMPTIED = -1;

/** Few enough to stay in the processor's cache, and enough that one file's anchors touch a small share. */
const STAMP_BITS = 16;
const stampOf = (hash: number) => Math.imul(hash, 0x9e3779b1) >>> (32 - STAMP_BITS);

interface Member {
  file: SourceFile;
  id: number;
  /** Its index among all files, in order. */
  rank: number;
  entries: Int32Array;
  /** How many of those are of long phrases. */
  longCount: number;
}

export class AnchorTable {
  /** The files whose `hitsOf` may have changed. The owner deletes those it has dealt with. */
  readonly changed = new Set<SourceFile>();
  /** Rises whenever a file is added or removed. */
  revision = 0;
  /** The last revision that changed the count of an anchor, by a few bits of its hash. */
  private readonly stamps = new Int32Array(1 << STAMP_BITS);
  private readonly store = new EntryStore(ENTRY_SIZE);
  /** Pairs of a hash and the last entry of its list. */
  private slots = new Int32Array(32);
  private takenSlots = 0;
  private readonly byId: Member[] = [];
  private readonly freeIds: number[] = [];
  private readonly ordered: Member[] = [];
  private readonly members = new Map<SourceFile, Member>();

  /** Growing step by step would hash every anchor many times. */
  reserve(tokens: number): void {
    if (this.takenSlots > 0) return;
    const anchors = Math.ceil(tokens / TOKENS_PER_ANCHOR);
    this.store.reserve(anchors);
    this.slots = new Int32Array(powerOfTwoFrom(Math.max(3 * anchors, this.slots.length)));
  }

  add(file: SourceFile): void {
    this.revision++;
    const { hashes, positions, longCount } = anchorsOf(file);
    const rank = firstWhere(0, this.ordered.length, (index) => compareFiles(this.ordered[index].file, file) > 0);
    const member = {
      file,
      id: this.freeIds.pop() ?? this.byId.length,
      rank,
      entries: new Int32Array(hashes.length),
      longCount,
    };
    this.byId[member.id] = member;
    this.members.set(file, member);
    this.ordered.splice(rank, 0, member);
    this.renumberFrom(rank);
    for (let anchor = 0; anchor < hashes.length; anchor++) {
      member.entries[anchor] = this.insert(hashes[anchor], member, positions[anchor]);
    }
    this.changed.add(file);
  }

  remove(file: SourceFile): void {
    const member = this.members.get(file);
    if (!member) return;
    this.revision++;
    for (const entry of member.entries) this.release(entry);
    this.ordered.splice(member.rank, 1);
    this.renumberFrom(member.rank);
    this.members.delete(file);
    this.changed.delete(file);
    this.freeIds.push(member.id);
    // eslint-disable-next-line @typescript-eslint/no-array-delete, @typescript-eslint/no-dynamic-delete -- the id is reused
    delete this.byId[member.id];
  }

  /** For each file that has the next place of one of this file's anchors: the two positions, by turns. */
  hitsOf(file: SourceFile): Map<SourceFile, number[]> {
    const { entries } = this;
    const hits = new Map<SourceFile, number[]>();
    for (const entry of this.members.get(file)?.entries ?? []) {
      const next = entries[entry + NEXT];
      if (next <= NO_ENTRY) continue;
      const partner = this.byId[entries[next + FILE]].file;
      const list = hits.get(partner);
      if (list) list.push(entries[entry + POSITION], entries[next + POSITION]);
      else hits.set(partner, [entries[entry + POSITION], entries[next + POSITION]]);
    }
    return hits;
  }

  /** The files among whose hits this one is. */
  filesBefore(file: SourceFile): Set<SourceFile> {
    const files = new Set<SourceFile>();
    for (const entry of this.members.get(file)?.entries ?? []) {
      const previous = this.entries[entry + PREVIOUS];
      if (previous !== NO_ENTRY) files.add(this.byId[this.entries[previous + FILE]].file);
    }
    return files;
  }

  /** The short anchors that start in the tokens [start, end) of a file. */
  anchorsIn(file: SourceFile, start: number, end: number): Int32Array {
    const { entries: own, longCount } = this.members.get(file) ?? { entries: new Int32Array(), longCount: 0 };
    const from = (position: number) =>
      firstWhere(longCount, own.length, (index) => this.entries[own[index] + POSITION] >= position);
    return own.subarray(from(start), from(end)).map((entry) => this.entries[entry + HASH]);
  }

  /** How many places an anchor has. */
  countOf(hash: number): number {
    return this.lengthAt(this.slotOf(hash));
  }

  /** A quick first test: false only if an anchor's count is what it was at that revision. */
  mayHaveChanged(hash: number, since: number): boolean {
    return this.stamps[stampOf(hash)] > since;
  }

  private lengthAt(slot: number): number {
    const last = this.slots[slot + 1];
    return last > NO_ENTRY ? -this.entries[last + NEXT] : 0;
  }

  private renumberFrom(rank: number): void {
    for (; rank < this.ordered.length; rank++) this.ordered[rank].rank = rank;
  }

  private insert(hash: number, member: Member, position: number): number {
    this.stamps[stampOf(hash)] = this.revision;
    const entry = this.store.allocate();
    const { entries, byId } = this;
    if (4 * this.takenSlots >= this.slots.length) this.rehash();
    const slot = this.slotOf(hash);
    if (this.slots[slot + 1] === NO_ENTRY) this.takenSlots++;
    let previous = Math.max(this.slots[slot + 1], NO_ENTRY);
    let next = NO_ENTRY;
    const length = this.lengthAt(slot) + 1;
    while (previous !== NO_ENTRY && byId[entries[previous + FILE]].rank > member.rank) {
      next = previous;
      previous = entries[previous + PREVIOUS];
    }
    entries[entry + HASH] = this.slots[slot] = hash;
    entries[entry + FILE] = member.id;
    entries[entry + POSITION] = position;
    this.connect(previous, entry, slot);
    this.connect(entry, next, slot);
    entries[this.slots[slot + 1] + NEXT] = -length;
    if (previous !== NO_ENTRY) this.changed.add(byId[entries[previous + FILE]].file);
    return entry;
  }

  private release(entry: number): void {
    const { entries } = this;
    const previous = entries[entry + PREVIOUS];
    this.stamps[stampOf(entries[entry + HASH])] = this.revision;
    const slot = this.slotOf(entries[entry + HASH]);
    const length = this.lengthAt(slot) - 1;
    this.connect(previous, Math.max(entries[entry + NEXT], NO_ENTRY), slot);
    if (length > 0) entries[this.slots[slot + 1] + NEXT] = -length;
    if (previous !== NO_ENTRY) this.changed.add(this.byId[entries[previous + FILE]].file);
    this.store.release(entry);
  }

  private connect(previous: number, next: number, slot: number): void {
    if (previous !== NO_ENTRY) this.entries[previous + NEXT] = next;
    if (next !== NO_ENTRY) this.entries[next + PREVIOUS] = previous;
    else this.slots[slot + 1] = previous === NO_ENTRY ? EMPTIED : previous;
  }

  private get entries(): Int32Array {
    return this.store.fields;
  }

  /** Winnowing keeps small hashes, so they are mixed again. */
  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = mix(0, hash) & mask;
    while (slots[slot + 1] !== NO_ENTRY && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }

  /** Forgets the emptied lists, and makes room for as many again as are left. */
  private rehash(): void {
    const old = this.slots;
    this.takenSlots = 0;
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] > NO_ENTRY) this.takenSlots++;
    this.slots = new Int32Array(8 * this.takenSlots > old.length ? 2 * old.length : old.length);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] <= NO_ENTRY) continue;
      const to = this.slotOf(old[slot]);
      this.slots[to] = old[slot];
      this.slots[to + 1] = old[slot + 1];
    }
  }
}
