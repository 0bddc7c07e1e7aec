import { firstWhere, withRoom } from '../pstring/arrays';
import { NONE } from '../pstring/code-index';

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
  types: Int32Array = new Int32Array(1024);
  fields: Int32Array = new Int32Array(1024);
  starts: Int32Array = new Int32Array(1024);
  ends: Int32Array = new Int32Array(1024);
  parents: Int32Array = new Int32Array(1024);
  nexts: Int32Array = new Int32Array(1024);
  comments: TextRange[] = [];
  /** Tree-sitter's measure of how much it had to skip or invent: 0 for a clean parse. */
  errorCost = 0;

  clear(): void {
    this.count = 0;
    this.comments = [];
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
    for (const column of ['types', 'fields', 'starts', 'ends', 'parents', 'nexts'] as const) {
      this[column] = withRoom(this[column], this.count);
    }
  }
}

/** Half-open, in UTF-16 offsets. */
export interface TextRange {
  start: number;
  end: number;
}
