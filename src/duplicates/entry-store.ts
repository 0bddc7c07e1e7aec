import { withRoom } from '../base/arrays';

/** Entries are addressed by their offset, and none lies at 0. */
export const NO_ENTRY = 0;

/** Entries of a few integers each, in one array. Those that were released are linked by their first field, for reuse. */
export class EntryStore {
  /** Replaced when it grows. */
  fields: Int32Array;
  /** The offset just past the last entry. */
  end: number;
  private released = NO_ENTRY;

  constructor(private readonly entrySize: number) {
    this.fields = new Int32Array(entrySize);
    this.end = entrySize;
  }

  get hasReleased(): boolean {
    return this.released !== NO_ENTRY;
  }

  reserve(entries: number): void {
    this.fields = withRoom(this.fields, this.end + entries * this.entrySize);
  }

  allocate(): number {
    const { released, end } = this;
    if (released !== NO_ENTRY) {
      this.released = this.fields[released];
      return released;
    }
    this.end += this.entrySize;
    this.fields = withRoom(this.fields, this.end);
    return end;
  }

  release(entry: number): void {
    this.fields[entry] = this.released;
    this.released = entry;
  }
}
