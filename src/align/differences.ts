/** How one copy is written differently from another. */
import { matchLength } from '../pstring/codes';
import { withoutDigest } from '../syntax/literal-value';
import { TokenKind } from '../syntax/token-kind';
import { correspondence } from './holes';
import { Renaming } from './renaming';
import { Span } from '../code/span';
import { alignCopies } from './token-alignment';

export interface Rename {
  from: string;
  to: string;
}

/** One token that is written differently in two copies, or `code` that differs in more. One side of that may be empty. */
export interface Difference extends Rename {
  kind: 'name' | 'member' | 'literal' | 'code';
  fromToken: Span;
  toToken: Span;
}

/** No reader is shown more of a difference in words. */
const MOST_TOKENS_SPELLED = 60;

/** All that differs, in order. */
export function differences(from: Span, to: Span): Difference[] {
  const [a, b] = [from.file.syntax, to.file.syntax];
  const { pieces, holes } = correspondence(from, to);
  const found = holes
    .map((hole): Difference => ({
      kind: 'code',
      from: spell(hole.from),
      to: spell(hole.to),
      fromToken: hole.from,
      toToken: hole.to,
    }))
    .filter((difference) => difference.from !== difference.to);
  for (const piece of pieces) {
    for (let left = piece.a, right = piece.b; left < piece.a + piece.length; left++, right++) {
      const kind = a.kindOf(left);
      if (kind === TokenKind.Static || a.hasSameText(left, b, right)) continue;
      found.push({
        kind: kind === TokenKind.Name ? 'name' : kind === TokenKind.Member ? 'member' : 'literal',
        from: display(kind, a.textOf(left)),
        to: display(b.kindOf(right), b.textOf(right)),
        fromToken: new Span(from.file, left, left + 1),
        toToken: new Span(to.file, right, right + 1),
      });
    }
  }
  return found.sort((x, y) => x.toToken.start - y.toToken.start);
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
  for (const piece of from === to ? [] : correspondence(from, to).pieces) {
    for (let left = piece.a, right = piece.b; left < piece.a + piece.length; left++, right++) {
      const kind = a.kindOf(left);
      if ((kind !== TokenKind.Name && kind !== TokenKind.Member) || a.hasSameText(left, b, right)) continue;
      const pair = a.words[left] * b.wordCount + b.words[right];
      if (seen.has(pair)) continue;
      seen.add(pair);
      found.push({ from: a.textOf(left), to: b.textOf(right) });
    }
  }
  return found;
}

export function arePMatch(a: Span, b: Span): boolean {
  const { tokens } = a;
  return (
    a === b || (tokens === b.tokens && matchLength(a.file.codes, a.start, b.file.codes, b.start, 0, tokens) === tokens)
  );
}

/** Whether two spans that p-match have the same names and literals as well. */
export function isVerbatim(a: Span, b: Span): boolean {
  for (let offset = 0; offset < a.tokens && a !== b; offset++) {
    if (!a.file.syntax.hasSameText(a.start + offset, b.file.syntax, b.start + offset)) return false;
  }
  return true;
}

/** The share of the tokens of two copies that match under one renaming. */
export function similarityOf(a: Span, b: Span): number {
  if (arePMatch(a, b)) return 1;
  const renaming = new Renaming(a.file, b.file);
  let matched = 0;
  for (const piece of alignCopies(a, b)) {
    for (let offset = 0; offset < piece.length; offset++)
      if (renaming.bind(piece.a + offset, piece.b + offset)) matched++;
  }
  return (2 * matched) / (a.tokens + b.tokens);
}

/** The written tokens on one line, with a space wherever the source has any. */
export function spell({ file: { syntax }, start, end }: Span): string {
  let text = '';
  for (let position = start, offset = Infinity; position < Math.min(end, start + MOST_TOKENS_SPELLED); position++) {
    if (syntax.isImplied(position)) continue;
    text += (syntax.startOf(position) > offset ? ' ' : '') + display(syntax.kindOf(position), syntax.textOf(position));
    offset = syntax.endOf(position);
  }
  return end - start > MOST_TOKENS_SPELLED ? `${text} …` : text;
}

function display(kind: TokenKind, text: string): string {
  const isText = kind === TokenKind.String || kind === TokenKind.StringPiece || kind === TokenKind.Prose;
  return isText ? JSON.stringify(withoutDigest(text)) : text;
}
