import fs from 'node:fs';
import type { Steps } from '../base/steps';
import { attempt } from '../files/file-system';
import { signatureOf, TICK_MS } from '../workspace/token-cache';
import type { Workspace } from '../workspace/workspace';

/** An agent writes a file and asks about it at once, before any watcher has reported. So each call looks for itself. */
export class DiskCheck {
  private readonly stamps = new Map<string, string>();
  private checkedAt = Date.now();

  /** Must be made before the workspace reads anything. */
  constructor(private readonly workspace: Workspace) {}

  /** Resolves when the index has every write that was finished before the call. Costs a listing, and a stat a file. */
  async catchUp(): Promise<void> {
    const { workspace } = this;
    const startedAt = Date.now();
    workspace.relist();
    await workspace.idle();
    await workspace.pacer.run(this.noteChanges(this.checkedAt - TICK_MS));
    await workspace.idle();
    this.checkedAt = startedAt;
  }

  private *noteChanges(since: number): Steps {
    const { files } = this.workspace.sources.listing;
    for (const path of this.stamps.keys()) if (!files.has(path)) this.stamps.delete(path);
    for (const path of files.keys()) {
      const stats = attempt(() => fs.statSync(path));
      const stamp = stats ? signatureOf(stats) : '';
      // A file whose folder was moved into place keeps its old times.
      const isReplaced = stamp !== (this.stamps.get(path) ?? stamp);
      if (!stats || stats.ctimeMs >= since || isReplaced) this.workspace.fileChanged(path, true);
      this.stamps.set(path, stamp);
      yield;
    }
  }
}
