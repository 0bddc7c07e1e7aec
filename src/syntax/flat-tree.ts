import { firstWhere, withRoom } from '../base/arrays';
import { NONE } from '../base/none';

/**
 * A syntax tree's visible nodes in preorder, as parallel arrays. Comments are kept apart, and empty nodes left out.
 * The subtree of node v is [v, nexts[v]), so its first child is v + 1 and its next sibling nexts[v].
 * The arrays are reused from file to file.
 */
export class FlatTree {
  /** What was parsed. */
  text = '';
  count = 0;
  /** Indexes into the grammar's `NodeTypes`. */
  types: Int32Array;
  fields: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  parents: Int32Array;
  nexts: Int32Array;
  /** Bits of `Role`, once the selectors have assigned them. */
  roles: Int32Array;
  comments: TextRange[] = [];
  /** The offsets at which the parser missed a token. */
  missing: number[] = [];
  /** Tree-sitter's measure of how much it had to skip or invent: 0 for a clean parse. */
  errorCost = 0;

  constructor(capacity = 16) {
    const column = () => new Int32Array(capacity);
    [this.types, this.fields, this.starts, this.ends] = [column(), column(), column(), column()];
    [this.parents, this.nexts, this.roles] = [column(), column(), column()];
  }

  clear(): void {
    this.count = 0;
    this.comments = [];
    this.missing = [];
  }

  /** Adds a node, as a leaf until `close` says otherwise. */
  open(type: number, field: number, start: number, end: number, parent: number): number {
    const node = this.count++;
    if (node === this.types.length) this.grow();
    this.types[node] = type;
    this.fields[node] = field;
    this.starts[node] = start;
    this.ends[node] = end;
    this.parents[node] = parent;
    this.nexts[node] = node + 1;
    return node;
  }

  close(node: number): void {
    this.nexts[node] = this.count;
  }

  /** Adds a node of another tree, without its children. */
  copy(source: FlatTree, node: number, parent: number): number {
    const copy = this.open(source.types[node], source.fields[node], source.starts[node], source.ends[node], parent);
    this.roles[copy] = source.roles[node];
    return copy;
  }

  /** For a tree that was put together from others: closes every node, and makes it reach as far as its children do. */
  closeAll(): void {
    const { parents, nexts, ends } = this;
    for (let node = this.count - 1; node > 0; node--) {
      nexts[parents[node]] = Math.max(nexts[parents[node]], nexts[node]);
      ends[parents[node]] = Math.max(ends[parents[node]], ends[node]);
    }
  }

  rangeOf(node: number): TextRange {
    return { start: this.starts[node], end: this.ends[node] };
  }

  /** The first node in preorder that starts at or after `offset`, or `count`. */
  firstFrom(offset: number): number {
    return firstWhere(0, this.count, (node) => this.starts[node] >= offset);
  }

  isFirstChild(node: number): boolean {
    return this.parents[node] === node - 1;
  }

  nextSibling(node: number): number {
    const parent = this.parents[node];
    return parent !== NONE && this.nexts[node] < this.nexts[parent] ? this.nexts[node] : NONE;
  }

  /** A block of nothing but comments looks like a leaf, and is no token. */
  holdsComment(node: number): boolean {
    const { comments } = this;
    const next = firstWhere(0, comments.length, (index) => comments[index].start >= this.starts[node]);
    return next < comments.length && comments[next].start < this.ends[node];
  }

  /** The first child that passes `test`. */
  findChild(node: number, test: (child: number) => boolean): number {
    for (let child = node + 1; child < this.nexts[node]; child = this.nexts[child]) if (test(child)) return child;
    return NONE;
  }

  private grow(): void {
    for (const column of ['types', 'fields', 'starts', 'ends', 'parents', 'nexts', 'roles'] as const) {
      this[column] = withRoom(this[column], this.count);
    }
  }
}

/** Half-open, in UTF-16 offsets. */
export interface TextRange {
  start: number;
  end: number;
}
