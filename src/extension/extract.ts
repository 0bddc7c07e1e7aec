/** "Extract Copies into a Function…": asks for a name and perhaps a place, and shows the edit in the refactor preview. */
import { commands, ProgressLocation, Selection, Uri, window, workspace } from 'vscode';
import type { Location } from 'vscode-languageclient';
import { InputError } from '../base/input-error';
import { canExtractFrom, faultOfName } from '../extract/languages/function-name';
import type { CopyPair, ExtractParams, Requests } from '../server/protocol';
import { languageById } from '../syntax/language';
import { documentUri } from './cells';
import { compilerSettings } from './compiler-settings';
import type { ExtensionHost } from './host';
import type { MatchList } from './match-list';
import { locationIn, toRange } from './places';
import { previewPlan } from './preview';
import type { Server } from './server';

type Target = ExtractParams['target'];

export function registerExtract(host: ExtensionHost, server: Server, list: MatchList): void {
  /** Resolves to whether the edit was applied. */
  async function extract(target: Target, givenName: unknown): Promise<boolean> {
    const place = 'selection' in target ? target.selection : target.group[0];
    const document = await workspace.openTextDocument(await documentUri(place.uri));
    const language = languageById(document.languageId);
    if (!language || !server.follows(document)) throw new InputError('Paramatch does not read this document.');
    if (!canExtractFrom(language)) return replaceInstead(place);
    const answer =
      typeof givenName === 'string'
        ? givenName
        : await window.showInputBox({
            title: 'Extract Copies into a Function',
            value: await planning(server.request('suggestName', { target })),
            prompt: 'Name the function. If a copy already is one, the others call that.',
            validateInput: (text) => (text.trim() ? faultOfName(text.trim(), language) : undefined),
          });
    if (!answer?.trim()) return false;
    const name = answer.trim();
    const placements = typeof givenName === 'string' ? [] : await server.request('placements', { target, name });
    const placement = placements.length > 1 ? await choosePlacement(name, placements) : undefined;
    if (placements.length > 1 && placement === undefined) return false;
    const compiler = compilerSettings();
    return previewPlan(host, `Extract ${name}`, async () => {
      const plan = await planning(server.request('extract', { target, name, placement, compiler }));
      if (plan.remark) void window.showWarningMessage(plan.remark);
      return plan;
    });
  }

  /** A row of the Duplicates view or a quick fix brings its pair. A name may be given so as not to be asked. */
  host.command('extract', (row?: { pair?: CopyPair }, name?: unknown) =>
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

function planning<Answer>(request: Promise<Answer>): Thenable<Answer> {
  return window.withProgress({ location: ProgressLocation.Window, title: 'Planning the function' }, () => request);
}

/** Resolves to the id of the place, or to nothing if the user cancels. */
async function choosePlacement(
  name: string,
  placements: ReturnType<Requests['placements']>,
): Promise<string | undefined> {
  const items = placements.map(({ id, kind, uri, owner = '', reused }) => {
    const labels = {
      method: `$(symbol-method) A method of ${owner || 'the class'}`,
      nested: '$(symbol-function) Inside the function around the copies',
      file: '$(symbol-function) At the top level',
      module: '$(new-file) In a new file',
    };
    const label = reused === undefined ? labels[kind] : `$(references) Call ${reused}, which exists`;
    return { id, label, description: workspace.asRelativePath(Uri.parse(uri)) };
  });
  return (await window.showQuickPick(items, { title: `Where should ${name} go?`, matchOnDescription: true }))?.id;
}

function groupOf({ original, copy }: CopyPair): Target {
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
