/** The cells of an open notebook are documents. The server names those of a closed one as in code/cells.ts. */
import {
  type NotebookCell,
  type NotebookDocument,
  type TextDocument,
  type TextDocumentShowOptions,
  type TextEditor,
  Uri,
  window,
  workspace,
} from 'vscode';
import { InputError } from '../base/input-error';
import { cellOf, cellPath, fileOf } from '../code/cells';
import { NOTEBOOK_FILTERS } from '../server/protocol';
import { languageById } from '../syntax/language';

const CELL_SCHEME = 'vscode-notebook-cell';

/** The URI of a document that VS Code can show or edit. For a cell, that opens its notebook out of sight. */
export async function documentUri(uri: string): Promise<Uri> {
  const parsed = Uri.parse(uri);
  const place = cellOf(parsed.path);
  if (!place) return parsed;
  const notebook = await workspace.openNotebookDocument(parsed.with({ path: place.notebook }));
  if (place.cell > notebook.cellCount) throw new InputError(`The notebook no longer has a cell ${place.cell}.`);
  return notebook.cellAt(place.cell - 1).document.uri;
}

/** For a cell of a closed notebook, the notebook's. */
export function fileUri(uri: string): Uri {
  const parsed = Uri.parse(uri);
  return parsed.with({ path: fileOf(parsed.path) });
}

export async function showDocument(uri: string, options: TextDocumentShowOptions): Promise<TextEditor> {
  return window.showTextDocument(await documentUri(uri), options);
}

/** The name that a cell has while its notebook is closed. Any other URI stays as it is. */
export function numberedUri(uri: string): Uri {
  const parsed = Uri.parse(uri);
  if (parsed.scheme !== CELL_SCHEME) return parsed;
  const cell = notebookOf(uri)
    ?.getCells()
    .find((each) => each.document.uri.toString() === uri);
  return cell ? closedUriOf(cell, cell.index) : parsed;
}

/** Of an open cell. */
export function notebookOf(uri: string): NotebookDocument | undefined {
  const { scheme, path } = Uri.parse(uri);
  return scheme === CELL_SCHEME ? workspace.notebookDocuments.find((each) => each.uri.path === path) : undefined;
}

export function isJupyterCell(document: TextDocument): boolean {
  return workspace.notebookDocuments.some(
    (notebook) =>
      NOTEBOOK_FILTERS.some(
        (each) => each.scheme === notebook.uri.scheme && each.notebookType === notebook.notebookType,
      ) && notebook.getCells().some((cell) => cell.document === document),
  );
}

/** A file name by which VS Code colours a text as it does this document. */
export function nameForSyntax({ uri, languageId }: TextDocument): string {
  const extension = uri.scheme === CELL_SCHEME ? languageById(languageId)?.extensions[0] : undefined;
  return uri.path.replace(/.*\//, '') + (extension ?? '');
}

/** Whether a URI names a cell of this closed notebook. */
export function isCellOf(uri: string, notebook: string): boolean {
  return uri.startsWith(notebook) && cellOf(Uri.parse(uri).path)?.notebook === Uri.parse(notebook).path;
}

/** Each cell's URI while the notebook is closed, and while it is open. */
export function cellUrisOf(notebook: NotebookDocument): [closed: string, open: string][] {
  return notebook.getCells().map((cell, index) => [closedUriOf(cell, index).toString(), cell.document.uri.toString()]);
}

function closedUriOf({ notebook: { uri } }: NotebookCell, index: number): Uri {
  return uri.with({ path: cellPath(uri.path, index + 1) });
}
