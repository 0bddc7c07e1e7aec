/** "Replace Parameterized Matches…": one replacement for all matches, as one edit in the refactor preview. */
import { window } from 'vscode';
import type { Query } from '../server/protocol';
import { InputError } from '../base/input-error';
import { selectedQuery, showMatches } from './find';
import type { Host } from './host';
import type { MatchList, Search, Tracked } from './match-list';
import { toRange } from './places';
import { previewPlan } from './preview';
import { ReplacementInput } from './replacement-input';
import type { Server } from './server';

export function registerReplace(host: Host, server: Server, list: MatchList): void {
  const input = new ReplacementInput(host);

  /** The listed search, with what was dismissed from it, unless the user has since selected other code. */
  async function currentSearch(isFromView: boolean): Promise<Search> {
    if (!list.search || (!isFromView && window.activeTextEditor?.selection.isEmpty === false)) {
      const query = selectedQuery(server);
      await server.idle();
      const answer = await server.request('search', { ...query, ...list.filters });
      if (list.search?.isOutdated || !isAt(list.search?.query, answer.origin)) list.show(query, answer);
      await showMatches();
    }
    if (!list.search || !list.matches.some(({ kind }) => kind === 'whole'))
      throw new InputError('There is no whole match to replace.');
    return list.search;
  }

  async function preview(search: Search, replacement: string): Promise<boolean> {
    if (list.search !== search || search.isOutdated) throw new InputError('The matches have changed; start again.');
    const { query } = search;
    const targets: Tracked[] = [
      ...('uri' in query ? [query] : []),
      ...list.matches.filter(({ kind }) => kind === 'whole'),
    ];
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
    else await input.ask(search.query, (text) => preview(search, text));
  }

  host.command('replaceMatches', (replacement?: unknown) => replace(false, replacement));
  host.command('matches.replace', () => replace(true));
}

function isAt(query: Query | undefined, place: Tracked | undefined): boolean {
  return (
    query !== undefined &&
    'uri' in query &&
    query.uri === place?.uri &&
    toRange(query.range).isEqual(toRange(place.range))
  );
}
