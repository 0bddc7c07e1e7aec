import { EventEmitter, extensions, type TextDocument, type TextDocumentChangeEvent, window, workspace } from 'vscode';
import { type Git, gitApi, type GitRepository } from './git';
import type { ExtensionHost } from './host';
import type { Server } from './server';
import { MOST_FILES, type Version, wantedVersions } from './wanted-versions';

const FILES_AT_ONCE = 8;

/** Keeps the server told of what the changed files are in `HEAD`. */
export class CommittedTexts {
  private readonly changes = new EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private git: Git | undefined;
  /** The commit and path from which the server has each URI's text. */
  private readonly sent = new Map<string, string>();
  private readonly edited = new WeakSet<TextDocument>();
  private syncing: Promise<unknown> = Promise.resolve();
  private isQueued = false;
  private hasToldOfLimit = false;

  constructor(
    private readonly host: ExtensionHost,
    private readonly server: Server,
  ) {
    const sync = () => this.sync();
    host.own(this.changes);
    host.own(extensions.onDidChange(sync));
    host.own(workspace.onDidGrantWorkspaceTrust(sync));
    host.own(window.onDidChangeVisibleTextEditors(sync));
    host.own(workspace.onDidChangeTextDocument((event) => this.noteEdit(event)));
    server.onDidStart(() => {
      this.sent.clear();
      sync();
    });
  }

  /** Resolves when the server has all that git has reported. */
  async idle(): Promise<void> {
    for (let awaited; awaited !== this.syncing;) await (awaited = this.syncing);
  }

  private get documents(): TextDocument[] {
    return workspace.textDocuments.filter((document) => this.server.follows(document));
  }

  private noteEdit({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || !this.git || !this.server.follows(document)) return;
    // Git's own watcher takes seconds to see a checkout, which until then would pass for the user's work.
    const mayBeReloaded = !document.isDirty && reason === undefined;
    if (mayBeReloaded)
      this.git
        .getRepository(document.uri)
        ?.status()
        .catch(() => undefined);
    if (!this.edited.has(document)) this.sync();
    this.edited.add(document);
  }

  private sync(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    this.syncing = this.syncing
      .then(async () => {
        this.isQueued = false;
        this.git ??= await this.connect();
        if (!this.git || this.server.hasStopped) return;
        const { wanted, isCut } = wantedVersions(this.git, this.documents);
        if (isCut) this.tellOfLimit();
        await this.send(wanted);
      })
      .catch((error: unknown) => this.host.log.error('The old text of changed files could not be read.', error));
  }

  private tellOfLimit(): void {
    if (this.hasToldOfLimit || !workspace.getConfiguration('paramatch').get('missedCopies')) return;
    this.hasToldOfLimit = true;
    void window.showInformationMessage(
      `More than ${MOST_FILES} files have changed. Notices of missed copies know the changes of ${MOST_FILES}, ` +
        'the open ones first; "Paramatch: Review Changes" reads them all.',
    );
  }

  private async connect(): Promise<Git | undefined> {
    const git = await gitApi();
    if (!git) return undefined;
    const follow = (repository: GitRepository) => {
      this.host.own(repository.state.onDidChange(() => this.sync()));
      this.sync();
    };
    git.repositories.forEach(follow);
    this.host.own(git.onDidOpenRepository(follow));
    this.host.own(git.onDidCloseRepository(() => this.sync()));
    return git;
  }

  /** All in one request: with half of the new texts, moved code would look like a change. */
  private async send(wanted: Map<string, Version>): Promise<void> {
    const stampOf = ({ commit, file }: Version) => `${commit} ${file.path}`;
    const forgotten = [...this.sent.keys()].filter((uri) => !wanted.has(uri));
    const due = [...wanted].filter(([uri, version]) => this.sent.get(uri) !== stampOf(version));
    if (due.length + forgotten.length === 0) return;
    const texts = [];
    for (let first = 0; first < due.length; first += FILES_AT_ONCE) {
      const reads = due.slice(first, first + FILES_AT_ONCE).map(async ([uri, { repository, commit, file }]) => {
        return { uri, text: await repository.show(commit, file.fsPath).catch(() => null) };
      });
      texts.push(...(await Promise.all(reads)));
    }
    await this.server.request('oldTexts', { texts, forgotten });
    for (const uri of forgotten) this.sent.delete(uri);
    for (const [uri, version] of due) this.sent.set(uri, stampOf(version));
    this.changes.fire();
  }
}
