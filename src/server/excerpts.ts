/** From the protocol's queries and locations to the engine's spans, with their text. */
import type { Location } from 'vscode-languageserver';
import { ensure } from '../base/collections';
import type { Excerpt } from '../code/excerpt';
import { matchAt } from '../code/selection';
import type { SourceFile } from '../code/source-file';
import { openFile, readSnippet, readText, selectRange } from '../operations/queries';
import { soughtPart } from '../search/readings';
import type { Workspace } from '../workspace/workspace';
import type { Query } from './protocol';
import { pathOf } from './uris';

/** Serves one request, and reads and parses each file once. */
export class Excerpts {
  private readonly files = new Map<string, Promise<SourceFile>>();
  private readonly texts = new Map<string, string>();

  constructor(private readonly workspace: Workspace) {}

  async at({ uri, range }: Location): Promise<Excerpt> {
    const path = pathOf(uri);
    const span = selectRange(await ensure(this.files, path, () => openFile(this.workspace, path)), range);
    return { span, text: ensure(this.texts, path, () => readText(this.workspace, path)) };
  }

  async readings(query: Query): Promise<Excerpt[]> {
    if (!('uri' in query)) return readSnippet(this.workspace, query.code, query.languageId);
    const { span, text } = await this.at(query);
    return [...new Set([span, soughtPart(span)])].map((each) => ({ span: each, text }));
  }
}

/** The reading that p-matches at a place, with exactly the tokens that it matches there. */
export function matchedReading(
  readings: readonly Excerpt[],
  place: Excerpt,
): { query: Excerpt; match: Excerpt } | undefined {
  for (const query of readings) {
    const span = matchAt(query.span, place.span);
    if (span) return { query, match: { span, text: place.text } };
  }
  return undefined;
}
