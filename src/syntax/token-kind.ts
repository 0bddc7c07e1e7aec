export const enum TokenKind {
  /** A keyword, an operator, punctuation, or structure that has no text. */
  Static,
  Name,
  /** A member, an object key or the label of a keyword argument. */
  Member,
  String,
  /** The text of a string before, between or after interpolated code. */
  StringPiece,
  Prose,
  Number,
  Boolean,
  Pattern,
}

export const TOKEN_KINDS = TokenKind.Pattern + 1;

export function isLiteral(kind: TokenKind): boolean {
  return kind > TokenKind.Member;
}
