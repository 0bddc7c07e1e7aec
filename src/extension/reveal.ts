import { OverviewRulerLane, Range, TextEditorRevealType, ThemeColor, window, workspace } from 'vscode';
import type { CopyPair } from '../server/protocol';
import { showDocument } from './cells';
import { type ExtensionHost, ignoreUserError } from './host';
import type { MatchList } from './match-list';
import { toRange } from './places';
import type { Server } from './server';

/** Opens a match or a copy, shades it, and marks the names and literals in which it differs. */
export function registerReveal(host: ExtensionHost, server: Server, list: MatchList): void {
  const extent = host.own(
    window.createTextEditorDecorationType({
      backgroundColor: new ThemeColor('editor.rangeHighlightBackground'),
      overviewRulerColor: new ThemeColor('editorOverviewRuler.rangeHighlightForeground'),
      overviewRulerLane: OverviewRulerLane.Center,
    }),
  );
  const differing = host.own(
    window.createTextEditorDecorationType({
      backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
      borderRadius: '2px',
    }),
  );
  let latest = 0;

  function clear(): void {
    for (const editor of window.visibleTextEditors)
      for (const type of [extent, differing]) editor.setDecorations(type, []);
  }

  host.command('reveal', async (pair: CopyPair) => {
    const own = ++latest;
    const range = toRange(pair.copy.range);
    const editor = await showDocument(pair.copy.uri, {
      selection: new Range(range.start, range.start),
      preserveFocus: true,
    });
    editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
    // The original may be gone, and the copy is still worth opening.
    const comparison = await server.request('compare', pair).catch(ignoreUserError);
    if (own !== latest) return;
    clear();
    editor.setDecorations(extent, [range]);
    editor.setDecorations(differing, comparison?.differing.map((each) => toRange(each.range)) ?? []);
  });
  host.own(list.onDidChange((change) => change === 'replaced' && clear()));
  host.own(
    workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => document.uri.scheme !== 'output' && contentChanges.length > 0 && clear(),
    ),
  );
}
