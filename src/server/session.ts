import { type CancellationToken, type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { type Group, warningsAmong } from '../duplicates/results';
import { causeOf } from '../files/file-system';
import { childOf, nameOf } from '../files/paths';
import { withoutLinks } from '../reports/escaping';
import { count, formatNumber } from '../reports/wording';
import { CONFIG_FILE } from '../workspace/config-file';
import { CrashGuard } from '../workspace/crash-guard';
import { FileLoader } from '../workspace/file-loader';
import { ParserPool } from '../workspace/parser-pool';
import { defaultCacheFolder, TokenCache } from '../workspace/token-cache';
import { unreadIn } from '../workspace/unread';
import { Workspace } from '../workspace/workspace';
import { CellPlaces } from './cell-places';
import { Configuration } from './configuration';
import type { ClientNames } from './client-names';
import { type ParamsOf, type Requests, type ResultOf, type Status, STATUS_NOTIFICATION } from './protocol';
import { Publisher } from './publisher';
import { LiveReuse } from './reuse/live-reuse';
import { LiveReview } from './review/live-review';
import { ChangeMemory } from './review/memory';
import { explaining } from './user-errors';
import { Warnings } from './warnings';

const PROGRESS_INTERVAL_MS = 200;
/** Fewer files are read before anyone could see a progress bar. */
const FEWEST_FILES_FOR_PROGRESS = 20;

/** The state of one connection: a workspace, its configuration, and what the client has been told about them. */
export class Session {
  readonly workspace: Workspace;
  readonly warnings: Warnings;
  readonly review: LiveReview;
  readonly reuse: LiveReuse = new LiveReuse(this, (error) => this.fail(error));
  readonly cellPlaces: CellPlaces;
  readonly publisher: Publisher;
  configuration = new Configuration({}, []);
  /** Whether the client is the VS Code extension, which implements `ClientCommand`. */
  isOwnClient = false;
  /** Called whenever the warnings are up to date again. */
  onPublished: (() => void) | undefined;
  private configuring: Promise<void> = Promise.resolve();
  private publishing: Promise<void> = Promise.resolve();
  private publication = 0;
  private hasPublished = false;
  private progress: { startedAt: number; sentAt: number } | undefined;
  private announced = new Set<string>();

  constructor(
    readonly connection: Connection,
    readonly names: ClientNames,
  ) {
    const cacheFolder = defaultCacheFolder();
    this.workspace = new Workspace({
      loader: new FileLoader(new ParserPool(), new TokenCache(cacheFolder), new CrashGuard(cacheFolder)),
      searches: true,
      duplicates: true,
      onProgress: (done, total) => this.reportProgress(done, total),
      onEarlyGroups: (groups) => void this.publishEarly(groups).catch((error: unknown) => this.fail(error)),
      onSettled: () => {
        this.publishing = this.publish().catch((error: unknown) => this.fail(error));
        this.review.noteSettled();
      },
      onError: (error) => this.fail(error),
    });
    this.cellPlaces = new CellPlaces(
      this.workspace.sources,
      names,
      (params) => void connection.sendDiagnostics(params),
    );
    const publisher = (this.publisher = new Publisher(this.cellPlaces));
    this.warnings = new Warnings((params) => publisher.publish('warnings', params));
    this.review = new LiveReview({
      workspace: this.workspace,
      publisher,
      memory: new ChangeMemory(childOf(cacheFolder, 'changes')),
      isEnabled: () => this.configuration.editor.missedCopies && this.configuration.editor.scope !== 'off',
      onDismissed: () => void connection.sendNotification(STATUS_NOTIFICATION, this.status),
      onError: (error) => this.fail(error),
    });
  }

  get status(): Status {
    const { index, fileCount, groups, skipped, overflow } = this.workspace;
    const warnings = warningsAmong(groups).length;
    const unapplied = skipped
      .filter(({ path }) => nameOf(path) === CONFIG_FILE)
      .map(({ path, reason }) => `${this.configuration.display(path)} is ${reason}`);
    const problems = [...this.configuration.problems, ...unapplied, ...(overflow ? [overflow] : [])];
    return {
      files: fileCount,
      tokens: index.tokens,
      groups: warnings,
      hints: groups.length - warnings,
      skipped: skipped.length,
      withheld: this.warnings.withheld,
      problems,
      notes: [...this.configuration.notes],
      unread: unreadIn(index).length,
    };
  }

  handle<Name extends keyof Requests>(
    name: Name,
    handler: (params: ParamsOf<Name>, token: CancellationToken) => ResultOf<Name> | Promise<ResultOf<Name>>,
  ): void {
    this.connection.onRequest(`paramatch/${name}`, explaining(handler));
  }

  /** Configurations apply in the order in which they were asked for. */
  reconfigure(load: () => Promise<Configuration>): void {
    this.configuring = this.configuring
      .then(async () => {
        this.configuration = await load();
        this.workspace.configure(this.configuration.roots, this.configuration.options);
      })
      .catch((error: unknown) => this.fail(error));
  }

  async configured(): Promise<void> {
    await this.configuring;
  }

  async idle(): Promise<Status> {
    await this.configuring;
    await this.workspace.idle();
    await this.publishing;
    await this.review.idle();
    await this.reuse.idle();
    return this.status;
  }

  private reportProgress(done: number, total: number): void {
    const now = performance.now();
    if (total < FEWEST_FILES_FOR_PROGRESS || now - (this.progress?.sentAt ?? 0) < PROGRESS_INTERVAL_MS) return;
    this.progress = { startedAt: this.progress?.startedAt ?? now, sentAt: now };
    void this.connection.sendNotification(STATUS_NOTIFICATION, { ...this.status, progress: { done, total } });
  }

  private async publishEarly(groups: readonly Group[]): Promise<void> {
    const { sources, pacer } = this.workspace;
    const publication = ++this.publication;
    const isStale = () => publication !== this.publication;
    await pacer.runFirst(this.warnings.publish(groups, this.configuration, sources, 'open'), isStale);
    if (!isStale()) this.cellPlaces.flush();
  }

  private async publish(): Promise<void> {
    const { groups, sources, pacer } = this.workspace;
    const publication = ++this.publication;
    const isStale = () => publication !== this.publication;
    await pacer.run(this.warnings.publish(groups, this.configuration, sources), isStale);
    if (isStale()) return;
    this.cellPlaces.flush();
    this.reuse.refresh();

    const { status, progress } = this;
    if (progress || !this.hasPublished) {
      const time = progress ? ` in ${((performance.now() - progress.startedAt) / 1000).toFixed(1)} s` : '';
      this.connection.console.info(
        `Indexed ${count(status.files, 'file')}${time}: ${count(status.groups, 'group')}, ${formatNumber(status.skipped)} skipped.`,
      );
    }
    [this.progress, this.hasPublished] = [undefined, true];
    this.announce(status);
    this.onPublished?.();
    await this.connection.sendNotification(STATUS_NOTIFICATION, status);
  }

  /** Each problem is shown once, for as long as it lasts. */
  private announce({ problems, withheld }: Status): void {
    const { maxWarnings } = this.configuration.editor;
    const cap = `Warnings in closed files stop at ${formatNumber(maxWarnings)}, those most worth merging first. The setting paramatch.maxWarnings raises that.`;
    const current = new Set(withheld > 0 ? [...problems, cap] : problems);
    for (const message of current) {
      if (!this.announced.has(message)) this.show(message === cap ? MessageType.Info : MessageType.Warning, message);
    }
    this.announced = this.announced.has(cap) ? current.add(cap) : current;
  }

  private fail(error: unknown): void {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
    this.show(MessageType.Error, causeOf(error));
  }

  private show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type,
      message: `Paramatch: ${withoutLinks(message)}`,
    });
  }
}
