import { Uri, workspace } from 'vscode';
import type { ExtensionHost } from '../host';

const SCHEME = 'paramatch-snapshot';

/** Read-only documents that stand for a file as it was at some time. Editing one changes no file. */
export class Snapshots {
  private readonly readers = new Map<string, () => string>();
  private count = 0;

  constructor(host: ExtensionHost) {
    const provideTextDocumentContent = (uri: Uri) => this.readers.get(uri.toString())?.() ?? '';
    host.own(workspace.registerTextDocumentContentProvider(SCHEME, { provideTextDocumentContent }));
  }

  /** VS Code labels and colours it by `path`. */
  add(path: string, read: () => string): Uri {
    const snapshot = Uri.from({ scheme: SCHEME, authority: String(++this.count), path: path.replace(/^\/*/, '/') });
    this.readers.set(snapshot.toString(), read);
    return snapshot;
  }

  delete(snapshots: Iterable<Uri>): void {
    for (const snapshot of snapshots) this.readers.delete(snapshot.toString());
  }
}
