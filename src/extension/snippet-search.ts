import { setTimeout as setTimeoutPromise } from 'node:timers/promises';
import { CancellationTokenSource, commands, env, type QuickInputButton, ThemeIcon, window } from 'vscode';
import type { Query, SearchAnswer } from '../server/protocol';
import { type Language, languageById, languageOfPath, languages } from '../syntax/language';
import { showMatches } from './find';
import { type Host, messageOf } from './host';
import type { MatchList } from './match-list';
import { withoutIcons } from '../reports/escaping';
import { setFilters, TOGGLES, toggleButton } from './search-toggles';
import type { Server } from './server';
import { SnippetEditor } from './snippet-editor';
import { type Item, itemsOf } from './snippet-items';

const TYPING_PAUSE_MS = 80;
/** A browser may ask the user before it gives up the clipboard. */
const CLIPBOARD_WAIT_MS = 300;

const SEVERAL_LINES = { iconPath: new ThemeIcon('newline'), tooltip: 'Type on several lines' };
const OTHER_LANGUAGE = { iconPath: new ThemeIcon('code'), tooltip: 'Choose another language' };

export function registerSnippetSearch(host: Host, server: Server, list: MatchList): void {
  const editor = new SnippetEditor(host, server, list);
  host.command('search', async () => {
    const document = window.activeTextEditor?.document;
    const active = document && (languageById(document.languageId) ?? languageOfPath(document.fileName));
    const language = active ?? (await chooseLanguage());
    if (language) new SnippetSearch(host, server, list, editor, language).show();
  });
}

async function chooseLanguage(): Promise<Language | undefined> {
  const items = languages()
    .filter(({ grammar }) => grammar)
    .map((language) => ({ label: language.name, language }));
  items.sort((a, b) => a.label.localeCompare(b.label));
  return (await window.showQuickPick(items, { placeHolder: 'The language of your snippet' }))?.language;
}

/** A quick pick whose items are the matches of whatever is typed into it. */
class SnippetSearch {
  private readonly pick = window.createQuickPick<Item>();
  private cancellation = new CancellationTokenSource();
  private timer: NodeJS.Timeout | undefined;
  /** What was pasted, with the line breaks that the input box drops. */
  private pasted = '';
  private typedLength = 0;
  private isChoosingLanguage = false;
  private readonly actions = new Map<QuickInputButton, () => unknown>();
  private latest: Promise<{ query: Query; answer: SearchAnswer } | undefined> | undefined;

  constructor(
    private readonly host: Host,
    private readonly server: Server,
    private readonly list: MatchList,
    private readonly editor: SnippetEditor,
    private language: Language,
  ) {}

  show(): void {
    const { pick, host } = this;
    pick.placeholder = 'Type or paste code, such as total += item.price. Names need not be the same.';
    pick.onDidChangeValue(() => {
      this.cancel();
      this.timer = setTimeout(() => void (this.latest = this.search()), TYPING_PAUSE_MS);
    });
    pick.onDidAccept(() => host.guard(() => this.accept()));
    pick.onDidTriggerButton((button) => host.guard(() => this.actions.get(button)?.()));
    pick.onDidHide(() => {
      this.cancel();
      if (!this.isChoosingLanguage) pick.dispose();
    });
    this.reveal();
  }

  private async moveToEditor(): Promise<void> {
    const code = await this.code();
    this.pick.hide();
    await this.editor.open(this.language, code && `${code}\n`);
  }

  private reveal(): void {
    this.pick.show();
    this.restart();
  }

  private restart(): void {
    this.cancel();
    this.drawTitle();
    this.latest = this.search();
  }

  private drawTitle(): void {
    const { host, list } = this;
    this.actions.clear();
    for (const toggle of TOGGLES) {
      this.actions.set(toggleButton(host, toggle, list.filters), () => {
        setFilters(host, list, { ...list.filters, [toggle.name]: !list.filters[toggle.name] });
        this.restart();
      });
    }
    this.actions.set(SEVERAL_LINES, () => this.moveToEditor()).set(OTHER_LANGUAGE, () => this.changeLanguage());
    Object.assign(this.pick, { title: `Search by Snippet: ${this.language.name}`, buttons: [...this.actions.keys()] });
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.cancellation.cancel();
    [this.cancellation, this.latest] = [new CancellationTokenSource(), undefined];
  }

  private async changeLanguage(): Promise<void> {
    this.isChoosingLanguage = true;
    this.language = (await chooseLanguage()) ?? this.language;
    this.isChoosingLanguage = false;
    this.reveal();
  }

  private async accept(): Promise<void> {
    if (!this.pick.value.trim()) return this.moveToEditor();
    clearTimeout(this.timer);
    const index = this.latest && this.pick.activeItems.at(0)?.index;
    const found = await (this.latest ??= this.search());
    if (!found) return;
    this.pick.hide();
    this.list.show(found.query, found.answer);
    await showMatches();
    const match = found.answer.matches.at(index ?? 0);
    if (match) await commands.executeCommand('paramatch.reveal', this.list.pairOf(match));
  }

  private async search() {
    const { pick, server } = this;
    const { token } = this.cancellation;
    const show = (items: Item[]) => {
      if (!token.isCancellationRequested) Object.assign(pick, { items, busy: false });
    };
    if (!pick.value.trim()) {
      show([{ label: '$(newline) Type on several lines…', description: 'in an editor', alwaysShow: true }]);
      return undefined;
    }
    pick.busy = true;
    try {
      const query = { code: await this.code(), languageId: this.language.id };
      const answer = await server.request('search', { ...query, ...this.list.filters }, token);
      show(await itemsOf(server, answer));
      return { query, answer };
    } catch (error) {
      show([{ label: withoutIcons(messageOf(error)), alwaysShow: true }]);
      return undefined;
    }
  }

  /** An input box holds one line. If what arrived in it is the clipboard's text, that text is used with its lines. */
  private async code(): Promise<string> {
    const { value } = this.pick;
    const isPaste = value.length - this.typedLength > 8;
    this.typedLength = value.length;
    if (isPaste) this.pasted = await Promise.race([env.clipboard.readText(), setTimeoutPromise(CLIPBOARD_WAIT_MS, '')]);
    const squeezed = (text: string) => text.replace(/\s+/g, '');
    return squeezed(this.pasted) === squeezed(value) ? this.pasted : value;
  }
}
