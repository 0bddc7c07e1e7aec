import { commands } from 'vscode';
import { count, formatNumber } from '../reports/wording';
import type { Preview } from '../server/protocol';
import { fileUri } from './cells';
import type { ExtensionHost } from './host';
import { isPattern, type MatchList, nameOfQuery } from './match-list';
import { matchRow, sectionRows } from './match-rows';
import { describeFilters } from './search-toggles';
import type { Server } from './server';
import { type Row, Tree } from './tree';

/** Typing moves matches at every keystroke, and the tree need not keep up. */
const REFRESH_DELAY_MS = 150;
const REDRAW_DELAY_MS = 600;

export class MatchesView extends Tree {
  private rows: Promise<Row[]> | undefined;
  /** Of the list as it is. A change of filter keeps them. */
  private previews: Promise<Preview[]> | undefined;
  /** Counts the searches, so that each starts with its own sections folded. */
  private searchCount = 0;
  private isRedrawn = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    host: ExtensionHost,
    private readonly server: Server,
    private readonly list: MatchList,
  ) {
    super(host, 'matches');
    this.registerListCommands();
    list.onDidChange((change) => {
      this.rows = this.previews = undefined;
      clearTimeout(this.timer);
      if (change === 'replaced') this.restart();
      else this.timer = setTimeout(() => this.refresh(), REFRESH_DELAY_MS);
      host.setContext('hasSearch', list.search !== undefined);
      host.setContext('hasMatches', list.matches.length > 0);
    });
    this.view.onDidChangeSelection(
      ({ selection }) => (list.currentId = selection.find((row) => row.pair)?.item.id ?? list.currentId),
    );
    host.command('clearMatches', () => list.clear());
    host.command('nextMatch', () => this.step(1));
    host.command('previousMatch', () => this.step(-1));
  }

  /**
   * VS Code 1.100 draws a new tree twice, and the second time loses the rows under every section but the first: it
   * overwrites the batch that it asked for them in. Drawing once more brings them back.
   */
  override getChildren(row?: Row): Promise<Row[]> {
    if (row?.parent && !this.isRedrawn) {
      this.isRedrawn = true;
      setTimeout(() => this.refresh(), REDRAW_DELAY_MS);
    }
    return super.getChildren(row);
  }

  protected override refresh(): void {
    this.rows = undefined;
    this.refreshWith(this.summary());
  }

  protected roots(): Promise<Row[]> {
    return (this.rows ??= this.buildRows());
  }

  private restart(): void {
    this.searchCount++;
    this.setFilter('');
  }

  private async step(direction: 1 | -1): Promise<void> {
    const rows = await this.matchesUnder(await this.roots());
    const current = rows.findIndex((row) => row.item.id === this.list.currentId);
    const next = rows.at((current < 0 ? Math.min(direction, 0) : current + direction) % rows.length);
    if (!next) return;
    this.list.currentId = next.item.id;
    await this.view.reveal(next);
    await commands.executeCommand('paramatch.reveal', next.pair);
  }

  private async matchesUnder(rows: readonly Row[]): Promise<Row[]> {
    const below = rows.map(async (row) => (row.children ? this.matchesUnder(await this.getChildren(row)) : [row]));
    return (await Promise.all(below)).flat();
  }

  private summary(): string | undefined {
    const { search, matches, unlisted, isComplete, isPatternLike } = this.list;
    if (!search) return undefined;
    const subject = nameOfQuery(search.query);
    const files = count(new Set(matches.map((match) => fileUri(match.uri).path)).size, 'file');
    const total = matches.length + unlisted;
    let summary = `${count(total, 'match', 'matches')} of ${subject}${unlisted > 0 ? '' : ` in ${files}`}.`;
    if (total === 0) summary = `No matches of ${subject}.`;
    else if (matches.every(({ section }) => section === 'near'))
      summary = `No whole match of ${subject}, but parts of it are in ${count(total, 'place')}.`;
    const notes = [
      unlisted > 0 && `The first ${formatNumber(matches.length)} are shown.`,
      !isPattern(search.query) && describeFilters(search.filters),
      isPatternLike && 'A snippet has no wildcards; Search by Pattern… has.',
      this.filter && `Filtered by “${this.filter}”.`,
      !isComplete && 'Indexing had not finished, so there may be more.',
    ];
    return [summary, ...notes.filter(Boolean)].join(' ');
  }

  private async buildRows(): Promise<Row[]> {
    const { list } = this;
    const { matches } = list;
    if (matches.length === 0) return [];
    const locations = matches.map(({ uri, range }) => ({ uri, range }));
    const previews = await (this.previews ??= this.server.request('previews', { locations }));
    const wanted = this.filter.toLowerCase();
    const rows = matches.map((match, index) => ({ match, row: matchRow(list, match, previews[index]) }));
    return sectionRows(
      list,
      rows.filter(({ row }) => row.text.toLowerCase().includes(wanted)),
      this.searchCount,
    );
  }
}
