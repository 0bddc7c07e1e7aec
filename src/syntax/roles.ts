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
  // What a formatter may add or drop
  parentheses: 1 << 13,
  impliedParentheses: 1 << 14,
  impliedCalls: 1 << 15,
  terminated: 1 << 16,
  // Where a copy may start and end
  statements: 1 << 17,
  items: 1 << 18,
  prefixes: 1 << 19,
  functions: 1 << 20,
  standalone: 1 << 21,
  // What kind of code it is
  imports: 1 << 22,
  declarations: 1 << 23,
  data: 1 << 24,
  branches: 1 << 25,
  calls: 1 << 26,
} as const;

export type RoleName = keyof typeof Role;
