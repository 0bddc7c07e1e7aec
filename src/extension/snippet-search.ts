import { setTimeout as setTimeoutPromise } from 'node:timers/promises';
import { CancellationTokenSource, commands, env, type QuickPickItem, ThemeIcon, window } from 'vscode';
import { count } from '../reports/wording';
import type { Match, Query, SearchAnswer } from '../server/protocol';
import { type Language, languageById, languageOfPath, languages } from '../syntax/language';
import { showMatches } from './find';
import { type Host, messageOf } from './host';
import type { MatchList } from './match-list';
import { longName, withoutIcons } from './places';
import type { Server } from './server';

const TYPING_PAUSE_MS = 80;
const MOST_ITEMS = 50;
/** A browser may ask the user before it gives up the clipboard. */
const CLIPBOARD_WAIT_MS = 300;

interface Item extends QuickPickItem {
  /** Into the answer's matches. */
  index?: number;
}

export function registerSnippetSearch(host: Host, server: Server, list: MatchList): void {
  host.command('search', async () => {
    const document = window.activeTextEditor?.document;
    const active = document && (languageById(document.languageId) ?? languageOfPath(document.fileName));
    const language = active ?? (await chooseLanguage());
    if (language) new SnippetSearch(host, server, list, language).show('');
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
  private latest: Promise<{ query: Query; answer: SearchAnswer } | undefined> | undefined;

  constructor(
    private readonly host: Host,
    private readonly server: Server,
    private readonly list: MatchList,
    private readonly language: Language,
  ) {}

  show(value: string): void {
    const { pick, host } = this;
    pick.title = `Search by Snippet: ${this.language.name}`;
    pick.placeholder = 'Type or paste code, such as total += item.price. Names need not be the same.';
    pick.buttons = [{ iconPath: new ThemeIcon('code'), tooltip: 'Choose another language' }];
    pick.value = value;
    pick.onDidChangeValue(() => {
      this.cancel();
      this.timer = setTimeout(() => void (this.latest = this.search()), TYPING_PAUSE_MS);
    });
    pick.onDidAccept(() => host.guard(() => this.accept()));
    pick.onDidTriggerButton(() => host.guard(() => this.changeLanguage()));
    pick.onDidHide(() => {
      this.cancel();
      pick.dispose();
    });
    pick.show();
    if (value) this.latest = this.search();
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.cancellation.cancel();
    [this.cancellation, this.latest] = [new CancellationTokenSource(), undefined];
  }

  private async changeLanguage(): Promise<void> {
    const { value } = this.pick;
    new SnippetSearch(this.host, this.server, this.list, (await chooseLanguage()) ?? this.language).show(value);
  }

  private async accept(): Promise<void> {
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
      show([]);
      return undefined;
    }
    pick.busy = true;
    try {
      const query = { code: await this.code(), languageId: this.language.id };
      const answer = await server.request('search', query, token);
      show(await this.itemsOf(answer));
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

  private async itemsOf({ matches, total, isComplete }: SearchAnswer): Promise<Item[]> {
    const shown = matches.slice(0, MOST_ITEMS);
    const previews = await this.server.request('previews', { locations: shown });
    const items = shown.map((match, index): Item => {
      const { before, inside, after } = previews[index];
      return {
        label: withoutIcons(before + inside + after),
        description: withoutIcons(describe(match)),
        index,
        alwaysShow: true,
      };
    });
    const tally =
      total === 0 ? 'No matches' : `${count(total, 'match', 'matches')}; Enter lists them in the Matches view`;
    const isWorthSaying = total === 0 || total > shown.length || !isComplete;
    return isWorthSaying
      ? [...items, { label: tally + (isComplete ? '' : ' (still indexing)'), alwaysShow: true }]
      : items;
  }
}

function describe(match: Match): string {
  return [longName(match), match.extent && `${match.kind}: ${match.extent}`, match.renaming]
    .filter(Boolean)
    .join(' · ');
}
