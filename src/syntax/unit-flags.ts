/** What is known of a unit: a statement, a member, a declaration or a function literal. */
export const UnitFlag = {
  /** An import, data, a signature or one of a run of short, like items. No copy starts or ends with one. */
  filler: 1,
  /** It overlaps code that a comment silences. No copy contains one. */
  silenced: 2,
  function: 4,
  /** It is the first statement of a function's body, or of the file. */
  opensBody: 8,
  /** It is filler only for being, or holding, a run of short items. Those say something if they are copied word for word. */
  repetitive: 16,
} as const;
