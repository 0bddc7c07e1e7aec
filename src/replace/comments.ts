/** The comments of a match that its replacement has no room for. They go above it. */
import { type Excerpt, lineEndOf, marginOf } from '../code/excerpt';
import { startsLine } from '../code/text-lines';

export const COMMENT = /(?:\/\/|\/\*|#|--|<!--|=begin|["'])[^]*/;
const ONE_COMMENT = /\/\*[^]*?\*\/|(?:\/\/|#|--(?!\[)).*/g;
/** It speaks to a tool about the line that it stands at. */
const DIRECTIVE =
  /@ts-|eslint-|\b(?:noqa|nolint|NOLINT|NOSONAR|pylint|rubocop|phpcs)\b|type: *ignore|pragma|(?:istanbul|prettier)[- ]ignore|^#\s*(?:if|else|endif|define|region)/;

/** `text` is to take the place of `match`. Those that are `dispensable` may go without a word. */
export function keepingComments(
  match: Excerpt,
  text: string,
  dispensable: readonly string[] = [],
): { text: string; caution?: string } {
  const lost = commentsIn(match).filter(
    (comment) => !dispensable.includes(comment) && comment.split(/[\r\n]/).some((line) => !text.includes(line.trim())),
  );
  if (lost.length === 0) return { text };
  const isMovable = (comment: string) => comment.replace(ONE_COMMENT, '') === '' && !DIRECTIVE.test(comment);
  if (text === '' || !lost.every(isMovable) || !startsLine(match.text, match.span.startOffset))
    return { text, caution: 'Its comments would be dropped' };
  const nextLine = lineEndOf(match.text) + marginOf(match);
  const moved = lost.map((comment) =>
    comment.replace(/\r?\n[ \t]*(\*?)/g, (_, star: string) => nextLine + (star && ' *')),
  );
  return { text: [...moved, text].join(nextLine) };
}

/** One by one. A docstring, or a comment of a kind that cannot be moved, comes with all that follows it in its gap. */
export function commentsIn({ span, text }: Excerpt): string[] {
  const { syntax } = span.file;
  const comments: string[] = [];
  for (let position = span.start, offset = span.startOffset; position < span.end; position++) {
    if (syntax.isImplied(position)) continue;
    const gap = COMMENT.exec(text.slice(offset, syntax.startOf(position)))?.[0] ?? '';
    const isPlain = !/[^\s,;()]/.test(gap.replace(ONE_COMMENT, ''));
    comments.push(...(isPlain ? (gap.match(ONE_COMMENT) ?? []) : [gap]).map((comment) => comment.trimEnd()));
    offset = syntax.endOf(position);
  }
  return comments;
}
