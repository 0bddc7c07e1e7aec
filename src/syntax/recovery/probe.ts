/** Parses a part of a file apart from the rest. */
import { firstWhere } from '../../base/arrays';
import { NONE } from '../../base/none';
import { FlatTree, type TextRange } from '../flat-tree';
import { UNIT } from './reading';

/** The text around a part, such as `class _ {` and `}` for a method. */
export interface Context {
  before: string;
  after: string;
}

/** Gives a tree with its roles, which the next call may overwrite, or nothing if the parser got stuck. */
export type ParseText = (text: string) => FlatTree | undefined;

export function parseContext(template: string): Context {
  const [before, after] = template.split('…');
  return { before, after };
}

export function textOfRanges(text: string, ranges: readonly TextRange[]): string {
  return ranges.map(({ start, end }) => text.slice(start, end)).join('');
}

/**
 * The tree of some ranges of a text, joined and set in a context. It has the offsets of the text and no node of the
 * context, but for a root with the type of the one that held the first range.
 */
export function probe(
  parse: ParseText,
  text: string,
  ranges: readonly TextRange[],
  context: Context,
): FlatTree | undefined {
  const part = textOfRanges(text, ranges);
  const source = parse(`${context.before}${part}\n${context.after}\n`);
  if (!source || source.count === 0) return undefined;

  const joints = [context.before.length];
  for (const { start, end } of ranges) joints.push(joints[joints.length - 1] + end - start);
  const [low, high] = [joints[0], joints[ranges.length]];
  const startOf = (offset: number) => {
    const index = firstWhere(1, ranges.length, (each) => joints[each] > offset) - 1;
    return ranges[index].start + offset - joints[index];
  };
  // A node that runs on into the context ends nowhere in the text.
  const endOf = (offset: number) => (offset > high + 2 ? text.length + 1 : startOf(Math.min(offset, high) - 1) + 1);

  const [first, end] = [firstOwnNode(source, low), source.firstFrom(high)];
  const tree = new FlatTree(Math.max(1, end - first + 1));
  tree.open(source.types[first < source.count ? source.parents[first] : 0], 0, ranges[0].start, endOf(high), NONE);
  for (let node = first; node < end; node++) {
    tree.copy(source, node, Math.max(0, source.parents[node] - first + 1));
    tree.starts[node - first + 1] = startOf(source.starts[node]);
    tree.ends[node - first + 1] = endOf(source.ends[node]);
  }
  tree.closeAll();
  tree.errorCost = source.errorCost;
  tree.missing = source.missing.filter((offset) => offset > low).map((offset) => endOf(offset));
  tree.comments = source.comments
    .filter(({ start }) => start >= low && start < high)
    .map(({ start, end }) => ({ start: startOf(start), end: endOf(end) }));
  return tree;
}

/** Passes over the lists that start where their first statement does. */
function firstOwnNode(tree: FlatTree, offset: number): number {
  const first = Math.max(1, tree.firstFrom(offset));
  for (let node = first; node < tree.count && tree.starts[node] === tree.starts[first]; node++) {
    if (tree.roles[node] & UNIT) return node;
  }
  return first;
}
