import { ensure } from '../base/collections';
import type { Excerpt } from '../code/excerpt';
import type { Span } from '../code/span';
import { attempt } from '../files/file-system';

/** Nothing for a file that is gone, or that has changed since it was indexed. */
export type Excerpter = (span: Span) => Excerpt | undefined;

/** Reads each file once, when it is first needed. */
export function excerptsFrom(sources: { textOf(path: string): string }): Excerpter {
  const texts = new Map<string, { text?: string }>();
  return (span) => {
    const { text } = ensure(texts, span.path, (path) => ({ text: attempt(() => sources.textOf(path)) }));
    const length = span.file.syntax.offsetAt({ line: Infinity, character: 0 });
    return text?.length === length ? { span, text } : undefined;
  };
}
