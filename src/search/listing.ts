import { groupBy } from '../base/collections';
import type { Span } from '../code/span';
import { QueryWords, rankMatches } from './closeness';
import type { PatternMatch } from './patterns/matcher';
import type { SearchResult } from './results';

/** In the order in which they are shown. `shape` has the p-matches that call and use other things than the query does. */
export const SECTIONS = ['same', 'expressions', 'near', 'shape'] as const;
export type Section = (typeof SECTIONS)[number];

export interface ListedMatch {
  /** Only a `whole` one p-matches the query. A `body` matches all of a function but its head. */
  kind: 'whole' | 'expression' | 'body' | 'near' | 'partial';
  section: Section;
  span: Span;
  /** The part of the query that it matches. */
  part: Span;
  /** Of a near match. */
  similarity?: number;
  /** If it has expressions for the query's variables. */
  match?: PatternMatch;
}

/** All results in one list, the best first. A partial match that another result includes says nothing new, and is left out. */
export function listMatches({ query, matches, loosened, near, partial }: SearchResult): ListedMatch[] {
  const wording = new QueryWords(query);
  const larger = [
    ...rankMatches(query, matches).map(({ span }): ListedMatch => ({
      kind: 'whole',
      section: wording.isSameCode(span) ? 'same' : 'shape',
      span,
      part: query,
    })),
    ...near.map(({ isSameBody, ...match }): ListedMatch =>
      isSameBody
        ? { kind: 'body', section: 'same', span: match.span, part: query }
        : { kind: 'near', section: 'near', ...match },
    ),
    ...(loosened?.matches ?? []).map((match): ListedMatch => {
      const part = loosened?.part ?? query;
      const section =
        [...match.captures.values()].every(([span]) => span.tokens === 1) && part !== query ? 'same' : 'expressions';
      return { kind: part === query ? 'expression' : 'body', section, span: match.span, part, match };
    }),
  ];
  const byFile = groupBy(partial.length > 0 ? larger : [], ({ span }) => span.file);
  const pieces = partial.filter(({ span }) => !byFile.get(span.file)?.some((match) => match.span.overlaps(span)));
  const all = [...larger, ...pieces.map((match): ListedMatch => ({ kind: 'partial', section: 'near', ...match }))];
  return SECTIONS.flatMap((section) => all.filter((match) => match.section === section));
}
