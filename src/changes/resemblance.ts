/** How much of the old code around a hunk a place has word for word. Floods and past fixes are ranked by it. */
import type { Pair } from '../align/extension';
import type { SourceFile } from '../code/source-file';
import { functionAt, widened } from '../code/structure';
import { positionsOf, wordKey } from '../code/words';
import { TokenKind } from '../syntax/token-kind';
import { pairsInFunction, REACH } from './likeness';
import { vocabularyOf } from './names';
import type { Change, Site } from './results';

/** From 0 to 1. A word weighs as much as three signs, and a variable may have another name. */
export function resemblanceOf(site: Site, { within }: Change): number {
  const [old, own] = [site.hunk.before, site.own];
  const variables = vocabularyOf(within.before).declared;
  const weigh = (file: SourceFile, positions: readonly number[]) =>
    positions.reduce((sum, at) => sum + (file.syntax.kindOf(at) === TokenKind.Static ? 1 : 3), 0);
  const agrees = ([position, other]: Pair) =>
    wordKey(old.file, position) === wordKey(own.file, other) || variables.has(wordKey(old.file, position));
  const agreeing = pairsInFunction(site)
    .filter(agrees)
    .map(([position]) => position);
  const [whole, ownWhole] = [old, own].map((span) =>
    weigh(span.file, positionsOf(widened(span, REACH, functionAt(span.file, span.start)))),
  );
  return Math.min(1, (2 * weigh(old.file, agreeing)) / Math.max(1, whole + ownWhole));
}
