import { type CancellationToken, type Location, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { renames } from '../align/differences';
import { ensure } from '../base/collections';
import { functionNameAt } from '../code/function-names';
import { findPatternMatches, readPattern } from '../operations/patterns';
import { searchWorkspace, snippetLanguage, textReader } from '../operations/queries';
import { searchWidely } from '../operations/wide-search';
import { describeCaptures } from '../reports/patterns';
import { clip, describeExtent, describeRenames } from '../reports/wording';
import { type ListedMatch, listMatches } from '../search/listing';
import { looksLikePattern } from '../search/patterns/wildcards';
import type { Workspace } from '../workspace/workspace';
import { Excerpts } from './excerpts';
import { patternOf } from './patterns';
import type { Match, Preview, SearchAnswer, SearchParams, Snippet } from './protocol';
import type { Session } from './session';
import { locationOf, pathOf } from './uris';

/** Of each kind. The answer carries the true count as well. */
const MOST = { whole: 500, expression: 500, body: 500, near: 100, partial: 50 };

const PREVIEW = { before: 16, rest: 120 };

type Found = Omit<SearchAnswer, 'isComplete' | 'milliseconds'>;

export function registerSearching(session: Session): void {
  session.handle('search', (query, token) => answer(session, query, token));
  session.handle('previews', ({ locations }) => previews(session, locations));
  session.handle('pattern', (query) => patternOf(session.workspace, query));
}

async function answer(session: Session, query: SearchParams, token: CancellationToken): Promise<SearchAnswer> {
  const { workspace } = session;
  const start = performance.now();
  await session.configured();
  const isStale = () => token.isCancellationRequested;
  const found = await ('code' in query && query.isPattern
    ? findPattern(workspace, query, isStale)
    : findCode(workspace, query, isStale));
  if (!found) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The search was cancelled.');
  return { ...found, isComplete: !workspace.isLoading, milliseconds: performance.now() - start };
}

async function findPattern(
  workspace: Workspace,
  { code, languageId, most = MOST.whole }: Snippet & SearchParams,
  isStale: () => boolean,
): Promise<Found | undefined> {
  const found = await findPatternMatches(workspace, await readPattern(workspace, code, languageId), { isStale });
  const textOf = textReader(workspace);
  const matches = found?.slice(0, most).map((match): Match => {
    const { span } = match;
    const renaming = match.captures.size + match.locals.size > 0 ? describeCaptures(match, textOf(span.path)) : '';
    return { ...locationOf(span), kind: 'whole', section: 'same', renaming, within: functionNameAt(span) };
  });
  return found && matches && { title: previewAt(code.trim(), 0, code.length).code, matches, total: found.length };
}

async function findCode(
  workspace: Workspace,
  params: SearchParams,
  isStale: () => boolean,
): Promise<Found | undefined> {
  const readings = await new Excerpts(workspace).readings(params);
  const settings = { sameCalls: params.sameCalls, sameLiterals: params.sameLiterals, isStale };
  const result = await (params.isWide
    ? searchWidely(workspace, readings, settings)
    : searchWorkspace(
        workspace,
        readings.map(({ span }) => span),
        settings,
      ));
  if (!result) return undefined;
  const [{ span, text }] = readings;
  const textOf = textReader(workspace);
  const describe = (listed: ListedMatch): Match => ({
    ...locationOf(listed.span),
    kind: listed.kind,
    section: listed.section,
    renaming: listed.match
      ? describeCaptures(listed.match, textOf(listed.span.path), true)
      : describeRenames(renames(listed.part, listed.span)),
    within: functionNameAt(listed.span),
    extent: describeExtent(listed, result.query),
    part: 'uri' in params && listed.part !== result.query ? listed.part.range : undefined,
  });
  const [listed, room] = [listMatches(result), { ...MOST }];
  return {
    origin: 'uri' in params ? locationOf(span) : undefined,
    title: previewAt(text, span.startOffset, span.endOffset).inside,
    matches: listed
      .filter(({ kind }) => room[kind]-- > 0)
      .slice(0, params.most)
      .map(describe),
    total: listed.length,
    isPatternLike:
      'code' in params &&
      result.matches.length === 0 &&
      looksLikePattern(params.code, snippetLanguage(params.code, params.languageId)),
  };
}

async function previews({ workspace }: Session, locations: Location[]): Promise<Preview[]> {
  const [documents, textOf] = [new Map<string, TextDocument>(), textReader(workspace)];
  const result: Preview[] = [];
  for (const { uri, range } of locations) {
    while (workspace.pacer.isDue) await workspace.pacer.rest();
    const document = ensure(documents, uri, () => TextDocument.create(uri, '', 0, textOf(pathOf(uri))));
    result.push(previewAt(document.getText(), document.offsetAt(range.start), document.offsetAt(range.end)));
  }
  return result;
}

/** The line on which an offset lies, split at that offset and at another, and cut to fit a row. */
function previewAt(text: string, startOffset: number, endOffset: number): Preview {
  const firstLine = (part: string) => part.split(/[\r\n]/, 1)[0];
  const lead =
    /[^\r\n]*$/.exec(text.slice(Math.max(0, startOffset - PREVIEW.before - 1), startOffset))?.[0].trimStart() ?? '';
  const rest = firstLine(text.slice(startOffset, startOffset + PREVIEW.rest));
  const length = endOffset - startOffset;
  return {
    before: lead.length > PREVIEW.before ? `…${lead.slice(2)}` : lead,
    inside: rest.slice(0, length),
    after: rest.slice(length).trimEnd(),
    code: clip(
      text.slice(startOffset, Math.min(endOffset, startOffset + 4 * PREVIEW.rest)).replace(/\s+/g, ' '),
      PREVIEW.rest,
    ),
  };
}
