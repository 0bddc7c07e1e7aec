/**
 * A copy's vocabulary says what it does, where its variables say only to what. Copies that differ in their vocabulary
 * are often siblings, such as one function for each type or direction, which were never meant to be one.
 */
import { isLiteral, TokenKind } from '../../syntax/token-kind';
import { compareText } from '../../code/source-file';
import type { Span } from '../../code/span';

/** How many distinct words of a vocabulary, and how many literals, another copy has changed. */
export interface Rewording {
  words: number;
  literals: number;
}

const CAPITALIZED = /^\p{Lu}/u;

/**
 * The positions of a span's literals, of the members that it accesses, of the functions that it calls, and of its types
 * and constants, which go by their capitals. A called name that also occurs uncalled, as a parameter does, is a variable.
 */
export function vocabularyHashesOf({ file: { syntax, language }, start, end }: Span): number[] {
  const accessors = language.memberAfter ?? ['.'];
  const positions: number[] = [];
  const variables = new Set<number>();
  for (let position = start; position < end; position++) {
    const kind = syntax.kindOf(position);
    const isAccessed = kind === TokenKind.Member && position > start && accessors.includes(syntax.textOf(position - 1));
    if (isAccessed || isLiteral(kind)) positions.push(position);
    if (kind !== TokenKind.Name) continue;
    // Before a parenthesis and not called, a name is being declared.
    const isTypeOrConstant =
      !language.capitalizesVariables &&
      CAPITALIZED.test(syntax.textOf(position)) &&
      (position + 1 === end || syntax.textOf(position + 1) !== '(');
    if (isTypeOrConstant || syntax.isCallee(position)) positions.push(position);
    else variables.add(syntax.words[position]);
  }
  return positions.filter((position) => !variables.has(syntax.words[position]));
}

/** `changed` are the positions in the span's vocabulary at which the other copy differs. */
export function rewordingOf({ file: { syntax } }: Span, changed: readonly number[]): Rewording {
  const distinct = [...new Set(changed.map((position) => syntax.words[position]))];
  const literals = distinct.filter((word) => isLiteral(syntax.wordKind(word))).length;
  return { words: distinct.length - literals, literals };
}

/** Between copies that p-match. Only neighbours in the order of their spellings are paired, so the work is not quadratic. */
export function rewordingsAmong(copies: readonly Span[]): Rewording[] {
  const [first] = copies;
  const positions = vocabularyHashesOf(first);
  const spellings = copies
    .map(({ file, start }) => positions.map((position) => file.syntax.textOf(start + position - first.start)))
    .sort((a, b) => {
      const at = a.findIndex((text, index) => text !== b[index]);
      return at < 0 ? 0 : compareText(a[at], b[at]);
    });
  return spellings.slice(1).map((spelling, previous) =>
    rewordingOf(
      first,
      positions.filter((_, index) => spelling[index] !== spellings[previous][index]),
    ),
  );
}
