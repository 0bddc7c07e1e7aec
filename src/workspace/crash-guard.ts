import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { attempt } from '../files/file-system';
import { childOf } from '../files/paths';
import { ParseFailure } from './parser-pool';

const VERDICT = { suspect: '.suspect', guilty: '.guilty' };

/**
 * Stops one file from killing the whole process again and again, as an abort inside V8 can.
 *
 * Each process keeps a journal of the files it is parsing. Those in a dead process's journal become suspects, and a
 * suspect is parsed alone. If that kills the process too, the file is guilty, and is skipped until `pardon`.
 */
export class CrashGuard {
  private readonly folder: string;
  private readonly journalFile: string;
  private readonly journal: number | undefined;
  private readonly verdicts: Set<string>;
  private readonly parsing = new Map<Promise<unknown>, string>();
  /** Settles when no suspect is being parsed or waiting to be. */
  private trial: Promise<unknown> = Promise.resolve();

  constructor(root: string) {
    this.folder = childOf(root, 'crashes');
    this.journalFile = childOf(this.folder, `${process.pid}.journal`);
    attempt(() => fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    const names = attempt(() => fs.readdirSync(this.folder)) ?? [];
    this.verdicts = new Set(names.filter((name) => !name.endsWith('.journal')));
    for (const name of names) if (name.endsWith('.journal') && !isRunning(parseInt(name))) this.investigate(name);
    this.journal = attempt(() => fs.openSync(this.journalFile, 'w'));
  }

  async guard<Result>(file: string, parse: () => Promise<Result>): Promise<Result> {
    const id = createHash('sha1').update(file).digest('hex').slice(0, 16);
    if (this.verdicts.has(id + VERDICT.guilty)) {
      throw new ParseFailure('parsing it stopped the server twice; Rebuild Index tries it again');
    }
    if (!this.verdicts.has(id + VERDICT.suspect)) {
      for (let trial; trial !== this.trial;) await (trial = this.trial);
      return this.record(id, parse);
    }
    const trial = this.trial.then(() => Promise.allSettled(this.parsing.keys())).then(() => this.record(id, parse));
    this.trial = Promise.allSettled([trial]);
    return trial.finally(() => this.erase(id + VERDICT.suspect));
  }

  pardon(): void {
    for (const name of this.verdicts) this.erase(name);
  }

  /** For an exit that is no crash. */
  dispose(): void {
    attempt(() => fs.unlinkSync(this.journalFile));
  }

  private async record<Result>(id: string, parse: () => Promise<Result>): Promise<Result> {
    // The parse starts only after the journal is written.
    const result = Promise.resolve().then(parse);
    this.parsing.set(result, id);
    this.writeJournal();
    try {
      return await result;
    } finally {
      this.parsing.delete(result);
      this.writeJournal();
    }
  }

  /** The journal is its first line, so it needs no truncating. */
  private writeJournal(): void {
    const { journal } = this;
    if (journal !== undefined) attempt(() => fs.writeSync(journal, `${[...this.parsing.values()].join(' ')}\n`, 0));
  }

  private investigate(journalName: string): void {
    const [line] = (attempt(() => fs.readFileSync(childOf(this.folder, journalName), 'utf8')) ?? '').split('\n');
    for (const id of new Set(line.match(/[\da-f]{16}/g))) {
      const name = id + (this.verdicts.has(id + VERDICT.suspect) ? VERDICT.guilty : VERDICT.suspect);
      this.verdicts.add(name);
      attempt(() => fs.writeFileSync(childOf(this.folder, name), ''));
    }
    this.erase(journalName);
  }

  private erase(name: string): void {
    this.verdicts.delete(name);
    attempt(() => fs.unlinkSync(childOf(this.folder, name)));
  }
}

function isRunning(pid: number): boolean {
  // Signal 0 is not sent; it only asks.
  return pid !== process.pid && attempt(() => process.kill(pid, 0)) === true;
}
