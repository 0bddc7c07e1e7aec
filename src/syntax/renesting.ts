/**
 * TypeScript's grammar gives a suffix to the whole operation before it: it reads `a + b!` as `(a + b)!`, and
 * `await f<T>(x)` as `(await f)<T>(x)`. Rotations put each such node down where its precedence says.
 *
 * Stored ids are hashes of tokens, and which parentheses are tokens depends on the tree. So this comes after them.
 */
import type { FlatTree } from './flat-tree';
import type { Precedence } from './precedence';

/** Two columns that give each node a range, as `starts` and `ends` do. */
type Bounds = readonly [starts: Int32Array, ends: Int32Array];

/** `isOperation` marks the types of node that end in an operand. */
export function renest(tree: FlatTree, precedence: Precedence, isOperation: Uint8Array, ...more: Bounds[]): void {
  const bounds: Bounds[] = [[tree.starts, tree.ends], ...more];
  const isMisnested = (node: number) =>
    isOperation[tree.types[node + 1]] === 1 &&
    tree.nexts[node] > node + 1 &&
    precedence.bindsTighter(tree, node, node + 1);
  for (let node = tree.count - 2; node >= 0; node--)
    for (let sunk = node; isMisnested(sunk);) sunk = rotate(tree, sunk, bounds);
}

/** `outer(inner(…, operand), …)` becomes `inner(…, outer(operand, …))`. Returns where `outer` then is. */
function rotate(tree: FlatTree, outer: number, bounds: readonly Bounds[]): number {
  const { parents, nexts, fields } = tree;
  const inner = outer + 1;
  const operand = tree.findChild(inner, (child) => nexts[child] === nexts[inner]);
  const sunk = operand - 1;
  for (let child = operand; child < nexts[outer]; child = nexts[child]) parents[child] = sunk;
  for (let node = inner + 1; node < operand; node++) {
    parents[node]--;
    nexts[node]--;
  }
  [fields[inner], fields[outer], fields[operand]] = [fields[outer], fields[operand], fields[inner]];
  [parents[inner], parents[outer], nexts[inner]] = [parents[outer], outer, nexts[outer]];
  for (const [starts, ends] of bounds) [starts[outer], ends[inner]] = [starts[operand], ends[outer]];

  for (const column of [tree.types, tree.roles, fields, parents, nexts, ...bounds.flat()]) {
    const own = column[outer];
    column.copyWithin(outer, inner, operand)[sunk] = own;
  }
  return sunk;
}
