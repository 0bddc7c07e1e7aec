import { withRoom } from '../base/arrays';
import { NONE } from '../base/none';
import { finish, type Steps } from '../base/steps';
import { ROOT } from './code-index';
import { codeAt, type Codes, withEndMarker } from './codes';
import { EdgeTable } from './edge-table';
import { PositionHeap } from './position-heap';

const PARENT = 0;
const SUFFIX_POINTER = 1;
const FIRST_LABEL = 2;
const FIRST_CHILD = 3;
const NODE_SIZE = 4;

/** Positions handled between two pauses of `seal`: a few milliseconds' work. */
const POSITIONS_PER_STEP = 1 << 13;

/**
 * The online construction of a parameterized position heap (Diptarama, Katsura, Otomo, Narisawa and Shinohara, 2017).
 *
 * Layout: node p + 1 holds primary position p, so a child's number exceeds its parent's. A node is four integers. Its
 * first child is among them; only further children, about a third of all, cost a look into the edge table.
 * Invariant: the positions from `primaries` on are secondary. The first of them is at the active node, and suffix
 * pointers lead from there to the others.
 * Cost: expected constant time a symbol, amortized.
 */
export class HeapBuilder {
  private text: Codes = new Int32Array(0);
  private nodes: Int32Array = new Int32Array(NODE_SIZE);
  private readonly edges = new EdgeTable();
  private primaries = 0;
  private active = ROOT;
  private size = 0;

  get length(): number {
    return this.size;
  }

  append(codes: Codes): void {
    this.text = withRoom(this.text, this.size + codes.length);
    this.nodes = withRoom(this.nodes, (this.text.length + 1) * NODE_SIZE);
    this.text.set(codes, this.size);
    for (let index = 0; index < codes.length; index++) this.extend(codes[index]);
  }

  /** A searchable heap of the text so far. The builder may go on growing once the steps are done. */
  *seal(): Steps<PositionHeap> {
    const text = withEndMarker(this.text.subarray(0, this.size));
    // The end marker is new to the heap, so it gives each secondary position, and its own, a leaf.
    const parents = new Int32Array(text.length + 1);
    for (let node = 1; node <= this.primaries; node++) parents[node] = this.nodes[node * NODE_SIZE + PARENT];
    const reach = new Int32Array(text.length);
    for (let position = this.primaries, node = this.active; position < text.length; position++) {
      parents[position + 1] = node;
      reach[position] = position + 1;
      node = this.nodes[node * NODE_SIZE + SUFFIX_POINTER];
    }
    const cursor = { node: ROOT, depth: 0 };
    for (let from = 0; from < this.primaries; from += POSITIONS_PER_STEP) {
      this.findReach(text, reach, from, Math.min(from + POSITIONS_PER_STEP, this.primaries), cursor);
      yield;
    }
    return yield* PositionHeap.layOut(text, parents, reach);
  }

  private extend(code: number): void {
    const { nodes } = this;
    let node = this.active;
    let created = NONE;
    let child: number;
    for (;;) {
      const depth = this.size - this.primaries;
      const label = codeAt(code, depth);
      child = this.child(node, label);
      if (child !== NONE) break;
      child = this.addChild(node, label);
      if (created !== NONE) nodes[created * NODE_SIZE + SUFFIX_POINTER] = child;
      created = child;
      if (depth === 0) {
        child = ROOT;
        break;
      }
      node = nodes[node * NODE_SIZE + SUFFIX_POINTER];
    }
    if (created !== NONE) nodes[created * NODE_SIZE + SUFFIX_POINTER] = child;
    this.active = child;
    this.size++;
  }

  private child(node: number, label: number): number {
    const at = node * NODE_SIZE;
    const first = this.nodes[at + FIRST_CHILD];
    if (first === ROOT) return NONE;
    return this.nodes[at + FIRST_LABEL] === label ? first : this.edges.get(node, label);
  }

  private addChild(parent: number, label: number): number {
    const { nodes } = this;
    const child = ++this.primaries;
    nodes[child * NODE_SIZE + PARENT] = parent;
    if (nodes[parent * NODE_SIZE + FIRST_CHILD] === ROOT) {
      nodes[parent * NODE_SIZE + FIRST_CHILD] = child;
      nodes[parent * NODE_SIZE + FIRST_LABEL] = label;
    } else {
      this.edges.add(parent, label, child);
    }
    return child;
  }

  /** Maximal-reach pointers: each position's descent resumes at the suffix pointer of the one before. */
  private findReach(text: Codes, reach: Int32Array, from: number, to: number, cursor: { node: number; depth: number }) {
    let { node, depth } = cursor;
    for (let position = from; position < to; position++) {
      for (let child; (child = this.child(node, codeAt(text[position + depth], depth))) !== NONE; depth++) node = child;
      reach[position] = node;
      node = this.nodes[node * NODE_SIZE + SUFFIX_POINTER];
      depth--;
    }
    cursor.node = node;
    cursor.depth = depth;
  }
}

export function buildHeap(text: Codes): PositionHeap {
  const builder = new HeapBuilder();
  builder.append(text);
  return finish(builder.seal());
}
