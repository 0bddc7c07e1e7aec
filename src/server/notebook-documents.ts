/** Keeps the workspace in step with the notebooks that are open in the client. */
import {
  type DidChangeNotebookDocumentParams,
  type NotebookCell,
  NotebookCellKind,
  type NotebookDocumentSyncOptions,
  type TextDocumentItem,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { cellPath, isNotebook } from '../code/cells';
import { kernelLanguage, POLYGLOT } from '../workspace/notebooks/magics';
import { NOTEBOOK } from '../workspace/notebooks/notebook';
import { NOTEBOOK_FILTERS } from './protocol';
import type { Session } from './session';

/** All cells, since those of text count towards the numbers of the others. */
export const NOTEBOOK_SYNC: NotebookDocumentSyncOptions = {
  notebookSelector: NOTEBOOK_FILTERS.map((notebook) => ({ notebook })),
  save: true,
};

interface OpenNotebook {
  path: string;
  cells: NotebookCell[];
  documents: Map<string, TextDocument>;
  /** How many cells the workspace was last told of. */
  told: number;
}

/** The library's `NotebookDocuments` is silent when cells only move, which changes their numbers. */
export function followNotebooks(session: Session, pathOf: (uri: string) => string): void {
  const { connection, workspace, review, names } = session;
  const notebooks = new Map<string, OpenNotebook>();
  const mayBeNew = () => !session.isOwnClient;

  function tell(notebook: OpenNotebook): void {
    for (let index = 0; index < Math.max(notebook.told, notebook.cells.length); index++) {
      const [path, cell] = [cellPath(notebook.path, index + 1), notebook.cells.at(index)];
      const document = cell?.kind === NotebookCellKind.Code ? notebook.documents.get(cell.document) : undefined;
      const [text, language] = [document?.getText(), document && kernelLanguage(kernelOf(document, cell))];
      names.name(path, cell?.document);
      const old = workspace.sources.buffers.get(path);
      if (old?.text === text && old?.language === language) continue;
      review.setBuffer(path, text === undefined ? undefined : { text, language, mayBeNew: false });
    }
    notebook.told = notebook.cells.length;
    // An empty text hides the cells on disk. It is set each time, as warnings may move although no code has changed.
    workspace.setBuffer(notebook.path, { text: '', language: NOTEBOOK, mayBeNew: mayBeNew() });
  }

  const { synchronization } = connection.notebooks;
  synchronization.onDidOpenNotebookDocument(({ notebookDocument: { uri, cells }, cellTextDocuments }) => {
    // An untitled notebook has its type for a query.
    const path = pathOf(uri.replace(/\?.*/, ''));
    if (!isNotebook(path)) return;
    const notebook: OpenNotebook = { path, cells, documents: new Map(), told: notebooks.get(uri)?.told ?? 0 };
    open(notebook, cellTextDocuments);
    notebooks.set(uri, notebook);
    review.oldTexts.open(path, jsonOf(notebook));
    tell(notebook);
  });
  synchronization.onDidChangeNotebookDocument(({ notebookDocument, change }) => {
    const notebook = notebooks.get(notebookDocument.uri);
    // Running a cell changes only its data.
    if (notebook && change.cells && apply(notebook, change.cells)) tell(notebook);
  });
  synchronization.onDidSaveNotebookDocument(({ notebookDocument: { uri } }) => {
    const notebook = notebooks.get(uri);
    if (notebook) review.noteSaved(notebook.path);
  });
  synchronization.onDidCloseNotebookDocument(({ notebookDocument: { uri } }) => {
    const notebook = notebooks.get(uri);
    if (!notebook) return;
    notebooks.delete(uri);
    tell({ ...notebook, cells: [] });
    review.setBuffer(notebook.path, undefined);
  });
}

function open({ documents }: OpenNotebook, items: readonly TextDocumentItem[]): void {
  for (const { uri, languageId, version, text } of items)
    documents.set(uri, TextDocument.create(uri, languageId, version, text));
}

/** The cells of a Polyglot notebook all have one language id, and name their kernel in their metadata. */
function kernelOf({ languageId }: TextDocument, cell: NotebookCell | undefined): string {
  if (languageId !== POLYGLOT) return languageId;
  const own = cell?.metadata as { metadata?: { polyglot_notebook?: { kernelName?: unknown } } } | undefined;
  const name = own?.metadata?.polyglot_notebook?.kernelName;
  return typeof name === 'string' ? name : 'csharp';
}

/** As much of a notebook's file as a review needs to know what its cells were. */
function jsonOf({ cells, documents }: OpenNotebook): string {
  const stored = cells.map((cell) => {
    const document = documents.get(cell.document);
    const type = cell.kind === NotebookCellKind.Code ? 'code' : 'markdown';
    return { cell_type: type, language: document && kernelOf(document, cell), source: document?.getText() };
  });
  return JSON.stringify({ cells: stored });
}

type CellChanges = NonNullable<DidChangeNotebookDocumentParams['change']['cells']>;

/** Returns whether any code, or its place, may have changed. */
function apply(notebook: OpenNotebook, { structure, data = [], textContent = [] }: CellChanges): boolean {
  const { cells, documents } = notebook;
  if (structure) {
    cells.splice(structure.array.start, structure.array.deleteCount, ...(structure.array.cells ?? []));
    for (const { uri } of structure.didClose ?? []) documents.delete(uri);
    open(notebook, structure.didOpen ?? []);
  }
  let hasOtherKinds = false;
  for (const { document, kind } of data) {
    const cell = cells.find((each) => each.document === document);
    if (cell && cell.kind !== kind) [cell.kind, hasOtherKinds] = [kind, true];
  }
  for (const { document: changed, changes } of textContent) {
    const document = documents.get(changed.uri);
    if (document) TextDocument.update(document, changes, changed.version);
  }
  return structure !== undefined || hasOtherKinds || textContent.length > 0;
}
