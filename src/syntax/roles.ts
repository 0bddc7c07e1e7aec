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
  // What a formatter may add or drop
  parentheses: 1 << 12,
  impliedParentheses: 1 << 13,
  impliedCalls: 1 << 14,
  terminated: 1 << 15,
  // Where a copy may start and end
  statements: 1 << 16,
  items: 1 << 17,
  prefixes: 1 << 18,
  functions: 1 << 19,
  standalone: 1 << 20,
  // What kind of code it is
  imports: 1 << 21,
  declarations: 1 << 22,
  data: 1 << 23,
  branches: 1 << 24,
  calls: 1 << 25,
} as const;

export type RoleName = keyof typeof Role;
