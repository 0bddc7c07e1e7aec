/** The text that some tokens were written as. Needless parentheses give no tokens, so `(a) + b` starts before its first. */
import type { TextRange } from '../syntax/flat-tree';
import type { Span } from './span';

const COMMENT = String.raw`\/\*[^]*?\*\/|(?:\/\/|#|--).*`;
const COMMENT_OR_PARENTHESIS = new RegExp(`${COMMENT}|[()]`, 'g');

/** From the first written token to the last, and as much further as balances the parentheses between them. */
export function writtenRange({ file: { syntax }, start, end }: Span, text: string): TextRange {
  const written = (position: number) => position >= 0 && position < syntax.tokenCount && !syntax.isImplied(position);
  while (start < end && !written(start)) start++;
  while (start < end && !written(end - 1)) end--;
  if (start === end) {
    const offset = start > 0 ? syntax.endOf(start - 1) : 0;
    return { start: offset, end: offset };
  }
  const range = { start: syntax.startOf(start), end: syntax.endOf(end - 1) };
  let [unopened, unclosed] = [0, 0];
  for (let position = start + 1, offset = syntax.endOf(start); position < end; position++) {
    if (!written(position)) continue;
    for (const { sign } of parenthesesIn(text, offset, syntax.startOf(position))) {
      if (sign === '(') unclosed++;
      else if (unclosed > 0) unclosed--;
      else unopened++;
    }
    offset = syntax.endOf(position);
  }

  let [before, after] = [start - 1, end];
  while (before >= 0 && !written(before)) before--;
  while (after < syntax.tokenCount && !written(after)) after++;
  if (unopened > 0) {
    const opening = parenthesesIn(text, before < 0 ? 0 : syntax.endOf(before), range.start).at(-unopened);
    range.start = opening?.offset ?? range.start;
  }
  if (unclosed > 0) {
    const closing = parenthesesIn(text, range.end, written(after) ? syntax.startOf(after) : text.length).at(
      unclosed - 1,
    );
    range.end = closing ? closing.offset + 1 : range.end;
  }
  return range;
}

export function writtenText(span: Span, text: string): string {
  const { start, end } = writtenRange(span, text);
  return text.slice(start, end);
}

/** In a gap between two tokens. */
function parenthesesIn(text: string, start: number, end: number): { sign: string; offset: number }[] {
  if (end <= start) return [];
  return Array.from(text.slice(start, end).matchAll(COMMENT_OR_PARENTHESIS))
    .filter(([sign]) => sign === '(' || sign === ')')
    .map((found) => ({ sign: found[0], offset: start + found.index }));
}
