/** Changes that put one variable or field in the place of another, of which a copy would get only a part. */
import { counterpartOf } from '../changes/lockstep';
import { declares, vocabularyOf } from '../changes/names';
import type { Change, MissedCopy } from '../changes/results';
import { Span } from '../code/span';
import { clausesAround, wholeFile } from '../code/structure';
import { positionsOf, symbolAt, usesOf, wordKey } from '../code/words';
import { TokenKind } from '../syntax/token-kind';
import { functionOfCopy } from './ties';

/**
 * A rename is not carried. That is wrong if the new name is of something else. In a statement that the change edits, it
 * may be: a variable that also gets another value, or anything from outside the function, as `time()` for `time_`.
 */
export function falseRename({ oldNames, within }: Change, { sites }: MissedCopy): string | undefined {
  for (const { after } of sites.flatMap(({ hunk }) => hunk.splices)) {
    const { file } = after;
    for (const position of positionsOf(clausesAround(after))) {
      const text = file.syntax.textOf(position);
      const old = oldNames.get(text);
      if (old === undefined) continue;
      const isVariable =
        file.syntax.kindOf(position) === TokenKind.Name &&
        vocabularyOf(within.after).declared.has(wordKey(file, position));
      const isSet = position < after.start && /^(?::?=|in|of)$/.test(symbolAt(file, position + 1));
      if (!isVariable || isSet)
        return `It would keep ${old}, where the change has ${text}, which may be something else`;
    }
  }
  return undefined;
}

/** A field that the changed function no longer sets, whose other uses the work saw to in its own file alone. */
export function abandonedField({ within }: Change, copy: MissedCopy): string | undefined {
  const elsewhere = (home: Span, text: string) =>
    usesOf(wholeFile(home.file), text, TokenKind.Member).filter((at) => at < home.start || at >= home.end).length;
  for (const site of copy.sites) {
    const { hunk, own } = site;
    const { file } = hunk.before;
    for (const position of hunk.splices.flatMap(({ before }) => positionsOf(before))) {
      const isField = file.syntax.kindOf(position) === TokenKind.Member && declares(file, position);
      if (!isField || vocabularyOf(within.after).used.has(wordKey(file, position))) continue;
      const other = counterpartOf(site, new Span(file, position, position)).start;
      const [text, ownText] = [file.syntax.textOf(position), own.file.syntax.textOf(other)];
      if (
        elsewhere(within.after, text) < elsewhere(within.before, text) &&
        elsewhere(functionOfCopy(copy), ownText) > 0
      )
        return `Other code uses ${ownText}, which it would no longer set`;
    }
  }
  return undefined;
}
