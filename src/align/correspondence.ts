/** Which tokens and which variables of two copies stand for each other, as a user is shown them. */
import type { Span } from '../code/span';
import { matchLength } from '../pstring/codes';
import { type Hole, withHoles } from './holes';
import { realigned } from './realignment';
import { alignCopies, type Piece } from './token-alignment';
import { TrueRenaming } from './true-renaming';

export interface Correspondence {
  pieces: Piece[];
  holes: Hole[];
  renaming: Pick<TrueRenaming, 'holds' | 'targetOf'>;
}

export function correspondence(from: Span, to: Span): Correspondence {
  if (arePMatch(from, to)) {
    const renaming = { holds: () => true, targetOf: (left: number) => to.start + left - from.start };
    return { pieces: [{ a: from.start, b: to.start, length: from.tokens }], holes: [], renaming };
  }
  const walked = withHoles(from, to, alignCopies(from, to));
  const renaming = new TrueRenaming(from, to, walked.pieces);
  const better = realigned(from, to, walked.pieces, renaming);
  if (!better) return { ...walked, renaming };
  const { pieces, holes } = withHoles(from, to, better);
  return { pieces, holes, renaming: new TrueRenaming(from, to, pieces) };
}

export function arePMatch(a: Span, b: Span): boolean {
  const { tokens } = a;
  return (
    a === b || (tokens === b.tokens && matchLength(a.file.codes, a.start, b.file.codes, b.start, 0, tokens) === tokens)
  );
}
