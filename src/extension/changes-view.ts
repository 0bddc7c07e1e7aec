import { type Event, window } from 'vscode';
import type { ReviewAnswer, ReviewScope } from '../server/protocol';
import { rowsOf, summaryOfAnswer } from './changes-rows';
import { type ExtensionHost, messageOf } from './host';
import type { Server } from './server';
import { type Row, Tree } from './tree';

/** A review runs git, so it does not keep up with typing. */
const REFRESH_DELAY_MS = 700;

/** What the work in hand missed and what it duplicated. While it is visible, it follows the workspace. */
export class ChangesView extends Tree {
  private scope: ReviewScope | undefined;
  private rows: Row[] = [];
  /** The answer that the rows are of, as JSON. */
  private shown: string | undefined;
  /** Going through history takes long, so only the commits that had something to show are followed afterwards. */
  private first: Promise<ReviewAnswer> | undefined;
  private readonly rounds = { asked: 0, answered: 0 };
  private timer: NodeJS.Timeout | undefined;

  constructor(
    host: ExtensionHost,
    private readonly server: Server,
    onCommitted: Event<void>,
  ) {
    super(host, 'changes');
    const reviewSoon = () => {
      clearTimeout(this.timer);
      if (this.view.visible && server.status && !server.status.progress)
        this.timer = setTimeout(() => void this.reload(), REFRESH_DELAY_MS);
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
    clearTimeout(this.timer);
    await window.withProgress({ location: { viewId: 'paramatch.changes' } }, () => this.reload());
  }

  protected roots(): Row[] {
    return this.rows;
  }

  private setScope(scope: ReviewScope | undefined): void {
    this.scope = scope;
    this.host.setContext('hasReview', scope !== undefined);
    this.first = undefined;
    this.view.description = scope && descriptionOf(scope);
    this.present(scope && 'Reviewing…', []);
  }

  /** A slow answer never replaces a later one, and the same answer leaves the rows as the user folded them. */
  private async reload(): Promise<void> {
    const [{ scope }, round] = [this, ++this.rounds.asked];
    if (!scope) return;
    const answer = await this.ask(scope).catch(messageOf);
    const json = JSON.stringify(answer);
    if (scope !== this.scope || round < this.rounds.answered) return;
    this.rounds.answered = round;
    if (json === this.shown) return;
    if (typeof answer === 'string') this.present(answer, []);
    else this.present(summaryOfAnswer(answer), rowsOf(answer, scope));
    this.shown = json;
  }

  private async ask(scope: ReviewScope): Promise<ReviewAnswer> {
    if (!scope.history) return this.server.request('review', scope);
    if (!this.first) return (this.first = this.server.request('review', scope));
    const { missed, unreviewed, past } = await this.first;
    const among = missed.flatMap(({ commit }) => commit?.id ?? []);
    return {
      ...(await this.server.request('review', { ...scope, history: { ...scope.history, among } })),
      unreviewed,
      past,
    };
  }

  private present(message: string | undefined, rows: Row[]): void {
    [this.rows, this.shown] = [rows, undefined];
    this.refreshWith(message);
  }
}

function descriptionOf({ base, history }: ReviewScope): string {
  if (history) return history.most ? 'past fixes' : `past fixes, ${history.revisions}`;
  return base === undefined ? 'working tree' : `since ${base}`;
}
