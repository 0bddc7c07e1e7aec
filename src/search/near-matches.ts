/**
 * Code that is like the query but for a few places, by the aligner that a scan uses. The seeds are the places of short
 * windows of the query that have its calls and members there too.
 */
import { similarityOf } from '../align/differences';
import { Side } from '../align/likeness';
import { type Piece, TokenAligner } from '../align/token-alignment';
import { groupBy } from '../base/collections';
import { NONE } from '../base/none';
import type { Steps } from '../base/steps';
import { nestingOf } from '../code/nesting';
import { compareSpans, Span } from '../code/span';
import { QueryWords, type SearchFilters } from './closeness';
import { overlapsQuery } from './partial-matches';
import type { NearMatch } from './results';
import type { Matcher } from './segment';

/** Lower than for a warning, since the user asked. */
const LEAST_SIMILARITY = 0.6;
/** In less code than this, one difference leaves only an idiom. */
const SHORTEST_QUERY = 20;
/** A window that is an idiom at one width is tried at the next. At the last, its shape is evidence enough. */
const WINDOW_WIDTHS = [9, 14, 20];
const LEAST_STRIDE = 6;
const MOST_WINDOWS = 24;
const MOST_PLACES_OF_WINDOW = 200;
/** Only the places with the most evidence are aligned, each from its best few seeds. */
const MOST_PLACES = 30;
const MOST_SEEDS_OF_PLACE = 2;

interface Seed {
  inQuery: number;
  place: Span;
  /** The rarer its window, the more it says. */
  weight: number;
}

const aligner = new TokenAligner();

/** Most similar first. No two overlap, and none overlaps a place that is `taken`. */
export function* nearMatches(
  query: Span,
  matcher: Matcher,
  filters: SearchFilters,
  taken: readonly Span[],
): Steps<NearMatch[]> {
  if (query.tokens <= SHORTEST_QUERY) return [];
  const takenByFile = groupBy(taken, (span) => span.file);
  const isFree = (span: Span) =>
    !overlapsQuery(span, query) && !takenByFile.get(span.file)?.some((other) => other.overlaps(span));
  const seeds = (yield* seedsOf(query, matcher)).filter(({ place }) => isFree(place));
  const candidates: NearMatch[] = [];
  for (const own of placesOf(seeds, query).slice(0, MOST_PLACES)) {
    let pieces: Piece[] = [];
    let tries = 0;
    for (const { inQuery, place } of own) {
      if (
        pieces.some(
          ({ a, b, length }) => b - a === place.start - inQuery && a <= inQuery + place.tokens && inQuery < a + length,
        )
      )
        continue;
      if (tries++ === MOST_SEEDS_OF_PLACE) break;
      pieces = aligner.around(new Side(query.file, query.start, query.end), sideOf(place, query), inQuery, place.start);
      const best = pieces.length > 0 ? likestOf(query, wholesAround(query, place, pieces).filter(isFree)) : undefined;
      if (
        best &&
        best.similarity >= LEAST_SIMILARITY &&
        pieces.every((piece) => isAdmitted(piece, query, place, filters))
      )
        candidates.push(best);
      yield;
    }
  }
  const near: NearMatch[] = [];
  for (const match of candidates.sort(bySimilarity))
    if (!near.some(({ span }) => span.overlaps(match.span))) near.push(match);
  return near;
}

/** The seeds by where they would have a copy start. The places with the most weight come first, as do their seeds. */
function placesOf(seeds: Seed[], query: Span): Seed[][] {
  const startOf = ({ place, inQuery }: Seed) => place.start - inQuery;
  const places: Seed[][] = [];
  for (const own of groupBy(seeds, ({ place }) => place.file).values()) {
    let first: Seed | undefined;
    for (const seed of own.sort((a, b) => startOf(a) - startOf(b))) {
      if (first && startOf(seed) - startOf(first) < query.tokens / 2) places[places.length - 1].push(seed);
      else places.push([(first = seed)]);
    }
  }
  const weighed = places.map((own) => ({
    own: own.sort((a, b) => b.weight - a.weight),
    weight: own.reduce(
      (sum, { inQuery, weight }, index) =>
        own.findIndex((other) => other.inQuery === inQuery) === index ? sum + weight : sum,
      0,
    ),
  }));
  return weighed
    .sort((a, b) => b.weight - a.weight || compareSpans(a.own[0].place, b.own[0].place))
    .map(({ own }) => own);
}

