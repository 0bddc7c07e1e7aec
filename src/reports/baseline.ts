/**
 * Decides which duplication is new.
 *
 * A baseline lists each group by id, with its number of copies and its outline: three characters of hash for each of its
 * clauses. Ids alone would call a group new when it only shrank, split or merged, as it does when a copy is moved.
 */
import { clauseCuts } from '../code/alignment';
import { append, ensure } from '../code/collections';
import type { Group } from '../duplicates/results';
import type { Span } from '../code/span';
import { hashSubstring } from '../pstring/hash';

export interface BaselineEntry {
  copies: number;
  /** One for each distinct form that the copies have, separated by spaces. Empty for a slip. */
  outline: string;
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const CLAUSE_WIDTH = 3;

export function entryOf({ copies, slip, kind }: Group): BaselineEntry {
  const forms = slip ? [] : kind === 'near' ? copies : [copies[0]];
  return { copies: copies.length, outline: [...new Set(forms.map(outlineOf))].sort().join(' ') };
}

function outlineOf(span: Span): string {
  const cuts = clauseCuts(span);
  let outline = '';
  for (let clause = 0; clause + 1 < cuts.length; clause++) {
    let hash = hashSubstring(span.file.codes, cuts[clause], cuts[clause + 1]);
    for (let digit = 0; digit < CLAUSE_WIDTH; digit++, hash >>>= 6) outline += DIGITS[hash & 63];
  }
  return outline;
}

export class Baseline {
  private places: Map<string, { entry: BaselineEntry; offset: number }[]> | undefined;
  private readonly verdicts = new WeakMap<Group, boolean>();

  constructor(private readonly entries: ReadonlyMap<string, BaselineEntry>) {}

  /** `minTokens` of code that it does not know make a group new. */
  covers(group: Group, minTokens: number): boolean {
    return ensure(this.verdicts, group, () => {
      const { copies } = group;
      const known = this.entries.get(group.id);
      if (known) return copies.length <= known.copies;
      return !group.slip && this.unknownTokens(copies[0], copies.length, minTokens) < Math.min(minTokens, group.tokens);
    });
  }

  /** Covers a copy with the longest stretches that were duplicated as often, and counts the tokens that are left. */
  private unknownTokens(copy: Span, copies: number, minTokens: number): number {
    const [cuts, outline] = [clauseCuts(copy), outlineOf(copy)];
    let unknown = 0;
    for (let clause = 0; clause + 1 < cuts.length;) {
      const length = this.knownClauses(outline, clause, copies);
      // Short stretches, such as a closing brace, are known by chance.
      const isKnown = cuts[clause + length] - cuts[clause] >= Math.min(minTokens, copy.tokens);
      if (!isKnown) unknown += cuts[clause + 1] - cuts[clause];
      clause += isKnown ? length : 1;
    }
    return unknown;
  }

  /** How many clauses from `clause` on occur in at least `copies` known copies. */
  private knownClauses(outline: string, clause: number, copies: number): number {
    const from = clause * CLAUSE_WIDTH;
    const matches = (this.clausePlaces().get(outline.slice(from, from + CLAUSE_WIDTH)) ?? []).map(
      ({ entry, offset }) => {
        let length = 0;
        while (from + length < outline.length && entry.outline[offset + length] === outline[from + length]) length++;
        return { clauses: Math.floor(length / CLAUSE_WIDTH), copies: entry.copies };
      },
    );
    let total = 0;
    return (
      matches.sort((a, b) => b.clauses - a.clauses).find((match) => (total += match.copies) >= copies)?.clauses ?? 0
    );
  }

  private clausePlaces() {
    if (this.places) return this.places;
    const places = new Map<string, { entry: BaselineEntry; offset: number }[]>();
    for (const entry of this.entries.values()) {
      for (const { 0: clause, index: offset } of entry.outline.matchAll(/\S{3}/g))
        append(places, clause, { entry, offset });
    }
    return (this.places = places);
  }
}
