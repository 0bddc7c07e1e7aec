/**
 * "Compare Copies". The right side of the diff editor is the copy's own file, which can be edited. The left side is that
 * file with the original in the copy's place: so only the copies differ, and no other extension sees half a program.
 */
import { commands, Location, Uri, window, workspace } from 'vscode';
import type { Location as PlainLocation } from 'vscode-languageclient';
import { InputError } from '../base/input-error';
import { formatNumber } from '../reports/wording';
import type { CopyPair } from '../server/protocol';
import { touches } from '../server/ranges';
import { documentUri, nameForSyntax } from './cells';
import { registerComparisonMarks } from './comparison-marks';
import { Comparisons } from './comparisons';
import type { ExtensionHost } from './host';
import type { MatchList } from './match-list';
import { locationIn, shortName, toRange } from './places';
import type { Server } from './server';
import type { Row } from './tree';

export function registerCompare(host: ExtensionHost, server: Server, list: MatchList): void {
  const comparisons = new Comparisons(host);
  const drawMarks = registerComparisonMarks(host, comparisons);

  async function show({ original, copy }: CopyPair, isRenamed: boolean): Promise<void> {
    const document = await workspace.openTextDocument(await documentUri(copy.uri));
    const comparison = await server.request('compare', { original, copy });
    const range = toRange(comparison.range);
    const whole = document.getText();
    const code = isRenamed ? comparison.originalRenamed : comparison.original;
    const text = whole.slice(0, document.offsetAt(range.start)) + code + whole.slice(document.offsetAt(range.end));
    // TSX is the one dialect that takes both types and markup.
    const name = nameForSyntax(document) + (comparison.isOtherDialect ? '.tsx' : '');
    const pair = { original: { ...original }, copy: { uri: document.uri.toString(), range: comparison.range } };
    const left = comparisons.add(name, { pair, comparison, version: document.version, text, isRenamed });

    const names = `${'uri' in original ? shortName(original) : 'Snippet'} ↔ ${shortName(pair.copy)}`;
    const title = isRenamed ? `${names} (renaming undone)` : names;
    await commands.executeCommand('vscode.diff', left, document.uri, title, {
      selection: range.with({ end: range.start }),
    });
    drawMarks();
  }

  async function pairAtCursor(): Promise<CopyPair> {
    const editor = window.activeTextEditor;
    const cursor = editor && locationIn(editor.document, editor.selection);
    const match = cursor && list.matches.find(({ uri, range }) => uri === cursor.uri && touches(range, cursor.range));
    if (cursor && !match) await server.idle();
    const pair = match ? list.pairOf(match) : cursor && (await server.request('pair', cursor));
    if (!pair) throw new InputError('Put the cursor in a duplicate or a match, or choose one in a Paramatch view.');
    return pair;
  }

  host.command('compare', async (row?: Pick<Row, 'pair' | 'isRenamed'>) =>
    show(row?.pair ?? (await pairAtCursor()), row?.isRenamed ?? false),
  );
  host.command('toggleRenaming', async () => {
    const { activeTab } = window.tabGroups.activeTabGroup;
    const current = comparisons.in(activeTab);
    if (!current) throw new InputError('Compare two copies first.');
    await show(current.pair, !current.isRenamed);
    await window.tabGroups.close(
      window.tabGroups.activeTabGroup.tabs.filter((tab) => comparisons.in(tab) === current && !tab.isDirty),
    );
  });
  host.command('peekCopies', async (place: PlainLocation, id: string) => {
    const { copies, total } = await server.request('copies', { id, place });
    if (total > copies.length)
      void window.showInformationMessage(`The first ${copies.length} of ${formatNumber(total)} copies are shown.`);
    const others = copies.filter(({ uri, range }) => uri !== place.uri || range.start.line !== place.range.start.line);
    const locations = await Promise.all(
      others.map(async ({ uri, range }) => new Location(await documentUri(uri), toRange(range))),
    );
    await commands.executeCommand(
      'editor.action.peekLocations',
      Uri.parse(place.uri),
      toRange(place.range).start,
      locations,
      'peek',
    );
  });
}
