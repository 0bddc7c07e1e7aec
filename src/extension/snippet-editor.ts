import { CodeLens, EventEmitter, languages, Range, type TextDocument, ViewColumn, window, workspace } from 'vscode';
import { withoutIcons } from '../reports/escaping';
import type { Query } from '../server/protocol';
import type { Language } from '../syntax/language';
import { showMatches } from './find';
import { type ExtensionHost, ignoreUserError, messageOf } from './host';
import type { MatchList } from './match-list';
import { discard } from './scratch';
import type { Server } from './server';

const TYPING_PAUSE_MS = 150;

/** A scratch editor for a snippet or a pattern of several lines. The Matches view follows what is typed in it. */
export class SnippetEditor {
  private draft: { document: TextDocument; language: Language; isPattern: boolean; shown?: Query } | undefined;
  /** Why the draft cannot be searched for as it stands. */
  private problem: string | undefined;
  private readonly lensChanges = new EventEmitter<void>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    host: ExtensionHost,
    private readonly server: Server,
    private readonly list: MatchList,
  ) {
    const lens = new CodeLens(new Range(0, 0, 0, 0), {
      title: '$(check) Keep these matches and close',
      command: 'paramatch.search.done',
    });
    const isDraft = (document: TextDocument | undefined) => document !== undefined && document === this.draft?.document;
    const notes = () =>
      this.problem ? [new CodeLens(lens.range, { title: withoutIcons(this.problem), command: '' })] : [];
    const provider = {
      provideCodeLenses: (document: TextDocument) => (isDraft(document) ? [lens, ...notes()] : []),
      onDidChangeCodeLenses: host.own(this.lensChanges).event,
    };
    host.own(languages.registerCodeLensProvider({ scheme: 'untitled' }, provider));
    host.own(window.onDidChangeActiveTextEditor((editor) => host.setContext('isSnippet', isDraft(editor?.document))));
    host.own(
      workspace.onDidChangeTextDocument(({ document }) => {
        if (!isDraft(document)) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => void host.guard(() => this.search()), TYPING_PAUSE_MS);
      }),
    );
    host.own({ dispose: () => clearTimeout(this.timer) });
    host.command('search.done', () => this.close());
  }

  async open(language: Language, content: string, isPattern: boolean): Promise<void> {
    // VS Code gives an unsaved document a tab of its own unless it is shown at once.
    const document = await workspace.openTextDocument({ language: language.id, content });
    this.draft = { document, language, isPattern };
    const end = document.positionAt(content.length);
    await window.showTextDocument(document, { viewColumn: ViewColumn.Beside, selection: new Range(end, end) });
    await this.search();
  }

  private async search(): Promise<void> {
    const { draft, list } = this;
    if (!draft || draft.document.isClosed) return;
    const { document, language, isPattern } = draft;
    const [query, { version }] = [{ code: document.getText(), languageId: language.id, isPattern }, document];
    const answer = await this.server.request('search', list.paramsOf(query)).catch((error: unknown) => {
      ignoreUserError(error);
      return messageOf(error);
    });
    if (version !== document.version) return;
    this.problem = typeof answer === 'string' && query.code.trim() ? answer : undefined;
    this.lensChanges.fire();
    if (typeof answer === 'string') return;
    // With no folder open, the draft is indexed like any other editor.
    const matches = answer.matches.filter(({ uri }) => uri !== document.uri.toString());
    list.revise(draft.shown, query, {
      ...answer,
      matches,
      total: answer.total - answer.matches.length + matches.length,
    });
    if (!draft.shown) await showMatches();
    draft.shown = query;
  }

  private async close(): Promise<void> {
    clearTimeout(this.timer);
    await this.search();
    const document = this.draft?.document;
    this.draft = undefined;
    if (document) await discard(document);
  }
}
