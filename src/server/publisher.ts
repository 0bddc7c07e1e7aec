import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import type { CellPlaces } from './cell-places';

type Source = 'warnings' | 'notices' | 'reuse';

/** A client has one list of diagnostics for each file. This puts together those of the sources that run apart. */
export class Publisher {
  private readonly bySource = {
    warnings: new Map<string, Diagnostic[]>(),
    notices: new Map<string, Diagnostic[]>(),
    reuse: new Map<string, Diagnostic[]>(),
  };

  constructor(private readonly client: CellPlaces) {}

  publish(source: Source, params: PublishDiagnosticsParams): void {
    const { uri } = params;
    this.amend(source, params);
    this.client.publish({ uri, diagnostics: this.listOf(uri) });
    // Warnings come many files at a time, and the session flushes after the last.
    if (source !== 'warnings') this.client.flush();
  }

  /** Sends nothing now. These go with the file's next list. */
  amend(source: Source, { uri, diagnostics }: PublishDiagnosticsParams): void {
    if (diagnostics.length > 0) this.bySource[source].set(uri, diagnostics);
    else this.bySource[source].delete(uri);
  }

  /** Takes a file's list from the name that the client had for it, and gives it to the one that `rename` sets. */
  move(uri: string, rename: () => void): void {
    const diagnostics = this.listOf(uri);
    if (diagnostics.length > 0) this.client.publish({ uri, diagnostics: [] });
    rename();
    if (diagnostics.length === 0) return;
    this.client.publish({ uri, diagnostics });
    this.client.flush();
  }

  private listOf(uri: string): Diagnostic[] {
    return Object.values(this.bySource).flatMap((lists) => lists.get(uri) ?? []);
  }
}
