import { firstWhere } from '../../base/arrays';
import { NONE } from '../../base/none';
import { FlatTree, type TextRange } from '../flat-tree';
import { Role } from '../roles';
import { indentAt, isFirstOnLine } from './lines';
import { UNIT } from './reading';

/** A new reading of a range of text. The children of its tree's root are what it gives. */
export interface Scion extends TextRange {
  tree: FlatTree;
}

/**
 * A tree in which each piece takes the place of the nodes that start in its range. What those held beyond it moves up
 * to their parent. The pieces must be in order and apart.
 */
export function graft(host: FlatTree, pieces: readonly Scion[], text: string): FlatTree {
  if (pieces.length === 0) return host;
  const tree = new FlatTree(pieces.reduce((sum, piece) => sum + piece.tree.count, host.count));
  const copies = new Int32Array(host.count);
  copies[0] = tree.copy(host, 0, NONE);
  let node = 1;
  for (const piece of pieces) {
    node = keep(tree, host, copies, node, Math.max(node, host.firstFrom(piece.start)));
    for (; node < host.count && host.starts[node] < piece.end; node++) copies[node] = copies[host.parents[node]];
    insert(tree, piece, text);
  }
  keep(tree, host, copies, node, host.count);
  tree.closeAll();
  tree.comments = commentsOf(host, pieces);
  return tree;
}

function keep(tree: FlatTree, host: FlatTree, copies: Int32Array, first: number, end: number): number {
  for (let node = first; node < end; node++) copies[node] = tree.copy(host, node, copies[host.parents[node]]);
  return end;
}

function commentsOf(host: FlatTree, pieces: readonly Scion[]): TextRange[] {
  const kept = host.comments.filter(({ start }) => {
    const piece = pieces.at(firstWhere(0, pieces.length, (index) => pieces[index].end > start));
    return !piece || start < piece.start;
  });
  return [...kept, ...pieces.flatMap((piece) => piece.tree.comments)].sort((a, b) => a.start - b.start);
}

function insert(tree: FlatTree, { tree: source, start, end }: Scion, text: string): void {
  if (source.count < 2) return;
  const code = { start: source.starts[1], end: Math.min(end, source.ends[source.count - 1]) };
  const parent = parentFor(tree, code, start, text);
  const shift = tree.count - 1;
  for (let node = 1; node < source.count; node++) {
    const copy = tree.copy(source, node, source.parents[node] === 0 ? parent : source.parents[node] + shift);
    tree.ends[copy] = Math.min(tree.ends[copy], end);
  }
}

/**
 * The innermost open node that covers the code. Where no bracket closes a body, as in Python, nothing covers its last
 * statement, and indentation decides. The nodes that are passed over end at `cut`.
 */
function parentFor(tree: FlatTree, code: TextRange, cut: number, text: string): number {
  const indent = indentAt(text, code.start);
  let node = tree.count - 1;
  for (; node > 0 && tree.ends[node] < code.end; node = tree.parents[node]) {
    const roles = tree.roles[node];
    const own =
      roles & (UNIT | Role.functions) && !isClosed(tree, node, text) ? indentAt(text, tree.starts[node]) : Infinity;
    if (own < indent) break;
    tree.ends[node] = Math.min(tree.ends[node], cut);
    if (roles & UNIT && own === indent && isFirstOnLine(text, tree.starts[node])) return tree.parents[node];
  }
  return node;
}

/** Also true of a token, which can hold nothing. */
function isClosed(tree: FlatTree, node: number, text: string): boolean {
  return node === tree.count - 1 || text[tree.ends[node] - 1] === '}';
}
