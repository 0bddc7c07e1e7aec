/** "Compare Copies": two fragments in the diff editor, as written or with the renaming undone. */
import { commands, Location, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import type { Location as PlainLocation } from 'vscode-languageclient';
import type { Comparison, Pair } from '../server/protocol';
import { touches } from '../server/ranges';
import { InputError } from '../syntax/input-error';
import type { Host } from './host';
import type { MatchList } from './match-list';
import { fileName, locationIn, shortName, toRange } from './places';
import type { Server } from './server';

const SCHEME = 'paramatch-compare';
const REMEMBERED = 50;

/** A URI names a comparison by its authority, and one of its texts by its query. */
type Side = 'original' | 'copy' | 'copyUnrenamed';

export function registerCompare(host: Host, server: Server, list: MatchList): void {
  const comparisons = new Map<string, Comparison & { pair: Pair }>();
  let count = 0;

  async function show(id: string, side: Side): Promise<void> {
    const comparison = comparisons.get(id);
    if (!comparison) throw new InputError('This comparison has expired; compare the copies again.');
    const { original, copy } = comparison.pair;
    const uriOf = (query: Side) => Uri.from({ scheme: SCHEME, authority: id, path: `/${fileName(copy.uri)}`, query });
    const names = `${'uri' in original ? shortName(original) : 'Snippet'} ↔ ${shortName(copy)}`;
    await commands.executeCommand(
      'vscode.diff',
      uriOf('original'),
      uriOf(side),
      side === 'copy' ? names : `${names} (renaming undone)`,
    );
  }

  async function pairAtCursor(): Promise<Pair> {
    const editor = window.activeTextEditor;
    const cursor = editor && locationIn(editor.document, editor.selection);
    const match = cursor && list.matches.find(({ uri, range }) => uri === cursor.uri && touches(range, cursor.range));
    if (cursor && !match) await server.idle();
    const pair = match ? list.pairOf(match) : cursor && (await server.request('pair', cursor));
    if (!pair) throw new InputError('Put the cursor in a duplicate or a match, or choose one in a Paramatch view.');
    return pair;
  }

  host.own(
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ authority, query }) => comparisons.get(authority)?.[query as Side] ?? '',
    }),
  );
  host.command('compare', async (row?: { pair?: Pair }) => {
    const pair = row?.pair ?? (await pairAtCursor());
    const id = String(++count);
    comparisons.set(id, { ...(await server.request('compare', pair)), pair });
    comparisons.delete(String(count - REMEMBERED));
    await show(id, 'copy');
  });
  host.command('toggleRenaming', async () => {
    const input = window.tabGroups.activeTabGroup.activeTab?.input;
    if (!(input instanceof TabInputTextDiff) || input.modified.scheme !== SCHEME)
      throw new InputError('Compare two copies first.');
    await show(input.modified.authority, input.modified.query === 'copy' ? 'copyUnrenamed' : 'copy');
  });
  host.command('peekCopies', async (place: PlainLocation, id: string) => {
    const { copies } = await server.request('copies', { id, place });
    const others = copies.filter(({ uri, range }) => uri !== place.uri || range.start.line !== place.range.start.line);
    const locations = others.map(({ uri, range }) => new Location(Uri.parse(uri), toRange(range)));
    await commands.executeCommand(
      'editor.action.peekLocations',
      Uri.parse(place.uri),
      toRange(place.range).start,
      locations,
      'peek',
    );
  });
}
