/** Where standard LSP points for a place in a cell: at the cell if its notebook is open, and else into the file's JSON. */
import {
  type Diagnostic,
  type Hover,
  type Location,
  MarkupContent,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { ensure } from '../base/collections';
import { cellOf } from '../code/cells';
import type { Sources } from '../workspace/sources';
import type { ClientNames } from './client-names';
import { pathOf, uriOf } from './uris';

const CELL_URI = /\.ipynb(?:%3Acell%20|:cell )\d+$/i;
const CELL_LINK = /\]\(([^()\s]+\.ipynb%3Acell%20\d+)#L(\d+)\)/gi;

export class CellPlaces {
  /** The diagnostics that are in a cell or link to one, by the server's URIs. */
  private readonly held = new Map<string, Diagnostic[]>();
  /** What was last sent for them, as JSON, by the client's URIs. */
  private readonly sent = new Map<string, string>();

  constructor(
    private readonly sources: Sources,
    private readonly names: ClientNames,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** Diagnostics that involve a cell wait for `flush`. */
  publish(params: PublishDiagnosticsParams): void {
    const { uri, diagnostics } = params;
    const links = diagnostics.flatMap((diagnostic) => diagnostic.relatedInformation ?? []);
    if (CELL_URI.test(uri) || links.some(({ location }) => CELL_URI.test(location.uri))) {
      this.held.set(uri, diagnostics);
      if (diagnostics.length === 0) this.held.delete(uri);
    } else {
      this.held.delete(uri);
      this.sent.delete(uri);
      this.send(params);
    }
  }

  /** Sends what has changed. The same diagnostics move when a notebook is opened, closed or rearranged. */
  flush(): void {
    const byUri = new Map<string, Diagnostic[]>([...this.sent.keys()].map((uri) => [uri, []]));
    for (const [uri, diagnostics] of this.held) {
      for (const diagnostic of diagnostics) {
        const { location, prefix } = this.resolve({ uri, range: diagnostic.range });
        const relatedInformation = diagnostic.relatedInformation?.map((link) => {
          const target = this.resolve(link.location);
          return { location: target.location, message: target.prefix + link.message };
        });
        const message = typeof diagnostic.message === 'string' ? prefix + diagnostic.message : diagnostic.message;
        ensure(byUri, location.uri, () => []).push({
          ...diagnostic,
          range: location.range,
          message,
          relatedInformation,
        });
      }
    }
    for (const [uri, diagnostics] of byUri) {
      const json = JSON.stringify(diagnostics);
      if (json !== this.sent.get(uri)) this.send({ uri, diagnostics });
      if (diagnostics.length > 0) this.sent.set(uri, json);
      else this.sent.delete(uri);
    }
  }

  /** With links to cells that the client can follow. */
  relinked(hover: Hover | null): Hover | null {
    if (!hover || !MarkupContent.is(hover.contents)) return hover;
    const value = hover.contents.value.replace(CELL_LINK, (_, uri: string, line: string) => {
      const start = { line: Number(line) - 1, character: 0 };
      const { location, prefix } = this.resolve({ uri, range: { start, end: start } });
      return `](${location.uri}${prefix && `#L${location.range.start.line + 1}`})`;
    });
    return { ...hover, contents: { ...hover.contents, value } };
  }

  /** `prefix` names the cell where the location no longer does. */
  private resolve({ uri, range }: Location): { location: Location; prefix: string } {
    const path = CELL_URI.test(uri) ? pathOf(uri) : '';
    const [place, open] = [cellOf(path), this.names.clientUriOf(uri)];
    if (!place || open) return { location: { uri: open ?? uri, range }, prefix: '' };
    return {
      location: { uri: uriOf(place.notebook), range: this.sources.notebooks.rangeInFile({ path, range }) },
      prefix: `Cell ${place.cell}, line ${range.start.line + 1}: `,
    };
  }
}
