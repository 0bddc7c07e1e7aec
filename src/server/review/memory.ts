import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { fileOf } from '../../code/cells';
import { attempt, writeAtomically } from '../../files/file-system';
import { childOf, isAbsolutePath } from '../../files/paths';

const DAY_MS = 24 * 60 * 60 * 1000;
/** Without git, nothing else says that a piece of work is over. */
const OLD_TEXT_LASTS_MS = 7 * DAY_MS;
const ENTRY_LASTS_MS = 180 * DAY_MS;
const MOST_KEYS = 200;

interface Entry {
  /** The keys of changes that were meant for one copy alone, where no `.paramatch.json` says so. */
  onlyHere: string[];
  /** The text as it was opened. It holds for as long as the file on disk has the digest `saved`. */
  old?: { text: string; saved: string | undefined; since: number };
}

/**
 * What must outlast the server for each edited file: one small JSON file a path, in a private folder. If it cannot be
 * read or written, a notice is lost or comes back, and nothing worse.
 */
export class ChangeMemory {
  private readonly entries = new Map<string, Entry>();
  private isPruned = false;

  constructor(private readonly folder: string) {}

  isOnlyHere(file: string, key: string): boolean {
    return this.entryOf(fileOf(file)).onlyHere.includes(key);
  }

  /** For a cell it holds in the whole notebook, since cells change their numbers. */
  keepOnlyHere(path: string, key: string): void {
    const file = fileOf(path);
    const entry = this.entryOf(file);
    this.store(file, { ...entry, onlyHere: [...entry.onlyHere, key].slice(-MOST_KEYS) });
  }

  /** Nothing if someone else has changed the file since. */
  recallOldText(file: string): string | undefined {
    const { old } = this.entryOf(file);
    return old && Date.now() - old.since < OLD_TEXT_LASTS_MS && old.saved === savedDigest(file) ? old.text : undefined;
  }

  /** With no text, forgets it. */
  keepOldText(file: string, text: string | undefined): void {
    const { onlyHere, old: known } = this.entryOf(file);
    const saved = text === undefined ? undefined : savedDigest(file);
    if (known?.text === text && known?.saved === saved) return;
    this.store(file, { onlyHere, old: text === undefined ? undefined : { text, saved, since: Date.now() } });
  }

  private entryOf(file: string): Entry {
    return ensure(this.entries, file, () => {
      const stored = attempt(() => JSON.parse(fs.readFileSync(this.placeOf(file), 'utf8')) as Partial<Entry> | null);
      const old = typeof stored?.old?.text === 'string' ? stored.old : undefined;
      return { onlyHere: Array.isArray(stored?.onlyHere) ? stored.onlyHere : [], old };
    });
  }

  private store(file: string, entry: Entry): void {
    this.entries.set(file, entry);
    // An untitled buffer's name is used again for other code.
    if (!isAbsolutePath(file)) return;
    attempt(() => {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      if (entry.old ?? entry.onlyHere.length > 0) writeAtomically(this.placeOf(file), JSON.stringify(entry));
      else fs.rmSync(this.placeOf(file), { force: true });
      if (!this.isPruned) this.prune();
    });
  }

  private prune(): void {
    this.isPruned = true;
    for (const name of fs.readdirSync(this.folder).filter((each) => /^[\da-f]{40}\.json$/.test(each))) {
      const entry = childOf(this.folder, name);
      if (Date.now() - fs.statSync(entry).mtimeMs > ENTRY_LASTS_MS) fs.rmSync(entry);
    }
  }

  private placeOf(file: string): string {
    return childOf(this.folder, `${digest(file)}.json`);
  }
}

function savedDigest(file: string): string | undefined {
  return attempt(() => digest(fs.readFileSync(file)));
}

function digest(content: string | Buffer): string {
  return createHash('sha1').update(content).digest('hex');
}