function bySimilarity(a: NearMatch, b: NearMatch): number {
  return b.similarity - a.similarity || compareSpans(a.span, b.span);
}

function* seedsOf(query: Span, matcher: Matcher): Steps<Seed[]> {
  const { file } = query;
  const stride = Math.max(LEAST_STRIDE, Math.ceil(query.tokens / MOST_WINDOWS));
  const seeds: Seed[] = [];
  for (let start = query.start; start + WINDOW_WIDTHS[0] <= query.end; start += stride) {
    for (const width of WINDOW_WIDTHS) {
      const window = new Span(file, Math.min(start, query.end - width), Math.min(start + width, query.end));
      const isWidest = width === WINDOW_WIDTHS.at(-1);
      const most = isWidest ? 10 * MOST_PLACES_OF_WINDOW : MOST_PLACES_OF_WINDOW;
      const { codes } = window;
      if ((matcher.estimate?.(codes, most) ?? 0) > most) continue;
      const places = matcher.find(codes, most);
      const wording = new QueryWords(window);
      const isRare = isWidest && places.length < MOST_PLACES_OF_WINDOW;
      const alike = places.filter(
        (place) =>
          place.file.language.family === file.language.family && (isRare || wording.admits(place, { sameCalls: true })),
      );
      for (const place of alike) seeds.push({ inQuery: window.start, place, weight: 1 / Math.log2(1 + alike.length) });
      if (places.length < most) break;
    }
    yield;
  }
  return seeds;
}

/** A match may not run into the query. */
function sideOf(place: Span, query: Span): Side {
  if (place.path !== query.path) return new Side(place.file);
  return place.start < query.start ? new Side(place.file, 0, query.start) : new Side(place.file, query.end);
}

/** The runs of whole syntax that an alignment may stand for: about its ends, or about where the query's ends would be. */
function wholesAround(query: Span, { file }: Span, pieces: readonly Piece[]): Span[] {
  const nesting = nestingOf(file.syntax);
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const [start, end] = [first.b, last.b + last.length];
  const [lead, rest] = [first.a - query.start, query.end - last.a - last.length];
  if (2 * (end - start) < LEAST_SIMILARITY * query.tokens) return [];
  const nodesAt = (position: number) => {
    const nodes = [];
    const inFile = Math.max(0, Math.min(position, file.syntax.tokenCount - 1));
    for (let node = nesting.innermostAt(inFile); node !== NONE; node = nesting.parents[node]) nodes.push(node);
    return nodes;
  };
  const wholes = new Map<string, Span>();
  for (const opening of new Set([...nodesAt(start), ...nodesAt(start - lead), ...nodesAt(start + 1)])) {
    for (const closing of new Set([...nodesAt(end - 1), ...nodesAt(end - 1 + rest), ...nodesAt(end - 3)])) {
      const span = new Span(file, nesting.starts[opening], nesting.ends[closing]);
      const ratio = (2 * Math.min(span.tokens, query.tokens)) / (span.tokens + query.tokens);
      if (nesting.listOf(opening) === nesting.listOf(closing) && opening <= closing && ratio >= LEAST_SIMILARITY)
        wholes.set(`${span.start} ${span.end}`, span);
    }
  }
  // Half a block has no whole syntax to match.
  const isRagged = !nestingOf(query.file.syntax).contentOf(query) || wholes.size === 0;
  return [...wholes.values(), ...(isRagged ? [new Span(file, start, end)] : [])];
}

function likestOf(query: Span, spans: readonly Span[]): NearMatch | undefined {
  return spans
    .map((span) => ({ span, part: query, similarity: similarityOf(query, span) }))
    .sort(bySimilarity)
    .at(0);
}

function isAdmitted({ a, b, length }: Piece, query: Span, { file }: Span, filters: SearchFilters): boolean {
  if (!filters.sameCalls && !filters.sameLiterals) return true;
  return new QueryWords(new Span(query.file, a, a + length)).admits(new Span(file, b, b + length), filters);
}
