/** The longest parts of a query that occur elsewhere. The index says where to look, and matching statistics how far. */
import type { Steps } from '../base/steps';
import { compareSpans, Span } from '../code/span';
import { substring } from '../pstring/codes';
import { forEachLongestMatch } from '../pstring/matching-statistics';
import { SuffixArray } from '../pstring/suffix-array';
import { SuffixTree } from '../pstring/suffix-tree';
import { TokenKind } from '../syntax/token-kind';
import type { PartialMatch } from './results';
import type { Matcher } from './segment';

/** A part means something if it has about two lines, and is not dwarfed by the query or by the longest part. */
const SHORTEST_PART = { tokens: 20, ofQuery: 1 / 10, ofLongest: 1 / 3 };

/** Longest first. No two overlap. */
export function* partialMatches(query: Span, matcher: Matcher): Steps<PartialMatch[]> {
  const shortest = Math.max(SHORTEST_PART.tokens, Math.ceil(query.tokens * SHORTEST_PART.ofQuery));
  if (query.tokens <= shortest) return [];
  const regions = yield* regionsToSearch(query, shortest, matcher);
  const tree = new SuffixTree(new SuffixArray(query.codes));
  const found: PartialMatch[] = [];
  for (const region of regions) {
    for (const match of longestIn(region, query, tree, shortest)) found.push(match);
    yield;
  }
  found.sort((a, b) => b.span.tokens - a.span.tokens || compareSpans(a.span, b.span));
  return found.filter(({ span }) => span.tokens >= found[0].span.tokens * SHORTEST_PART.ofLongest);
}

/** Every part of `shortest` tokens holds one of the windows, and reaches less than a stride beyond those it holds. */
function* regionsToSearch(query: Span, shortest: number, matcher: Matcher): Steps<Span[]> {
  const stride = Math.ceil(shortest / 4);
  const width = shortest - stride + 1;
  const hits: Span[][] = [];
  for (let start = query.start; start + width <= query.end; start += stride) {
    hits.push(matcher.find(substring(query.file.codes, start, start + width)));
    yield;
  }
  const regions: Span[] = [];
  for (const { file, start, end } of hits.flat().sort(compareSpans)) {
    const region = new Span(file, Math.max(0, start - stride), Math.min(file.codes.length, end + stride));
    const previous = regions.at(-1);
    if (previous?.overlaps(region)) regions[regions.length - 1] = new Span(file, previous.start, region.end);
    else regions.push(region);
  }
  return regions.flatMap((region) => (overlapsQuery(region, query) ? outside(region, query) : [region]));
}

/** The query's file may have been read apart from the index's, so paths are compared. */
export function overlapsQuery(span: Span, query: Span): boolean {
  return span.path === query.path && span.start < query.end && query.start < span.end;
}

function outside({ file, start, end }: Span, query: Span): Span[] {
  return [new Span(file, start, query.start), new Span(file, query.end, end)].filter((side) => side.tokens > 0);
}

function longestIn(region: Span, query: Span, tree: SuffixTree, shortest: number): PartialMatch[] {
  const matches: PartialMatch[] = [];
  let reached = 0;
  forEachLongestMatch(tree, region.file.codes.subarray(region.start, region.end), (position, length, inQuery) => {
    if (length < shortest || position + length <= reached) return;
    reached = position + length;
    const [start, partStart] = [region.start + position, query.start + inQuery];
    const skipped = leadingClosers(new Span(region.file, start, start + length));
    if (length - skipped < shortest) return;
    const span = new Span(region.file, start + skipped, start + length);
    const previous = matches.at(-1)?.span;
    if (previous?.overlaps(span)) {
      if (previous.tokens >= span.tokens) return;
      matches.pop();
    }
    matches.push({ span, part: new Span(query.file, partStart + skipped, partStart + length) });
  });
  return matches;
}

/** The end of the statement before would make a part seem to start a line early. */
function leadingClosers({ file: { syntax }, start, end }: Span): number {
  const isCloser = (position: number) =>
    syntax.kindOf(position) === TokenKind.Static &&
    (syntax.isImplied(position) || /^[)\]};,]$/.test(syntax.textOf(position)));
  let position = start;
  while (position < end && isCloser(position)) position++;
  return position - start;
}
