import { commands, ProgressLocation, window } from 'vscode';
import { InputError } from '../base/input-error';
import { withoutIcons } from '../reports/escaping';
import { count } from '../reports/wording';
import type { Query } from '../server/protocol';
import { languageById } from '../syntax/language';
import type { ExtensionHost } from './host';
import { isPattern, type MatchList } from './match-list';
import { locationIn, longName } from './places';
import { setFilters, TOGGLES } from './search-toggles';
import type { Server } from './server';

export function registerFind(host: ExtensionHost, server: Server, list: MatchList): void {
  let latest = 0;

  /** The old results stay until the new ones arrive, and a slow answer never replaces a later one. */
  async function find(query: Query): Promise<void> {
    const own = ++latest;
    const answer = await window.withProgress({ location: ProgressLocation.Window, title: 'Searching' }, () =>
      server.request('search', list.paramsOf(query)),
    );
    host.log.info(`Found ${count(answer.total, 'place')} in ${answer.milliseconds.toFixed(0)} ms.`);
    if (own !== latest) return;
    list.show(query, answer);
    await showMatches();
  }

  host.command('findMatches', () => find(selectedQuery(server)));
  host.command('searchAgain', () => list.search && find(list.search.query));
  host.command('searchHistory', async () => {
    if (list.history.length === 0) throw new InputError('You have not searched yet.');
    const items = list.history.map(({ title, query, filters }) => {
      return {
        label: withoutIcons(title),
        description: 'uri' in query ? withoutIcons(longName(query)) : isPattern(query) ? 'pattern' : 'snippet',
        query,
        filters,
      };
    });
    const chosen = await window.showQuickPick(items, { placeHolder: 'Repeat a search' });
    if (!chosen) return;
    setFilters(host, list, chosen.filters);
    await find(chosen.query);
  });
  for (const { name } of TOGGLES) {
    for (const isOn of [true, false]) {
      host.command(`${name}.${isOn ? 'on' : 'off'}`, async () => {
        setFilters(host, list, { ...list.filters, [name]: isOn });
        if (list.search) await find(list.search.query);
      });
    }
  }
}

export async function showMatches(): Promise<void> {
  await commands.executeCommand('paramatch.matches.focus', { preserveFocus: true });
}

/** In a document that is not on disk, such as an old revision, the selection is searched for as a snippet. */
export function selectedQuery(server: Server): Query {
  const editor = window.activeTextEditor;
  if (!editor) throw new InputError('Open a file and select the code to search for.');
  const { document, selection } = editor;
  if (server.follows(document)) return locationIn(document, selection);
  if (!languageById(document.languageId)) {
    const advice = document.isUntitled ? "; choose this buffer's language first" : ' files';
    throw new InputError(`Paramatch does not read ${document.languageId}${advice}.`);
  }
  if (selection.isEmpty) throw new InputError('Select the code to search for.');
  return { code: document.getText(selection), languageId: document.languageId };
}
