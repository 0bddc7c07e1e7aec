/**
 * Writes a change's splices into a copy's text.
 *
 * The copy keeps its own tokens, comments and layout wherever the change kept the original's. What the change wrote
 * comes with its comments, in the copy's indentation and line ends.
 */
import { written } from '../changes/places';
import type { Splice } from '../changes/results';
import { rewrite } from '../code/excerpt';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';

/** The whole text of the old version, of the new, and of the copy's file. */
export interface Texts {
  before: string;
  after: string;
  own: string;
}

/** A splice, and the copy's tokens that stand for its old ones. */
export interface OwnSplice extends Splice {
  own: Span;
}

export interface Spliced {
  start: number;
  end: number;
  text: string;
}

/** The text between two tokens: the rest of the first one's line, and then the lines up to the second. */
export interface Trivia {
  tail: string;
  head: string;
}

/** The offsets of some tokens' surroundings. With no tokens, both gaps are the one between their neighbours. */
interface Region {
  start: number;
  end: number;
  left: Trivia;
  right: Trivia;
  isEmpty: boolean;
}

/** It is no token. Each function keeps its own, and it must stay the first statement. */
const DOCSTRING = /^(?:\s*#.*\r?\n)*\s*[ru]?("{3}|'{3}|["'])(?:\\[^]|[^\\])*?\1/i;

export function splice(
  spans: OwnSplice,
  texts: Texts,
  substitute: (position: number) => string | undefined,
  reindent: (gap: string) => string,
): Spliced {
  // A change at the very top of its file is at the start of a line, which a copy further down has a line end for.
  const opener = written(new Span(spans.own.file, 0, spans.own.start)).tokens > 0 ? '\n' : '';
  const [old, next, own] = (['before', 'after', 'own'] as const).map((side) =>
    regionOf(spans[side], texts[side], opener),
  );
  const choose = (part: keyof Trivia, side: 'left' | 'right') => {
    const [was, is, its] = [old[side][part], next[side][part], own[side][part]];
    return was === is || (hasComment(its) && its.trim() !== was.trim()) ? its : reindent(is);
  };
  const tail = choose('tail', 'left');
  if (next.isEmpty) return { start: own.start, end: own.end, text: tail + choose('head', 'right') };

  // Where nothing is removed, the copy's one gap is not written twice.
  const staysAbove = next.left.head === old.left.head && next.right.head !== old.right.head;
  const opening = old.isEmpty && !staysAbove ? reindent(next.left.head) : choose('head', 'left');
  const head = old.isEmpty && staysAbove ? reindent(next.right.head) : choose('head', 'right');
  const closing = old.isEmpty ? reindent(next.right.tail) : choose('tail', 'right');
  const span = written(spans.after);
  const body = rewrite({ span, text: texts.after }, [span.startOffset, span.endOffset], substitute, reindent);
  // A comment at the end of the line stays there.
  const isInline = old.isEmpty && opening === '' && hasComment(tail);
  const text = isInline ? reindent(next.left.tail) + body + tail + head : tail + opening + body + closing + head;
  return { start: own.start, end: own.end, text };
}

/** `opener` stands before the file's first line. */
function regionOf(span: Span, text: string, opener: string): Region {
  const { file } = span;
  const [before, after] = [new Span(file, 0, span.start), new Span(file, span.end, file.codes.length)].map(written);
  const [from, end] = [before.tokens > 0 ? before.endOffset : 0, after.tokens > 0 ? after.startOffset : text.length];
  const inner = written(span);
  const isEmpty = inner.tokens === 0;
  const gapEnd = isEmpty ? end : inner.startOffset;
  const start = from + (DOCSTRING.exec(text.slice(from, gapEnd))?.[0].length ?? 0);
  const left = gapOf((start > 0 ? '' : opener) + text.slice(start, gapEnd));
  return { start, end, left, right: isEmpty ? left : gapOf(text.slice(inner.endOffset, end)), isEmpty };
}

/** The text between the written tokens on either side of a position. */
export function gapAt(file: SourceFile, position: number, text: string): Trivia {
  return regionOf(new Span(file, position, position), text, '').left;
}

function gapOf(text: string): Trivia {
  const lineEnd = text.search(/[\r\n]|$/);
  return { tail: text.slice(0, lineEnd), head: text.slice(lineEnd) };
}

/** Commas and parentheses that mean nothing are no tokens either. */
export function hasComment(gap: string): boolean {
  return /[^\s,;()]/.test(gap);
}
