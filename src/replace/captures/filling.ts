/** Writes a replacement as it should read at one match of a pattern. */
import { type Excerpt, lineEndOf, marginOf } from '../../code/excerpt';
import { Span } from '../../code/span';
import { marginAt, stepOfFile } from '../../code/text-lines';
import { classAt } from '../../code/wholeness';
import { writtenRange } from '../../code/written';
import { reindenter } from '../../edits/layout';
import { isParenthesized } from '../../search/patterns/captures';
import type { PatternMatch } from '../../search/patterns/matcher';
import type { TextRange } from '../../syntax/flat-tree';
import { TokenKind } from '../../syntax/token-kind';
import { WordClass } from '../../syntax/word-class';
import type { Parenthesizer } from './parentheses';
import { type CaptureTemplate, type TemplateGap, relaid } from './template';

const QUOTED = /^\w*(['"`])([^]*)\1$/;

/** What has been written, and the part of the template that comes next. A capture may change the edges of both. */
interface Surroundings {
  before: string;
  after: string;
}

export async function fill(
  template: CaptureTemplate,
  match: PatternMatch,
  text: string,
  parentheses: Parenthesizer,
): Promise<string> {
  const place = { span: match.span, text };
  const { gaps, startOffset, endOffset } = template;
  const reindent = reindenter(template, place);
  const pieceBefore = (index: number) => {
    const range = { start: index > 0 ? gaps[index - 1].end : startOffset, end: gaps.at(index)?.start ?? endOffset };
    return relaid(template.span, template.text, range, reindent);
  };
  const { captures, locals } = match;
  let written = pieceBefore(0);
  for (const [index, gap] of gaps.entries()) {
    const around = { before: written, after: pieceBefore(index + 1) };
    const [span, local] = [captures.get(gap.name)?.at(0), locals.get(gap.name)];
    let code = gap.name;
    if (gap.role === 'local' && local !== undefined) code = match.span.file.syntax.textOf(local);
    else if (span && gap.role !== 'code') code = asText({ span, text }, gap, template);
    else if (span) {
      const isRun = template.slots.some((slot) => slot.start === gap.start && slot.isRun);
      code = await asCode({ span, text }, place, around, (bare) =>
        isRun ? Promise.resolve(false) : parentheses.needs(gap, bare),
      );
    }
    written = around.before + (gap.key === undefined || gap.key === code ? code : `${gap.key}: ${code}`) + around.after;
  }
  return written;
}

/** A string that fills a string keeps its own quotes, and with them the meaning of its escapes. */
function asText({ span, text }: Excerpt, gap: TemplateGap, template: CaptureTemplate): string {
  const { start, end } = writtenRange(span, text);
  const code = text.slice(start, end);
  const isString =
    span.tokens > 0 && [TokenKind.String, TokenKind.StringPiece].includes(span.file.syntax.kindOf(span.start));
  const content = isString ? QUOTED.exec(code)?.[2] : undefined;
  if (gap.role === 'text') return content ?? code;
  return content === undefined ? template.text[gap.start] + code + template.text[gap.end - 1] : code;
}

async function asCode(
  capture: Excerpt,
  place: Excerpt,
  around: Surroundings,
  needsParentheses: (code: string) => Promise<boolean>,
): Promise<string> {
  const { span, text } = capture;
  const isStatements = span.tokens > 0 && classAt(span.file.syntax, span.end - 1) === WordClass.Terminator;
  const range =
    isStatements || span.tokens === 0 ? withComments(capture, place) : writtenRange(withoutParentheses(capture), text);
  if (range.start === range.end) return closeUp(around);
  const source = text.slice(range.start, range.end);
  if (isStatements && /[;}]$|\/\/.*$|\*\/$/.test(source)) around.after = around.after.replace(/^;/, '');
  if ((isStatements || span.tokens === 0) && /[\r\n]|\/\/|#/.test(source)) openBlock(around, place);

  const [from, to, lineEnd] = [marginAt(text, range.start), marginAfter(around.before, place), lineEndOf(text)];
  const move = (blank: string) => {
    const lines = blank.split(/\r\n?|\n/);
    const last = lines[lines.length - 1];
    return lineEnd.repeat(lines.length - 1) + (last.startsWith(from) ? to + last.slice(from.length) : last);
  };
  const code = from === to ? source : relaid(span, text, range, move);
  return !isStatements && span.tokens > 0 && (await needsParentheses(code)) ? `(${code})` : code;
}

/** Those of `(a + b) * 2` belong to its old place. Python's `(a,)` has the same tokens as `(a)`, and is a tuple. */
function withoutParentheses({ span, text }: Excerpt): Span {
  const { file, start, end } = span;
  if (span.tokens < 3 || !isParenthesized(file.syntax, start, end)) return span;
  const inner = new Span(file, start + 1, end - 1);
  const range = writtenRange(inner, text);
  return /[^\s()]/.test(text.slice(span.startOffset, range.start) + text.slice(range.end, span.endOffset))
    ? span
    : inner;
}

/** Statements come with the comments around them, as far as the match reaches. */
function withComments({ span, text }: Excerpt, { span: whole }: Excerpt): TextRange {
  const { syntax } = span.file;
  const range = writtenRange(span, text);
  let [before, after] = [span.start - 1, span.end];
  while (before >= whole.start && syntax.isImplied(before)) before--;
  while (after < whole.end && syntax.isImplied(after)) after++;
  const start = before >= whole.start ? syntax.endOf(before) : range.start;
  const end = after < whole.end ? syntax.startOf(after) : range.end;
  const all = text.slice(start, end);
  if (span.tokens === 0 && !/^\s*(?:\/[/*]|#|--)/.test(all)) return range;
  return { start: start + all.length - all.trimStart().length, end: start + all.trimEnd().length };
}

/** An empty run takes its comma, its semicolon or its line with it. */
function closeUp(around: Surroundings): string {
  const { before, after } = around;
  if (/^\s*,/.test(after)) around.after = after.replace(/^\s*,\s*/, '');
  else if (/,\s*$/.test(before)) around.before = before.replace(/,\s*$/, '');
  else if (/(?:^|\n)[ \t]*$/.test(before) && /^;?[ \t]*(?:$|[\r\n])/.test(after)) {
    around.before = before.replace(/(?:\r\n?|\n)[ \t]*$/, '');
    around.after = after.replace(before === '' ? /^;?\s*/ : /^;?[ \t]*/, '');
  } else if (/\s$/.test(before)) around.after = after.replace(/^;?[ \t]*/, '');
  return '';
}

/** Statements of several lines get lines of their own, even if the replacement has `{ $$$BODY }` on one. */
function openBlock(around: Surroundings, place: Excerpt): void {
  const lineEnd = lineEndOf(place.text);
  const margin = marginAfter(around.before, place);
  if (/[{:][ \t]*$/.test(around.before)) {
    around.before = around.before.trimEnd() + lineEnd + margin + stepOfFile(place.text);
    around.after = around.after.replace(/^[ \t]*(?=\})/, lineEnd + margin);
  } else around.after = around.after.replace(/^[ \t]*(?=\S)/, lineEnd + margin);
}

/** Of the line on which some text ends, if it is written at a place. */
function marginAfter(written: string, place: Excerpt): string {
  return /[\r\n]([ \t]*)[^\r\n]*$/.exec(written)?.[1] ?? marginOf(place);
}
