/** The cautions that only a carried change can have. Those of Replace come on top. */
import { TokenKind } from '../syntax/token-kind';
import type { Dictionary } from './dictionary';
import { vocabularyOf } from './names';
import type { Change, MissedCopy } from './results';
import { wholeFile } from './structure';
import { positionsOf, wordKey } from './words';

export function doubtAbout(change: Change, copy: MissedCopy, dictionary: Dictionary): string | undefined {
  if (!copy.isComplete) return 'Only part of the change fits this copy';
  const source = change.within.after.file;
  const newPositions = copy.sites.flatMap(({ hunk }) => hunk.splices).flatMap(({ after }) => positionsOf(after));
  for (const position of newPositions) {
    const [text, entry] = [source.syntax.textOf(position), dictionary.get(position)];
    if (entry?.isAmbiguous) return `It has more than one counterpart of ${text}`;
    if (entry || source.syntax.kindOf(position) !== TokenKind.Member) continue;
    const key = wordKey(source, position);
    const isOwnMember = vocabularyOf(wholeFile(source)).declared.has(key);
    if (isOwnMember && !vocabularyOf(wholeFile(copy.span.file)).used.has(key))
      return `The member ${text} belongs to the changed file, and may not exist here`;
  }
  return undefined;
}
