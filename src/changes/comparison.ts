/** What the work did to the code, apart from comments, formatting, renaming and moving whole functions. */
import { MOST_DIFFERENCES } from '../align/sequence-diff';
import { mix } from '../base/hash';
import type { Steps } from '../base/steps';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { clausesOf, functionAt, functionsOf, wholeFile } from '../code/structure';
import { positionsOf, functionKey, wordKey } from '../code/words';
import { diffClauses, hunksOf, type DiffSide } from './hunks';
import { isRenaming, namesOnlyIn, vocabularyOf } from './names';
import { pairFiles, pairFunctions } from './pairing';
import type { Change, FileVersions, Hunk, Limit, Splice } from './results';

export interface VersionDiff {
  /** One for each function or top level that was edited, with all its hunks. */
  edited: Change[];
  /** The code that only the new versions have, and only the old. */
  added: Span[];
  removed: Span[];
  limits: Limit[];
}

/** Stands for every name that came or went with its declaration, so that a renamed one reads as unchanged. */
const RENAMED = 0;

export function* compare(given: readonly FileVersions[]): Steps<VersionDiff> {
  const files = yield* pairFiles(given);
  const comparer = new Comparer(yield* pairFunctions(files));
  for (const versions of files) yield* comparer.noteRenames(versions);
  for (const versions of files) yield* comparer.compareFile(versions);
  return comparer.result;
}

/** Pieces of code whose files are not known. Each is compared as a function is. */
export function compareFragments(fragments: readonly Splice[]): VersionDiff {
  const comparer = new Comparer(new Map());
  for (const within of fragments) if (!isRenaming(within.before, within.after)) comparer.compareSides(within, false);
  return comparer.result;
}

class Comparer {
  readonly result: VersionDiff = { edited: [], added: [], removed: [], limits: [] };
  /** The two functions of a pair have one number. */
  private readonly pairNumbers = new Map<Span, number>();
  /** Names that left some file with their declaration, or came to one. */
  private readonly passing = new Set<number>();
  private readonly counterparts = new Map<SourceFile, SourceFile>();

  constructor(private readonly pairs: ReadonlyMap<Span, Span>) {
    for (const [number, pair] of [...pairs].entries()) for (const span of pair) this.pairNumbers.set(span, number);
  }

  *noteRenames({ before, after }: FileVersions): Steps {
    if (!before || !after) return;
    this.counterparts.set(before, after).set(after, before);
    for (const key of namesOnlyIn(wholeFile(before), wholeFile(after))) this.passing.add(key);
    yield;
    for (const key of namesOnlyIn(wholeFile(after), wholeFile(before))) this.passing.add(key);
    yield;
  }

  *compareFile({ before, after }: FileVersions): Steps {
    for (const old of before ? functionsOf(before) : []) {
      const next = this.pairs.get(old);
      if (next && functionKey(old) !== functionKey(next) && !isRenaming(old, next))
        this.compareSides({ before: old, after: next }, false);
      yield;
    }
    if (before && after) this.compareSides({ before: wholeFile(before), after: wholeFile(after) }, true);
    else if (before) this.result.removed.push(...this.unpaired(wholeFile(before)));
    else if (after) this.result.added.push(...this.unpaired(wholeFile(after)));
    yield;
  }

  compareSides(within: Splice, isTopLevel: boolean): void {
    const { edited, added, removed, limits } = this.result;
    const old = this.sideOf(within.before, within.after, isTopLevel);
    const next = this.sideOf(within.after, within.before, isTopLevel);
    const { changed, swaps, isExact } = diffClauses(old, next);
    const reason = `changed too much to look for missed copies: over ${MOST_DIFFERENCES} differences in one function`;
    if (!isExact) limits.push({ path: within.after.path, reason });
    const hunks: Hunk[] = [];
    for (const splice of changed) {
      for (const span of isTopLevel ? this.unpaired(splice.before) : [splice.before]) removed.push(span);
      for (const span of isTopLevel ? this.unpaired(splice.after) : [splice.after]) added.push(span);
      // Adding, deleting or moving a function changes no copy.
      const hasFunction = isTopLevel && [splice.before, splice.after].some((span) => functionsIn(span).length > 0);
      if (!isExact || hasFunction) continue;
      const swap = isTopLevel ? undefined : swaps.find(({ splices }) => splices.includes(splice));
      if (!swap) for (const hunk of hunksOf(splice, old, next)) hunks.push(hunk);
      else if (swap !== hunks.at(-1)) hunks.push(swap);
    }
    if (hunks.length > 0)
      edited.push({
        hunks,
        allHunks: hunks,
        within,
        isTopLevel,
        oldNames: isTopLevel ? new Map() : oldNames(within, hunks),
      });
  }

  private sideOf(span: Span, other: Span, isTopLevel: boolean): DiffSide {
    const local = new Set(namesOnlyIn(span, other));
    const { used } = vocabularyOf(wholeFile(this.counterparts.get(span.file) ?? other.file));
    const keyAt = (file: SourceFile, position: number) => {
      const key = wordKey(file, position);
      return local.has(key) || (this.passing.has(key) && !used.has(key)) ? RENAMED : key;
    };
    const clauses = isTopLevel ? topLevelOf(span) : clausesOf(span);
    const keys = clauses.map((clause) => {
      const number = this.pairNumbers.get(clause);
      if (number !== undefined) return mix(-1, number);
      return positionsOf(clause).reduce((hash, position) => mix(hash, keyAt(span.file, position)), clause.tokens);
    });
    return { span, clauses, keys, keyAt };
  }

  /** The parts of a span that lie outside the functions that both versions have. */
  private unpaired(span: Span): Span[] {
    const paired = functionsIn(span).filter((each) => this.pairNumbers.has(each));
    return between(span, paired).filter((part) => part.tokens > 0);
  }
}

function functionsIn(span: Span): Span[] {
  return [...new Set(clausesOf(span).map(({ file, start }) => functionAt(file, start)))].filter((each) => !!each);
}

/** What lies before, between and after some parts of a span. */
function between({ file, start, end }: Span, parts: readonly Span[]): Span[] {
  const starts = [start, ...parts.map((part) => part.end)];
  return starts.map((from, index) => new Span(file, from, parts.at(index)?.start ?? end));
}

/** The clauses of a file, with each function as one. */
function topLevelOf(whole: Span): Span[] {
  const functions = functionsOf(whole.file);
  return between(whole, functions).flatMap((part, index) => [...clausesOf(part), ...functions.slice(index, index + 1)]);
}

/** Reads the renaming off the tokens that count as unchanged. */
function oldNames({ before, after }: Splice, hunks: readonly Hunk[]): Map<string, string> {
  const splices = hunks.flatMap((hunk) => hunk.splices);
  const kept = (span: Span, side: keyof Splice) =>
    between(
      span,
      splices.map((splice) => splice[side]),
    ).flatMap(positionsOf);
  const [olds, news] = [kept(before, 'before'), kept(after, 'after')];
  const names = new Map<string, string>();
  olds.forEach((old, index) => {
    if (wordKey(before.file, old) !== wordKey(after.file, news[index]))
      names.set(after.file.syntax.textOf(news[index]), before.file.syntax.textOf(old));
  });
  return names;
}
