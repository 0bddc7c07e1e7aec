import { type CancellationToken, type Location, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ensure } from '../base/collections';
import { renames } from '../align/differences';
import { functionNameAt } from '../code/function-names';
import type { SearchFilters } from '../search/closeness';
import { type ListedMatch, listMatches } from '../search/listing';
import type { SearchResult } from '../search/results';
import { describeExtent, describeRenames } from '../reports/wording';
import { attempt } from '../files/file-system';
import { searchWorkspace } from '../operations/queries';
import { Excerpts } from './excerpts';
import type { Match, Preview, Query, SearchAnswer } from './protocol';
import type { Session } from './session';
import { locationOf, pathOf } from './uris';

/** The answer carries the true count as well. */
const MOST = { whole: 500, partial: 50 };

const PREVIEW = { before: 16, rest: 120 };

export function registerSearching(session: Session): void {
  session.handle('search', (query, token) => answer(session, query, token));
  session.handle('previews', ({ locations }) => previews(session, locations));
}

async function answer(session: Session, query: Query & SearchFilters, token: CancellationToken): Promise<SearchAnswer> {
  const { workspace } = session;
  const start = performance.now();
  await session.configured();
  const readings = await new Excerpts(workspace).readings(query);
  const result = await searchWorkspace(
    workspace,
    readings.map((reading) => reading.span),
    { sameCalls: query.sameCalls, sameLiterals: query.sameLiterals, isStale: () => token.isCancellationRequested },
  );
  if (!result) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The search was cancelled.');
  const [{ span, text }] = readings;
  const { matches, total } = cappedMatches(result, 'uri' in query);
  return {
    origin: 'uri' in query ? locationOf(span) : undefined,
    title: previewAt(text, span.startOffset, span.endOffset).inside,
    matches,
    total,
    isComplete: !workspace.isLoading,
    milliseconds: performance.now() - start,
  };
}

function cappedMatches(result: SearchResult, hasParts: boolean): { matches: Match[]; total: number } {
  const [{ query, matches, near }, listed] = [result, listMatches(result)];
  const describe = (match: ListedMatch): Match => ({
    ...locationOf(match.span),
    kind: match.kind,
    renaming: describeRenames(renames(match.part, match.span)),
    within: functionNameAt(match.span),
    extent: describeExtent(match, query),
    part: hasParts && match.part !== query ? match.part.range : undefined,
  });
  const most = matches.length > 0 ? MOST.whole : near.length + MOST.partial;
  return { matches: listed.slice(0, most).map(describe), total: listed.length };
}

async function previews({ workspace: { sources, pacer } }: Session, locations: Location[]): Promise<Preview[]> {
  const documents = new Map<string, TextDocument>();
  const result: Preview[] = [];
  for (const { uri, range } of locations) {
    while (pacer.isDue) await pacer.rest();
    const document = ensure(documents, uri, () =>
      TextDocument.create(uri, '', 0, attempt(() => sources.textOf(pathOf(uri))) ?? ''),
    );
    result.push(previewAt(document.getText(), document.offsetAt(range.start), document.offsetAt(range.end)));
  }
  return result;
}

/** The line on which an offset lies, split at that offset and at another, and cut to fit a row. */
function previewAt(text: string, startOffset: number, endOffset: number) {
  const firstLine = (part: string) => part.split(/[\r\n]/, 1)[0];
  const lead =
    /[^\r\n]*$/.exec(text.slice(Math.max(0, startOffset - PREVIEW.before - 1), startOffset))?.[0].trimStart() ?? '';
  const rest = firstLine(text.slice(startOffset, startOffset + PREVIEW.rest));
  const length = endOffset - startOffset;
  return {
    before: lead.length > PREVIEW.before ? `…${lead.slice(2)}` : lead,
    inside: rest.slice(0, length),
    after: rest.slice(length).trimEnd(),
  };
}
