import { isLiteral, TokenKind } from './token-kind';

/** How much a word says, in that order. Comparing code loosely goes by these; p-matching does not. */
export const enum WordClass {
  /** Ends a statement. */
  Terminator,
  /** Joins or separates, as `.` and `,` do. */
  Connective,
  Closing,
  /** A bracket other than the round one. */
  Opening,
  OpeningParenthesis,
  /** Or an operator. */
  Keyword,
  Literal,
  Variable,
  /** A type or a constant, to judge by its first letter. */
  Capitalized,
  Member,
}

const PUNCTUATION = new Map(
  (
    [
      [WordClass.Terminator, '; ⏎'],
      [WordClass.Connective, ', . ?. -> :: $'],
      [WordClass.Closing, ') ] } end'],
      [WordClass.Opening, '[ { do'],
      [WordClass.OpeningParenthesis, '('],
    ] as const
  ).flatMap(([wordClass, texts]) => texts.split(' ').map((text) => [text, wordClass] as const)),
);

export function classOfWord(kind: TokenKind, text: string): WordClass {
  if (kind === TokenKind.Static) return PUNCTUATION.get(text) ?? WordClass.Keyword;
  if (kind === TokenKind.Member) return WordClass.Member;
  if (isLiteral(kind)) return WordClass.Literal;
  return /^\p{Lu}/u.test(text) ? WordClass.Capitalized : WordClass.Variable;
}
