/** Keeps matches on the right code while files are edited, renamed, rewritten and deleted. */
import { type TextDocumentChangeEvent, type Uri, workspace } from 'vscode';
import { FileChangeType, type FileEvent } from 'vscode-languageclient';
import { comparePositions } from '../server/ranges';
import { cellUrisOf, isCellOf } from './cells';
import { type ExtensionHost, ignoreUserError } from './host';
import type { MatchList } from './match-list';
import { fromRange } from './places';
import { shiftRange } from '../server/range-shift';
import type { Server } from './server';

/** A checkout deletes and writes a file in quick succession, and a rename may be seen as a deletion first. */
const SETTLE_MS = 500;

export function registerMatchTracking(host: ExtensionHost, server: Server, list: MatchList): void {
  const events: FileEvent[] = [];
  let timer: NodeJS.Timeout | undefined;

  /** No edits describe what happened on disk, so the file is searched again. */
  function noteOnDisk(uri: Uri, type: FileChangeType): void {
    const { search } = list;
    if (search && 'uri' in search.query && isAtOrBelow(search.query.uri, uri.toString()) && !isOpen(search.query.uri))
      search.isOutdated = true;
    if (!list.matches.some((match) => isAtOrBelow(match.uri, uri.toString()))) return;
    events.push({ uri: uri.toString(), type });
    clearTimeout(timer);
    timer = setTimeout(() => void host.guard(searchAgain), SETTLE_MS);
  }

  function noteRewritten(uri: Uri): void {
    // An event on a folder says nothing of its files.
    const isIn = (match: { uri: string }) => match.uri === uri.toString() || isCellOf(match.uri, uri.toString());
    if (!isOpen(uri.toString()) && list.tracked().some(isIn)) noteOnDisk(uri, FileChangeType.Changed);
  }

  async function searchAgain(): Promise<void> {
    const [{ search }, changes] = [list, events.splice(0)];
    if (!search) return;
    await server.catchUp(changes);
    const ask = () => server.request('search', list.paramsOf(search.query, search.filters)).catch(ignoreUserError);
    const answer = search.isOutdated ? undefined : await ask();
    if (list.search !== search) return;
    for (const uri of new Set(list.matches.map((match) => match.uri))) {
      if (changes.some((change) => isAtOrBelow(uri, change.uri)))
        list.replaceFile(uri, answer?.matches.filter((match) => match.uri === uri) ?? []);
    }
  }

  const watcher = host.own(workspace.createFileSystemWatcher('**/*'));
  watcher.onDidChange(noteRewritten);
  watcher.onDidCreate(noteRewritten);
  watcher.onDidDelete((uri) => noteOnDisk(uri, FileChangeType.Deleted));
  host.own(workspace.onDidChangeTextDocument((event) => followEdits(list, event)));
  host.own(workspace.onDidCloseTextDocument(({ uri, isDirty }) => isDirty && noteRewritten(uri)));
  host.own(
    workspace.onDidRenameFiles(({ files }) => {
      for (const place of list.tracked()) {
        const moved = files.find(({ oldUri }) => isAtOrBelow(place.uri, oldUri.toString()));
        if (moved) place.uri = moved.newUri.toString() + place.uri.slice(moved.oldUri.toString().length);
      }
      list.changed();
    }),
  );
  host.own(workspace.onDidOpenNotebookDocument((notebook) => rename(list, new Map(cellUrisOf(notebook)))));
  host.own(
    workspace.onDidCloseNotebookDocument((notebook) => {
      rename(list, new Map(cellUrisOf(notebook).map(([closed, open]) => [open, closed])));
      if (notebook.isDirty) noteRewritten(notebook.uri);
    }),
  );
  host.own(
    workspace.onDidChangeNotebookDocument(({ notebook, contentChanges }) => {
      if (contentChanges.length === 0) return;
      const removed = contentChanges.flatMap(({ removedCells }) =>
        removedCells.map((cell) => cell.document.uri.toString()),
      );
      const kept = new Set(cellUrisOf(notebook).map(([, open]) => open));
      list.remove(({ uri }) => removed.includes(uri) && !kept.has(uri));
    }),
  );
  host.own({ dispose: () => clearTimeout(timer) });
}

function rename(list: MatchList, uris: ReadonlyMap<string, string>): void {
  const places = list.tracked().filter(({ uri }) => uris.has(uri));
  for (const place of places) place.uri = uris.get(place.uri) ?? place.uri;
  if (places.length > 0) list.changed();
}

function isOpen(uri: string): boolean {
  return workspace.textDocuments.some((document) => document.uri.toString() === uri && !document.isClosed);
}

function isAtOrBelow(uri: string, parent: string): boolean {
  return `${uri}/`.startsWith(`${parent}/`) || isCellOf(uri, parent);
}

function followEdits(list: MatchList, { document, contentChanges }: TextDocumentChangeEvent): void {
  const uri = document.uri.toString();
  const places = list.tracked().filter((place) => place.uri === uri);
  if (places.length === 0 || contentChanges.length === 0) return;
  const query = list.search?.query;
  const partial = query && 'uri' in query && query.uri === uri ? list.matches : [];
  for (const { range, text } of contentChanges) {
    const change = { range: fromRange(range), text };
    for (const place of places) {
      const shifted = shiftRange(place.range, change);
      place.range = shifted.range;
      place.isEdited ||= shifted.isEdited;
    }
    for (const match of partial) match.part &&= shiftRange(match.part, change).range;
  }
  list.remove(({ range }) => comparePositions(range.start, range.end) === 0);
}
