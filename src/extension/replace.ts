/** "Replace Parameterized Matches…": one replacement for all matches, as one edit in the refactor preview. */
import { window } from 'vscode';
import { InputError } from '../base/input-error';
import type { Query } from '../server/protocol';
import { selectedQuery, showMatches } from './find';
import type { ExtensionHost } from './host';
import type { MatchList, Search, Tracked } from './match-list';
import { toRange } from './places';
import { previewPlan } from './preview';
import { ReplacementInput } from './replacement-input';
import type { Server } from './server';

export function registerReplace(host: ExtensionHost, server: Server, list: MatchList): void {
  const input = new ReplacementInput(host);

  /** Of the code at the cursor. If that is the listed search, what was dismissed from it stays out. */
  async function currentSearch(isFromView: boolean): Promise<Search> {
    if (!list.search || (!isFromView && !isCursorIn(list.search))) {
      const query = selectedQuery(server);
      await server.idle();
      const answer = await server.request('search', list.paramsOf(query));
      if (list.search?.isOutdated || !isAt(list.search?.query, answer.origin)) list.show(query, answer);
      await showMatches();
    }
    if (!list.search || list.replaceable().length === 0) throw new InputError('There is no whole match to replace.');
    return list.search;
  }

  function placesOf({ query }: Search): Tracked[] {
    return [...('uri' in query ? [query] : []), ...list.replaceable()];
  }

  async function preview(search: Search, replacement: string): Promise<boolean> {
    if (list.search !== search || search.isOutdated) throw new InputError('The matches have changed; start again.');
    const [{ query }, targets] = [search, placesOf(search)];
    const isApplied = await previewPlan(host, 'Replace', () =>
      server.request('replace', { query, targets, replacement }),
    );
    if (isApplied) list.clear();
    return isApplied;
  }

  async function replace(isFromView: boolean, replacement?: unknown): Promise<void> {
    const search = await currentSearch(isFromView);
    list.checkEditable();
    if (typeof replacement === 'string') await preview(search, replacement);
    else await input.ask(search.query, placesOf(search).length, (text) => preview(search, text));
  }

  host.command('replaceMatches', (replacement?: unknown) => replace(false, replacement));
  host.command('matches.replace', () => replace(true));
}

/** With no editor there is no other code that the user could mean. */
function isCursorIn({ query, isOutdated }: Search): boolean {
  const editor = window.activeTextEditor;
  if (!editor) return true;
  const { document, selection } = editor;
  const isThere = 'uri' in query && query.uri === document.uri.toString() && toRange(query.range).contains(selection);
  return isThere && selection.isEmpty && !isOutdated;
}

function isAt(query: Query | undefined, place: Tracked | undefined): boolean {
  return (
    query !== undefined &&
    'uri' in query &&
    query.uri === place?.uri &&
    toRange(query.range).isEqual(toRange(place.range))
  );
}
