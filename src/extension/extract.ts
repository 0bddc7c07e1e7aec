/** "Extract Copies into a Function…": asks for a name, and shows the edit in the refactor preview. */
import { commands, ProgressLocation, Selection, window, workspace } from 'vscode';
import type { Location } from 'vscode-languageclient';
import { canExtractFrom } from '../extract/languages/javascript/dialect';
import { faultOfName } from '../edits/extract/function-name';
import type { ExtractParams, Pair } from '../server/protocol';
import { InputError } from '../base/input-error';
import { languageById } from '../syntax/language';
import { documentUri } from './cells';
import { compilerSettings } from './compiler-settings';
import type { Host } from './host';
import type { MatchList } from './match-list';
import { locationIn, toRange } from './places';
import { previewPlan } from './preview';
import type { Server } from './server';

type Target = ExtractParams['target'];

export function registerExtract(host: Host, server: Server, list: MatchList): void {
  /** Resolves to whether the edit was applied. */
  async function extract(target: Target, givenName: unknown): Promise<boolean> {
    const place = 'selection' in target ? target.selection : target.group[0];
    const document = await workspace.openTextDocument(await documentUri(place.uri));
    const language = languageById(document.languageId);
    if (!language || !server.follows(document)) throw new InputError('Paramatch does not read this document.');
    if (!canExtractFrom(language)) return replaceInstead(place);
    const name =
      typeof givenName === 'string'
        ? givenName
        : await window.showInputBox({
            title: 'Extract Copies into a Function',
            value: await server.request('suggestName', { target }),
            prompt: 'Name the function. If a copy already is one, the others call that.',
            validateInput: (text) => (text.trim() ? faultOfName(text.trim(), language) : undefined),
          });
    if (!name?.trim()) return false;
    const compiler = compilerSettings();
    const progress = { location: ProgressLocation.Window, title: 'Planning the function' };
    return previewPlan(host, 'Extract', async () =>
      window.withProgress(progress, () => server.request('extract', { target, name: name.trim(), compiler })),
    );
  }

  /** A row of the Duplicates view or a quick fix brings its pair. A name may be given so as not to be asked. */
  host.command('extract', (row?: { pair?: Pair }, name?: unknown) =>
    extract(row?.pair ? groupOf(row.pair) : targetAtCursor(), name),
  );
  host.command('matches.extract', async (_?: unknown, name?: unknown) => {
    list.checkEditable();
    const query = list.search?.query;
    const matches = list.matches.filter(({ kind }) => kind !== 'partial').map(({ uri, range }) => ({ uri, range }));
    const [selection, ...others] = query && 'uri' in query ? [query, ...matches] : matches;
    if (others.length === 0) throw new InputError('There are no copies to extract.');
    if (await extract({ selection, matches: others }, name)) list.clear();
  });
}

function groupOf({ original, copy }: Pair): Target {
  return { group: 'uri' in original ? [copy, original] : [copy] };
}

function targetAtCursor(): Target {
  const editor = window.activeTextEditor;
  if (!editor) throw new InputError('Open a file and select the code to extract.');
  const place = locationIn(editor.document, editor.selection);
  return editor.selection.isEmpty ? { group: [place] } : { selection: place };
}

/** In a language that Extract does not write, the user writes the call and Replace puts it everywhere. */
async function replaceInstead(copy: Location): Promise<boolean> {
  const editor = await window.showTextDocument(await documentUri(copy.uri));
  const { start, end } = toRange(copy.range);
  editor.selection = new Selection(start, end);
  await commands.executeCommand('paramatch.replaceMatches');
  return false;
}
