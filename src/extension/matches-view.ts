import { commands, ThemeIcon, TreeItemCollapsibleState } from 'vscode';
import { groupBy } from '../base/collections';
import { clip, count, formatNumber } from '../reports/wording';
import type { Preview } from '../server/protocol';
import { fileUri } from './cells';
import type { Host } from './host';
import type { ListedMatch, MatchList } from './match-list';
import { fileName, folderName, longName, relativeName, shortName } from './places';
import { describeFilters } from './search-toggles';
import type { Server } from './server';
import { type Row, Tree } from './tree';

/** Typing moves matches at every keystroke, and the tree need not keep up. */
const REFRESH_DELAY_MS = 150;
const LONGEST_PREVIEW = 24;

export class MatchesView extends Tree {
  private rows: Promise<Row[]> | undefined;
  /** Of the list as it is. A change of filter keeps them. */
  private previews: Promise<Preview[]> | undefined;
  private currentId: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    host: Host,
    private readonly server: Server,
    private readonly list: MatchList,
  ) {
    super(host, 'matches');
    this.registerListCommands();
    list.onDidChange((change) => {
      this.rows = this.previews = undefined;
      clearTimeout(this.timer);
      if (change === 'replaced') this.setFilter('');
      else this.timer = setTimeout(() => this.refresh(), REFRESH_DELAY_MS);
      host.setContext('hasSearch', list.search !== undefined);
      host.setContext('hasMatches', list.matches.length > 0);
    });
    this.view.onDidChangeSelection(({ selection }) => (this.currentId = selection.at(0)?.item.id ?? this.currentId));
    host.command('clearMatches', () => list.clear());
    host.command('nextMatch', () => this.step(1));
    host.command('previousMatch', () => this.step(-1));
  }

  protected override refresh(): void {
    this.rows = undefined;
    this.refreshWith(this.summary());
  }

  protected roots(): Promise<Row[]> {
    return (this.rows ??= this.buildRows());
  }

  private async step(direction: 1 | -1): Promise<void> {
    const rows = (await Promise.all((await this.roots()).map((file) => this.getChildren(file)))).flat();
    const current = rows.findIndex((row) => row.item.id === this.currentId);
    const next = rows.at((current < 0 ? Math.min(direction, 0) : current + direction) % rows.length);
    if (!next) return;
    this.currentId = next.item.id;
    await this.view.reveal(next);
    await commands.executeCommand('paramatch.reveal', next.pair);
  }

  private summary(): string | undefined {
    const { search, matches, unlisted, isComplete } = this.list;
    if (!search) return undefined;
    const subject = 'uri' in search.query ? shortName(search.query) : 'your snippet';
    const files = count(new Set(matches.map((match) => fileUri(match.uri).path)).size, 'file');
    const total = matches.length + unlisted;
    let summary = `${count(total, 'match', 'matches')} of ${subject}${unlisted > 0 ? '' : ` in ${files}`}.`;
    if (total === 0) summary = `No matches of ${subject}.`;
    else if (matches[0]?.kind !== 'whole')
      summary = `No whole match of ${subject}, but parts of it are in ${count(total, 'place')}.`;
    const notes = [
      unlisted > 0 && `The first ${formatNumber(matches.length)} are shown.`,
      describeFilters(search.filters),
      this.filter && `Filtered by “${this.filter}”.`,
      !isComplete && 'Indexing had not finished, so there may be more.',
    ];
    return [summary, ...notes.filter(Boolean)].join(' ');
  }

  private async buildRows(): Promise<Row[]> {
    const { matches } = this.list;
    if (matches.length === 0) return [];
    const locations = matches.map(({ uri, range }) => ({ uri, range }));
    const previews = await (this.previews ??= this.server.request('previews', { locations }));
    const wanted = this.filter.toLowerCase();
    const rows = matches.map((match, index) => ({ uri: match.uri, row: this.matchRow(match, previews[index]) }));
    const shown = rows.filter(({ row }) => row.text.toLowerCase().includes(wanted));
    return Array.from(
      groupBy(shown, ({ uri }) => uri),
      ([uri, own]) =>
        this.fileRow(
          uri,
          own.map(({ row }) => row),
        ),
    );
  }

  private fileRow(uri: string, children: Row[]): Row {
    const file: Row = {
      item: {
        id: uri,
        label: fileName(uri),
        description: [count(children.length, 'match', 'matches'), folderName(uri)].filter(Boolean).join(' · '),
        tooltip: relativeName(uri),
        // The name chooses the icon. Under its own scheme, the file would also show its number of problems.
        resourceUri: fileUri(uri).with({ scheme: 'paramatch-matches' }),
        iconPath: ThemeIcon.File,
        collapsibleState: TreeItemCollapsibleState.Expanded,
        contextValue: 'dismissible',
      },
      text: relativeName(uri),
      children: () => children,
      dismiss: () => this.list.remove((match) => children.some((child) => child.item.id === match.id)),
    };
    for (const child of children) child.parent = file;
    return file;
  }

  private matchRow(match: ListedMatch, { before, inside, after }: Preview): Row {
    const code = before + inside + after;
    const extent = match.extent && `${match.kind}: ${match.extent}`;
    const details = [match.isEdited && 'edited', extent, match.renaming].filter(Boolean).join(' · ') || 'same names';
    const pair = this.list.pairOf(match);
    const place = `${match.range.start.line + 1}: ${match.within ? `${match.within} › ` : ''}`;
    const within = match.within && `in ${match.within}`;
    // A narrow view cuts a row off at its end, so the code is kept short enough to leave room for the renaming.
    const label = clip(code, Math.max(extent ? 0 : LONGEST_PREVIEW, before.length + 12));
    const start = place.length + before.length;
    return {
      item: {
        id: match.id,
        label: {
          label: place + label,
          highlights: before || after ? [[start, Math.min(place.length + label.length, start + inside.length)]] : [],
        },
        description: details,
        tooltip: `${[longName(match), within].filter(Boolean).join(' ')}\n${code}\n${details}`,
        contextValue: 'dismissible comparable',
        command: { title: 'Open', command: 'paramatch.reveal', arguments: [pair] },
      },
      text: `${longName(match)}  ${code}  ${details}`,
      dismiss: () => this.list.remove((other) => other === match),
      pair,
    };
  }
}
