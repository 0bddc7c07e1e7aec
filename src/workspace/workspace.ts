import type { Steps } from '../base/steps';
import { fileOf, isNotebook } from '../code/cells';
import { compareText } from '../code/source-file';
import type { Group } from '../duplicates/results';
import { overflowAt } from './capacity';
import { CloneIndex } from './clone-index';
import { EarlyGroups } from './early-groups';
import type { FileLoader, Loaded } from './file-loader';
import { INDEX_OPTIONS, type Options } from './options';
import { Pacer } from './pacer';
import { pathInProject } from './project-paths';
import type { Root } from './root';
import { ShownGroups } from './shown-groups';
import { type OpenBuffer, Sources } from './sources';

export interface WorkspaceSettings {
  loader: FileLoader;
  /** Whether to keep the heap, which only searches need. */
  searches: boolean;
  /** Whether to keep the duplicate groups. */
  duplicates: boolean;
  onProgress?: (done: number, total: number) => void;
  /** Those of the open files among the files so far, until it first settles. */
  onEarlyGroups?: (groups: readonly Group[]) => void;
  /** The groups are up to date with every change so far. */
  onSettled?: () => void;
  onError?: (error: unknown) => void;
}

export interface Skipped {
  path: string;
  reason: string;
}

/** A burst of keystrokes or file events is taken as one change. */
const DEBOUNCE_MS = 30;

/**
 * Keeps an index in step with its sources.
 *
 * Invariant: only the update loop changes the index, and every change from outside raises `revision`, which cancels
 * whatever the loop is deriving. So settled results always equal those of a fresh scan.
 */
export class Workspace {
  readonly sources = new Sources();
  readonly pacer = new Pacer();
  index = new CloneIndex(this.sources.options);
  /** As of the last time it settled, warnings and then hints, those most worth merging first. */
  groups: readonly Group[] = [];
  /** Set once the index is full. */
  overflow: string | undefined;
  /** Runs between each listing, which began at the time `since`, and the reading of its files. */
  onListed: ((since: number) => Steps) | undefined;
  /** Raised by every change from outside. */
  revision = 0;
  private readonly keys = new Map<string, string>();
  private readonly skipReasons = new Map<string, string>();
  private shown: ShownGroups | undefined;
  private early: EarlyGroups | undefined;
  private isConfigured = false;
  private loaded = 0;
  private timer: NodeJS.Timeout | undefined;
  private updating: Promise<void> | undefined;
  private readonly awaitingEdits: (() => void)[] = [];

  constructor(readonly settings: WorkspaceSettings) {
    this.early = settings.onEarlyGroups && new EarlyGroups(this, settings.onEarlyGroups);
  }

  get skipped(): Skipped[] {
    const all = [...this.skipReasons, ...this.sources.listing.skipped];
    return all.map(([path, reason]) => ({ path, reason })).sort((a, b) => compareText(a.path, b.path));
  }

  /** A notebook counts once, however many cells it has. */
  get fileCount(): number {
    return new Set([...this.sources.notebooks.paths(), ...Array.from(this.index.files.keys(), fileOf)]).size;
  }

  get isLoading(): boolean {
    return this.sources.needsDiscovery || this.sources.queue.size > 0;
  }

  /** `options` are those that hold for the whole index; each root has its own for reading files. */
  configure(roots: readonly Root[], options: Options): void {
    const before = this.sources.options;
    this.sources.configure(roots, options);
    this.isConfigured = true;
    if (this.overflow || INDEX_OPTIONS.some((name) => options[name] !== before[name])) this.reset();
    this.noteChange();
  }

  /** Reads and parses everything again. */
  rebuild(): void {
    const { loader } = this.settings;
    loader.trustsCache = false;
    loader.crashGuard?.pardon();
    this.sources.needsDiscovery = true;
    this.reset();
    this.noteChange();
  }

  /** An editor's text stands in for its file until it is closed. */
  setBuffer(path: string, buffer: OpenBuffer | undefined): void {
    this.sources.setBuffer(path, buffer);
    this.noteChange();
  }

  fileChanged(path: string, isContentOnly: boolean): void {
    if (this.sources.noteChange(path, isContentOnly)) this.noteChange();
  }

  /** Files may have come or gone. */
  relist(): void {
    this.sources.needsDiscovery = true;
    this.noteChange();
  }

  /** Resolves when nothing is left to do. */
  async idle(): Promise<void> {
    if (this.timer) this.start();
    await this.updating;
  }

