import { NONE } from '../base/none';
import { ROOT } from './code-index';
import { codeAt, type Codes } from './codes';
import type { SuffixTree } from './suffix-tree';

/**
 * Matching statistics (Chang and Lawler, 1994): for each position of a text in turn, the longest part of the pattern
 * that p-matches there. The text streams through the suffix tree of the pattern by its suffix links, in O(m) space.
 */
export function forEachLongestMatch(
  pattern: SuffixTree,
  text: Codes,
  visit: (position: number, length: number, patternPosition: number) => void,
): void {
  const { depths, parents, links } = pattern;
  // The match so far ends at `node`, or inside the edge that leads to it.
  let node = ROOT;
  let length = 0;
  for (let position = 0; position < text.length; position++) {
    while (depths[node] < length) node = pattern.child(node, codeAt(text[position + depths[node]], depths[node]));
    for (; position + length < text.length; length++) {
      const symbol = codeAt(text[position + length], length);
      if (length === depths[node]) {
        const child = pattern.child(node, symbol);
        if (child === NONE) break;
        node = child;
      } else if (pattern.symbolOf(node, length) !== symbol) break;
    }
    visit(position, length, pattern.positionOf(node));
    node = links[length === depths[node] ? node : parents[node]];
    if (length > 0) length--;
  }
}
