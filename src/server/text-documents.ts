/** Keeps the workspace in step with the documents that are open in the client. */
import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ensure } from '../base/collections';
import { languageById } from '../syntax/language';
import type { Session } from './session';
import { pathOf, uriOf } from './uris';

interface Files {
  indexedPathOf(uri: string): string;
  fileChanged(path: string, isContentOnly: boolean): void;
}

export function followDocuments(session: Session, files: Files): void {
  const { connection, workspace, review, names, publisher } = session;
  const documents = new TextDocuments(TextDocument);
  /** By the client's URIs, which may spell a file in any way that leads to it. */
  const paths = new Map<string, string>();
  const namesOf = (path: string) => [...paths].flatMap(([uri, each]) => (each === path ? uri : []));

  /** Of two documents of one file, the one that was last opened or changed stands for it. */
  function tell(path: string, document: TextDocument | undefined): void {
    const uri = uriOf(path);
    const name = document?.uri === uri ? undefined : document?.uri;
    if (name !== names.clientUriOf(uri)) publisher.move(uri, () => names.name(path, name));
    review.setBuffer(
      path,
      document && {
        text: document.getText(),
        language: languageById(document.languageId),
        // In VS Code, a document is untitled until it is saved.
        mayBeNew: !session.isOwnClient,
      },
    );
  }

  // Its grammar can load while the workspace is being listed.
  documents.onDidOpen(({ document }) => {
    const language = languageById(document.languageId);
    if (language && workspace.index.files.size === 0) workspace.settings.loader.pool.prepare(language);
  });
  documents.onDidChangeContent(({ document }) => {
    // Cells come with their notebooks, though a client may send them as documents too.
    if (names.isCell(document.uri)) return;
    tell(
      ensure(paths, document.uri, (uri) => files.indexedPathOf(uri)),
      document,
    );
  });
  documents.onDidClose(({ document: { uri } }) => {
    const path = paths.get(uri);
    if (path === undefined) return;
    paths.delete(uri);
    const other = namesOf(path).at(0);
    tell(path, other === undefined ? undefined : documents.get(other));
  });
  // A watcher may be slower.
  documents.onDidSave(({ document: { uri } }) => {
    const path = paths.get(uri) ?? pathOf(uri);
    review.noteSaved(path);
    if (!workspace.sources.listing.files.has(path)) files.fileChanged(path, false);
  });
  documents.listen(connection);
}
