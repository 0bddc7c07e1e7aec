/** A project's folder, in which changes are written, checked by its own command, and taken back. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../../src/base/collections';
import { applyEdits } from '../../../src/edits/plan';
import type { TextChange } from '../../../src/semantics/imports/import';

export interface FileChange extends TextChange {
  path: string;
}

export class Checkout {
  constructor(
    readonly folder: string,
    private readonly command: string,
  ) {}

  /** What the command prints if it fails with these changes. It finds the changed files in `$CHANGED`. */
  faultWith(changes: readonly FileChange[], alsoChanged: readonly string[] = []): string | undefined {
    const distinct = new Map(
      changes.map((change) => [`${change.path} ${change.start} ${change.end} ${change.text}`, change]),
    );
    const files = Array.from(
      groupBy(distinct.values(), (change) => change.path),
      ([file, own]) => ({ file, own, old: fs.readFileSync(file, 'utf8') }),
    );
    try {
      for (const { file, own, old } of files) fs.writeFileSync(file, applyEdits(old, own));
      const names = new Set(
        [...files.map(({ file }) => file), ...alsoChanged].map((file) => path.relative(this.folder, file)),
      );
      const env = { ...process.env, CHANGED: [...names].join(' ') };
      const { status, stdout, stderr } = spawnSync(this.command, {
        shell: true,
        cwd: this.folder,
        env,
        encoding: 'utf8',
        maxBuffer: Infinity,
      });
      return status === 0 ? undefined : stdout + stderr;
    } finally {
      for (const { file, old } of files) fs.writeFileSync(file, old);
    }
  }
}

/** Whether two changes cannot both be made, or would leave it open which comes first. Equal ones are made once. */
export function clash(a: FileChange, b: FileChange): boolean {
  const isSame = a.start === b.start && a.end === b.end && a.text === b.text;
  return a.path === b.path && !isSame && a.start <= b.end && b.start <= a.end;
}
