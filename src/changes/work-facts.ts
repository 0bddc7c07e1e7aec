/** What a whole work does, as far as that tells a fix from a feature. */
import type { VersionDiff } from './comparison';

export interface WorkFacts {
  /** The tokens that it adds to functions that were there, or removes from them. */
  tokens: number;
  /** The tokens of the statements and functions that it writes, outside tests. */
  newTokens: number;
  /** The files in which it edits code. */
  paths: ReadonlySet<string>;
}

export function factsOf({ edited, added }: VersionDiff): WorkFacts {
  const splices = edited.flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.splices));
  return {
    tokens: splices.reduce((sum, { before, after }) => sum + before.tokens + after.tokens, 0),
    newTokens: added.reduce((sum, { file, tokens }) => sum + (file.purpose === 'test' ? 0 : tokens), 0),
    paths: new Set(edited.map(({ within }) => within.after.path)),
  };
}
