/** What a syntax node can be to us, as bits. A language's data file assigns them by selectors under these names. */
export const Role = {
  // What becomes a token
  ignored: 1 << 0,
  names: 1 << 1,
  members: 1 << 2,
  shorthands: 1 << 3,
  strings: 1 << 4,
  numbers: 1 << 5,
  booleans: 1 << 6,
  patterns: 1 << 7,
  prose: 1 << 8,
  unparsed: 1 << 9,
  interpolations: 1 << 10,
  formatStrings: 1 << 11,
  verbatim: 1 << 12,
  embedded: 1 << 13,
  // What a formatter may add or drop
  parentheses: 1 << 14,
  impliedParentheses: 1 << 15,
  impliedCalls: 1 << 16,
  terminated: 1 << 17,
  // Where a copy may start and end
  statements: 1 << 18,
  items: 1 << 19,
  prefixes: 1 << 20,
  functions: 1 << 21,
  standalone: 1 << 22,
  // What kind of code it is
  imports: 1 << 23,
  declarations: 1 << 24,
  data: 1 << 25,
  branches: 1 << 26,
  calls: 1 << 27,
} as const;

export type RoleName = keyof typeof Role;
