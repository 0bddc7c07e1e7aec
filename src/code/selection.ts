/** From a range of text to the tokens that it means. */
import { firstWhere } from '../base/arrays';
import { matchLength } from '../pstring/codes';
import type { SourceFile } from './source-file';
import { Span } from './span';

/** The written tokens that the text [startOffset, endOffset) touches, if any. */
export function touchedTokens(file: SourceFile, startOffset: number, endOffset: number): Span | undefined {
  const { syntax } = file;
  let start = firstWhere(0, syntax.tokenCount, (position) => syntax.endOf(position) > startOffset);
  let end = firstWhere(start, syntax.tokenCount, (position) => syntax.startOf(position) >= endOffset);
  while (start < end && syntax.isImplied(start)) start++;
  while (start < end && syntax.isImplied(end - 1)) end--;
  return start < end ? new Span(file, start, end) : undefined;
}

/** The span with the implied tokens on both sides of it. */
function withImpliedNeighbours({ file, start, end }: Span): Span {
  while (start > 0 && file.syntax.isImplied(start - 1)) start--;
  while (end < file.codes.length && file.syntax.isImplied(end)) end++;
  return new Span(file, start, end);
}

/** The touched tokens, with the implied ones, such as a statement's end, of each unit that is wholly selected. */
export function selectTokens(file: SourceFile, startOffset: number, endOffset: number): Span | undefined {
  const touched = touchedTokens(file, startOffset, endOffset);
  if (!touched) return undefined;
  const widest = withImpliedNeighbours(touched);
  const { starts, ends } = file.syntax.units;
  let { start, end } = touched;
  for (let unit = 0; unit < starts.length; unit++) {
    if (starts[unit] < widest.start || ends[unit] > widest.end) continue;
    start = Math.min(start, starts[unit]);
    end = Math.max(end, ends[unit]);
  }
  return new Span(file, start, end);
}

/** The p-match of `query` whose written tokens are those of `place`, if there is one. */
export function matchAt(query: Span, place: Span): Span | undefined {
  const written = touchedTokens(place.file, place.startOffset, place.endOffset) ?? place;
  const { file, start: earliest, end: latest } = withImpliedNeighbours(written);
  const { tokens } = query;
  for (
    let start = Math.max(earliest, written.end - tokens);
    start <= written.start && start + tokens <= latest;
    start++
  ) {
    if (matchLength(query.file.codes, query.start, file.codes, start, 0, tokens) === tokens)
      return new Span(file, start, start + tokens);
  }
  return undefined;
}

/** The smallest statement or function at a cursor. In a line's margins, the cursor counts as on the line's code. */
export function unitAtCursor(file: SourceFile, offset: number): Span | undefined {
  const { syntax } = file;
  const { line } = syntax.pointAt(offset);
  const [lineStart, lineEnd] = [line, line + 1].map((each) => syntax.offsetAt({ line: each, character: 0 }));
  const ahead = touchedTokens(file, offset, lineEnd);
  const behind = touchedTokens(file, lineStart, offset);
  const position = ahead?.start ?? (behind && behind.end - 1) ?? touchedTokens(file, offset, Infinity)?.start ?? -1;
  const isOnCode = ahead ?? behind;

  const { starts, ends } = syntax.units;
  let smallest: Span | undefined;
  for (let unit = 0; unit < starts.length; unit++) {
    const holds = (isOnCode ? starts[unit] <= position : starts[unit] < position) && position < ends[unit];
    if (holds && ends[unit] - starts[unit] < (smallest?.tokens ?? Infinity)) {
      smallest = new Span(file, starts[unit], ends[unit]);
    }
  }
  return smallest;
}
