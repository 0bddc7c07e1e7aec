import type { OldText } from '../../operations/reviewing';
import type { Sources } from '../../workspace/sources';
import type { OldTextsParams } from '../protocol';
import { pathOf } from '../uris';
import type { ChangeMemory } from './memory';

/** What each file was before the user's work: git's version if the client sends one, and otherwise the text as opened. */
export class OldTexts {
  private readonly committed = new Map<string, OldText>();
  private readonly asOpened = new Map<string, OldText>();

  constructor(
    private readonly sources: Sources,
    private readonly memory: ChangeMemory,
  ) {}

  /** Those of the files that may have changed. */
  get all(): OldText[] {
    const olds = new Map(this.committed);
    for (const [path, old] of this.asOpened) if (olds.get(path)?.text === undefined) olds.set(path, old);
    return [...olds.values()].filter(
      ({ path, text }) => text === undefined || text !== this.sources.buffers.get(path)?.text,
    );
  }

  open(path: string, text: string): void {
    this.asOpened.set(path, { path, text: this.memory.recallOldText(path) ?? text });
  }

  close(path: string): void {
    this.asOpened.delete(path);
  }

  takeFromGit({ texts, forgotten }: OldTextsParams): void {
    for (const uri of forgotten) this.committed.delete(pathOf(uri));
    for (const { uri, text } of texts) {
      const path = pathOf(uri);
      this.committed.set(path, { path, text: text ?? undefined });
    }
  }

  /** A notice must survive a restart, and by then the text as opened may be nowhere else. */
  keepFor(path: string, hasNotices: boolean): void {
    const isNeeded = hasNotices && this.committed.get(path)?.text === undefined;
    this.memory.keepOldText(path, isNeeded ? this.asOpened.get(path)?.text : undefined);
  }
}
