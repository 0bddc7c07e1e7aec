/**
 * Notices changes on disk that an editor may not report.
 *
 * Only the folders of the listing are watched, so dependencies and output cost nothing. What cannot be watched is
 * polled: the few files of rules outside those folders, and folders that the system refuses, as it does past its limit.
 */
import fs from 'node:fs';
import type { Steps } from '../base/steps';
import { attempt } from '../files/file-system';
import { childOf, isInside, nameOf, parentOf } from '../files/paths';
import type { Workspace } from './workspace';

const LEAST_POLL_MS = 2000;
/** A round of polling is followed by a rest this many times as long. */
const REST_FACTOR = 50;
/** Some file systems keep times to two seconds. */
const CLOCK_SLACK_MS = 2000;

export interface WatcherSettings {
  onChange: (path: string, isContentOnly: boolean) => void;
  /** Files that matter besides those of the listing. */
  inputs: () => Iterable<string>;
  watch?: typeof fs.watch;
  leastPollMs?: number;
}

export class Watcher {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  /** With how each looked at the last round. */
  private polled = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: WatcherSettings,
  ) {
    this.pollAfter(0);
  }

  /** Takes up a new listing, begun at the time `since`, before its files are read. */
  *follow(since: number): Steps {
    const { listing, roots } = this.workspace.sources;
    for (const folder of this.watchers.keys()) if (!listing.folders.has(folder)) this.close(folder);
    for (const folder of listing.folders) {
      if (this.watchers.has(folder) || this.polled.has(folder)) continue;
      this.watch(folder);
      // It was listed a moment before it was watched.
      if ((statusOf(folder)?.ctimeMs ?? Infinity) >= since - CLOCK_SLACK_MS) this.workspace.relist();
      yield;
    }
    const polled = new Map<string, string>();
    const poll = (path: string) => polled.set(path, this.polled.get(path) ?? lookOf(path));
    for (const folder of [...roots.map((root) => root.path), ...listing.folders])
      if (!this.watchers.has(folder)) poll(folder);
    for (const file of [...listing.files.keys(), ...listing.ruleFiles, ...this.settings.inputs()]) {
      if (!this.watchers.has(parentOf(file))) poll(file);
      yield;
    }
    this.polled = polled;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const folder of this.watchers.keys()) this.close(folder);
  }

  private watch(folder: string): void {
    // On Windows, a folder cannot be renamed while one inside it is watched.
    const { watch = process.platform === 'win32' ? undefined : fs.watch, onChange } = this.settings;
    const watcher = attempt(() =>
      watch?.(folder, { persistent: false }, (event, name) => {
        const path = name ? childOf(folder, name) : folder;
        // A folder that is replaced is another folder. One that goes reports its own name.
        if (event === 'rename' && name === nameOf(folder)) this.closeAll(folder);
        else if (event === 'rename') this.closeAll(path);
        onChange(path, event === 'change' && path !== folder);
      }),
    );
    if (!watcher) return;
    this.watchers.set(folder, watcher);
    watcher.on('error', () => this.closeAll(folder));
  }

  /** The next listing watches them again, and their files are read again in case a change fell between. */
  private closeAll(top: string): void {
    if (!this.watchers.has(top)) return;
    for (const folder of this.watchers.keys()) if (isInside(folder, top)) this.close(folder);
    this.settings.onChange(top, false);
  }

  private close(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private pollAfter(restMs: number): void {
    const { leastPollMs = LEAST_POLL_MS } = this.settings;
    const round = async () => {
      const spentMs = await this.workspace.pacer.run(this.poll());
      if (this.timer) this.pollAfter(spentMs * REST_FACTOR);
    };
    this.timer = setTimeout(() => void round(), Math.max(leastPollMs, restMs)).unref();
  }

  /** Returns how long it took, without the pauses. */
  private *poll(): Steps<number> {
    let spentMs = 0;
    for (const path of this.polled.keys()) {
      const start = performance.now();
      const [before, look] = [this.polled.get(path), lookOf(path)];
      if (before !== undefined && look !== before) {
        this.polled.set(path, look);
        if (this.workspace.sources.listing.folders.has(path)) this.workspace.relist();
        else this.settings.onChange(path, look !== '' && before !== '');
      }
      spentMs += performance.now() - start;
      yield;
    }
    return spentMs;
  }
}

function statusOf(path: string): fs.Stats | undefined {
  return attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
}

/** Empty if there is no such file. */
function lookOf(path: string): string {
  const status = statusOf(path);
  return status ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : '';
}
