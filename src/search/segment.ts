import { firstWhere } from '../base/arrays';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import type { CodeIndex } from '../pstring/code-index';
import { type Codes, concatenate } from '../pstring/codes';
import { buildCodeIndex, type IndexKind } from '../pstring/index-kinds';

/** Small enough to seal or rebuild in a moment and to stay in the processor's cache; a search visits every segment. */
export const SEGMENT_TOKENS = 1 << 17;

/** Finds every p-match of a pattern in a set of files, in no particular order. */
export interface Matcher {
  /** It may stop once it has `enough`. */
  find(pattern: Codes, enough?: number): Span[];
  /** About how many there are, for far less than it costs to find them. It may stop once it is past `enough`. */
  estimate?(pattern: Codes, enough: number): number;
}

/** An index of some files in a row, each followed by a separator. A file that is dropped leaves dead tokens. */
export class Segment implements Matcher {
  readonly tokens: number = 0;
  liveTokens: number;
  private readonly files: (SourceFile | undefined)[];
  private readonly starts: number[] = [];

  constructor(
    private readonly index: CodeIndex,
    files: readonly SourceFile[],
  ) {
    this.files = [...files];
    for (const file of files) {
      this.starts.push(this.tokens);
      this.tokens += file.codes.length + 1;
    }
    this.liveTokens = this.tokens;
  }

  get liveFiles(): SourceFile[] {
    return this.files.filter((file) => file !== undefined);
  }

  drop(file: SourceFile): void {
    this.files[this.files.indexOf(file)] = undefined;
    this.liveTokens -= file.codes.length + 1;
  }

  /** With those in dead tokens. */
  count(pattern: Codes): number {
    return this.index.find(pattern).length;
  }

  find(pattern: Codes): Span[] {
    const { starts } = this;
    const spans: Span[] = [];
    for (const position of this.index.find(pattern)) {
      const slot = firstWhere(0, starts.length, (index) => starts[index] > position) - 1;
      const [file, start] = [this.files[slot], position - starts[slot]];
      if (file) spans.push(new Span(file, start, start + pattern.length));
    }
    return spans;
  }
}

/** Any of the five indexes, over files that will not change. */
export function staticMatcher(kind: IndexKind, files: Iterable<SourceFile>): Matcher {
  const batches: SourceFile[][] = [];
  let room = 0;
  for (const file of files) {
    if (room <= 0) [batches[batches.length], room] = [[], SEGMENT_TOKENS];
    batches[batches.length - 1].push(file);
    room -= file.codes.length + 1;
  }
  const segments = batches.map((batch) => {
    return new Segment(buildCodeIndex(kind, concatenate(batch.map((file) => file.codes))), batch);
  });
  return { find: (pattern) => segments.flatMap((segment) => segment.find(pattern)) };
}
