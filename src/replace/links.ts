/** Which token of the selection each token of the replacement stands for. */
import { diffArrays } from 'diff';
import { groupBy } from '../base/collections';
import type { Span } from '../code/span';
import { isLiteral, TokenKind } from '../syntax/token-kind';

/** Lining up two texts takes time by the square of this. With more differences, no token counts as kept. */
const MOST_DIFFERENCES = 1000;
/** Values so common that one in the replacement may well be new. */
const COMMONPLACE = /^(?:[01]|true|false|)$/;
const NEIGHBOURHOOD = [-4, -3, -2, -1, 1, 2, 3, 4];
const CAPITALIZED_NAME = new RegExp(`^${TokenKind.Name} \\p{Lu}`, 'u');

/** All positions count from the start of their span. */
export interface Links {
  /** For each token of the replacement that was left as it was: its position in the selection. */
  kept: Map<number, number>;
  /** For each name, member and literal that the selection has too. */
  sources: Map<number, LinkSource>;
}

export interface LinkSource {
  /** The tokens that it may stand for. */
  positions: number[];
  /** It may as well be meant as it is written. */
  mayBeNew: boolean;
}

export function linkDraft(query: Span, draft: Span): Links {
  const linker = new Linker(keysOf(query), keysOf(draft));
  const [inQuery, inDraft] = [linker.olds, linker.news].map((keys) =>
    groupBy(keys.keys(), (position) => keys[position]),
  );
  const sources = new Map<number, LinkSource>();
  for (const [key, uses] of inDraft) {
    const { syntax } = draft.file;
    const [kind, text] = [syntax.kindOf(draft.start + uses[0]), syntax.textOf(draft.start + uses[0])];
    const olds = inQuery.get(key);
    if (!olds || kind === TokenKind.Static) continue;
    const found = isLiteral(kind)
      ? linker.literals(uses, olds, COMMONPLACE.test(text))
      : uses.map((use) =>
          kind === TokenKind.Member ? linker.member(use, uses, olds) : { positions: olds, mayBeNew: false },
        );
    found.forEach((source, index) => source && sources.set(uses[index], source));
  }
  return { kept: linker.kept, sources };
}

function keysOf({ file: { syntax }, start, tokens }: Span): string[] {
  return Array.from({ length: tokens }, (_, at) => `${syntax.kindOf(start + at)} ${syntax.textOf(start + at)}`);
}

/** A name means one thing throughout. A member or a literal that is written twice may mean two. */
class Linker {
  readonly kept = new Map<number, number>();

  constructor(
    readonly olds: string[],
    readonly news: string[],
  ) {
    let [old, use] = [0, 0];
    for (const { added, removed, count } of diffArrays(olds, news, { maxEditLength: MOST_DIFFERENCES }) ?? []) {
      if (added) use += count;
      else if (removed) old += count;
      else for (let index = 0; index < count; index++) this.kept.set(use++, old++);
    }
  }

  /** With its old receiver it is the old member. `Math.max` is new, though the selection has `range.max`. */
  member(use: number, uses: number[], olds: number[]): LinkSource | undefined {
    if (olds.some((old) => this.likeness(use, old, [-2, -1]) === 2)) return { positions: olds, mayBeNew: false };
    const receiver = this.news[use - 2] ?? '';
    const hasNewReceiver =
      this.likeness(use, olds[0], [-1]) && CAPITALIZED_NAME.test(receiver) && !this.olds.includes(receiver);
    return hasNewReceiver ? undefined : { positions: olds, mayBeNew: uses.length > olds.length };
  }

  /** The n-th use of a value stands for the n-th old one if all are still there, and nothing says that they have moved. */
  literals(uses: number[], olds: number[], isCommonplace: boolean): LinkSource[] {
    const isInPlace = (use: number, index: number) =>
      (this.kept.get(use) ?? olds[index]) === olds[index] &&
      olds.every((old) => this.likeness(use, old, NEIGHBOURHOOD) <= this.likeness(use, olds[index], NEIGHBOURHOOD));
    const areInOrder = uses.length === olds.length && uses.every(isInPlace);
    return uses.map((use, index) => {
      const positions = areInOrder ? [olds[index]] : olds;
      const isRepeated = positions.some((old) => this.likeness(use, old, [-2, -1, 1]) === 3);
      const isAnchored = positions.some((old) => this.likeness(use, old, [-1, 1]) > 0);
      return { positions, mayBeNew: uses.length > olds.length ? !isRepeated : isCommonplace && !isAnchored };
    });
  }

  /** At how many of these distances a use has the same token as an old one. */
  private likeness(use: number, old: number, distances: number[]): number {
    return distances.filter((away) => this.news[use + away] === this.olds[old + away]).length;
  }
}
