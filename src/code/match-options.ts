/** What matches what. Changing one re-encodes every file. */
export interface MatchOptions {
  literals: 'any' | 'renamed' | 'exact';
  members: 'renamed' | 'exact';
}
