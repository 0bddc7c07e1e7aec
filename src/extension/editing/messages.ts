/** What the user is told after an edit. Each message waits for its button, so nobody should wait for it. */
import { commands, Uri, window } from 'vscode';
import { fileOf } from '../../code/cells';
import { withoutLinks } from '../../reports/escaping';
import { clip, count } from '../../reports/wording';
import { showDocument } from '../cells';
import type { ExtensionHost } from '../host';
import { fileName, relativeName, shortName } from '../places';
import type { NewError } from './new-errors';
import type { DocumentRewrite } from './rewrites';
import { Snapshots } from './snapshots';
import { describeFiles } from './wording';

interface Made {
  title: string;
  rewrites: readonly DocumentRewrite[];
  isSaved: boolean;
}

const [UNDO, SHOW_CHANGES, SHOW_ERROR] = ['Undo', 'Show Changes', 'Show Error'];
const LONGEST_ERROR = 200;

export async function tellMade(host: ExtensionHost, edit: Made, undo: () => Promise<void>): Promise<void> {
  const message = `${edit.title}: ${filesOf(edit.rewrites)}.${edit.isSaved ? '' : ' Not saved yet.'}`;
  const choice = await window.showInformationMessage(withoutLinks(message), UNDO, SHOW_CHANGES);
  if (choice === UNDO) await undo();
  if (choice !== SHOW_CHANGES) return;
  const snapshots = host.shared(Snapshots);
  const sides = edit.rewrites.map(({ uri, before }) => {
    const file = Uri.parse(uri);
    return [file, before === undefined ? undefined : snapshots.add(file.path, () => before), file];
  });
  await commands.executeCommand('vscode.changes', edit.title, sides);
}

/** `reversal` is what the undo did. */
export function tellUndone(title: string, reversal: readonly DocumentRewrite[]): void {
  void window.showInformationMessage(withoutLinks(`${title} is undone: ${filesOf(reversal)}.`));
}

export async function tellErrors(title: string, errors: readonly NewError[], undo: () => Promise<void>): Promise<void> {
  const [{ uri, error }] = errors;
  const what = errors.length === 1 ? 'a new error' : `${count(errors.length, 'new error')}, the first`;
  const said = clip(error.message.split('\n')[0], LONGEST_ERROR);
  const message = `After ${title}, ${error.source ?? 'the editor'} reports ${what} in ${shortName({ uri, range: error.range })}: ${said}`;
  // An error with buttons stays until it is answered.
  const choice = await window.showErrorMessage(withoutLinks(message), UNDO, SHOW_ERROR);
  if (choice === UNDO) await undo();
  if (choice === SHOW_ERROR) await showDocument(uri, { selection: error.range });
}

/** By their names alone, unless two share one. */
function filesOf(rewrites: readonly DocumentRewrite[]): string {
  const countBy = (nameOf: typeof fileName) => new Set(rewrites.map(({ uri }) => fileOf(nameOf(uri)))).size;
  const nameOf = countBy(fileName) === countBy(relativeName) ? fileName : relativeName;
  return describeFiles(rewrites.map((rewrite) => ({ ...rewrite, name: fileOf(nameOf(rewrite.uri)) })));
}
