/**
 * Writes edits to disk, all of them or none.
 *
 * Every file's new bytes are first written beside it, which is where a full disk or a missing right shows. Only then
 * does each take its file's place, by a rename. If one of those fails, the files before it get their old bytes back.
 */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { ensure } from '../base/collections';
import { applyEdits, type Edit, editsByFile, isSafe, type TextFile } from '../edits/plan';
import { InputError } from '../base/input-error';
import { attempt, causeOf, realPathOf } from '../files/file-system';
import { CellEdits } from '../operations/writing/cell-edits';
import { childOf, parentOf } from '../files/paths';
import { splice } from '../operations/writing/splicing';

export interface WriteSettings {
  /** The code page that a file is read in if it is neither UTF-8 nor UTF-16. */
  encodingOf: (path: string) => string;
  display: (path: string) => string;
}

interface Rewrite {
  file: TextFile;
  /** With links resolved, so that a link stays one. */
  target: string;
  bytes: Buffer;
  /** Missing for a new file. */
  old?: { bytes: Buffer; stats: fs.BigIntStats };
}

/** Applies the edits that have no caution, and keeps each file's encoding, byte-order mark, mode, owner and links. */
export function writeEdits(edits: readonly Edit[], { encodingOf, display }: WriteSettings): void {
  function blaming<Result>(file: TextFile, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw new InputError(`${display(file.path)} cannot be written: ${causeOf(error)}. No file was changed.`);
    }
  }

  const rewrites = new Map<string, Rewrite>();
  const cells = new CellEdits();
  const inFiles = editsByFile(edits.filter(isSafe)).flatMap(([file, own]) =>
    blaming(file, () => cells.inFile(file, own)),
  );
  for (const [file, own] of editsByFile(inFiles)) {
    blaming(file, () => {
      const rewrite = file.isNew ? creationOf(file, own) : rewriteOf(file, own, encodingOf(file.path));
      const { stats } = rewrite.old ?? {};
      const twin = ensure(rewrites, stats?.ino ? `${stats.dev} ${stats.ino}` : rewrite.target, () => rewrite);
      if (!twin.bytes.equals(rewrite.bytes))
        throw new Error(`it is the same file as ${display(twin.file.path)}, which gets other edits`);
    });
  }

  const staged = [...rewrites.values()].map((rewrite) => ({ rewrite, temporary: temporaryBeside(rewrite.target) }));
  const done: Rewrite[] = [];
  try {
    for (const { rewrite, temporary } of staged) blaming(rewrite.file, () => stage(rewrite, temporary));
    for (const { rewrite, temporary } of staged) blaming(rewrite.file, () => commit(rewrite, temporary, done));
  } catch (error) {
    const stuck = done.filter((rewrite) => !attempt(() => undo(rewrite))).map(({ file }) => display(file.path));
    if (stuck.length === 0) throw error;
    throw new InputError(causeOf(error).replace(/No file was changed\.$/, () => `Not restored: ${stuck.join(', ')}.`));
  } finally {
    for (const { temporary } of staged) attempt(() => fs.unlinkSync(temporary));
  }
}

function creationOf(file: TextFile, edits: Edit[]): Rewrite {
  return { file, target: file.path, bytes: Buffer.from(applyEdits('', edits)) };
}

function rewriteOf(file: TextFile, edits: Edit[], legacyEncoding: string): Rewrite {
  const target = realPathOf(file.path) ?? file.path;
  const stats = fs.statSync(target, { bigint: true });
  if (!stats.isFile()) throw new Error('it is not a regular file');
  // A rename would replace it all the same.
  if ((stats.mode & 0o222n) === 0n) throw new Error('it is read-only');
  fs.accessSync(target, fs.constants.W_OK);
  const old = fs.readFileSync(target);
  return { file, target, bytes: splice(old, file.text, edits, legacyEncoding), old: { bytes: old, stats } };
}

/** Not named after its file, whose name may be as long as a name can be. */
function temporaryBeside(target: string): string {
  return childOf(parentOf(target), `.paramatch-${randomUUID()}.tmp`);
}

function stage({ bytes, old }: Rewrite, temporary: string): void {
  if (!old) fs.mkdirSync(parentOf(temporary), { recursive: true });
  fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: old ? 0o600 : 0o666, flush: true });
  if (!old) return;
  attempt(() => fs.chownSync(temporary, Number(old.stats.uid), Number(old.stats.gid)));
  fs.chmodSync(temporary, Number(old.stats.mode & 0o7777n));
}

function commit(rewrite: Rewrite, temporary: string, done: Rewrite[]): void {
  const { target, bytes, old } = rewrite;
  if (!old && fs.lstatSync(target, { throwIfNoEntry: false })) throw new Error('it exists already');
  if (old && !fs.readFileSync(target).equals(old.bytes)) throw new Error('it has changed since it was read');
  if (old && old.stats.nlink > 1) {
    // A rename would part the file from its other names.
    done.push(rewrite);
    fs.writeFileSync(target, bytes);
  } else {
    fs.renameSync(temporary, target);
    done.push(rewrite);
  }
}

function undo({ target, old }: Rewrite): true {
  if (old) fs.writeFileSync(target, old.bytes);
  else fs.unlinkSync(target);
  return true;
}
