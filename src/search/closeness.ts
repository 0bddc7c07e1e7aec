/** How much of a query's wording a match keeps. Structure is the same in all matches, so this is what ranks them. */
import type { Span } from '../code/span';
import { classAt } from '../code/wholeness';
import { symbolAt } from '../code/words';
import { isLiteral, TokenKind } from '../syntax/token-kind';
import { WordClass } from '../syntax/word-class';

/** In tokens. It is also the least size of a group by default. */
const LONGEST_COINCIDENCE = 50;

/** What a match must share with the query besides its structure. */
export interface SearchFilters {
  /** The functions that it calls and the members that it uses. */
  sameCalls?: boolean;
  sameLiterals?: boolean;
}

export interface RankedMatch {
  span: Span;
  closeness: number;
}

/** A query's words, as offsets from its start. Matches rename one to one, so one use of a name stands for all. */
export class QueryWords {
  private readonly calls: number[] = [];
  private readonly names: number[] = [];
  private readonly literals: number[] = [];
  private vocabulary: { fields: number[]; landmarks: number[] } | undefined;

  constructor(private readonly query: Span) {
    const { syntax } = query.file;
    const [calls, names] = [new Map<number, number>(), new Map<number, number>()];
    for (let position = query.start; position < query.end; position++) {
      const [kind, offset] = [syntax.kindOf(position), position - query.start];
      if (isLiteral(kind)) this.literals.push(offset);
      else if (kind === TokenKind.Static) continue;
      else (kind === TokenKind.Member || syntax.isCallee(position) ? calls : names).set(syntax.words[position], offset);
    }
    for (const offset of calls.values()) this.calls.push(offset);
    for (const [word, offset] of names) if (!calls.has(word)) this.names.push(offset);
  }

  /** From 0 to 1, which is word for word. One other call outweighs all other names, and one name all literals. */
  closenessOf(match: Span): number {
    const add = (lesser: number, offsets: number[]) => (this.changed(offsets, match) + lesser) / (offsets.length + 1);
    return 1 - [this.literals, this.names, this.calls].reduce(add, 0);
  }

  admits(match: Span, { sameCalls, sameLiterals }: SearchFilters): boolean {
    return !(sameCalls && this.changed(this.calls, match)) && !(sameLiterals && this.changed(this.literals, match));
  }

  /**
   * Whether a match is the query's code under other names, and not only its shape. It keeps over two thirds of the
   * calls, types and constants and half of the other members, or it is too long to be alike by chance.
   */
  isSameCode(match: Span): boolean {
    const { fields, landmarks } = (this.vocabulary ??= this.readVocabulary());
    if (this.query.tokens >= LONGEST_COINCIDENCE) return true;
    return (
      3 * this.changed(landmarks, match) < Math.max(landmarks.length, 1) &&
      2 * this.changed(fields, match) <= fields.length
    );
  }

  private readVocabulary() {
    const { file, start } = this.query;
    const isCalled = (offset: number) => symbolAt(file, start + offset + 1) === '(';
    const capitalized = this.names.filter((offset) => classAt(file.syntax, start + offset) === WordClass.Capitalized);
    return {
      fields: this.calls.filter((offset) => !isCalled(offset)),
      landmarks: [...this.calls.filter(isCalled), ...capitalized],
    };
  }

  private changed(offsets: readonly number[], match: Span): number {
    const { file, start } = this.query;
    let count = 0;
    for (const offset of offsets) {
      if (!file.syntax.hasSameText(start + offset, match.file.syntax, match.start + offset)) count++;
    }
    return count;
  }
}

/** Closest first. Those that are equally close keep their order. */
export function rankMatches(query: Span, matches: readonly Span[]): RankedMatch[] {
  const wording = new QueryWords(query);
  const ranked = matches.map((span) => ({ span, closeness: wording.closenessOf(span) }));
  return ranked.sort((a, b) => b.closeness - a.closeness);
}
