/** "Replace Parameterized Matches…": one replacement for all matches, as one edit in the refactor preview. */
import { commands, ThemeIcon, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { PlannedEdit } from '../server/protocol';
import { touches } from '../server/ranges';
import { InputError } from '../syntax/input-error';
import { selectedQuery, showMatches } from './find';
import type { Host } from './host';
import type { MatchList, Search, Tracked } from './match-list';
import { locationIn, toRange } from './places';
import { ReplacementInput } from './replacement-input';
import type { Server } from './server';

export function registerReplace(host: Host, server: Server, list: MatchList): void {
  const input = new ReplacementInput(host);

  /** The listed search, unless the user has since selected code that is not part of it. */
  async function currentSearch(isFromView: boolean): Promise<Search> {
    const editor = window.activeTextEditor;
    const selection = editor && !editor.selection.isEmpty && locationIn(editor.document, editor.selection);
    const origin = list.search?.query;
    const isSame =
      selection && origin && 'uri' in origin && origin.uri === selection.uri && coversSameLines(origin, selection);
    if (!list.search || (selection && !isSame && !isFromView)) {
      const query = selectedQuery(server);
      await server.idle();
      list.show(query, await server.request('search', query));
      await showMatches();
    }
    if (!list.search || !list.matches.some(({ kind }) => kind === 'whole'))
      throw new InputError('There is no whole match to replace.');
    return list.search;
  }

  async function preview(search: Search, replacement: string): Promise<boolean> {
    if (list.search !== search) throw new InputError('The matches have been replaced by another search; start again.');
    const { query } = search;
    const targets: Tracked[] = [
      ...('uri' in query ? [query] : []),
      ...list.matches.filter(({ kind }) => kind === 'whole'),
    ];
    const planned = await server.request('replace', { query, targets, replacement });
    const isApplied = await applyWithPreview(planned, Uri.joinPath(host.context.extensionUri, 'package.json'));
    if (isApplied) list.clear();
    return isApplied;
  }

  async function replace(isFromView: boolean, replacement?: unknown): Promise<void> {
    const search = await currentSearch(isFromView);
    if (list.uncounted > 0)
      void window.showInformationMessage(
        `Only the ${list.matches.length} listed matches are replaced; search again for the rest.`,
      );
    if (typeof replacement === 'string') await preview(search, replacement);
    else await input.ask(search.query, (text) => preview(search, text));
  }

  host.command('replaceMatches', (replacement?: unknown) => replace(false, replacement));
  host.command('matches.replace', () => replace(true));
}

function coversSameLines(origin: Tracked, { range }: Tracked): boolean {
  const { start, end } = origin.range;
  const isOneLine = start.line === end.line;
  if (isOneLine) return JSON.stringify(range) === JSON.stringify(origin.range);
  return (
    touches(range, origin.range) &&
    range.start.line === start.line &&
    range.end.line - Number(range.end.character === 0) === end.line
  );
}

async function applyWithPreview(planned: PlannedEdit[], existingFile: Uri): Promise<boolean> {
  const edit = new WorkspaceEdit();
  for (const { uri, range, text, caution } of planned) {
    const iconPath = new ThemeIcon(caution ? 'warning' : 'replace-all');
    edit.replace(Uri.parse(uri), toRange(range), text, {
      label: caution ?? 'Replace',
      needsConfirmation: caution !== undefined,
      iconPath,
    });
  }
  // VS Code shows the preview only if something needs confirming, and leaves that unticked. This does nothing and has no row.
  edit.createFile(existingFile, { ignoreIfExists: true }, { label: 'Replace', needsConfirmation: true });
  // Only its grouping by type shows the reasons. That can be asked for once the preview is up, and no event says when.
  const delays = planned.some(({ caution }) => caution) ? [150, 500, 2000] : [];
  const timers = delays.map((delay) =>
    setTimeout(() => void commands.executeCommand('refactorPreview.groupByType'), delay),
  );
  try {
    return await workspace.applyEdit(edit, { isRefactoring: true });
  } finally {
    timers.forEach(clearTimeout);
  }
}
