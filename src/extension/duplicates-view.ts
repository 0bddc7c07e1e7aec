import { ThemeColor, ThemeIcon, TreeItemCollapsibleState, Uri, workspace } from 'vscode';
import { count, formatNumber } from '../reports/wording';
import type { Copy, GroupSummary } from '../server/protocol';
import type { ExtensionHost } from './host';
import { longName, shortName } from './places';
import { ReuseSection } from './reuse-section';
import type { Server } from './server';
import { type Row, Tree } from './tree';

const ICONS = { exact: 'copy', renamed: 'replace', near: 'diff', slip: 'bug' };

/** Planning an extraction parses the group's files, so only the first rows are examined. */
const MOST_EXAMINED = 100;

export class DuplicatesView extends Tree {
  private readonly dismissed = new Set<string>();
  private hasHints = false;
  private readonly reuse: ReuseSection;
  private extractable = new Set<string>();

  constructor(
    host: ExtensionHost,
    private readonly server: Server,
  ) {
    super(host, 'duplicates');
    this.reuse = new ReuseSection(
      server,
      () => this.refresh(),
      (id) => this.setDismissed(id),
    );
    this.registerListCommands();
    server.onDidChange(() => {
      this.showEmptyState();
      if (!server.status?.progress) this.refresh();
    });
    host.command('showDuplicates', () => this.focus());
    host.command('duplicates.restore', () => this.setDismissed(undefined));
    host.command('duplicates.showHints', () => this.setHints(true));
    host.command('duplicates.hideHints', () => this.setHints(false));
  }

  protected async roots(): Promise<Row[]> {
    if (!this.server.status) return [];
    const params = { filter: this.filter, dismissed: [...this.dismissed], hasHints: this.hasHints };
    const { groups, total } = await this.server.request('duplicates', params);
    this.view.description = total > 0 ? count(total, 'group') : undefined;
    this.view.message = this.notes(groups.length, total);
    void this.markExtractable(groups.slice(0, MOST_EXAMINED).map(({ id }) => id));
    const seen = new Map<string, number>();
    const rows = groups.map((group) => {
      // A row stays open for as long as its id is the same, and a group's id and title change when a copy is edited.
      const key = group.place.uri;
      const twins = seen.get(key) ?? 0;
      seen.set(key, twins + 1);
      return this.groupRow(group, `${key}.${twins}`);
    });
    return [...this.reuse.rows(params), ...rows];
  }

  /** The rows do not wait for this. A server that has stopped says so elsewhere. */
  private async markExtractable(ids: string[]): Promise<void> {
    const found = await this.server.request('extractable', { ids }).catch(() => null);
    if (!found || (found.length === this.extractable.size && found.every((id) => this.extractable.has(id)))) return;
    this.extractable = new Set(found);
    this.refresh();
  }

  /** Chooses among the welcome texts of package.json. */
  private showEmptyState(): void {
    const { status, hasStopped } = this.server;
    let state = 'clean';
    if (hasStopped) state = 'stopped';
    else if (!status || status.progress) state = 'indexing';
    else if (!workspace.workspaceFolders?.length) state = 'noFolder';
    else if (status.files === 0) state = 'noFiles';
    else if (status.hints > 0) state = 'onlyHints';
    this.host.setContext('state', state);
  }

  private notes(shown: number, total: number): string | undefined {
    const { problems = [], notes: remarks = [], withheld = 0 } = this.server.status ?? {};
    const notes = [
      ...problems,
      ...remarks,
      this.filter && `${total === 0 ? 'Nothing has' : 'Filtered by'} “${this.filter}”.`,
      this.dismissed.size > 0 && `${formatNumber(this.dismissed.size)} dismissed.`,
      shown < total && `The first ${formatNumber(shown)} are shown; filter to see others.`,
      withheld > 0 && `The Problems panel leaves out ${count(withheld, 'warning')}.`,
    ];
    return notes.filter(Boolean).join(' ') || undefined;
  }

  private setHints(hasHints: boolean): void {
    this.hasHints = hasHints;
    this.host.setContext('duplicates.hasHints', hasHints);
    this.refresh();
  }

  /** With no id, brings all back. */
  private setDismissed(id: string | undefined): void {
    if (id) this.dismissed.add(id);
    else this.dismissed.clear();
    this.host.setContext('duplicates.hasDismissed', this.dismissed.size > 0);
    this.refresh();
  }

  private groupRow(group: GroupSummary, rowId: string): Row {
    const { id, kind, level, label, size, description, files, place, pair, isKnown } = group;
    const isHint = level === 'hint';
    const row: Row = {
      item: {
        id: rowId,
        label,
        description: [
          isHint && 'hint',
          this.extractable.has(id) && 'extractable',
          files,
          size,
          isKnown && 'in baseline',
        ]
          .filter(Boolean)
          .join(' · '),
        tooltip: `${label}\n${files}\n${description}\n${kind} ${level} ${id}`,
        iconPath: new ThemeIcon(ICONS[kind], isHint ? new ThemeColor('disabledForeground') : undefined),
        collapsibleState: TreeItemCollapsibleState.Collapsed,
        contextValue: 'dismissible comparable',
      },
      text: `${description}  ${id}`,
      children: async () => {
        const { copies, total } = await this.server.request('copies', { id, place });
        const more = `and ${formatNumber(total - copies.length)} more`;
        const rows = copies.map((copy, index) => copyRow(copy, `${rowId}.${index}`));
        return [...rows, ...(total > copies.length ? [{ item: { label: more }, text: more }] : [])].map((child) => ({
          ...child,
          parent: row,
        }));
      },
      dismiss: () => this.setDismissed(id),
      pair,
    };
    return row;
  }
}

function copyRow(copy: Copy, id: string): Row {
  const place = `${longName(copy)}–${copy.range.end.line + 1}`;
  return {
    item: {
      id,
      label: shortName(copy),
      description: copy.renaming,
      tooltip: `${place}\n${copy.renaming}`.trim(),
      // Under its own scheme, a file keeps its icon and is not given its number of problems.
      resourceUri: Uri.parse(copy.uri).with({ scheme: 'paramatch-matches' }),
      contextValue: 'comparable',
      command: { title: 'Open', command: 'paramatch.reveal', arguments: [copy.pair] },
    },
    text: `${place}  ${copy.renaming}`.trim(),
    pair: copy.pair,
  };
}
