import type { Steps } from '../base/steps';
import { align, areAdjacent, type Piece, type Scope, scopeOf } from '../duplicates/first-release/clause-alignment';
import { ensure } from '../base/collections';
import { type SearchFilters, Wording } from './closeness';
import { overlapsQuery, partialMatches } from './partial-matches';
import { faithfulTo, soughtPart } from './readings';
import type { NearMatch, PartialMatch, SearchResult } from './results';
import type { Matcher } from './segment';
import type { SourceFile } from '../code/source-file';
import { compareSpans, Span } from '../code/span';

/** Lower than for a warning: the user asked, and there is no whole match to show. */
const LEAST_SIMILARITY = 0.6;
/** Only the longest parts are grown into near matches. The others stay partial. */
const MOST_GROWN = 50;

/** Searches for the first reading of the query that has a match. A selection has one reading; a snippet may have more. */
export function* search(readings: readonly Span[], matcher: Matcher, filters: SearchFilters = {}): Steps<SearchResult> {
  for (const query of readings.map(soughtPart)) {
    const [wording, isFaithful] = [new Wording(query), faithfulTo(query, readings)];
    const isWanted = (span: Span) => isResult(span, query) && isFaithful(span) && wording.admits(span, filters);
    const matches = matcher.find(query.codes).filter(isWanted);
    if (matches.length > 0) return { query, matches: matches.sort(compareSpans), near: [], partial: [] };
  }
  const query = soughtPart(readings[0]);
  const parts = yield* partialMatches(query, matcher);
  const partial = parts.filter(({ part, span }) => new Wording(part).admits(span, filters));
  return { query, matches: [], near: yield* nearMatches(query, partial.slice(0, MOST_GROWN), filters), partial };
}

function isResult(span: Span, query: Span): boolean {
  const isItself = span.path === query.path && span.start === query.start;
  return !isItself && span.file.language.family === query.file.language.family && span.startOffset < span.endOffset;
}

/** Grows each partial match across the statements that differ. */
function* nearMatches(query: Span, partial: readonly PartialMatch[], filters: SearchFilters): Steps<NearMatch[]> {
  const queryScope = scopeOf(query);
  const places = new Map<SourceFile, { scope: Scope; found: NearMatch[] }>();
  for (const { span, part } of partial) {
    const { file } = span;
    const place = ensure(places, file, () => ({ scope: scopeOf(new Span(file, 0, file.codes.length)), found: [] }));
    if (place.found.some((match) => match.span.overlaps(span))) continue;
    const anchor = queryScope.cuts.find((cut) => cut >= part.start) ?? part.start;
    const pieces = align(queryScope, place.scope, anchor, span.start + anchor - part.start);
    yield;
    if (pieces.every((piece, index) => index === 0 || areAdjacent(pieces[index - 1], piece))) continue;

    const [first, last] = [pieces[0], pieces[pieces.length - 1]];
    const whole = new Span(file, first.b, last.b + last.length);
    const similarity = (2 * pieces.reduce((sum, piece) => sum + piece.length, 0)) / (query.tokens + whole.tokens);
    if (similarity < LEAST_SIMILARITY || overlapsQuery(whole, query)) continue;
    const isAdmitted = ({ a, b, length }: Piece) =>
      new Wording(new Span(query.file, a, a + length)).admits(new Span(file, b, b + length), filters);
    if (!pieces.every(isAdmitted)) continue;
    place.found.push({ span: whole, part: new Span(query.file, first.a, last.a + last.length), similarity });
  }
  const near = [...places.values()].flatMap((place) => place.found);
  return near.sort((a, b) => b.similarity - a.similarity || compareSpans(a.span, b.span));
}
