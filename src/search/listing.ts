import { groupBy } from '../base/collections';
import type { Span } from '../code/span';
import { rankMatches } from './closeness';
import type { SearchResult } from './results';

export interface ListedMatch {
  kind: 'whole' | 'near' | 'partial';
  span: Span;
  /** The part of the query that it matches. */
  part: Span;
  /** Of a near match. */
  similarity?: number;
}

/** All results in one list, the best first. A partial match that a near one includes says nothing new, and is left out. */
export function listMatches({ query, matches, near, partial }: SearchResult): ListedMatch[] {
  const nearByFile = groupBy(near, (match) => match.span.file);
  const pieces = partial.filter(({ span }) => !nearByFile.get(span.file)?.some((match) => match.span.overlaps(span)));
  return [
    ...rankMatches(query, matches).map(({ span }): ListedMatch => ({ kind: 'whole', span, part: query })),
    ...near.map((match): ListedMatch => ({ kind: 'near', ...match })),
    ...pieces.map((match): ListedMatch => ({ kind: 'partial', ...match })),
  ];
}
