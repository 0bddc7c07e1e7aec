/** The cautions that only a carried change can have. Those of Replace come on top. */
import { TokenKind } from '../syntax/token-kind';
import type { Dictionary } from './dictionary';
import { vocabularyOf } from './names';
import type { Change, MissedCopy } from './results';
import { wholeFile } from './structure';
import { useOfItsOwn } from './ties';
import { positionsOf, symbolAt, wordKey } from './words';

const ACCESSOR = /^(?:[?&]?\.|\??->)$/;
const CATCHING = /^(?:catch|as)$/;

export function doubtAbout(change: Change, copy: MissedCopy, dictionary: Dictionary): string | undefined {
  if (!copy.isComplete) return 'Only part of the change fits this copy';
  const unshared = useOfItsOwn(change, copy, dictionary.names);
  if (unshared) return `It uses ${unshared} in a way of its own, which the change may not suit`;
  const source = change.within.after.file;
  const newPositions = copy.sites.flatMap(({ hunk }) => hunk.splices).flatMap(({ after }) => positionsOf(after));
  for (const position of newPositions) {
    const [text, entry] = [source.syntax.textOf(position), dictionary.get(position)];
    if (entry?.isAmbiguous) return `It has more than one counterpart of ${text}`;
    const number = source.syntax.kindOf(position) === TokenKind.Number && dictionary.otherNumbers.get(text);
    if (number && !entry) return `The new ${text} may have to be ${number} here`;
    const own = entry && copy.span.file.syntax.textOf(entry.pair[1]);
    if (own !== undefined && own !== text && hasNewReceiver(change, position))
      return `Its ${own} stands for the ${text} of something else`;
    if (entry || source.syntax.kindOf(position) !== TokenKind.Member) continue;
    const key = wordKey(source, position);
    const isOwnMember = vocabularyOf(wholeFile(source)).declared.has(key);
    if (isOwnMember && !vocabularyOf(wholeFile(copy.span.file)).used.has(key))
      return `The member ${text} belongs to the changed file, and may not exist here`;
  }
  return undefined;
}

/** That a copy has `boxes.size` for `orders.length` says nothing of `lines.length`. */
function hasNewReceiver({ within: { before, after }, oldNames }: Change, member: number): boolean {
  if (!ACCESSOR.test(symbolAt(after.file, member - 1))) return false;
  const name = after.file.syntax.textOf(member - 2);
  if (!/\p{L}/u.test(name)) return false;
  const uses = positionsOf(before).filter((at) => before.file.syntax.textOf(at) === (oldNames.get(name) ?? name));
  const hasMember = (at: number) => at + 2 < before.end && wordKey(before.file, at + 2) === wordKey(after.file, member);
  if (uses.length > 0) return !uses.some(hasMember);
  // A new variable, as in `(a, b) => a.price - b.price`, most likely holds what the old ones did, unless it is an error.
  const first = positionsOf(after).find((at) => after.file.syntax.textOf(at) === name) ?? member;
  const isCaught = [1, 2].some((distance) => CATCHING.test(symbolAt(after.file, first - distance)));
  return isCaught || ACCESSOR.test(symbolAt(after.file, first + 1));
}
