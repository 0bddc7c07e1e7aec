/** How one copy is written differently from another. */
import { Span } from '../code/span';
import { isIdentifier, positionsOf } from '../code/words';
import { isLiteral, TokenKind } from '../syntax/token-kind';
import { arePMatch, correspondence } from './correspondence';
import { Renaming } from './renaming';
import { alignCopies } from './token-alignment';

export interface Rename {
  from: string;
  to: string;
}

/** A renamed `name` or `member`, another `literal`, or any other `code` that differs. One side of that may be empty. */
export interface Difference {
  kind: 'name' | 'member' | 'literal' | 'code';
  from: Span;
  to: Span;
}

/** All that differs, in order. */
export function differences(
  from: Span,
  to: Span,
  { pieces, holes, renaming } = correspondence(from, to),
): Difference[] {
  const [a, b] = [from.file.syntax, to.file.syntax];
  const found = holes
    .filter((hole) => !isWrittenAlike(hole.from, hole.to))
    .map((hole): Difference => ({ kind: 'code', ...hole }));
  for (const piece of pieces) {
    for (let left = piece.a, right = piece.b; left < piece.a + piece.length; left++, right++) {
      const kind = a.kindOf(left);
      if (kind === TokenKind.Static || a.hasSameText(left, b, right)) continue;
      const word = kind === TokenKind.Name ? 'name' : 'member';
      found.push({
        kind: isLiteral(kind) ? 'literal' : renaming.holds(left, right) ? word : 'code',
        from: new Span(from.file, left, left + 1),
        to: new Span(to.file, right, right + 1),
      });
    }
  }
  return found.sort((x, y) => x.to.start - y.to.start || x.from.start - y.from.start);
}

export function isBeyondRenaming({ kind }: Difference): boolean {
  return kind === 'code' || kind === 'literal';
}

function isWrittenAlike(a: Span, b: Span): boolean {
  const [lefts, rights] = [a, b].map((span) => positionsOf(span).filter((at) => !span.file.syntax.isImplied(at)));
  const isSame = (left: number, index: number) => a.file.syntax.hasSameText(left, b.file.syntax, rights[index]);
  return lefts.length === rights.length && lefts.every(isSame);
}

/** The variables and members that were renamed, each pair once. A search asks this of every match, so it makes few objects. */
export function renames(from: Span, to: Span, { pieces, renaming } = correspondence(from, to)): Rename[] {
  if (from === to) return [];
  const [a, b] = [from.file.syntax, to.file.syntax];
  const seen = new Set<number>();
  const found: Rename[] = [];
  for (const piece of pieces) {
    for (let left = piece.a, right = piece.b; left < piece.a + piece.length; left++, right++) {
      if (!isIdentifier(from.file, left) || a.hasSameText(left, b, right) || !renaming.holds(left, right)) continue;
      // By their texts, since a variable and a member may be spelled alike.
      const pair = (a.wordHashes[a.words[left]] >> 6) * 2 ** 26 + (b.wordHashes[b.words[right]] >>> 6);
      if (seen.has(pair)) continue;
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
