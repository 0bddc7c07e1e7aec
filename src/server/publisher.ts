import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import type { CellPlaces } from './cell-places';

type Source = 'warnings' | 'notices';

/** A client has one list of diagnostics for each file. This puts together those of two sources that run apart. */
export class Publisher {
  private readonly bySource = { warnings: new Map<string, Diagnostic[]>(), notices: new Map<string, Diagnostic[]>() };

  constructor(private readonly client: CellPlaces) {}

  publish(source: Source, params: PublishDiagnosticsParams): void {
    const { uri } = params;
    this.amend(source, params);
    this.client.publish({ uri, diagnostics: Object.values(this.bySource).flatMap((lists) => lists.get(uri) ?? []) });
    // Warnings come many files at a time, and the session flushes after the last.
    if (source === 'notices') this.client.flush();
  }

  /** Sends nothing now. These go with the file's next list. */
  amend(source: Source, { uri, diagnostics }: PublishDiagnosticsParams): void {
    if (diagnostics.length > 0) this.bySource[source].set(uri, diagnostics);
    else this.bySource[source].delete(uri);
  }
}
