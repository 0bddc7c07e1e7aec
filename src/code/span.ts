import { firstWhere } from '../base/arrays';
import { type Codes, substring } from '../pstring/codes';
import type { Point } from '../syntax/token-file';
import { compareFiles, type SourceFile } from './source-file';

/** Half-open. */
export interface Range {
  start: Point;
  end: Point;
}

/** The tokens [start, end) of one version of one file: a query, a match or a copy. It never changes. */
export class Span {
  constructor(
    readonly file: SourceFile,
    readonly start: number,
    readonly end: number,
  ) {}

  get path(): string {
    return this.file.path;
  }

  get tokens(): number {
    return this.end - this.start;
  }

  /** The tokens, encoded on their own. */
  get codes(): Codes {
    return substring(this.file.codes, this.start, this.end);
  }

  get startOffset(): number {
    return this.file.syntax.startOf(this.start);
  }

  get endOffset(): number {
    return this.file.syntax.endOf(this.end - 1);
  }

  get range(): Range {
    return { start: this.file.syntax.pointAt(this.startOffset), end: this.file.syntax.pointAt(this.endOffset) };
  }

  /** From the first line to the last, blank lines and comments included. */
  get lines(): number {
    const { start, end } = this.range;
    return end.line - start.line + 1;
  }

  contains(other: Span): boolean {
    return this.file === other.file && this.start <= other.start && other.end <= this.end;
  }

  overlaps(other: Span): boolean {
    return this.file === other.file && this.start < other.end && other.start < this.end;
  }
}

/** Of spans that are in order and lie apart, the one that holds a token. */
export function spanAt(spans: readonly Span[], position: number): Span | undefined {
  const next = spans.at(firstWhere(0, spans.length, (index) => spans[index].end > position));
  return next && next.start <= position ? next : undefined;
}

/** Orders by path, then by position. */
export function compareSpans(a: Span, b: Span): number {
  return compareFiles(a.file, b.file) || a.start - b.start || a.end - b.end;
}
