/** Keeps the workspace in step with the client: its folders, settings, open documents and file events. */
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
} from 'vscode-languageserver';
import { ignoresCase, isAbsolutePath } from '../files/paths';
import { spellingUnder } from '../files/spelling';
import { Watcher } from '../workspace/watcher';
import { type ClientSettings, Configuration } from './configuration';
import { followDocuments } from './text-documents';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

export class Synchronization {
  private folders: string[] = [];
  /** For a client that cannot be asked. */
  private pushedSettings: ClientSettings = {};
  /** Whether the server watches the disk itself. */
  private watches = true;
  private capabilities: InitializeParams['capabilities']['workspace'];

  constructor(private readonly session: Session) {
    const { connection } = session;
    followDocuments(session, this);
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes) {
        const path = pathOf(uri);
        // Events come by the thousand, and asking the disk for a spelling takes time.
        const isPlain = !ignoresCase && session.configuration.folderOf(path) !== undefined;
        this.fileChanged(isPlain ? path : this.indexedPathOf(uri), type === FileChangeType.Changed);
      }
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushedSettings = (settings as ClientSettings | null) ?? this.pushedSettings;
      this.reload();
    });
  }

  initialize(params: InitializeParams): void {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- some clients name their folder in no other way
    const { rootUri, rootPath, workspaceFolders, capabilities } = params;
    const options = params.initializationOptions as
      (ClientSettings & { clientCommands?: boolean; watch?: boolean }) | null | undefined;
    const root = rootUri ?? (rootPath && uriOf(rootPath));
    this.folders = workspaceFolders?.map((folder) => folder.uri) ?? [];
    if (this.folders.length === 0 && root) this.folders = [root];
    this.capabilities = capabilities.workspace;
    this.pushedSettings = options ?? {};
    this.watches = options?.watch !== false;
    this.session.isOwnClient = options?.clientCommands === true;
  }

  start(): void {
    const { connection } = this.session;
    if (this.capabilities?.didChangeWatchedFiles?.dynamicRegistration) {
      void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] });
    }
    // A client that accepts may still miss events: eglot reports no renames.
    if (this.watches) this.watch();
    if (this.capabilities?.didChangeConfiguration?.dynamicRegistration) {
      void connection.client.register(DidChangeConfigurationNotification.type, { section: ['paramatch', 'files'] });
    }
    if (this.capabilities?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.folders.filter((uri) => !removed.some((folder) => pathOf(folder.uri) === pathOf(uri)));
        this.folders = [...kept, ...added.map((folder) => folder.uri)];
        this.reload();
      });
    }
    this.reload();
  }

  /** The path by which the index knows a file, or will. */
  indexedPathOf(uri: string): string {
    const path = pathOf(uri);
    if (!isAbsolutePath(path) || this.session.workspace.sources.listing.files.has(path)) return path;
    return spellingUnder(this.diskFolders.map(pathOf), path);
  }

  fileChanged(path: string, isContentOnly: boolean): void {
    if (this.session.configuration.inputs.has(path)) this.reload();
    this.session.workspace.fileChanged(path, isContentOnly);
  }

  private get diskFolders(): string[] {
    return this.folders.filter((uri) => uri.startsWith('file:'));
  }

  private watch(): void {
    const { session } = this;
    const watcher = new Watcher(session.workspace, {
      onChange: (path, isContentOnly) => this.fileChanged(path, isContentOnly),
      inputs: () => session.configuration.inputs,
    });
    session.workspace.onListed = (since) => watcher.follow(since);
  }

  private reload(): void {
    this.session.reconfigure(async () => {
      const uris = this.diskFolders;
      const [general, ...own] = await Promise.all([undefined, ...uris].map((uri) => this.settingsFor(uri)));
      return new Configuration(
        general,
        uris.map((uri, index) => ({ path: pathOf(uri), settings: own[index] })),
      );
    });
  }

  private async settingsFor(scopeUri: string | undefined): Promise<ClientSettings> {
    if (!this.capabilities?.configuration) return this.pushedSettings;
    const items = ['paramatch', 'files'].map((section) => ({ scopeUri, section }));
    const answers = (await this.session.connection.workspace.getConfiguration(items).catch(() => null)) as
      [ClientSettings['paramatch'], ClientSettings['files']] | null;
    return {
      paramatch: answers?.[0] ?? this.pushedSettings.paramatch,
      files: answers?.[1] ?? this.pushedSettings.files,
    };
  }
}
