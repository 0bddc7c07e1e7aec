/** Watches what other extensions say of the files that were just edited. */
import { type Diagnostic, DiagnosticSeverity, Disposable, languages, Uri, workspace } from 'vscode';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { DocumentRewrite } from './rewrites';
import { inverseOf } from './splices';
import { hasTab } from './tabs';

export interface NewError {
  uri: string;
  error: Diagnostic;
}

/** A checker may see one file of an edit before another, and take its error back a moment later. */
const SETTLING_MS = 1000;
/** Long enough for a checker that builds the project. */
const LONGEST_WATCH_MS = 120_000;
const WORD = /[\p{L}\p{N}_$]+/gu;

export class ErrorWatch {
  private readonly files;
  private listening: Disposable | undefined;

  /** To be made before the edit. */
  constructor(rewrites: readonly DocumentRewrite[]) {
    this.files = rewrites.map((rewrite) => {
      const old = errorsIn(rewrite.uri).map(keyOf);
      const wasChecked = rewrite.before === undefined || old.length > 0 || hasTab(rewrite.uri);
      return { ...rewrite, old, wasChecked };
    });
  }

  /** Reports once. It stops when any file is changed, since an error may then be that change's. */
  start(report: (errors: NewError[]) => void): void {
    let settling: NodeJS.Timeout | undefined;
    const lookSoon = () => {
      clearTimeout(settling);
      settling = setTimeout(() => {
        const errors = this.newErrors();
        if (errors.length === 0) return;
        this.dispose();
        report(errors);
      }, SETTLING_MS);
    };
    const watched = new Set(this.files.map(({ uri }) => uri));
    const ending = setTimeout(() => this.dispose(), LONGEST_WATCH_MS);
    this.listening = Disposable.from(
      languages.onDidChangeDiagnostics(({ uris }) => uris.some((uri) => watched.has(uri.toString())) && lookSoon()),
      workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) => {
        if (contentChanges.length > 0 && (uri.scheme === 'file' || watched.has(uri.toString()))) this.dispose();
      }),
      { dispose: () => [settling, ending].forEach(clearTimeout) },
    );
    lookSoon();
  }

  dispose(): void {
    this.listening?.dispose();
  }

  /** Errors move with the text, so they are known by what they say, and by how many say it. */
  private newErrors(): NewError[] {
    return this.files.flatMap((file) => {
      const errors = errorsIn(file.uri);
      if (errors.length === 0) return [];
      const isNear = nearnessTo(file);
      const unmet = [...file.old];
      const isOld = (error: Diagnostic) => {
        const index = unmet.indexOf(keyOf(error));
        return index >= 0 && unmet.splice(index, 1).length > 0;
      };
      // A file that was closed may have had errors that nobody had looked for.
      const far = errors.filter((error) => !isNear(error) && !isOld(error) && file.wasChecked);
      const near = errors.filter((error) => isNear(error) && !isOld(error));
      return [...near, ...far].map((error) => ({ uri: file.uri, error }));
    });
  }
}

function errorsIn(uri: string): Diagnostic[] {
  const all = languages.getDiagnostics(Uri.parse(uri));
  return all.filter(({ severity, source }) => severity === DiagnosticSeverity.Error && source !== 'paramatch');
}

function keyOf({ source, message }: Diagnostic): string {
  return `${source ?? ''} ${message}`;
}

/** Tells whether an error is on a line that the edit changed, or on a name that it wrote or took out. */
function nearnessTo({ before = '', after = '', splices }: DocumentRewrite): (error: Diagnostic) => boolean {
  const document = TextDocument.create('', '', 0, after);
  const written = inverseOf(before, splices);
  const names = new Set([...splices, ...written].flatMap(({ text }) => text.match(WORD) ?? []));
  const lineAt = (offset: number) => document.positionAt(offset).line;
  return ({ range }) =>
    names.has(document.getText(range)) ||
    written.some(
      ({ start, end }) => lineAt(start) <= range.end.line && range.start.line <= lineAt(Math.max(start, end - 1)),
    );
}
