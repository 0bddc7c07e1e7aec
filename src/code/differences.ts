/** How one copy is written differently from another. */
import { shapeOf } from '../pstring/codes';
import { withoutDigest } from '../syntax/literal-value';
import { TokenKind } from '../syntax/token-kind';
import { align, type Piece, scopeOf } from './alignment';
import { Span } from './span';

export interface Rename {
  from: string;
  to: string;
}

/** One token that is written differently in two copies. */
export interface Difference extends Rename {
  kind: 'name' | 'member' | 'literal';
  toToken: Span;
}

/** Which tokens stand for each other. Copies that drifted apart are lined up first. */
function correspondence(from: Span, to: Span): Piece[] {
  let isParallel = from.tokens === to.tokens;
  for (let offset = 0; isParallel && offset < from.tokens; offset++) {
    isParallel = shapeOf(from.file.codes[from.start + offset]) === shapeOf(to.file.codes[to.start + offset]);
  }
  if (isParallel) return [{ a: from.start, b: to.start, length: from.tokens }];
  return align(scopeOf(from), scopeOf(to), from.start, to.start);
}

/** Every token that differs, in order. */
export function differences(from: Span, to: Span): Difference[] {
  const [a, b] = [from.file.syntax, to.file.syntax];
  const found: Difference[] = [];
  for (const piece of correspondence(from, to)) {
    for (let left = piece.a, right = piece.b; left < piece.a + piece.length; left++, right++) {
      const kind = a.kindOf(left);
      if (kind === TokenKind.Static || a.hasSameText(left, b, right)) continue;
      found.push({
        kind: kind === TokenKind.Name ? 'name' : kind === TokenKind.Member ? 'member' : 'literal',
        from: display(kind, a.textOf(left)),
        to: display(b.kindOf(right), b.textOf(right)),
        toToken: new Span(to.file, right, right + 1),
      });
    }
  }
  return found;
}

/** Each pair of texts once, in order of first use. */
export function distinct(all: readonly Difference[]): Rename[] {
  return [...new Map(all.map(({ from, to }) => [`${from}\0${to}`, { from, to }])).values()];
}

/** The names and members that differ, each pair once. A search asks this of every match, so it makes few objects. */
export function renames(from: Span, to: Span): Rename[] {
  const [a, b] = [from.file.syntax, to.file.syntax];
  const seen = new Set<number>();
  const found: Rename[] = [];
  for (const piece of from === to ? [] : correspondence(from, to)) {
    for (let left = piece.a, right = piece.b; left < piece.a + piece.length; left++, right++) {
      const kind = a.kindOf(left);
      if (kind !== TokenKind.Name && kind !== TokenKind.Member) continue;
      const pair = a.words[left] * b.wordCount + b.words[right];
      if (seen.has(pair) || a.hasSameText(left, b, right)) continue;
      seen.add(pair);
      found.push({ from: a.textOf(left), to: b.textOf(right) });
    }
  }
  return found;
}

/** Whether two spans that p-match have the same names and literals as well. */
export function isVerbatim(a: Span, b: Span): boolean {
  for (let offset = 0; offset < a.tokens && a !== b; offset++) {
    if (!a.file.syntax.hasSameText(a.start + offset, b.file.syntax, b.start + offset)) return false;
  }
  return true;
}

function display(kind: TokenKind, text: string): string {
  const isText = kind === TokenKind.String || kind === TokenKind.StringPiece || kind === TokenKind.Prose;
  return isText ? JSON.stringify(withoutDigest(text)) : text;
}
