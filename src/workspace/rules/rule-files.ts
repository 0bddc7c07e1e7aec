import fs from 'node:fs';
import { attempt } from '../../files/file-system';

/** Reads the files that say which others count, and remembers their paths: a change to one calls for a new listing. */
export class RuleFiles {
  constructor(private readonly paths = new Set<string>()) {}

  bytes(file: string): Buffer | undefined {
    this.paths.add(file);
    // Reading a pipe would never end.
    return attempt(() => (fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined));
  }

  /** Empty if there is no such file. */
  text(file: string): string {
    return (this.bytes(file)?.toString('utf8') ?? '').replace(/^\ufeff/, '');
  }
}
