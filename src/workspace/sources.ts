import fs from 'node:fs';
import type { Steps } from '../base/steps';
import { cellOf, fileOf } from '../code/cells';
import { decode } from '../files/decoding';
import { ancestors, extensionOf, isAbsolutePath, isInside, parentOf } from '../files/paths';
import type { Language } from '../syntax/language';
import { discover, emptyListing, type Listed } from './discovery';
import type { LoadRequest } from './file-loader';
import { LoadQueue } from './load-queue';
import { codeOfCell } from './notebooks/magics';
import type { Notebook } from './notebooks/notebook';
import { StoredNotebooks } from './notebooks/stored-notebooks';
import { mergeOptions, type Options } from './options';
import type { Root } from './root';

export interface OpenBuffer {
  text: string;
  /** Missing if the editor's language is not one that is read. */
  language: Language | undefined;
  /** Whether a missing file means that it has yet to be saved, and not that it was deleted. */
  mayBeNew: boolean;
}

/** Which texts belong in the index, on disk and in editors, and which of them may have changed since they were loaded. */
export class Sources {
  readonly queue = new LoadQueue();
  readonly buffers = new Map<string, OpenBuffer>();
  readonly notebooks = new StoredNotebooks();
  roots: readonly Root[] = [];
  options = mergeOptions();
  listing = emptyListing();
  needsDiscovery = false;
  private readonly neverSaved = new Set<string>();

  configure(roots: readonly Root[], options: Options): void {
    [this.roots, this.options, this.needsDiscovery] = [roots, options, true];
    for (const file of this.buffers.keys()) this.invalidate(file);
  }

  /** With no buffer, the editor was closed. */
  setBuffer(file: string, buffer: OpenBuffer | undefined): void {
    const isUnknown =
      buffer?.language &&
      !cellOf(file) &&
      !this.buffers.has(file) &&
      !this.listing.files.has(file) &&
      isAbsolutePath(file);
    // An editor may open a new file before a watcher reports it, or before it is first saved.
    if (isUnknown && fs.existsSync(file)) this.noteChange(file, false);
    else if (isUnknown && buffer.mayBeNew) this.neverSaved.add(file);
    if (buffer) this.buffers.set(file, buffer);
    else this.buffers.delete(file);
    if (!buffer) this.neverSaved.delete(file);
    this.invalidate(file);
  }

  /** A notebook was loaded, or is gone. Its cells are loaded in their turn. */
  setNotebook(file: string, notebook: Notebook | undefined): void {
    const before = this.cellsOf(file);
    this.notebooks.set(file, notebook);
    for (const cell of [...before, ...this.cellsOf(file)]) this.invalidate(cell);
  }

  /** The paths of a notebook's code cells, open or loaded. */
  cellsOf(file: string): string[] {
    const open = [...this.buffers.keys()].filter((path) => cellOf(path)?.notebook === file);
    return [...new Set([...open, ...this.notebooks.cellsOf(file)])];
  }

  invalidate(file: string): void {
    this.queue.add(file, this.buffers.has(file));
  }

  /** Takes note that a file or folder was created, changed or deleted. Returns whether that can matter. */
  noteChange(changed: string, isContentOnly: boolean): boolean {
    const { files, folders, ruleFiles } = this.listing;
    const isRules = ruleFiles.has(changed);
    if (files.has(changed)) this.invalidate(changed);
    if (isContentOnly && !isRules && (files.has(changed) || folders.has(changed) || extensionOf(changed))) {
      return files.has(changed);
    }
    if (folders.has(changed)) for (const file of files.keys()) if (isInside(file, changed)) this.invalidate(file);
    const matters = isRules || this.mayBeListed(changed);
    this.needsDiscovery ||= matters;
    return matters;
  }

  /** Lists the files afresh, and queues those that came, went, or are now read differently. */
  *rediscover(): Steps {
    this.needsDiscovery = false;
    const listing = yield* discover(this.roots);
    const before = this.listing.files;
    this.listing = listing;
    for (const file of this.neverSaved) if (fs.existsSync(file) && this.neverSaved.delete(file)) this.invalidate(file);
    for (const file of before.keys()) if (!listing.files.has(file)) this.invalidate(file);
    for (const [file, listed] of listing.files) if (!isReadAlike(before.get(file), listed)) this.invalidate(file);
  }

  /** Nothing if the path does not belong in the index. With no folder, the open editors are the workspace. */
  requestFor(path: string): LoadRequest | undefined {
    const file = fileOf(path);
    const [listed, buffer] = [this.listing.files.get(file), this.buffers.get(path)];
    const belongs = listed ?? (this.roots.length === 0 || (this.neverSaved.has(file) && this.mayBeListed(file)));
    if (!belongs) return undefined;
    const request = { ...listed, path, options: listed?.options ?? this.options };
    if (path === file) {
      const language = buffer?.language ?? listed?.language;
      return language && { ...request, language, buffer: buffer?.text };
    }
    const cell = buffer ?? this.notebooks.cellAt(path);
    const found = cell && !listed?.skipReason ? codeOfCell(cell.text, cell.language) : undefined;
    return found && { ...request, language: found.language, [buffer ? 'buffer' : 'stored']: found.code };
  }

  /** The current text of any file or cell, listed or not. */
  textOf(path: string): string {
    return (this.buffers.get(path) ?? this.cellAt(path))?.text ?? decode(fs.readFileSync(path), this.encodingOf(path));
  }

  /** Those that hold for a file or cell: its root's, with those of the packages around it. */
  optionsOf(path: string): Options {
    return this.listing.files.get(fileOf(path))?.options ?? this.options;
  }

  /** For a file that is not in Unicode. */
  encodingOf(path: string): string {
    return this.optionsOf(path).encoding;
  }

  /** Any cell as it is now, listed or not. Nothing for the path of a file. */
  cellAt(path: string): Pick<OpenBuffer, 'text' | 'language'> | undefined {
    return cellOf(path) && (this.buffers.get(path) ?? this.notebooks.requireCell(path, (file) => this.textOf(file)));
  }

  /** Watchers may report a file without the new folders above it. One in a folder known to be left out cannot matter. */
  private mayBeListed(changed: string): boolean {
    const { folders, leftOut } = this.listing;
    for (const folder of ancestors(parentOf(changed))) {
      if (folders.has(folder)) return true;
      if (leftOut.has(folder)) return false;
    }
    return this.roots.some((root) => isInside(changed, root.path) || isInside(root.path, changed));
  }
}

function isReadAlike(old: Listed | undefined, { language, options, skipReason, isHandWritten }: Listed): boolean {
  return (
    old?.language === language &&
    old.options.maxFileSize === options.maxFileSize &&
    old.options.encoding === options.encoding &&
    old.skipReason === skipReason &&
    old.isHandWritten === isHandWritten
  );
}
