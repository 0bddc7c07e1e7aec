import type { Span } from './span';

/** A span together with the text of its whole file. */
export interface Excerpt {
  span: Span;
  text: string;
}

export function sourceOf({ span, text }: Excerpt): string {
  return text.slice(span.startOffset, span.endOffset);
}

/** How a token is written. The key of a shorthand is not, and reads as its name. */
export function tokenSource({ span, text }: Excerpt, position: number): string {
  const { syntax } = span.file;
  return syntax.isImplied(position)
    ? syntax.textOf(position)
    : text.slice(syntax.startOf(position), syntax.endOf(position));
}

/** The blank space that opens the excerpt's first line. */
export function marginOf({ span, text }: Excerpt): string {
  const lineStart = span.startOffset - span.range.start.character;
  return /^[ \t]*/.exec(text.slice(lineStart, span.startOffset))?.[0] ?? '';
}

/** The first that the text uses. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** Its text from offset `start` to `end`, with other texts for some tokens and with the gaps between tokens rewritten. */
export function rewrite(
  excerpt: Excerpt,
  [start, end]: [number, number],
  substitute: (position: number) => string | undefined,
  rewriteGap: (gap: string) => string = (gap) => gap,
): string {
  const { span, text } = excerpt;
  const { syntax } = span.file;
  let result = '';
  for (let position = span.start; position < span.end; position++) {
    if (syntax.isImplied(position)) continue;
    let token = substitute(position) ?? tokenSource(excerpt, position);
    // A shorthand has to be spelled out once its key and its name differ.
    if (syntax.isShorthand(position)) {
      const key = position - 2;
      const keyText = substitute(key) ?? syntax.textOf(key);
      if (keyText !== token) token = `${keyText}: ${token}`;
    }
    result += rewriteGap(text.slice(start, syntax.startOf(position))) + token;
    start = syntax.endOf(position);
  }
  return result + rewriteGap(text.slice(start, end));
}
