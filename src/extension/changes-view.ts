import type { Event } from 'vscode';
import type { ReviewScope } from '../server/protocol';
import { rowsOf, summaryOf } from './changes-rows';
import { type Host, messageOf } from './host';
import type { Server } from './server';
import { type Row, Tree } from './tree';

/** A review runs git, so it does not keep up with typing. */
const REFRESH_DELAY_MS = 700;

/** What the work in hand missed and what it duplicated. While it is visible, it follows the workspace. */
export class ChangesView extends Tree {
  private scope: ReviewScope | undefined;
  private rows: Promise<Row[]> = Promise.resolve([]);
  private timer: NodeJS.Timeout | undefined;

  constructor(
    host: Host,
    private readonly server: Server,
    onCommitted: Event<void>,
  ) {
    super(host, 'changes');
    const reviewSoon = () => {
      clearTimeout(this.timer);
      if (this.view.visible && server.status && !server.status.progress)
        this.timer = setTimeout(() => this.reload(), REFRESH_DELAY_MS);
    };
    server.onDidChange(reviewSoon);
    onCommitted(reviewSoon);
    this.view.onDidChangeVisibility(reviewSoon);
    host.own({ dispose: () => clearTimeout(this.timer) });
    host.command('changes.close', () => this.setScope(undefined));
  }

  async show(scope: ReviewScope): Promise<void> {
    this.setScope(scope);
    await this.focus();
    await this.rows;
  }

  protected roots(): Promise<Row[]> {
    return this.rows;
  }

  private setScope(scope: ReviewScope | undefined): void {
    this.scope = scope;
    this.host.setContext('hasReview', scope !== undefined);
    this.view.description = scope?.base === undefined ? 'working tree' : `since ${scope.base}`;
    this.reload();
  }

  private reload(): void {
    const { scope } = this;
    const answering = scope ? this.server.request('review', scope) : Promise.resolve(undefined);
    const rows: Promise<Row[]> = answering.then(
      (answer) => this.present(rows, answer && summaryOf(answer), answer && scope ? rowsOf(answer, scope) : []),
      (error: unknown) => this.present(rows, messageOf(error), []),
    );
    this.rows = rows;
    this.refresh();
  }

  /** A slow answer never replaces a later one. */
  private present(reloading: Promise<Row[]>, message: string | undefined, rows: Row[]): Row[] {
    if (reloading === this.rows) this.view.message = message;
    return rows;
  }
}
