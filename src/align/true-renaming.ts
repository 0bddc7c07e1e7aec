/**
 * The renaming between two aligned copies that can be told to a user: one-to-one, between variables, and holding for
 * most of their uses. Any other two names that meet are a difference.
 */
import { ensure } from '../base/collections';
import type { Span } from '../code/span';
import { declarationsIn } from '../code/variables';
import { isIdentifier, symbolAt, wordKey, wordKeys } from '../code/words';
import type { Pair } from './extension';
import type { Piece } from './token-alignment';

interface Variable {
  /** Whether the other copy has its spelling anywhere. */
  isInBoth: boolean;
  /** Whether it is called, or accessed as a member. To change that in one place is to do something else. */
  isVocabulary: boolean;
  uses: number;
  alignedUses: number;
  /** Whether a use of it meets its own spelling, and whether its declaration does. */
  isKept: boolean;
  isDeclaredAlike: boolean;
  /** Its aligned uses, by the variable that they meet. */
  meetings: Map<Variable, number>;
  /** If it is renamed: the other copy's variable, and the position of a use of that. */
  renamed?: { variable: Variable; position: number };
}

export class TrueRenaming {
  private readonly from: Variables;
  private readonly to: Variables;

  /** `pieces` align the two. */
  constructor(from: Span, to: Span, pieces: readonly Piece[]) {
    const pairs = namePairs(from, pieces);
    const isSame = ([left, right]: Pair) => from.file.syntax.hasSameText(left, to.file.syntax, right);
    const changed = pairs.filter((pair) => !isSame(pair));
    this.from = new Variables(from, to, new Set(changed.map(([left]) => from.file.syntax.words[left])));
    this.to = new Variables(to, from, new Set(changed.map(([, right]) => to.file.syntax.words[right])));
    for (const pair of changed.length > 0 ? pairs : []) {
      this.from.noteMeeting(pair[0], this.to.at(pair[1]), isSame(pair));
      this.to.noteMeeting(pair[1], this.from.at(pair[0]), isSame(pair));
    }
    for (const [left, right] of changed) {
      const [a, b] = [this.from.at(left), this.to.at(right)];
      if (!a || !b || a.renamed || !isRenaming(a, b)) continue;
      a.renamed = { variable: b, position: right };
      b.renamed = { variable: a, position: left };
    }
  }

  /** Whether the variable at a position of the first copy was renamed to the one at a position of the second. */
  holds(left: number, right: number): boolean {
    const renamed = this.from.at(left)?.renamed;
    return renamed !== undefined && renamed.variable === this.to.at(right);
  }

  /** If the variable at a position of the first copy was renamed, a position of its name in the second. */
  targetOf(left: number): number | undefined {
    return this.from.at(left)?.renamed?.position;
  }
}

/** A majority on both sides makes it one-to-one. */
function isRenaming(a: Variable, b: Variable): boolean {
  const together = a.meetings.get(b) ?? 0;
  if (2 * together <= Math.max(a.alignedUses, b.alignedUses) || 4 * together <= a.uses + b.uses) return false;
  // Where both copies have both names, one variable only stands in the place of another.
  if ((a.isKept && b.isKept) || a.isDeclaredAlike || b.isDeclaredAlike) return false;
  const against = (each: Variable) => (each.isInBoth ? each.uses - together : 0);
  const needsTwoUses = a.isInBoth || b.isInBoth || a.isVocabulary || b.isVocabulary;
  return together > 2 * Math.max(against(a), against(b)) && (together > 1 || !needsTwoUses);
}

function isAccessed({ file }: Span, position: number): boolean {
  return /^(?:\??\.|->|::)$/.test(symbolAt(file, position - 1));
}

function namePairs({ file }: Span, pieces: readonly Piece[]): Pair[] {
  const pairs: Pair[] = [];
  for (const { a, b, length } of pieces) {
    for (let offset = 0; offset < length; offset++)
      if (isIdentifier(file, a + offset)) pairs.push([a + offset, b + offset]);
  }
  return pairs;
}

/** Those of one copy that are spelled as some words are. */
class Variables {
  private readonly byPosition = new Map<number, Variable>();
  private readonly declarations: Map<number, number>;

  constructor(span: Span, other: Span, wanted: ReadonlySet<number>) {
    const { syntax } = span.file;
    this.declarations = declarationsIn(span, wanted);
    const otherWords = new Set(wanted.size > 0 ? wordKeys(other) : []);
    const variables = new Map<number, Variable>();
    for (let position = span.start; position < span.end && wanted.size > 0; position++) {
      const word = syntax.words[position];
      if (!wanted.has(word)) continue;
      const variable = ensure(variables, this.declarations.get(position) ?? ~word, () => ({
        isInBoth: otherWords.has(wordKey(span.file, position)),
        isVocabulary: syntax.isCallee(position) || isAccessed(span, position),
        uses: 0,
        alignedUses: 0,
        isKept: false,
        isDeclaredAlike: false,
        meetings: new Map(),
      }));
      variable.uses++;
      this.byPosition.set(position, variable);
    }
  }

  at(position: number): Variable | undefined {
    return this.byPosition.get(position);
  }

  noteMeeting(position: number, other: Variable | undefined, isSame: boolean): void {
    const variable = this.at(position);
    if (!variable) return;
    variable.alignedUses++;
    variable.isKept ||= isSame;
    variable.isDeclaredAlike ||= isSame && this.declarations.get(position) === position;
    if (other && !isSame) variable.meetings.set(other, (variable.meetings.get(other) ?? 0) + 1);
  }
}
