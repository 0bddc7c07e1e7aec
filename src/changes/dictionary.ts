/** What a copy calls the things that the old code names. */
import type { Rename } from '../align/differences';
import type { Pair } from '../align/extension';
import { groupBy } from '../base/collections';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { functionAt } from '../code/structure';
import { isIdentifier, positionsOf, textKey } from '../code/words';
import { TokenKind } from '../syntax/token-kind';
import { pairsInFunction } from './likeness';
import { farPairs } from './far-pairs';
import type { Change, Site } from './results';

/** A string such as `", "` is the same in two places by chance, and a key such as `"id"` is not. */
const TELLING_STRING = /\p{L}|.{3}/su;
/** Any other number may be a size or a limit that two statements must agree on. */
const COMMON_NUMBER = /^[012]$/;

/** One word of the old code, by one of its uses and the token that stands for it. */
export interface Entry {
  pair: Pair;
  /** Whether the copy has several words for it. This is the commonest, or else the nearest. */
  isAmbiguous: boolean;
}

function entriesOf(a: SourceFile, b: SourceFile, pairs: readonly Pair[]): Entry[] {
  return Array.from(groupBy(pairs, ([old]) => a.syntax.words[old]).values(), (uses) => {
    const readings = [...groupBy(uses, ([, own]) => b.syntax.words[own]).values()];
    const [pair] = readings.reduce((best, each) => (each.length > best.length ? each : best));
    return { pair, isAmbiguous: readings.length > 1 };
  });
}

export function renamesOf(sites: readonly Site[]): Rename[] {
  const [a, b] = [sites[0].hunk.before.file, sites[0].own.file];
  const pairs = sites.flatMap((site) => site.pairs).filter(([old]) => isIdentifier(a, old));
  return entriesOf(a, b, pairs)
    .filter(({ pair: [old, own] }) => !a.syntax.hasSameText(old, b.syntax, own))
    .map(({ pair: [old, own] }) => ({ from: a.syntax.textOf(old), to: b.syntax.textOf(own) }));
}

/** Where the hunks write something for which the copy has a substitute. */
export function usesOfSubstitutions(sites: readonly Site[]): { next: Span; own: Span }[] {
  const substitutions = sites.flatMap((site) => site.substitutions).sort((a, b) => b.old.tokens - a.old.tokens);
  const written = substitutions.length > 0 ? sites.flatMap(({ hunk }) => hunk.splices.map(({ after }) => after)) : [];
  return written.flatMap((after) =>
    positionsOf(after).flatMap((start) => {
      const from = ({ tokens }: Span) => new Span(after.file, start, Math.min(start + tokens, after.end));
      const found = substitutions.find(({ old }) => textKey(from(old)) === textKey(old));
      return found ? { next: from(found.old), own: found.own } : [];
    }),
  );
}

/** Looks up the tokens of a change's new code. */
export class Dictionary {
  /** The variables, by their old names and their new. */
  readonly names = new Map<string, string>();
  /** Its names that stand for several variables of the old function. */
  readonly merged = new Set<string>();
  /** The old code's numbers for which the copy has others. They are too often equal by chance to be translated. */
  readonly otherNumbers = new Map<string, string>();
  private readonly entries = new Map<string, Entry>();
  private readonly uses: { next: Span; own: Span }[];

  /** What the change itself replaces counts most, then the code around it, the rest of the function, and its neighbours. */
  constructor(
    private readonly change: Change,
    sites: readonly Site[],
  ) {
    const [a, b] = [change.within.before.file, sites[0].own.file];
    this.uses = usesOfSubstitutions(sites);
    const isTelling = ([old]: Pair) =>
      isIdentifier(a, old) || (a.syntax.kindOf(old) === TokenKind.String && TELLING_STRING.test(a.syntax.textOf(old)));
    const replaced = sites.flatMap(({ hunk: { before }, pairs }) =>
      pairs.filter(([old]) => before.start <= old && old < before.end && a.syntax.kindOf(old) !== TokenKind.Static),
    );
    const [beside, far, near] = [sites.flatMap((site) => site.pairs), farPairs(sites), sites.flatMap(pairsInFunction)];
    for (const [old, own] of [...far, ...near]) {
      const text = a.syntax.textOf(old);
      const isTellingNumber = a.syntax.kindOf(old) === TokenKind.Number && !COMMON_NUMBER.test(text);
      if (isTellingNumber && !a.syntax.hasSameText(old, b.syntax, own))
        this.otherNumbers.set(text, b.syntax.textOf(own));
    }
    for (const pairs of [...[beside, far, near].map((each) => each.filter(isTelling)), replaced]) {
      for (const entry of entriesOf(a, b, pairs))
        this.entries.set(`${a.syntax.kindOf(entry.pair[0])} ${a.syntax.textOf(entry.pair[0])}`, entry);
    }
    for (const { pair } of this.entries.values())
      if (a.syntax.kindOf(pair[0]) === TokenKind.Name)
        this.names.set(a.syntax.textOf(pair[0]), b.syntax.textOf(pair[1]));
    const inFunction = [...this.entries.values()].filter(
      ({ pair: [old] }) => a.syntax.kindOf(old) === TokenKind.Name && functionAt(a, old) === change.within.before,
    );
    for (const [name, entries] of groupBy(inFunction, ({ pair: [, own] }) => b.syntax.textOf(own)))
      if (entries.length > 1) this.merged.add(name);
    for (const [name, old] of change.oldNames) this.names.set(name, this.names.get(old) ?? old);
  }

  /**
   * Where the new code has a variable for which the copy has an expression, or the other way round: the new code's
   * tokens, and the copy's.
   */
  substitutionAt(position: number): { next: Span; own: Span } | undefined {
    return this.uses.find(({ next }) => next.start <= position && position < next.end);
  }

  /** For a position in the new version. */
  get(position: number): Entry | undefined {
    const { syntax } = this.change.within.after.file;
    const text = syntax.textOf(position);
    return this.entries.get(`${syntax.kindOf(position)} ${this.change.oldNames.get(text) ?? text}`);
  }
}
