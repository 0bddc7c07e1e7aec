import { groupBy } from '../../base/collections';
import { cellOf, fileOf } from '../../code/cells';
import { findMissedCopies } from '../../operations/reviewing';
import type { OpenBuffer } from '../../workspace/sources';
import type { Workspace } from '../../workspace/workspace';
import { MOST_LINKS } from '../diagnostics';
import type { MissedSummary, OldTextsParams } from '../protocol';
import type { Publisher } from '../publisher';
import type { ChangeMemory } from './memory';
import { NoticeBoard } from './notice-board';
import { OldTexts } from './old-texts';
import { summarizeMissed } from './summaries';
import { changeBetween, isHalfTyped, isMidWord, isOnDisk, PAUSE_MS } from './typing';

export interface LiveReviewSettings {
  workspace: Workspace;
  publisher: Publisher;
  memory: ChangeMemory;
  isEnabled: () => boolean;
  /** What a review would say has changed, though no file has. */
  onDismissed: () => void;
  onError: (error: unknown) => void;
}

/**
 * Tells of missed copies in open files.
 *
 * Invariant: notices come and go only when typing pauses, the workspace is indexed and the file parses. Until then those
 * that are shown stay as they are, so nothing flickers.
 */
export class LiveReview {
  readonly board: NoticeBoard;
  readonly oldTexts: OldTexts;
  private timer: NodeJS.Timeout | undefined;
  private lastEdit = { path: '', at: -Infinity };
  private round = 0;
  private reviewing: Promise<void> = Promise.resolve();
  /** The workspace's revision of which the notices are known. */
  private reviewed = -1;

  constructor(readonly settings: LiveReviewSettings) {
    this.board = new NoticeBoard(settings.publisher);
    this.oldTexts = new OldTexts(settings.workspace.sources, settings.memory);
  }

  /** Hands an editor's text to the workspace, and takes note of what changed. With no buffer, the editor was closed. */
  setBuffer(path: string, buffer: OpenBuffer | undefined): void {
    const { workspace } = this.settings;
    const [before, text] = [workspace.sources.buffers.get(path)?.text, buffer?.text];
    workspace.setBuffer(path, buffer);
    if (text === undefined) {
      this.oldTexts.close(path);
      this.board.show(path, []);
    } else if (before !== undefined && before !== text) this.noteEdit(path, before, text);
    // A cell's old text comes with its notebook's.
    else if (before === undefined && !cellOf(path)) this.oldTexts.open(path, text);
  }

  noteSaved(path: string): void {
    const file = fileOf(path);
    this.oldTexts.keepFor(
      file,
      this.board.paths.some((each) => fileOf(each) === file),
    );
  }

  /** Any file may have changed, and a copy with it. */
  noteSettled(): void {
    if (!this.timer && this.reviewed !== this.settings.workspace.revision) this.start();
  }

  takeFromGit(params: OldTextsParams): void {
    this.oldTexts.takeFromGit(params);
    this.reviewed = -1;
    this.noteSettled();
  }

  /** Takes a notice away at once, which the next review would too. */
  dismiss(path: string, key: string): void {
    this.show(
      path,
      this.board.in(path).filter((notice) => notice.key !== key),
    );
    this.settings.onDismissed();
  }

  /** Does not wait for a pause. */
  async idle(): Promise<void> {
    if (this.timer) this.start();
    for (let awaited; awaited !== this.reviewing;) await (awaited = this.reviewing);
  }

  private noteEdit(path: string, before: string, text: string): void {
    const [change, now] = [changeBetween(before, text), performance.now()];
    this.board.follow(path, change);
    const isTyping = isMidWord(change) || now - this.lastEdit.at < PAUSE_MS.typing;
    const isRewritten = () =>
      this.oldTexts.all.some((old) => old.path === path) && isOnDisk(this.settings.workspace, path, text);
    this.lastEdit = { path, at: now };
    this.round++;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.start(), isTyping ? PAUSE_MS.typing : isRewritten() ? PAUSE_MS.rewritten : 0);
  }

  private start(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const round = ++this.round;
    this.reviewing = this.review(() => round !== this.round).catch(this.settings.onError);
  }

  private async review(isStale: () => boolean): Promise<void> {
    const { workspace, memory, isEnabled } = this.settings;
    const { revision, sources } = workspace;
    const olds = isEnabled() ? this.oldTexts.all : [];
    const edited = new Map(olds.flatMap((old) => (sources.buffers.has(old.path) ? [[old.path, old]] : [])));
    if (edited.size > 0) await workspace.editsApplied();
    if (isStale() || (edited.size > 0 && workspace.isLoading)) return;
    this.reviewed = revision;
    const found =
      edited.size > 0 ? await findMissedCopies(workspace, olds, { only: new Set(edited.keys()), isStale }) : undefined;

    const wanted = found?.missed.filter(({ changed, key }) => !memory.isOnlyHere(changed.path, key)) ?? [];
    const byPath = groupBy(wanted, ({ changed }) => changed.path);
    const isBroken = (path: string) => isHalfTyped(workspace, edited.get(path) ?? { path, text: cellOf(path) && '' });
    for (const path of new Set([...byPath.keys(), ...this.board.paths])) {
      const notices = byPath.get(path)?.map((change) => summarizeMissed(change, MOST_LINKS)) ?? [];
      // The file in hand may hold one of the copies.
      const isHeld =
        !isStale() &&
        this.board.differsFrom(path, notices) &&
        ((await isBroken(path)) || (await isBroken(this.lastEdit.path)));
      if (isStale()) return;
      if (!isHeld && sources.buffers.has(path)) this.show(path, notices);
    }
  }

  private show(path: string, notices: MissedSummary[]): void {
    this.board.show(path, notices);
    this.noteSaved(path);
  }
}
