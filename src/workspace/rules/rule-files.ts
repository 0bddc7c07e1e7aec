import fs from 'node:fs';
import { attempt } from '../../files/file-system';

/** Reads the files that say which others count, and remembers their paths: a change to one calls for a new listing. */
export class RuleFiles {
  constructor(private readonly paths = new Set<string>()) {}

  /** To be asked before any is read, since reading a pipe would never end. */
  isFile(file: string): boolean {
    this.paths.add(file);
    return attempt(() => fs.statSync(file, { throwIfNoEntry: false })?.isFile()) === true;
  }

  bytes(file: string): Buffer | undefined {
    return this.isFile(file) ? attempt(() => fs.readFileSync(file)) : undefined;
  }

  /** Empty if there is no such file. */
  text(file: string): string {
    return (this.bytes(file)?.toString('utf8') ?? '').replace(/^\ufeff/, '');
  }
}
