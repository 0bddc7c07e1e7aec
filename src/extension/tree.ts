import { commands, env, EventEmitter, type TreeDataProvider, TreeItem, type TreeView, window } from 'vscode';
import type { CopyPair } from '../server/protocol';
import type { ExtensionHost } from './host';

/** A row of a tree. Its item's id is stable, which is how VS Code keeps expansion and selection through a refresh. */
export interface Row {
  item: Pick<TreeItem, keyof TreeItem>;
  /** Its line in a copied list. */
  text: string;
  parent?: Row;
  children?: () => Row[] | Promise<Row[]>;
  dismiss?: () => void;
  /** What "Compare Copies" compares. */
  pair?: CopyPair;
  /** Whether it opens with the renaming undone. */
  isRenamed?: boolean;
}

/** What the views share: rows, and copying them as text. Those that list findings add a filter and dismissing. */
export abstract class Tree implements TreeDataProvider<Row> {
  readonly view: TreeView<Row>;
  protected filter = '';
  private readonly changes = new EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changes.event;

  constructor(
    protected readonly host: ExtensionHost,
    private readonly name: 'matches' | 'duplicates' | 'changes',
  ) {
    host.own(this.changes);
    this.view = host.own(window.createTreeView(`paramatch.${name}`, { treeDataProvider: this, showCollapseAll: true }));
    host.command(`${name}.copyAll`, async () => this.copy(await this.roots()));
  }

  protected registerListCommands(): void {
    const { host, name } = this;
    host.command(`${name}.filter`, (filter?: unknown) =>
      typeof filter === 'string' ? this.setFilter(filter) : this.askFilter(),
    );
    host.command(`${name}.clearFilter`, () => this.setFilter(''));
    host.command(`${name}.dismiss`, (row?: Row) => (row ?? this.view.selection.at(0))?.dismiss?.());
    host.command(`${name}.copy`, (row?: Row) => this.copy(row ? [row] : this.view.selection));
  }

  protected abstract roots(): Row[] | Promise<Row[]>;

  getTreeItem(row: Row): TreeItem {
    return Object.assign(new TreeItem(''), row.item);
  }

  async getChildren(row?: Row): Promise<Row[]> {
    return row ? (row.children?.() ?? []) : this.roots();
  }

  getParent(row: Row): Row | undefined {
    return row.parent;
  }

  async focus(): Promise<void> {
    await commands.executeCommand(`paramatch.${this.name}.focus`);
  }

  protected refresh(): void {
    this.changes.fire(undefined);
  }

  /**
   * The rows go first, since VS Code puts off the second of two updates by 200 ms. A row that is clicked while it
   * is being replaced does nothing.
   */
  protected refreshWith(message: string | undefined): void {
    this.changes.fire(undefined);
    this.view.message = message;
  }

  protected setFilter(filter: string): void {
    this.filter = filter.trim();
    this.host.setContext(`${this.name}.isFiltered`, this.filter !== '');
    this.refresh();
  }

  /** Filters as the user types. Escape puts the earlier filter back. */
  private askFilter(): void {
    let kept = this.filter;
    const input = window.createInputBox();
    Object.assign(input, { value: kept, prompt: `Show only ${this.name} with this in a path or in the code.` });
    input.onDidChangeValue((value) => this.setFilter(value));
    input.onDidAccept(() => {
      kept = input.value;
      input.hide();
    });
    input.onDidHide(() => {
      this.setFilter(kept);
      input.dispose();
    });
    input.show();
  }

  private async copy(rows: readonly Row[]): Promise<void> {
    await env.clipboard.writeText(`${(await this.linesOf(rows)).join('\n')}\n`);
  }

  private async linesOf(rows: readonly Row[], margin = ''): Promise<string[]> {
    const blocks = rows.map(async (row) => [
      margin + row.text,
      ...(await this.linesOf(await this.getChildren(row), `${margin}  `)),
    ]);
    return (await Promise.all(blocks)).flat();
  }
}
