/**
 * Sees to it that no code is in two warnings.
 *
 * Of warnings that overlap, the longest stays, and each other gives way in the first manner that fits:
 * - It joins the longer, if the two are mostly the same code.
 * - It keeps its other places, if it has two.
 * - If its one other place is a whole function, or it is of functions in a row of them, it is cut out of the longer.
 * - It becomes a hint.
 */
import { append, ensure, groupBy } from '../../base/collections';
import type { Steps } from '../../base/steps';
import { nestingOf } from '../../code/nesting';
import type { SourceFile } from '../../code/source-file';
import { compareSpans, type Span } from '../../code/span';
import { functionAt } from '../../code/structure';
import { amended, originsOf } from '../group';
import type { GroupOptions } from '../options';
import type { Group } from '../results';
import { aboveFloors } from './floors';
import { isSamePlace, sharedTokens } from './gathering';
import { remaindersOf } from './remainders';

export class Separator {
  /** By the first of some warnings that overlap. An edit elsewhere then leaves the very same groups. */
  private readonly known = new WeakMap<Group, { tangle: Group[]; separated: Group[] }>();

  constructor(private readonly options: GroupOptions) {}

  /** In no particular order. A slip is about one name, and may lie anywhere. */
  *separate(groups: readonly Group[]): Steps<Group[]> {
    const tangles = tanglesOf(groups.filter(({ level, slip }) => level === 'warning' && !slip));
    const tangled = new Set(tangles.flat());
    const result = groups.filter((group) => !tangled.has(group));
    for (const tangle of tangles) {
      tangle.sort(
        (a, b) =>
          b.tokens - a.tokens || compareSpans(a.copies[0], b.copies[0]) || compareSpans(a.copies[1], b.copies[1]),
      );
      let known = this.known.get(tangle[0]);
      if (known?.tangle.length !== tangle.length || known.tangle.some((group, index) => group !== tangle[index])) {
        const warnings = new Warnings(this.options);
        for (const group of tangle) {
          warnings.offer(group);
          yield;
        }
        this.known.set(tangle[0], (known = { tangle, separated: [...warnings.all] }));
      }
      for (const group of known.separated) result.push(group);
    }
    return result;
  }
}

/** The sets of groups that overlap, directly or through others. */
function tanglesOf(groups: readonly Group[]): Group[][] {
  const neighbours = new Map<Group, Group[]>();
  const placed = groups.flatMap((group) => group.copies.map((copy) => ({ copy, group })));
  for (const inFile of groupBy(placed, ({ copy }) => copy.file).values()) {
    let [furthest] = inFile.sort((a, b) => a.copy.start - b.copy.start);
    for (const next of inFile.slice(1)) {
      if (next.copy.start < furthest.copy.end) {
        append(neighbours, next.group, furthest.group);
        append(neighbours, furthest.group, next.group);
      }
      if (next.copy.end > furthest.copy.end) furthest = next;
    }
  }
  const tangles: Group[][] = [];
  for (const first of neighbours.keys()) {
    const tangle = new Set([first]);
    for (const group of tangle) {
      for (const other of neighbours.get(group) ?? []) tangle.add(other);
      neighbours.delete(group);
    }
    tangles.push([...tangle]);
  }
  return tangles;
}

/** A copy of a new warning, and a copy of an earlier one that it overlaps. */
interface Clash {
  copy: Span;
  taken: Span;
  holder: Group;
}

/** Warnings that lie apart, and the hints that gave way to them. */
class Warnings {
  readonly all = new Set<Group>();
  private readonly holders = new Map<SourceFile, Map<Span, Group>>();

  constructor(private readonly options: GroupOptions) {}

  offer(group: Group): void {
    const clashes = group.copies.flatMap((copy) =>
      [...(this.holders.get(copy.file) ?? [])].flatMap(([taken, holder]) =>
        taken.overlaps(copy) ? { copy, taken, holder } : [],
      ),
    );
    const clashing = new Set(clashes.map(({ copy }) => copy));
    const free = group.copies.filter((copy) => !clashing.has(copy));
    const isOfFunctions = clashes.length > 0 && clashes.every(isFunctionInRow);
    const twin = clashes.find(({ copy, taken }) =>
      isOfFunctions ? isSamePlace(copy, taken) : 2 * sharedTokens(copy, taken) >= Math.max(copy.tokens, taken.tokens),
    );
    const rest =
      free.length > 1
        ? aboveFloors(amended(group, { copies: free, origins: originsOf(group) }), this.options)
        : undefined;

    if (clashes.length === 0) this.add(group);
    else if (twin && free.length > 0) this.join(twin.holder, group, free);
    else if (rest) this.add(rest);
    else if (free.some((copy) => isOfFunctions || isOutermostFunction(copy))) this.cutOut(group, clashes);
    else this.add(amended(group, { level: 'hint' }));
  }

  private join(holder: Group, group: Group, further: readonly Span[]): void {
    this.remove(holder);
    this.add(
      amended(holder, {
        copies: [...holder.copies, ...further].sort(compareSpans),
        score: Math.max(holder.score, group.score),
        parts: [...holder.parts, ...group.parts],
        origins: [...originsOf(holder), ...originsOf(group)],
      }),
    );
  }

  private cutOut(group: Group, clashes: readonly Clash[]): void {
    for (const holder of new Set(clashes.map((clash) => clash.holder))) {
      this.remove(holder);
      const remainders = remaindersOf(holder, group.copies).flatMap((each) => aboveFloors(each, this.options) ?? []);
      const isLost = remainders.every(({ level }) => level === 'hint');
      for (const each of isLost ? [amended(holder, { level: 'hint' })] : remainders) this.add(each);
    }
    this.add(group);
  }

  private add(group: Group): void {
    this.all.add(group);
    for (const copy of group.level === 'warning' ? group.copies : [])
      ensure(this.holders, copy.file, () => new Map<Span, Group>()).set(copy, group);
  }

  private remove(group: Group): void {
    this.all.delete(group);
    for (const copy of group.copies) this.holders.get(copy.file)?.delete(copy);
  }
}

/** A callback is none. */
function isOutermostFunction(copy: Span): boolean {
  const own = functionAt(copy.file, (copy.start + copy.end) >> 1);
  return own !== undefined && copy.contains(own);
}

function isFunctionInRow({ copy, taken }: Clash): boolean {
  const [own, other] = [copy, taken].map((span) => nestingOf(span.file.syntax).contentOf(span));
  return own !== undefined && (own.isFunction || !own.isInFunction) && other?.isInFunction === false;
}
