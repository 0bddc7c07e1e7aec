/** What matches what. Changing one re-encodes every file. */
export interface MatchOptions {
  literals: 'any' | 'renamed' | 'exact';
  members: 'renamed' | 'exact';
}

/** What earns a warning. */
export interface GroupOptions {
  minTokens: number;
  minLines: number;
  near: boolean;
  slips: boolean;
}
