import type { Steps } from '../base/steps';
import { compareSpans, type Span } from '../code/span';
import { sameBodies } from './bodies';
import { type SearchFilters, QueryWords } from './closeness';
import { nearMatches } from './near-matches';
import { partialMatches } from './partial-matches';
import { faithfulTo, soughtPart } from './readings';
import type { NearMatch, SearchResult } from './results';
import type { Matcher } from './segment';

/** Searches for the first reading of the query that has a match. A selection has one reading; a snippet may have more. */
export function* search(readings: readonly Span[], matcher: Matcher, filters: SearchFilters = {}): Steps<SearchResult> {
  for (const query of readings.map(soughtPart)) {
    const [wording, isFaithful] = [new QueryWords(query), faithfulTo(query, readings)];
    const isWanted = (span: Span) => isResult(span, query) && isFaithful(span) && wording.admits(span, filters);
    const matches = matcher.find(query.codes).filter(isWanted);
    if (matches.length > 0) return { query, matches: matches.sort(compareSpans), near: [], partial: [] };
  }
  const query = soughtPart(readings[0]);
  const parts = yield* partialMatches(query, matcher);
  const partial = parts.filter(({ part, span }) => new QueryWords(part).admits(span, filters));
  return { query, matches: [], near: yield* looseMatches(query, matcher, filters, []), partial };
}

/** The same body under another head, and then the near matches, apart from the places that are `known`. */
export function* looseMatches(
  query: Span,
  matcher: Matcher,
  filters: SearchFilters,
  known: readonly Span[],
): Steps<NearMatch[]> {
  const bodies = sameBodies(query, matcher, filters).filter(({ span }) => !known.some((other) => other.overlaps(span)));
  const taken = [...known, ...bodies.map(({ span }) => span)];
  return [...bodies, ...(yield* nearMatches(query, matcher, filters, taken))];
}

function isResult(span: Span, query: Span): boolean {
  const isItself = span.path === query.path && span.start === query.start;
  return !isItself && span.file.language.family === query.file.language.family && span.startOffset < span.endOffset;
}
