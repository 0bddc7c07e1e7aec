/** The cautions that only a carried change can have. Those of Replace come on top. */
import type { Dictionary } from '../changes/dictionary';
import { vocabularyOf } from '../changes/names';
import type { Change, MissedCopy } from '../changes/results';
import { nameOfFunction } from '../code/function-names';
import { functionsOf, wholeFile } from '../code/structure';
import { positionsOf, symbolAt, usesOf, wordKey } from '../code/words';
import { TokenKind } from '../syntax/token-kind';
import { abandonedField, falseRename } from './replacements';

const ACCESSOR = /^(?:[?&]?\.|\??->)$/;
const PATH = /^[\p{L}_$][\w$]*(?:(?:\.|->)[\p{L}_]\w*)*$/u;
const CATCHING = /^(?:catch|as)$/;

export function doubtAbout(change: Change, copy: MissedCopy, dictionary: Dictionary): string | undefined {
  if (!copy.isComplete) return 'Only part of the change fits this copy';
  for (const { after } of copy.sites.flatMap(({ hunk }) => hunk.splices)) {
    for (const position of positionsOf(after)) {
      const doubt = doubtAboutWord(position, change, copy, dictionary);
      if (doubt) return doubt;
    }
  }
  return falseRename(change, copy) ?? abandonedField(change, copy);
}

/** About one token of the new code. */
function doubtAboutWord(position: number, change: Change, { span }: MissedCopy, dictionary: Dictionary) {
  const source = change.within.after.file;
  const [text, kind, entry] = [
    source.syntax.textOf(position),
    source.syntax.kindOf(position),
    dictionary.get(position),
  ];
  const substitution = dictionary.substitutionAt(position);
  if (substitution) {
    const [next, own] = [substitution.next, substitution.own].map((each) =>
      positionsOf(each)
        .map((at) => each.file.syntax.textOf(at))
        .join(''),
    );
    // A member that is only read is as good as a variable, and the witness rule compares their types.
    const isSet = /^(?:[-+*/%|&^?:]*=|\+\+|--)$/.test(symbolAt(source, substitution.next.end));
    if (PATH.test(own) && PATH.test(next) && !isSet) return undefined;
    return `Its ${own} stands for ${next}, and may not be the same where the new code uses it`;
  }
  if (entry) {
    const own = span.file.syntax.textOf(entry.pair[1]);
    if (entry.isAmbiguous) return `It has more than one counterpart of ${text}`;
    if (own === text) return undefined;
    if (kind === TokenKind.Name && dictionary.merged.has(own))
      return `Its ${own} stands for ${text} and for another name`;
    return hasNewReceiver(change, position) ? `Its ${own} stands for the ${text} of something else` : undefined;
  }
  const number = kind === TokenKind.Number && dictionary.otherNumbers.get(text);
  if (number) return `The new ${text} may have to be ${number} here`;
  if (kind !== TokenKind.Member) return undefined;
  // Where `def` declares a method, its name is no member.
  const isOwnMember =
    vocabularyOf(wholeFile(source)).declared.has(wordKey(source, position)) ||
    (symbolAt(source, position + 1) === '(' && functionsOf(source).some((each) => nameOfFunction(each) === text));
  return isOwnMember && usesOf(wholeFile(span.file), text).length === 0
    ? `The member ${text} belongs to the changed file, and may not exist here`
    : undefined;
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
