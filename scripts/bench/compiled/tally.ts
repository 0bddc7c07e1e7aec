import fs from 'node:fs';
import type { Edit } from '../../../src/edits/plan';
import type { FileChange } from './checkout';

const SHOWN_CHARACTERS = 700;

/** What came of some fixes. */
export class Tally {
  /** Those that compile where they were made. */
  fixes = 0;
  offered = 0;
  /** Those that were written and compiled. */
  ticked = 0;
  broken = 0;
  readonly heldByCheck = new Map<string, number>();

  constructor(private readonly showsHeld: boolean) {}

  addOffers(edits: readonly Edit[]): void {
    for (const { caution, check = 'other', file, start, text } of edits.filter(({ follows }) => !follows)) {
      this.offered++;
      if (caution === undefined) continue;
      this.heldByCheck.set(check, (this.heldByCheck.get(check) ?? 0) + 1);
      if (this.showsHeld)
        console.error(
          `Held by ${check}: ${caution} | ${placeOf(file.path, file.text, start)} | ${text.replace(/\s+/g, ' ').slice(0, 160)}`,
        );
    }
  }

  addBreak(origin: string, { path, start, text }: FileChange, fault: string): void {
    this.broken++;
    console.error(
      `BROKEN ${placeOf(path, fs.readFileSync(path, 'utf8'), start)}, from ${origin}\n${text}\n${fault.slice(0, SHOWN_CHARACTERS)}\n`,
    );
  }
}

function placeOf(path: string, text: string, offset: number): string {
  return `${path}:${text.slice(0, offset).split('\n').length}`;
}
