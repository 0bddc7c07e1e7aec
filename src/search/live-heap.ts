import type { Steps } from '../base/steps';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { type Codes, SEPARATOR } from '../pstring/codes';
import { HeapBuilder } from '../pstring/heap-builder';
import { type Matcher, Segment, SEGMENT_TOKENS } from './segment';

const TOKENS_PER_STEP = 1 << 13;
const MOST_SMALL_SEGMENTS = 4;
const SAMPLED_SEGMENTS = 12;

/**
 * The live index: position heaps over a changing set of files.
 *
 * Layout: a heap only grows, so files are appended online to one open heap, which is sealed into a segment when it is
 * full or a search needs it. A removed file's tokens are marked dead, and compaction rebuilds what is small or half dead.
 * Invariant: a live file is in exactly one place: waiting, in the open heap, or in a segment.
 * Cost: an edit costs what its file does. Any number of callers may interleave their steps.
 */
export class LiveHeap implements Matcher {
  private readonly waiting = new Set<SourceFile>();
  private open = new OpenHeap();
  private readonly segments = new Set<Segment>();
  /** Every live file, with its segment once it has one. */
  private readonly homes = new Map<SourceFile, Segment | undefined>();
  /** The append or seal under way. Whoever needs it done carries it on. */
  private job: Steps | undefined;

  constructor(private readonly segmentTokens = SEGMENT_TOKENS) {}

  /** Live or dead. */
  get sealedTokens(): number {
    return [...this.segments].reduce((sum, segment) => sum + segment.tokens, 0);
  }

  add(file: SourceFile): void {
    this.homes.set(file, undefined);
    this.waiting.add(file);
  }

  remove(file: SourceFile): void {
    const segment = this.homes.get(file);
    this.homes.delete(file);
    this.waiting.delete(file);
    segment?.drop(file);
    if (segment?.liveTokens === 0) this.segments.delete(segment);
  }

  /** Sees the files that were added before the latest `flush` began. */
  find(pattern: Codes, enough = Infinity): Span[] {
    const found: Span[][] = [];
    let count = 0;
    for (const segment of this.segments) {
      if (count >= enough) break;
      count += found[found.push(segment.find(pattern)) - 1].length;
    }
    return found.flat();
  }

  /** From a few segments, spread evenly. */
  estimate(pattern: Codes, enough: number): number {
    const stride = Math.ceil(this.segments.size / SAMPLED_SEGMENTS);
    let [index, count] = [0, 0];
    for (const segment of this.segments) {
      if (index++ % stride === 0) count += stride * segment.count(pattern);
      if (count > enough) break;
    }
    return count;
  }

  /** Appends the waiting files. */
  *extend(): Steps {
    while (this.advance(() => this.appendNext())) yield;
  }

  /** Makes every file added so far searchable. */
  *flush(): Steps {
    const owed = [...this.waiting];
    while (this.advance(() => (owed.some((file) => this.waiting.has(file)) ? this.appendNext() : undefined))) yield;
    const { open } = this;
    while (this.advance(() => (this.open === open && open.files.length > 0 ? this.seal() : undefined))) yield;
  }

  /** Searches go on meanwhile, on the old segments. Only one compaction may run at a time. */
  *compact(): Steps {
    for (let batch; (batch = this.wastefulSegments()).length > 0;) {
      const heap = new OpenHeap();
      for (const file of batch.flatMap((segment) => segment.liveFiles)) yield* heap.append(file);
      this.adopt(yield* heap.seal());
      for (const segment of batch) this.segments.delete(segment);
    }
  }

  /** Takes one step of the current job, or of the next. Returns whether there was any. */
  private advance(nextJob: () => Steps | undefined): boolean {
    this.job ??= nextJob();
    if (!this.job) return false;
    if (this.job.next().done) this.job = undefined;
    return true;
  }

  private appendNext(): Steps | undefined {
    if (this.open.tokens >= this.segmentTokens) return this.seal();
    for (const file of this.waiting) {
      this.waiting.delete(file);
      return this.open.append(file);
    }
    return undefined;
  }

  private *seal(): Steps {
    this.adopt(yield* this.open.seal());
    this.open = new OpenHeap();
  }

  private adopt(segment: Segment): void {
    for (const file of segment.liveFiles) {
      if (this.homes.has(file)) this.homes.set(file, segment);
      else segment.drop(file);
    }
    if (segment.liveTokens > 0) this.segments.add(segment);
  }

  /** About one segment's worth of live tokens to rebuild. */
  private wastefulSegments(): Segment[] {
    const all = [...this.segments];
    const small = all.filter((segment) => segment.tokens < this.segmentTokens / 2);
    const halfDead = all.filter((segment) => segment.liveTokens < segment.tokens / 2);
    let room = this.segmentTokens;
    return (small.length > MOST_SMALL_SEGMENTS ? small : halfDead).filter((segment) => {
      const fits = room > 0;
      room -= segment.liveTokens;
      return fits;
    });
  }
}

class OpenHeap {
  readonly files: SourceFile[] = [];
  private readonly builder = new HeapBuilder();

  get tokens(): number {
    return this.builder.length;
  }

  *append(file: SourceFile): Steps {
    this.files.push(file);
    for (let from = 0; from < file.codes.length; from += TOKENS_PER_STEP) {
      this.builder.append(file.codes.subarray(from, from + TOKENS_PER_STEP));
      yield;
    }
    this.builder.append(Int32Array.of(SEPARATOR));
  }

  *seal(): Steps<Segment> {
    return new Segment(yield* this.builder.seal(), this.files);
  }
}
