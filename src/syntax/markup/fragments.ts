/** Keeps the scripts of a file and the fragments of its markup apart, once they share one list of tokens. */
import { firstWhere } from '../../base/arrays';
import { groupBy } from '../../base/collections';
import type { TextRange } from '../flat-tree';
import type { Outline } from '../outline';
import type { TokenList } from '../token-list';

/** The blanked text of the scripts, with the markup put back. */
export function overlaid(scripts: string, source: string, fragments: readonly TextRange[]): string {
  let text = '';
  for (const { start, end } of fragments) text += scripts.slice(text.length, start) + source.slice(start, end);
  return text + scripts.slice(text.length);
}

/** Statements on two sides of a fragment are no siblings, and an expression in markup is no copy of its own. */
export function apartFromMarkup(outline: Outline, tokens: TokenList, fragments: readonly TextRange[]): Outline {
  if (fragments.length === 0) return outline;
  const bounds = fragments.flatMap(({ start, end }) => [start, end]);
  /** Odd in a fragment. */
  const regionOf = ({ start }: { start: number }) =>
    firstWhere(0, bounds.length, (index) => bounds[index] > tokens.starts[start]);
  return {
    ...outline,
    lists: outline.lists.flatMap((list) => [...groupBy(list, regionOf).values()]),
    expressions: outline.expressions.filter((expression) => regionOf(expression) % 2 === 0),
  };
}
