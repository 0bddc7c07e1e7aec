import { firstWhere } from '../../base/arrays';
import type { FlatTree, TextRange } from '../flat-tree';
import type { Line } from './lines';
import { skippedNodes, UNIT } from './reading';

/**
 * The runs of lines that hold something which the parser skipped, or one of git's conflict markers. A token that it only
 * missed loses nothing, and does not count.
 */
export function unreadRanges(tree: FlatTree, errorType: number, lines: readonly Line[]): TextRange[] {
  const isUnread = lines.map((line) => line.kind === 'marker' || hasNoNode(tree, line));
  const lineAt = (offset: number) => firstWhere(0, lines.length, (index) => lines[index].to > offset);
  for (const node of skippedNodes(tree, errorType)) {
    const isText = tree.types[node] === errorType && tree.nexts[node] === node + 1;
    if (!isText && tree.roles[node] & UNIT) continue;
    const first = lineAt(tree.starts[node]);
    isUnread.fill(true, first, (isText ? lineAt(tree.ends[node] - 1) : first) + 1);
  }
  const ranges: TextRange[] = [];
  let previous = -2;
  lines.forEach(({ start, end, kind }, index) => {
    if (!isUnread[index] || kind === 'aside') return;
    if (index === previous + 1) ranges[ranges.length - 1].end = end;
    else ranges.push({ start, end });
    previous = index;
  });
  return ranges;
}

/** Some grammars hide what they skip. */
function hasNoNode(tree: FlatTree, { start, end }: Line): boolean {
  const last = tree.firstFrom(end) - 1;
  return last < 1 || tree.ends[last] <= start;
}
