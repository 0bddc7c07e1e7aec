import { EventEmitter, type Tab, TabInputTextDiff, type TextDocumentChangeEvent, Uri, window, workspace } from 'vscode';
import type { Comparison, CopyPair } from '../server/protocol';
import type { ExtensionHost } from './host';
import { fromRange } from './places';
import { shiftRange } from '../server/range-shift';

const SCHEME = 'paramatch-compare';

export interface OpenComparison {
  /** Its locations follow edits. */
  pair: CopyPair;
  comparison: Comparison;
  /** Of the copy's document, when it was compared. */
  version: number;
  /** The left side. */
  text: string;
  isRenamed: boolean;
}

/** The left sides of the diff editors, each kept for as long as its tab is open. */
export class Comparisons {
  private readonly byUri = new Map<string, OpenComparison>();
  private readonly changes = new EventEmitter<Uri>();
  private count = 0;

  constructor(host: ExtensionHost) {
    const noteActive = () =>
      host.setContext('isComparing', this.in(window.tabGroups.activeTabGroup.activeTab) !== undefined);
    host.own(this.changes);
    host.own(
      workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.changes.event,
        provideTextDocumentContent: (uri) => this.at(uri)?.text ?? '',
      }),
    );
    host.own(window.tabGroups.onDidChangeTabs(noteActive));
    host.own(window.tabGroups.onDidChangeTabGroups(noteActive));
    host.own(window.tabGroups.onDidChangeTabs(({ closed }) => closed.forEach((tab) => this.forget(tab))));
    host.own(workspace.onDidChangeTextDocument((event) => this.follow(event)));
  }

  add(fileName: string, comparison: OpenComparison): Uri {
    const uri = Uri.from({ scheme: SCHEME, authority: String(++this.count), path: `/${fileName}` });
    this.byUri.set(uri.toString(), comparison);
    return uri;
  }

  at(uri: Uri): OpenComparison | undefined {
    return this.byUri.get(uri.toString());
  }

  in(tab: Tab | undefined): OpenComparison | undefined {
    return tab?.input instanceof TabInputTextDiff ? this.at(tab.input.original) : undefined;
  }

  /** VS Code keeps a closed document for minutes. Emptied, it has no problems to list. */
  private forget(closed: Tab): void {
    const comparison = this.in(closed);
    if (!comparison || window.tabGroups.all.some(({ tabs }) => tabs.some((tab) => this.in(tab) === comparison))) return;
    const { original } = closed.input as TabInputTextDiff;
    this.byUri.delete(original.toString());
    this.changes.fire(original);
  }

  private follow({ document, contentChanges }: TextDocumentChangeEvent): void {
    for (const place of [...this.byUri.values()].flatMap(({ pair }) => [pair.original, pair.copy])) {
      if (!('uri' in place) || place.uri !== document.uri.toString()) continue;
      for (const { range, text } of contentChanges)
        place.range = shiftRange(place.range, { range: fromRange(range), text }).range;
    }
  }
}
