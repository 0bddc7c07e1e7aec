import { setTimeout as setTimeoutPromise } from 'node:timers/promises';
import { CancellationTokenSource, commands, env, type QuickInputButton, ThemeIcon, window } from 'vscode';
import type { Query, SearchAnswer } from '../server/protocol';
import { type Language, languageById, languageOfPath, languages, requireLanguage } from '../syntax/language';
import { selectedQuery, showMatches } from './find';
import { type ExtensionHost, ignoreUserError, messageOf } from './host';
import type { MatchList } from './match-list';
import { withoutIcons } from '../reports/escaping';
import { count } from '../reports/wording';
import { setFilters, TOGGLES, toggleButton } from './search-toggles';
import type { Server } from './server';
import { SnippetEditor } from './snippet-editor';
import { type Item, itemsOf, MOST_ITEMS } from './snippet-items';

const TYPING_PAUSE_MS = 80;
/** A browser may ask the user before it gives up the clipboard. */
const CLIPBOARD_WAIT_MS = 300;

const SEVERAL_LINES = { iconPath: new ThemeIcon('newline'), tooltip: 'Type on several lines' };
const OTHER_LANGUAGE = { iconPath: new ThemeIcon('code'), tooltip: 'Choose another language' };

const MODES = {
  snippet: {
    title: 'Search by Snippet',
    placeholder: 'Type or paste code, such as total += item.price. Names need not be the same.',
    other: { iconPath: new ThemeIcon('regex'), tooltip: 'Search by pattern, with wildcards' },
  },
  pattern: {
    title: 'Search by Pattern',
    placeholder: 'Type code with wildcards, such as $A[$A.length - 1]. $X is any expression, and $$$ any list.',
    other: { iconPath: new ThemeIcon('symbol-snippet'), tooltip: 'Search by snippet, under any names' },
  },
};

export function registerSnippetSearch(host: ExtensionHost, server: Server, list: MatchList): void {
  const editor = new SnippetEditor(host, server, list);

  async function ask(isPattern: boolean): Promise<void> {
    const document = window.activeTextEditor?.document;
    const active = document && (languageById(document.languageId) ?? languageOfPath(document.fileName));
    const language = active ?? (await chooseLanguage());
    if (language) new SnippetSearch(host, server, list, editor, language, isPattern).show();
  }

  async function editAsPattern(query: Query): Promise<void> {
    const { code, languageId } = await server.request('pattern', query);
    const language = requireLanguage(languageId);
    if (/[\r\n]/.test(code.trim())) await editor.open(language, `${code.trimEnd()}\n`, true);
    else new SnippetSearch(host, server, list, editor, language, true).show(code.trim());
  }

  host.command('search', () => ask(false));
  host.command('searchPattern', async () => {
    if (window.activeTextEditor?.selection.isEmpty !== false) return ask(true);
    // A selection that makes no pattern, such as one name, is no reason to refuse the box.
    await (async () => editAsPattern(selectedQuery(server)))().catch((error: unknown) => {
      ignoreUserError(error);
      return ask(true);
    });
  });
  host.command('matches.editAsPattern', () => list.search && editAsPattern(list.search.query));
}

async function chooseLanguage(): Promise<Language | undefined> {
  const items = languages()
    .filter(({ grammar }) => grammar)
    .map((language) => ({ label: language.name, language }));
  items.sort((a, b) => a.label.localeCompare(b.label));
  return (await window.showQuickPick(items, { placeHolder: 'The language of the code to search for' }))?.language;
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
    private readonly host: ExtensionHost,
    private readonly server: Server,
    private readonly list: MatchList,
    private readonly editor: SnippetEditor,
    private language: Language,
    private isPattern: boolean,
  ) {}

  show(code = ''): void {
    const { pick, host } = this;
    [pick.value, this.typedLength] = [code, code.length];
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
    await this.editor.open(this.language, code && `${code}\n`, this.isPattern);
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
    for (const toggle of this.isPattern ? [] : TOGGLES) {
      this.actions.set(toggleButton(host, toggle, list.filters), () => {
        setFilters(host, list, { ...list.filters, [toggle.name]: !list.filters[toggle.name] });
        this.restart();
      });
    }
    const { other, placeholder } = this.mode;
    this.actions.set(other, () => this.switchMode());
    this.actions.set(SEVERAL_LINES, () => this.moveToEditor()).set(OTHER_LANGUAGE, () => this.changeLanguage());
    Object.assign(this.pick, { title: this.titleWith(), placeholder, buttons: [...this.actions.keys()] });
  }

  private get mode() {
    return this.isPattern ? MODES.pattern : MODES.snippet;
  }

  private titleWith(total?: number): string {
    return `${this.mode.title}: ${this.language.name}${total === undefined ? '' : ` · ${count(total, 'match', 'matches')}`}`;
  }

  /** Dots with no name beside them are meant as a run. */
  private switchMode(): void {
    this.isPattern = !this.isPattern;
    if (this.isPattern) this.pick.value = this.pick.value.replace(/(?<![\w)\]])(?:\.\.\.|…)(?![\w$([])/g, () => '$$$');
    this.restart();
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
    if (this.latest && this.pick.activeItems.at(0)?.isOffer) {
      this.switchMode();
      return;
    }
    clearTimeout(this.timer);
    const index = this.latest && this.pick.activeItems.at(0)?.index;
    const found = await (this.latest ??= this.search());
    if (!found) return;
    this.pick.hide();
    const { query, answer } = found;
    const isCut = answer.total > answer.matches.length;
    this.list.show(query, isCut ? await this.server.request('search', this.list.paramsOf(query)) : answer, index ?? 0);
    await showMatches();
    const match = this.list.matches.at(index ?? 0);
    if (match) await commands.executeCommand('paramatch.reveal', this.list.pairOf(match));
  }

  private async search() {
    const { pick, server } = this;
    const { token } = this.cancellation;
    const show = (items: Item[], total?: number) => {
      if (!token.isCancellationRequested) Object.assign(pick, { items, busy: false, title: this.titleWith(total) });
    };
    if (!pick.value.trim()) {
      show([{ label: '$(newline) Type on several lines…', description: 'in an editor', alwaysShow: true }]);
      return undefined;
    }
    pick.busy = true;
    try {
      const query = { code: await this.code(), languageId: this.language.id, isPattern: this.isPattern };
      const answer = await server.request('search', { ...this.list.paramsOf(query), most: MOST_ITEMS }, token);
      show(await itemsOf(server, answer), answer.total);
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