  /** Resolves when the index has the text of every open editor, though other files may still be loading. */
  async editsApplied(): Promise<void> {
    if (!this.sources.queue.hasUrgent) return;
    this.start();
    await Promise.race([new Promise<void>((resolve) => this.awaitingEdits.push(resolve)), this.updating]);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.settings.loader.dispose();
  }

  private reset(): void {
    this.index = new CloneIndex(this.sources.options);
    this.overflow = undefined;
    for (const path of [...this.keys.keys(), ...this.skipReasons.keys()]) this.sources.invalidate(path);
    this.keys.clear();
  }

  private noteChange(): void {
    this.revision++;
    if (this.isConfigured) this.timer ??= setTimeout(() => this.start(), DEBOUNCE_MS);
  }

  private start(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.updating) return;
    this.updating = this.update();
    this.updating.catch((error: unknown) => this.settings.onError?.(error));
  }

  private async update(): Promise<void> {
    const { sources, pacer, settings } = this;
    try {
      await pacer.rest();
      for (let revision = -1; revision !== this.revision;) {
        revision = this.revision;
        if (sources.needsDiscovery) await pacer.run(this.list());
        await Promise.all(Array.from({ length: settings.loader.pool.maxInFlight }, () => this.loadQueued()));
        if (!this.isLoading) await this.early?.deriveIfDue(true);
        if (!this.isLoading) await this.derive((revision = this.revision));
      }
    } finally {
      this.updating = undefined;
    }
  }

  private *list(): Steps {
    const since = Date.now();
    const { cache } = this.settings.loader;
    if (cache) yield* cache.open(this.sources.roots.map((root) => root.path));
    yield* this.sources.rediscover();
    if (this.onListed) yield* this.onListed(since);
  }

  private async loadQueued(): Promise<void> {
    const { sources, pacer, settings } = this;
    for (;;) {
      while (pacer.isDue) await pacer.rest();
      this.early?.favourNeighbours();
      const path = sources.queue.take();
      if (path === undefined) return;
      try {
        await this.load(path);
      } finally {
        sources.queue.finish(path);
      }
      if (!sources.queue.hasUrgent) for (const resolve of this.awaitingEdits.splice(0)) resolve();
      settings.onProgress?.(++this.loaded, this.loaded + sources.queue.size);
      await this.early?.deriveIfDue(false);
      // An edit's warnings come before its place in the heap.
      if (settings.searches && !sources.buffers.has(path)) await pacer.run(this.index.heap.extend());
    }
  }

  private async load(path: string): Promise<void> {
    const request = this.sources.requestFor(path);
    const knownKey = this.keys.get(path);
    let loaded: Loaded = { state: 'gone' };
    if (request && this.overflow && !knownKey) loaded = { state: 'skipped', reason: 'the index is full' };
    else if (request) loaded = await this.settings.loader.load({ ...request, knownKey });
    if (loaded.state === 'unchanged') return;
    while (this.pacer.isDue || this.early?.deriving) await (this.early?.deriving ?? this.pacer.rest());

    this.keys.delete(path);
    this.skipReasons.delete(path);
    this.index.delete(path);
    if (isNotebook(path)) this.sources.setNotebook(path, loaded.state === 'notebook' ? loaded.notebook : undefined);
    if (loaded.state === 'skipped') this.skipReasons.set(path, loaded.reason);
    if (loaded.state !== 'parsed' || !request) return;
    this.keys.set(path, loaded.key);
    this.index.set(path, request.language, loaded.syntax, pathInProject(this.sources.roots, path));
    this.overflow ??= overflowAt(this.index.tokens, this.sources.options.maxTokens);
  }

  private async derive(revision: number): Promise<void> {
    const { index, pacer, settings } = this;
    const isStale = () => revision !== this.revision;
    this.loaded = 0;
    const { trustsCache } = settings.loader;
    settings.loader.trustsCache = true;
    settings.loader.pool.rest();
    if (this.shown?.index !== index) this.shown = new ShownGroups(index, this.keys, this);
    const groups = settings.duplicates ? await this.shown.derive(trustsCache, isStale) : [];
    if (!groups || isStale()) return;
    [this.groups, this.early] = [groups, undefined];
    settings.onSettled?.();

    if (settings.searches) await pacer.run(index.heap.extend(), isStale);
    if (settings.searches && !isStale()) await pacer.run(index.heap.compact(), isStale);
    if (settings.loader.cache && !isStale()) await pacer.run(settings.loader.cache.settle(), isStale);
  }
}
