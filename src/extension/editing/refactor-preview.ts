/**
 * VS Code's refactor preview, used as a question: which of these edits does the user want?
 *
 * It is given snapshots and not the files. Given files, it would write whatever is ticked, such as a call without its
 * import, and it takes all cells of a notebook for one document.
 */
import { commands, Range, ThemeIcon, Uri, workspace, WorkspaceEdit } from 'vscode';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { groupBy } from '../../base/collections';
import { extensionOf } from '../../files/paths';
import type { PlanAnswer } from '../../server/protocol';
import { nameForSyntax, notebookOf } from '../cells';
import type { ExtensionHost } from '../host';
import { fileName, folderName, toRange } from '../places';
import { headingsOf } from './headings';
import type { FileOffers, OfferedEdit } from './offers';
import { openIfPossible } from './plan-documents';
import { Snapshots } from './snapshots';
import { splicesMadeIn } from './splices';

type Declined = PlanAnswer['declined'];

interface Shown extends FileOffers {
  declined: Declined;
  snapshot: Uri;
}

/** Resolves to the ticked edits, or to nothing if the preview was discarded. */
export async function askInPreview(
  host: ExtensionHost,
  title: string,
  files: readonly FileOffers[],
  declined: Declined,
): Promise<Set<OfferedEdit> | undefined> {
  const snapshots = host.shared(Snapshots);
  const declinedIn = groupBy(declined, ({ uri }) => uri);
  const onlyDeclined = [...declinedIn.keys()].filter((uri) => !files.some((file) => file.uri === uri));
  const others = onlyDeclined.map(async (uri) => ({
    uri,
    before: (await openIfPossible(uri))?.getText() ?? '',
    offers: [],
  }));
  let isUp = false;
  const shown = [...files, ...(await Promise.all(others))].map((file): Shown => {
    const read = () => {
      // The preview reads its documents once it is up. Only its grouping by type shows the headings.
      if (!isUp) void commands.executeCommand('refactorPreview.groupByType');
      isUp = true;
      return file.before ?? '';
    };
    const snapshot = snapshots.add(labelOf(file), read);
    return { ...file, declined: declinedIn.get(file.uri) ?? [], snapshot };
  });

  const edit = editOfSnapshots(shown, title);
  // VS Code shows the preview only if something needs confirming, and leaves that unticked. This does nothing and has no row.
  const existingFile = Uri.joinPath(host.context.extensionUri, 'package.json');
  edit.createFile(existingFile, { ignoreIfExists: true }, { label: title, needsConfirmation: true });

  const results = new Map(shown.map(({ snapshot, before = '' }) => [snapshot.toString(), before]));
  const listener = workspace.onDidChangeTextDocument(({ document }) => {
    if (results.has(document.uri.toString())) results.set(document.uri.toString(), document.getText());
  });
  try {
    if (!(await workspace.applyEdit(edit))) return undefined;
  } finally {
    listener.dispose();
    snapshots.delete(shown.map(({ snapshot }) => snapshot));
  }
  return new Set(shown.flatMap((file) => tickedIn(file, results.get(file.snapshot.toString()) ?? '')));
}

/** A row shows the name, and then the folder. A cell's name ends in an extension of its language. */
function labelOf({ uri, before }: FileOffers): string {
  const cell = notebookOf(uri) && workspace.textDocuments.find((each) => each.uri.toString() === uri);
  const folder = [folderName(uri).replaceAll('\\', '/'), before === undefined && '(new file)']
    .filter(Boolean)
    .join(' ');
  return `${folder}/${fileName(uri)}${cell ? extensionOf(nameForSyntax(cell)) : ''}`;
}

function editOfSnapshots(shown: readonly Shown[], title: string): WorkspaceEdit {
  const result = new WorkspaceEdit();
  const headings = headingsOf(
    shown.flatMap(({ offers }) => offers),
    title,
  );
  for (const { snapshot, before = '', offers, declined } of shown) {
    const document = TextDocument.create('', '', 0, before);
    const rangeOf = (start: number, end: number): Range =>
      toRange({ start: document.positionAt(start), end: document.positionAt(end) });
    for (const offer of offers) {
      const needsConfirmation = offer.caution !== undefined;
      const iconPath = new ThemeIcon(needsConfirmation ? 'warning' : 'replace-all');
      const label = headings.get(offer) ?? title;
      result.replace(snapshot, rangeOf(offer.start, offer.end), offer.text, { label, needsConfirmation, iconPath });
    }
    // A declined place gets a row by way of an empty edit. Even that may not lie inside another.
    for (const { range, reason } of declined) {
      const offset = document.offsetAt(range.start);
      const at = offers.find(({ start, end }) => start <= offset && offset <= end)?.end ?? offset;
      const metadata = { label: reason, needsConfirmation: true, iconPath: new ThemeIcon('circle-slash') };
      result.replace(snapshot, rangeOf(at, at), '', metadata);
    }
  }
  return result;
}

function tickedIn({ uri, before, offers }: Shown, result: string): OfferedEdit[] {
  // An empty document has the system's line ends, whatever the new file's are.
  const plain = (text: string) => (before === undefined ? text.replaceAll('\r\n', '\n') : text);
  const splices = offers.map((offer) => ({ ...offer, text: plain(offer.text), offer }));
  const made = splicesMadeIn(before ?? '', splices, plain(result));
  if (!made) throw new Error(`The preview made of ${uri} a text that was not offered.`);
  return made.map(({ offer }) => offer);
}
