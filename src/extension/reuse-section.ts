import { ThemeIcon, TreeItemCollapsibleState } from 'vscode';
import { formatNumber } from '../reports/wording';
import type { DuplicatesParams, ReuseAnswer } from '../server/protocol';
import { reusedRow } from './reuse';
import type { Server } from './server';
import type { Row } from './tree';

const TITLE = 'Could call an existing function';

/** The Duplicates view's section for reuse. It takes longer to find than the groups, which therefore do not wait for it. */
export class ReuseSection {
  private answer: ReuseAnswer = { functions: [], total: 0 };
  /** What to ask next, if anything has changed since the question under way. */
  private next: DuplicatesParams | undefined;
  private isAsking = false;

  constructor(
    private readonly server: Server,
    private readonly refresh: () => void,
    private readonly dismiss: (id: string) => void,
  ) {}

  /** As last known. The view is refreshed if they turn out to have changed. */
  rows(params: DuplicatesParams): Row[] {
    this.next = params;
    void this.ask();
    const { functions, total } = this.answer;
    const shown = functions.filter(({ id }) => !params.dismissed.includes(id));
    if (shown.length === 0) return [];
    const section: Row = {
      item: {
        id: 'reuse',
        label: TITLE,
        description:
          functions.length < total
            ? `the first ${formatNumber(functions.length)} of ${formatNumber(total)}`
            : formatNumber(shown.length),
        iconPath: new ThemeIcon('call-outgoing'),
        collapsibleState: TreeItemCollapsibleState.Collapsed,
      },
      text: TITLE,
      children: () =>
        shown.map((reused, index) => {
          const twins = shown.slice(0, index).filter(({ id }) => id === reused.id).length;
          const row = reusedRow(reused, `${reused.id}.${twins}`);
          row.item.contextValue = 'reused removable';
          return Object.assign(row, { parent: section, dismiss: () => this.dismiss(reused.id) });
        }),
    };
    return [section];
  }

  /** One question at a time. The server gives no answer if a file changes meanwhile, and the view then asks again. */
  private async ask(): Promise<void> {
    if (this.isAsking) return;
    this.isAsking = true;
    try {
      for (let params; (params = this.next);) {
        this.next = undefined;
        const answer = await this.server.request('reuse', params).catch(() => null);
        if (!answer || JSON.stringify(answer) === JSON.stringify(this.answer)) continue;
        this.answer = answer;
        this.refresh();
      }
    } finally {
      this.isAsking = false;
    }
  }
}
