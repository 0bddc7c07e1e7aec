/** Differences in pieces that can be read: whole statements where one ends, and whole template strings. */
import { type Excerpt, tokenSource } from '../code/excerpt';
import { Span } from '../code/span';
import { clauseAt, clausesOf, hull, isBetweenClauses } from '../code/structure';
import { positionsOf, symbolAt, textKey } from '../code/words';
import { TokenKind } from '../syntax/token-kind';
import { type Difference, differences } from './differences';
import { isBalanced } from './holes';
import { Side } from './likeness';
import { trimmed } from './sequence-diff';

const OPENS_STRING = /^[a-z@$]{0,3}#*["'`]/i;
const CLOSES_STRING = /["'`]#*$/;

/** In order. */
export function readableDifferences(from: Excerpt, to: Excerpt): Difference[] {
  const [fromStrings, toStrings] = [templatesIn(from), templatesIn(to)];
  const widened = inWholePieces(differences(from.span, to.span), from.span, to.span).map((each) =>
    isInTemplate(each) ? { ...each, from: whole(each.from, fromStrings), to: whole(each.to, toStrings) } : each,
  );
  return joined(widened);
}

/** As far as that can be done without the text, which alone shows where a template string ends. */
export function inWholePieces(all: readonly Difference[], from: Span, to: Span): Difference[] {
  const widened = all.map((each) => (isRagged(each.from) || isRagged(each.to) ? inWholeClauses(each, from, to) : each));
  return joined(widened.filter((each) => each.from.tokens + each.to.tokens > 0));
}

export function isInTemplate({ from, to }: Pick<Difference, 'from' | 'to'>): boolean {
  return hasStringPiece(from) || hasStringPiece(to);
}

function joined(all: readonly Difference[]): Difference[] {
  const merged: Difference[] = [];
  for (let next of all) {
    for (let last; (last = merged.at(-1)) && areOne(last, next); merged.pop())
      next = {
        kind: last.kind === 'code' || next.kind === 'code' ? 'code' : 'literal',
        from: hull([last.from, next.from]),
        to: hull([last.to, next.to]),
      };
    merged.push(next);
  }
  return merged;
}

/** Those that overlap are, and changed code on both sides of a dot or a bracket. */
function areOne(last: Difference, next: Difference): boolean {
  if (last.from.overlaps(next.from) || last.to.overlaps(next.to)) return true;
  const between = next.to.start - last.to.end;
  const isLinked =
    between === 0 || (between === 1 && /^(?:[.([]|\?\.|->|::)$/.test(symbolAt(last.to.file, last.to.end)));
  return last.kind === 'code' && next.kind === 'code' && isLinked;
}

/** Whether it is no whole clauses, and yet reaches into a second one or has half a pair of brackets. */
function isRagged(span: Span): boolean {
  const { file, start, end } = span;
  if (end - start < 2) return false;
  if (isBetweenClauses(file, start) && isBetweenClauses(file, end)) return false;
  return end > clauseAt(file, start).end || !isBalanced(new Side(file), start, end);
}

/** Without those at its ends that are the same on both sides. */
function inWholeClauses({ kind, from, to }: Difference, fromCopy: Span, toCopy: Span): Difference {
  const around = ({ file, start, end }: Span, copy: Span) => {
    const first = isBetweenClauses(file, start) ? start : clauseAt(file, start).start;
    const last = isBetweenClauses(file, end) ? end : clauseAt(file, end).end;
    return new Span(file, Math.max(first, copy.start), Math.min(last, copy.end));
  };
  const [a, b] = [around(from, fromCopy), around(to, toCopy)];
  const [lefts, rights] = [clausesOf(a), clausesOf(b)];
  const all = { oldStart: 0, oldEnd: lefts.length, newStart: 0, newEnd: rights.length };
  const { oldStart, oldEnd, newStart, newEnd } = trimmed(all, lefts.map(textKey), rights.map(textKey));
  const part = (span: Span, clauses: Span[], first: number, end: number) =>
    new Span(span.file, clauses.at(first)?.start ?? span.end, clauses.at(end)?.start ?? span.end);
  return { kind, from: part(a, lefts, oldStart, oldEnd), to: part(b, rights, newStart, newEnd) };
}

function hasStringPiece(span: Span): boolean {
  return positionsOf(span).some((position) => span.file.syntax.kindOf(position) === TokenKind.StringPiece);
}

/** The strings with code in them, but for those inside another. */
function templatesIn(excerpt: Excerpt): Span[] {
  const { file, start, end } = excerpt.span;
  const [templates, open]: [Span[], number[]] = [[], []];
  for (let position = start; position < end; position++) {
    if (file.syntax.kindOf(position) !== TokenKind.StringPiece) continue;
    const source = tokenSource(excerpt, position);
    const closes = open.length > 0 && CLOSES_STRING.test(source);
    if (!closes && OPENS_STRING.test(source)) open.push(position);
    const first = closes ? open.pop() : undefined;
    if (first !== undefined && open.length === 0) templates.push(new Span(file, first, position + 1));
  }
  return templates;
}

function whole(span: Span, templates: readonly Span[]): Span {
  return hull([span, ...templates.filter((template) => template.overlaps(span))]);
}
