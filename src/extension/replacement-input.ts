import {
  CodeLens,
  languages,
  type QuickPickItem,
  Range,
  type TextDocument,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { Query } from '../server/protocol';
import type { ExtensionHost } from './host';
import { withoutIcons } from '../reports/escaping';
import { clip, count } from '../reports/wording';
import { shortName, toRange } from './places';
import { discard } from './scratch';

/** Resolves to whether the replacement was applied. */
type Submit = (replacement: string) => Promise<boolean>;

const LONGEST_CODE = 200;
const IN_EDITOR: QuickPickItem = {
  label: '$(edit) Edit the code in an editor…',
  description: 'for several lines',
  alwaysShow: true,
};

/** Asks for a replacement: one line in a quick pick, or several in a scratch editor. */
export class ReplacementInput {
  private draft: { document: TextDocument; submit: Submit } | undefined;

  constructor(host: ExtensionHost) {
    const lens = new CodeLens(new Range(0, 0, 0, 0), {
      title: '$(replace-all) Preview in all matches',
      command: 'paramatch.previewReplacement',
    });
    host.own(
      languages.registerCodeLensProvider(
        { scheme: 'untitled' },
        { provideCodeLenses: (document) => (document === this.draft?.document ? [lens] : []) },
      ),
    );
    host.own(
      window.onDidChangeActiveTextEditor((editor) =>
        host.setContext('isDraft', editor !== undefined && editor.document === this.draft?.document),
      ),
    );
    host.command('previewReplacement', () => this.submitDraft());
  }

  async ask(query: Query, places: number, submit: Submit): Promise<void> {
    const source = await sourceOf(query);
    const origin = 'uri' in query ? shortName(query) : 'your snippet';
    const answer = await pickLine(`Replace ${count(places, 'place')} like ${origin}`, source.content);
    if (typeof answer === 'string') await submit(answer);
    if (answer !== IN_EDITOR) return;
    const document = await workspace.openTextDocument(source);
    this.draft = { document, submit };
    await window.showTextDocument(document, ViewColumn.Beside);
  }

  /** The draft stays open until it has been applied, so that it can be mended and tried again. */
  private async submitDraft(): Promise<void> {
    const { draft } = this;
    if (!draft || !(await draft.submit(draft.document.getText()))) return;
    this.draft = undefined;
    await discard(draft.document);
  }
}

function pickLine(title: string, code: string): Promise<string | QuickPickItem | undefined> {
  const pick = window.createQuickPick();
  pick.title = title;
  pick.placeholder = 'Type the replacement, in the names or wildcards of the code below';
  const detail = `Replaces: ${withoutIcons(clip(code.trim().replace(/\s+/g, ' '), LONGEST_CODE))}`;
  pick.items = [{ ...IN_EDITOR, detail }];
  pick.onDidChangeValue((value) => {
    const typed = { label: withoutIcons(value), description: 'preview in all matches', alwaysShow: true };
    pick.items = [{ ...(value.trim() ? typed : IN_EDITOR), detail }];
  });
  pick.show();
  return new Promise((resolve) => {
    pick.onDidAccept(() => {
      resolve(pick.value.trim() || IN_EDITOR);
      pick.hide();
    });
    pick.onDidHide(() => {
      resolve(undefined);
      pick.dispose();
    });
  });
}

/** The query's code without its margin. */
async function sourceOf(query: Query): Promise<{ language: string; content: string }> {
  if (!('uri' in query)) return { language: query.languageId, content: query.code };
  const document = await workspace.openTextDocument(Uri.parse(query.uri));
  const firstLine = document.lineAt(query.range.start.line);
  const margin = firstLine.text.slice(0, firstLine.firstNonWhitespaceCharacterIndex);
  return {
    language: document.languageId,
    content: document.getText(toRange(query.range)).replaceAll(`\n${margin}`, '\n'),
  };
}
