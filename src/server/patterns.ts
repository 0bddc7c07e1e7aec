/** What the server does with a pattern besides searching for it. */
import type { Location } from 'vscode-languageserver';
import { ensure } from '../base/collections';
import { ignoreInputError, InputError } from '../base/input-error';
import type { SourceFile } from '../code/source-file';
import { loosenedQuery, readPattern } from '../operations/patterns';
import type { CaptureTarget } from '../replace/captures/proposing';
import { bodyOfQuery } from '../search/bodies';
import { typedForm } from '../search/patterns/loosening';
import type { PatternMatch } from '../search/patterns/matcher';
import { isAnonymous } from '../search/patterns/pattern';
import { patternMatchesIn, type PatternQuery } from '../search/patterns/query';
import { soughtPart } from '../search/readings';
import type { Workspace } from '../workspace/workspace';
import { Excerpts } from './excerpts';
import type { Comparison, Query, Snippet } from './protocol';
import { comparePositions } from './ranges';

/** A selection or a snippet with a wildcard for each variable. Of a whole function, that is its body. */
export async function patternOf(workspace: Workspace, query: Query): Promise<Snippet> {
  if ('code' in query && query.isPattern) return query;
  const [{ span, text }] = await new Excerpts(workspace).readings(query);
  const { readings } = await loosenedQuery(workspace, [{ span: bodyOfQuery(span) ?? soughtPart(span), text }]);
  return { code: typedForm(readings[0]), languageId: span.file.language.id, isPattern: true };
}

/** Finds again the matches that a client has listed, and searches each file once. */
export class QueryRunner {
  private readonly byFile = new Map<SourceFile, PatternMatch[]>();

  constructor(
    readonly query: PatternQuery,
    private readonly excerpts: Excerpts,
  ) {}

  async at(location: Location): Promise<CaptureTarget | undefined> {
    const place = await this.excerpts.at(location).catch(ignoreInputError);
    if (!place) return undefined;
    const { start, end } = location.range;
    const match = ensure(this.byFile, place.span.file, (file) => patternMatchesIn(this.query, file)).find(
      ({ span }) =>
        span.overlaps(place.span) &&
        comparePositions(span.range.start, start) === 0 &&
        comparePositions(span.range.end, end) === 0,
    );
    return match && { match, text: place.text };
  }
}

/** A match differs from its pattern in its captures. */
export async function compareWithPattern(
  workspace: Workspace,
  { code, languageId }: Snippet,
  copy: Location,
): Promise<Comparison> {
  const found = await new QueryRunner(await readPattern(workspace, code, languageId), new Excerpts(workspace)).at(copy);
  if (!found) throw new InputError('This code no longer matches the pattern.');
  const differing = [...found.match.captures].flatMap(([name, spans]) =>
    spans
      .filter(({ tokens }) => tokens > 0)
      .map(({ range }) => ({ range, was: isAnonymous(name) ? 'a wildcard' : `$${name}`, isRename: false })),
  );
  return { range: copy.range, original: code, originalRenamed: code, firstLine: 0, isOtherDialect: false, differing };
}
