/** What a syntax node can be to us, as bits. A language's data file assigns them by selectors under these names. */
export const Role = {
  // What becomes a token
  /** No token. */
  ignored: 1 << 0,
  /** These two may be renamed. */
  names: 1 << 1,
  members: 1 << 2,
  /** `{a}`, which is a member and a name. */
  shorthands: 1 << 3,
  strings: 1 << 4,
  numbers: 1 << 5,
  booleans: 1 << 6,
  /** Regular expressions. */
  patterns: 1 << 7,
  /** Text in markup. */
  prose: 1 << 8,
  /** Code that the grammar leaves in one piece, such as a macro's body. */
  unparsed: 1 << 9,
  /** Code inside a string. */
  interpolations: 1 << 10,
  /** Strings that may hold the language's `inlineName`. */
  formatStrings: 1 << 11,
  /** An operator that is its own text, such as R's `%in%`. */
  verbatim: 1 << 12,
  /** A macro's argument that may hold declarations. */
  embedded: 1 << 13,

  // What a formatter may add or drop
  /** Dropped where they change nothing. */
  parentheses: 1 << 14,
  /** These three get the `( )`, the `()` or the `;` that the text may omit. */
  impliedParentheses: 1 << 15,
  impliedCalls: 1 << 16,
  terminated: 1 << 17,

  // Where a copy may start and end
  statements: 1 << 18,
  /** The members of an object. */
  items: 1 << 19,
  /** Joined to the next sibling, as a decorator is. */
  prefixes: 1 << 20,
  functions: 1 << 21,
  /** A copy without its wrapper. */
  standalone: 1 << 22,

  // What never starts or ends a copy
  imports: 1 << 23,
  declarations: 1 << 24,
  data: 1 << 25,

  // What counts as logic
  /** Loops too. */
  branches: 1 << 26,
  calls: 1 << 27,
} as const;

export type RoleName = keyof typeof Role;
