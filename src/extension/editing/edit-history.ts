/** Every edit that the extension makes goes through here: it is applied, saved, reported, watched and undone in one way. */
import { type TextDocumentChangeEvent, workspace } from 'vscode';
import { InputError } from '../../base/input-error';
import type { ExtensionHost } from '../host';
import { tellErrors, tellMade, tellUndone } from './messages';
import { ErrorWatch } from './new-errors';
import { applyRewrites, reversalOf, type DocumentRewrite } from './rewrites';
import { maySave, save, showUnsavedNotebooks } from './saving';
import { anchorFor, openTabs } from './tabs';

interface Entry {
  title: string;
  rewrites: readonly DocumentRewrite[];
  isSaving: boolean;
  /** The documents in which it has been taken back. */
  undoneIn: Set<string>;
  /** Those that VS Code has undone or redone, and that have yet to be saved. */
  unsettled: Set<string>;
}

/** Each holds its files' texts twice. */
const MOST_ENTRIES = 10;

export class EditHistory {
  /** The latest first. */
  private entries: Entry[] = [];
  private watch: ErrorWatch | undefined;
  private following: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: ExtensionHost) {
    host.own({ dispose: () => this.watch?.dispose() });
    host.own(workspace.onDidChangeTextDocument((event) => this.follow(event)));
    host.command('undoEdit', () => {
      const entry = this.entries.find((each) => !isUndone(each));
      if (!entry) throw new InputError('Paramatch has made no edit that is left to undo.');
      return this.undo(entry);
    });
  }

  /** A setting counts only once it is on disk, and needs no tab. */
  async apply(title: string, rewrites: readonly DocumentRewrite[], { isSetting = false } = {}): Promise<void> {
    const { host } = this;
    const [uris, watch] = [rewrites.map(({ uri }) => uri), new ErrorWatch(rewrites)];
    const anchor = anchorFor(uris);
    const isElsewhere = uris.some((uri) => uri !== anchor?.document.uri.toString());
    const documents = await applyRewrites(rewrites, anchor?.document.uri);
    const isSaving = isSetting || (isElsewhere && maySave(rewrites, documents));
    const entry: Entry = { title, rewrites, isSaving, undoneIn: new Set(), unsettled: new Set() };
    this.entries = [entry, ...this.entries].slice(0, MOST_ENTRIES);
    const isSaved = await settle(uris, isSaving);
    if (!isSetting) await openTabs(uris, anchor);

    const undo = () => this.undo(entry);
    void host.guard(() => tellMade(host, { title, rewrites, isSaved }, undo));
    this.watch?.dispose();
    this.watch = watch;
    watch.start((errors) => void host.guard(() => tellErrors(title, errors, undo)));
  }

  /** An edit of its own, which works from anywhere, and also after other changes. */
  private async undo(entry: Entry): Promise<void> {
    const reversal = await reversalOf(entry.rewrites);
    if (reversal.length === 0) throw new InputError(`${entry.title} is already undone.`);
    const kept = reversal.filter(({ after }) => after !== undefined).map(({ uri }) => uri);
    await applyRewrites(reversal, anchorFor(kept)?.document.uri);
    await settle(kept, entry.isSaving);
    for (const { uri } of entry.rewrites) entry.undoneIn.add(uri);
    tellUndone(entry.title, reversal);
  }

  /** VS Code's own undo and redo change only the documents. What was saved with the edit is saved again. */
  private follow({ document, reason }: TextDocumentChangeEvent): void {
    if (reason === undefined) return;
    const [uri, text] = [document.uri.toString(), document.getText()];
    const entry = this.entries.find(({ rewrites, undoneIn }) =>
      rewrites.some((each) => each.uri === uri && text === (undoneIn.has(uri) ? each.after : each.before)),
    );
    if (!entry) return;
    if (!entry.undoneIn.delete(uri)) entry.undoneIn.add(uri);
    entry.unsettled.add(uri);
    this.following = this.following.then(() => this.host.guard(() => catchUp(entry)));
  }
}

/** For all documents that have been undone or redone since the last time. */
async function catchUp(entry: Entry): Promise<void> {
  const { title, rewrites, unsettled, isSaving } = entry;
  const uris = [...unsettled];
  if (uris.length === 0) return;
  unsettled.clear();
  await settle(uris, isSaving);
  if (!isUndone(entry) || unsettled.size > 0) return;
  const reversal = rewrites.map((each) => ({ ...each, before: each.after, after: each.before }));
  tellUndone(title, reversal);
}

/** VS Code's undo deletes a new file with no word to its document. */
function isUndone({ rewrites, undoneIn }: Entry): boolean {
  return undoneIn.size > 0 && rewrites.every(({ uri, before }) => undoneIn.has(uri) || before === undefined);
}

/** Resolves to whether all are saved. */
async function settle(uris: readonly string[], isSaving: boolean): Promise<boolean> {
  if (isSaving && (await save(uris))) return true;
  await showUnsavedNotebooks(uris);
  return false;
}
