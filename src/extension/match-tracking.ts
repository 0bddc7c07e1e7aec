/** Keeps matches on the right code while files are edited, renamed, rewritten and deleted. */
import { type TextDocumentChangeEvent, type Uri, workspace } from 'vscode';
import { comparePositions } from '../server/ranges';
import { type Host, ignoreUserError } from './host';
import type { MatchList } from './match-list';
import { fromRange } from './places';
import { shiftRange } from './range-shift';
import type { Server } from './server';

/** The server learns of a change on disk through a watcher of its own, which batches events for a quarter of a second. */
const WATCHER_LAG_MS = 500;

export function registerMatchTracking(host: Host, server: Server, list: MatchList): void {
  const rewritten = new Set<string>();
  let timer: NodeJS.Timeout | undefined;

  /** No edits describe what happened to a closed file, so it is searched again. */
  function noteRewritten(uri: Uri): void {
    const isOpen = workspace.textDocuments.some(
      (document) => document.uri.toString() === uri.toString() && !document.isClosed,
    );
    if (isOpen || !list.matches.some((match) => match.uri === uri.toString())) return;
    rewritten.add(uri.toString());
    clearTimeout(timer);
    timer = setTimeout(() => void host.guard(searchAgain), WATCHER_LAG_MS);
  }

  async function searchAgain(): Promise<void> {
    const [{ search }, uris] = [list, [...rewritten]];
    rewritten.clear();
    if (!search) return;
    await server.idle();
    const answer = await server.request('search', search.query).catch(ignoreUserError);
    if (list.search !== search) return;
    for (const uri of uris) list.replaceFile(uri, answer?.matches.filter((match) => match.uri === uri) ?? []);
  }

  const watcher = host.own(workspace.createFileSystemWatcher('**/*'));
  watcher.onDidChange(noteRewritten);
  watcher.onDidCreate(noteRewritten);
  watcher.onDidDelete((uri) => {
    if (list.matches.some((match) => isAtOrBelow(match.uri, uri))) list.remove((match) => isAtOrBelow(match.uri, uri));
  });
  host.own(workspace.onDidChangeTextDocument((event) => followEdits(list, event)));
  host.own(workspace.onDidCloseTextDocument(({ uri, isDirty }) => isDirty && noteRewritten(uri)));
  host.own(
    workspace.onDidRenameFiles(({ files }) => {
      for (const place of list.tracked()) {
        const moved = files.find(({ oldUri }) => isAtOrBelow(place.uri, oldUri));
        if (moved) place.uri = moved.newUri.toString() + place.uri.slice(moved.oldUri.toString().length);
      }
      list.changed();
    }),
  );
  host.own({ dispose: () => clearTimeout(timer) });
}

function isAtOrBelow(uri: string, parent: Uri): boolean {
  return `${uri}/`.startsWith(`${parent.toString()}/`);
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
