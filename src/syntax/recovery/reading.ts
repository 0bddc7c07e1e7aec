import { firstWhere } from '../../base/arrays';
import { NONE } from '../../base/none';
import type { FlatTree, TextRange } from '../flat-tree';
import { Role } from '../roles';

export const UNIT = Role.statements | Role.items;

/** A chain of operators can be as deep as the file is long, and what is sought above a token is near it. */
const FURTHEST_CLIMB = 64;

/** Whole lines of code. A node that ends by `nextCode` holds no more than they do, apart from space and comments. */
export interface Stretch extends TextRange {
  nextCode: number;
}

/** The children of error nodes, and the error nodes that have none. */
export function skippedNodes({ count, types, nexts }: FlatTree, errorType: number): number[] {
  const skipped = [];
  const used = types.subarray(0, count);
  for (let error = used.indexOf(errorType); error >= 0; error = used.indexOf(errorType, error + 1)) {
    if (error > 0 && nexts[error] === error + 1) skipped.push(error);
    for (let child = error + 1; child < nexts[error]; child = nexts[child]) skipped.push(child);
  }
  return skipped;
}

/** One parse of some text, with its roles assigned, and what it made of each stretch. */
export class Reading {
  /** In order: where each thing starts that the parser skipped, and each token after which it missed one. */
  private readonly faults: Int32Array;

  constructor(
    readonly tree: FlatTree,
    private readonly errorType: number,
  ) {
    const skipped = skippedNodes(tree, errorType);
    const beforeMissing = tree.missing.map((offset) => Math.max(0, tree.firstFrom(offset) - 1));
    this.faults = Int32Array.from([...skipped, ...beforeMissing], (node) => tree.starts[node]).sort();
  }

  faultsIn({ start, end }: TextRange): number {
    const before = (offset: number) => firstWhere(0, this.faults.length, (index) => this.faults[index] >= offset);
    return before(end) - before(start);
  }

  isError(node: number): boolean {
    return this.tree.types[node] === this.errorType;
  }

  /** The siblings that make up a stretch. None if a node runs across its edge, or if the parser skipped them. */
  nodesOf({ start, end, nextCode }: Stretch): number[] {
    const { tree } = this;
    const nodes = [];
    let node = this.outermostAt(start, nextCode);
    if (node === NONE || this.isError(tree.parents[node])) return [];
    for (; node !== NONE && tree.starts[node] < end; node = tree.nextSibling(node)) nodes.push(node);
    const reached = tree.ends[nodes[nodes.length - 1]];
    return reached >= end && reached <= nextCode ? nodes : [];
  }

  /** Whether both ends of a stretch lie in statements without a fault, though it may be only a part of them. */
  isInSoundStatement({ start, end, nextCode }: Stretch): boolean {
    const { tree } = this;
    const [first, last] = [tree.firstFrom(start + 1) - 1, tree.firstFrom(end) - 1];
    if (first < 1 || tree.starts[first] !== start || this.isInStringPast(last, nextCode)) return false;
    return [first, last].every((token) => {
      const statement = this.climb(token, (node) => (tree.roles[node] & Role.statements) !== 0);
      if (statement === NONE) return false;
      // A signature that the grammar keeps apart is only as sound as its body.
      const body = tree.roles[statement] & Role.prefixes ? tree.nextSibling(statement) : statement;
      return body !== NONE && this.faultsIn({ start: tree.starts[statement], end: tree.ends[body] }) === 0;
    });
  }

  /** A list of statements starts with its first one, and says nothing about it. */
  private outermostAt(start: number, limit: number): number {
    const { tree } = this;
    let fitting = NONE;
    for (let node = Math.max(1, tree.firstFrom(start)); node < tree.count && tree.starts[node] === start; node++) {
      if (tree.roles[node] & UNIT) return node;
      if (fitting === NONE && tree.ends[node] <= limit) fitting = node;
    }
    return fitting;
  }

  private isInStringPast(token: number, offset: number): boolean {
    const { roles, ends } = this.tree;
    return (
      this.climb(token, (node) => ends[node] > offset && (node === token || (roles[node] & Role.strings) !== 0)) !==
      NONE
    );
  }

  private climb(from: number, test: (node: number) => boolean): number {
    for (let node = from, steps = 0; node !== NONE && steps < FURTHEST_CLIMB; node = this.tree.parents[node], steps++) {
      if (test(node)) return node;
    }
    return NONE;
  }
}
