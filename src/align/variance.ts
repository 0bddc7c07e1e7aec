/** How a copy varies from another, in short. It is plain data, so that a report from the cache aligns nothing. */
import type { Span } from '../code/span';
import { positionsOf, textKey } from '../code/words';
import { WordClass } from '../syntax/word-class';
import { arePMatch, correspondence } from './correspondence';
import { type Difference, differences, isBeyondRenaming, type Rename, renames } from './differences';
import { Side } from './likeness';
import { inWholePieces } from './readable-differences';

export interface Variance {
  renames: Rename[];
  /** Of a near copy: its largest difference beyond those, as the start and end on each side, and how many more it has. */
  largest?: { from: [number, number]; to: [number, number]; others: number };
}

export function varianceOf(from: Span, to: Span): Variance {
  if (arePMatch(from, to)) return { renames: renames(from, to) };
  const aligned = correspondence(from, to);
  const all = inWholePieces(differences(from, to, aligned), from, to).filter(isBeyondRenaming);
  const distinct = [
    ...new Map(all.toReversed().map((each) => [`${textKey(each.from)} ${textKey(each.to)}`, each])).values(),
  ];
  const largest = distinct.sort((a, b) => sizeOf(b) - sizeOf(a) || a.to.start - b.to.start).at(0);
  return {
    renames: renames(from, to, aligned),
    largest: largest && {
      from: [largest.from.start, largest.from.end],
      to: [largest.to.start, largest.to.end],
      others: distinct.length - 1,
    },
  };
}

/** Code outweighs any literal, and punctuation alone says least. */
function sizeOf({ kind, from, to }: Difference): number {
  const hasWord = (span: Span) =>
    positionsOf(span).some((position) => new Side(span.file).classAt(position) >= WordClass.Keyword);
  if (kind === 'literal') return 1;
  return hasWord(from) || hasWord(to) ? 1 + from.tokens + to.tokens : 0;
}
