/**
 * Decides which duplication is new.
 *
 * A baseline lists each group by id, with its number of copies and its outline: three characters of hash for each of its
 * clauses. Ids alone would call a group new when it only shrank, split, merged or drifted.
 */
import { clauseCuts } from '../../duplicates/first-release/clause-alignment';
import { append, ensure } from '../../base/collections';
import type { Span } from '../../code/span';
import type { Group } from '../../duplicates/results';
import { hashSubstring } from '../../base/hash';
import type { Sources } from '../../workspace/sources';

export interface BaselineEntry {
  copies: number;
  /** One for each distinct form that the copies have, separated by spaces. Empty for a slip. */
  outline: string;
}

/** A clause in one of an entry's forms. */
interface Place {
  entry: BaselineEntry;
  form: string;
  offset: number;
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const CLAUSE_WIDTH = 3;
/** Enough to know a near group by, whichever of its copies are later removed. */
const MOST_FORMS = 16;
/** So much of a known copy may be rewritten. */
const MOST_DRIFT = 1 / 3;

export function entryOf({ copies, slip, kind }: Group): BaselineEntry {
  const forms = slip ? [] : kind === 'near' ? copies : [copies[0]];
  return { copies: copies.length, outline: [...new Set(forms.map(outlineOf))].sort().slice(0, MOST_FORMS).join(' ') };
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
  /** Whether it checks less than one written today would. */
  readonly isOutdated: boolean = false;
  private places: Map<string, Place[]> | undefined;
  private readonly verdicts = new WeakMap<Group, boolean>();

  constructor(protected readonly entries: ReadonlyMap<string, BaselineEntry>) {}

  /** Hints are never new. */
  covers(group: Group, sources: Sources): boolean {
    return group.level === 'hint' || ensure(this.verdicts, group, () => this.judge(group, sources));
  }

  protected judge({ id, slip, kind, copies }: Group, { options }: Sources): boolean {
    const known = this.entries.get(id);
    if (known || slip) return copies.length <= (known?.copies ?? 0);
    const isKnown = (copy: Span) =>
      this.hasDrifted(copy, copies.length) || this.isPiecedTogether(copy, copies.length, options.minTokens);
    return copies.slice(0, kind === 'near' ? MOST_FORMS : 1).some(isKnown);
  }

  /** Whether under `minTokens` are left of a copy, without the longest stretches that were duplicated as often. */
  protected isPiecedTogether(copy: Span, copies: number, minTokens: number): boolean {
    const [cuts, outline] = [clauseCuts(copy), outlineOf(copy)];
    const least = Math.min(minTokens, copy.tokens);
    let unknown = 0;
    for (let clause = 0; clause + 1 < cuts.length;) {
      const length = this.knownClauses(outline, clause, copies);
      // Short stretches, such as a closing brace, are known by chance.
      const isKnown = cuts[clause + length] - cuts[clause] >= least;
      if (!isKnown) unknown += cuts[clause + 1] - cuts[clause];
      clause += isKnown ? length : 1;
    }
    return unknown < least;
  }

  /** Whether one group with as many copies has most of this one's clauses. */
  private hasDrifted(copy: Span, copies: number): boolean {
    const [cuts, outline] = [clauseCuts(copy), outlineOf(copy)];
    const shared = new Map<BaselineEntry, number>();
    for (let clause = 0; clause + 1 < cuts.length; clause++) {
      for (const entry of new Set(this.placesOf(outline, clause).map((place) => place.entry))) {
        shared.set(entry, (shared.get(entry) ?? 0) + cuts[clause + 1] - cuts[clause]);
      }
    }
    return [...shared].some(([entry, tokens]) => entry.copies >= copies && tokens >= copy.tokens * (1 - MOST_DRIFT));
  }

  /** How many clauses from `clause` on occur in at least `copies` known copies. Of each entry, the best form counts. */
  private knownClauses(outline: string, clause: number, copies: number): number {
    const from = clause * CLAUSE_WIDTH;
    const matches = this.placesOf(outline, clause).map(({ entry, form, offset }) => {
      let length = 0;
      while (from + length < outline.length && form[offset + length] === outline[from + length]) length++;
      return { entry, form, clauses: Math.floor(length / CLAUSE_WIDTH) };
    });
    const bestForms = new Map<BaselineEntry, string>();
    let total = 0;
    for (const { entry, form, clauses } of matches.sort((a, b) => b.clauses - a.clauses)) {
      if (ensure(bestForms, entry, () => form) === form && (total += entry.copies) >= copies) return clauses;
    }
    return 0;
  }

  private placesOf(outline: string, clause: number): Place[] {
    if (!this.places) {
      this.places = new Map();
      for (const entry of this.entries.values()) {
        for (const form of entry.outline.split(' ')) {
          for (const { 0: key, index: offset } of form.matchAll(/.{3}/g))
            append(this.places, key, { entry, form, offset });
        }
      }
    }
    return this.places.get(outline.slice(clause * CLAUSE_WIDTH, (clause + 1) * CLAUSE_WIDTH)) ?? [];
  }
}
