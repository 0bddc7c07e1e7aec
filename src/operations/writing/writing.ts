/**
 * Writes edits to disk, all of them or none.
 *
 * Every file's new bytes are first written beside it, which is where a full disk or a missing right shows. Only then
 * does each take its file's place, by a rename. If one of those fails, the files before it get their old bytes back.
 * Nothing here waits, so whoever holds the signals (`interruption.ts`) never sees a write half done.
 */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { InputError } from '../../base/input-error';
import { applyEdits, type Edit, editsByFile, isSafe, type TextFile } from '../../edits/plan';
import { attempt, causeOf, realPathOf } from '../../files/file-system';
import { ancestors, childOf, parentOf } from '../../files/paths';
import { CellEdits } from './cell-edits';
import { spliceBytes } from './splicing';

export interface WriteSettings {
  /** The code page that a file is read in if it is neither UTF-8 nor UTF-16. */
  encodingOf: (path: string) => string;
  display: (path: string) => string;
}

/** One file on disk, which may have several names. */
interface Target {
  /** The first name that an edit gave it. */
  name: string;
  /** With links resolved, so that a link stays one. */
  path: string;
  /** Missing for a new file. */
  old?: { bytes: Buffer; stats: fs.BigIntStats };
  /** What it was last seen or made to hold. */
  bytes: Buffer | undefined;
  /** It is being written in place, so what it holds is not known. */
  isTorn?: boolean;
  /** For a new file: the folders that it needs, the innermost first. */
  newFolders: string[];
}

/** What a file is to hold. With no bytes, it is not to exist. */
export interface Rewrite {
  target: Target;
  bytes: Buffer | undefined;
}

/** Applies the edits that have no caution. */
export function writeEdits(edits: readonly Edit[], settings: WriteSettings): void {
  const writer = new EditWriter(settings);
  writer.write(writer.rewritesFor(edits.filter(isSafe)));
}

/**
 * Remembers what its files held at first, so that it can go from one choice of edits to another, or back. It keeps each
 * file's encoding, byte-order mark, mode, owner and links, and never overwrites what someone else wrote meanwhile.
 */
export class EditWriter {
  private readonly byName = new Map<string, Target>();
  private readonly byIdentity = new Map<string, Target>();
  private readonly cells = new CellEdits();

  constructor(private readonly settings: WriteSettings) {}

  /** What must change for the files to hold these edits and no others. Throws if one cannot take them. */
  rewritesFor(edits: readonly Edit[]): Rewrite[] {
    const inFiles = editsByFile(edits).flatMap(([file, own]) =>
      this.blaming(file.path, () => this.cells.inFile(file, own)),
    );
    const edited = new Map<Target, Buffer>();
    for (const [file, own] of editsByFile(inFiles)) {
      this.blaming(file.path, () => {
        const target = ensure(this.byName, file.path, () => this.targetOf(file));
        const bytes = target.old
          ? spliceBytes(target.old.bytes, file.text, own, this.settings.encodingOf(file.path))
          : Buffer.from(applyEdits('', own));
        if (!ensure(edited, target, () => bytes).equals(bytes))
          throw new Error(`it is the same file as ${this.settings.display(target.name)}, which gets other edits`);
      });
    }
    return [...this.byIdentity.values()]
      .map((target) => ({ target, bytes: edited.get(target) ?? target.old?.bytes }))
      .filter(({ target, bytes }) => !areEqual(bytes, target.bytes));
  }

  /** If it throws, the files are as they were at first. */
  write(rewrites: readonly Rewrite[]): void {
    const temporaries = rewrites.map(({ target }) => temporaryBeside(target.path));
    const cleanUp = () => temporaries.forEach((temporary) => attempt(() => fs.unlinkSync(temporary)));
    for (const step of [stage, commit]) {
      rewrites.forEach((each, index) => this.blaming(each.target.name, () => step(each, temporaries[index]), cleanUp));
    }
    cleanUp();
    this.removeUnusedFolders();
  }

  /** Puts every file back, and gives a sentence on how that went. In place, since the disk may be full. */
  restore(): string {
    const stuck = [...this.byIdentity.values()].filter((target) => !attempt(() => undo(target)));
    this.removeUnusedFolders();
    if (stuck.length === 0) return 'No file was changed.';
    return `Not restored: ${stuck.map(({ name }) => this.settings.display(name)).join(', ')}.`;
  }

  private blaming<Result>(name: string, action: () => Result, cleanUp?: () => void): Result {
    try {
      return action();
    } catch (error) {
      cleanUp?.();
      throw new InputError(`${this.settings.display(name)} cannot be written: ${causeOf(error)}. ${this.restore()}`);
    }
  }

  private targetOf({ path: name, isNew }: TextFile): Target {
    if (isNew) {
      const newFolders = [...ancestors(parentOf(name))].filter((folder) => !fs.existsSync(folder));
      return ensure(this.byIdentity, name, () => ({ name, path: name, bytes: undefined, newFolders }));
    }
    const path = realPathOf(name) ?? name;
    const stats = fs.statSync(path, { bigint: true });
    if (!stats.isFile()) throw new Error('it is not a regular file');
    // A rename would replace it all the same.
    if ((stats.mode & 0o222n) === 0n) throw new Error('it is read-only');
    fs.accessSync(path, fs.constants.W_OK);
    return ensure(this.byIdentity, stats.ino ? `${stats.dev} ${stats.ino}` : path, () => {
      const bytes = fs.readFileSync(path);
      return { name, path, old: { bytes, stats }, bytes, newFolders: [] };
    });
  }

  /** One that is not empty stays. */
  private removeUnusedFolders(): void {
    for (const { bytes, newFolders } of this.byIdentity.values())
      if (!bytes) for (const folder of newFolders) attempt(() => fs.rmdirSync(folder));
  }
}

function areEqual(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

/** Not named after its file, whose name may be as long as a name can be. */
function temporaryBeside(path: string): string {
  return childOf(parentOf(path), `.paramatch-${randomUUID()}.tmp`);
}

function stage({ target: { old }, bytes }: Rewrite, temporary: string): void {
  if (!bytes) return;
  if (!old) fs.mkdirSync(parentOf(temporary), { recursive: true });
  fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: old ? 0o600 : 0o666, flush: true });
  if (!old) return;
  attempt(() => fs.chownSync(temporary, Number(old.stats.uid), Number(old.stats.gid)));
  fs.chmodSync(temporary, Number(old.stats.mode & 0o7777n));
}

function commit({ target, bytes }: Rewrite, temporary: string): void {
  requireUntouched(target);
  // A rename would part a file from its other names.
  if (!bytes || (target.old && target.old.stats.nlink > 1)) writeInPlace(target, bytes);
  else fs.renameSync(temporary, target.path);
  target.bytes = bytes;
}

function undo(target: Target): true {
  if (!target.isTorn) {
    if (areEqual(target.bytes, target.old?.bytes)) return true;
    requireUntouched(target);
  }
  writeInPlace(target, target.old?.bytes);
  return true;
}

function requireUntouched({ path, bytes }: Target): void {
  if (!bytes && fs.lstatSync(path, { throwIfNoEntry: false })) throw new Error('it exists already');
  if (bytes && !fs.readFileSync(path).equals(bytes)) throw new Error('it has changed since it was read');
}

function writeInPlace(target: Target, bytes: Buffer | undefined): void {
  target.isTorn = true;
  if (bytes) fs.writeFileSync(target.path, bytes);
  else fs.rmSync(target.path, { force: true });
  [target.bytes, target.isTorn] = [bytes, false];
}
