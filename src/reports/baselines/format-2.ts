/**
 * A baseline of format 2, which release 0.2.0 wrote. It lists that release's warnings by id, each with its number of copies
 * and its outline: a hash for each of its clauses. Ids alone would call a group new when it only shrank, split or drifted.
 */
import { append, ensure } from '../../base/collections';
import type { Steps } from '../../base/steps';
import type { Span } from '../../code/span';
import { clauseCuts } from '../../code/structure';
import { originsOf } from '../../duplicates/group';
import type { Group } from '../../duplicates/results';
import { Cut } from '../../duplicates/screening/screening';
import { hashSubstring } from '../../pstring/codes';
import type { Sources } from '../../workspace/sources';
import { Baseline } from './baseline';
import { OLDER_COVERAGE } from './coverage';
import { digitsOf, HASH_WIDTH } from './digits';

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

/** Enough to know a near group by, whichever of its copies are later removed. */
const MOST_FORMS = 16;
/** So much of a known copy may be rewritten. */
const MOST_DRIFT = 1 / 3;

function outlineOf(span: Span): string {
  const cuts = clauseCuts(span);
  let outline = '';
  for (let clause = 0; clause + 1 < cuts.length; clause++)
    outline += digitsOf(hashSubstring(span.file.codes, cuts[clause], cuts[clause + 1]));
  return outline;
}

export class GroupBaseline extends Baseline {
  private places: Map<string, Place[]> | undefined;
  private readonly verdicts = new WeakMap<Group, boolean>();

  constructor(
    protected readonly entries: ReadonlyMap<string, BaselineEntry>,
    version = 2,
  ) {
    super(version, OLDER_COVERAGE);
  }

  protected *testAmong(_: readonly Group[], sources: Sources): Steps<(group: Group) => boolean> {
    yield;
    return (group) =>
      originsOf(group).some((origin) => !ensure(this.verdicts, origin, () => this.covers(origin, sources)));
  }

  /** It says nothing of what was a hint then. */
  protected covers({ id, slip, kind, copies, screening }: Group, { options }: Sources): boolean {
    if (!slip && screening < Cut.strong) return true;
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
    const from = clause * HASH_WIDTH;
    const matches = this.placesOf(outline, clause).map(({ entry, form, offset }) => {
      let length = 0;
      while (from + length < outline.length && form[offset + length] === outline[from + length]) length++;
      return { entry, form, clauses: Math.floor(length / HASH_WIDTH) };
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
    return this.places.get(outline.slice(clause * HASH_WIDTH, (clause + 1) * HASH_WIDTH)) ?? [];
  }
}
