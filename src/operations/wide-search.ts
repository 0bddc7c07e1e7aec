/** A search for people and agents: the strict answer, and with it the places that are the same code in a looser sense. */
import { groupBy } from '../base/collections';
import { ignoreInputError } from '../base/input-error';
import type { Excerpt } from '../code/excerpt';
import type { Span } from '../code/span';
import { positionsOf, wordKey } from '../code/words';
import { bodyOfQuery } from '../search/bodies';
import { overlapsQuery } from '../search/partial-matches';
import type { PatternMatch } from '../search/patterns/matcher';
import type { SearchResult } from '../search/results';
import { looseMatches } from '../search/search';
import { isLiteral } from '../syntax/token-kind';
import type { Workspace } from '../workspace/workspace';
import { findPatternMatches, loosenedQuery } from './patterns';
import { type SearchSettings, searchWorkspace } from './queries';

export async function searchWidely(
  workspace: Workspace,
  readings: readonly Excerpt[],
  settings: SearchSettings = {},
): Promise<SearchResult | undefined> {
  const { index, pacer } = workspace;
  const strict = await searchWorkspace(
    workspace,
    readings.map(({ span }) => span),
    settings,
  );
  if (!strict) return undefined;
  const { query, matches } = strict;
  const { text } = readings.find(({ span }) => span.file === query.file) ?? readings[0];
  const part = bodyOfQuery(query) ?? query;
  const isAnyLiteral = index.options.literals !== 'exact' && !settings.sameLiterals;
  const [pattern, near] = await Promise.all([
    loosenedQuery(workspace, [{ span: part, text }], isAnyLiteral).catch(ignoreInputError),
    matches.length > 0
      ? pacer.run(looseMatches(query, index.heap, settings, matches), settings.isStale ?? (() => false))
      : strict.near,
  ]);
  const hasVariables = pattern?.readings[0].pattern.elements.some((element) => element.kind === 'hole' && element.name);
  const found = pattern && hasVariables ? await findPatternMatches(workspace, pattern, settings) : [];
  if (!near || !found) return undefined;

  const isListed = overlapTest(
    [...matches, ...near.filter(({ isSameBody }) => isSameBody).map(({ span }) => span)],
    part === query,
  );
  const loosened = found.filter(({ span }) => !isListed(span) && (part === query || !overlapsQuery(span, query)));
  const isLoosened = overlapTest(
    loosened.map(({ span }) => span),
    false,
  );
  return {
    ...strict,
    loosened: { part, matches: withSameLiteralsFirst(part, loosened) },
    near: near.filter(({ span, isSameBody }) => isSameBody === true || !isLoosened(span)),
  };
}

/** With `isExact`, a span counts only if it is one of them, but for a statement's end. */
function overlapTest(spans: readonly Span[], isExact: boolean): (span: Span) => boolean {
  const byFile = groupBy(spans, ({ file }) => file);
  const isSame = (a: Span, b: Span) => a.start === b.start && Math.abs(a.end - b.end) <= 1;
  return (span) =>
    byFile.get(span.file)?.some((other) => (isExact ? isSame(other, span) : other.overlaps(span))) === true;
}

function withSameLiteralsFirst(query: Span, matches: PatternMatch[]): PatternMatch[] {
  const literalsOf = (span: Span) =>
    positionsOf(span)
      .filter((position) => isLiteral(span.file.syntax.kindOf(position)))
      .map((position) => wordKey(span.file, position));
  const wanted = literalsOf(query);
  if (wanted.length === 0) return matches;
  const scored = matches.map((match) => {
    const own = literalsOf(match.span);
    return { match, kept: wanted.filter((key) => own.includes(key)).length };
  });
  return scored.sort((a, b) => b.kept - a.kept).map(({ match }) => match);
}
