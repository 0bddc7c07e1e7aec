import { NONE } from '../base/none';
import type { Steps } from '../base/steps';
import { type CodeIndex, NO_POSITIONS, ROOT } from './code-index';
import { codeAt, type Codes, distanceOf } from './codes';
import { EdgeTable } from './edge-table';

/** A node's first few children are found by walking its siblings. Only the rest, which are rare, need the table. */
const WALKED_CHILDREN = 4;

/**
 * A sealed parameterized position heap (Diptarama, Katsura, Otomo, Narisawa and Shinohara, 2017).
 *
 * Layout: nodes are numbered in preorder, so the subtree of v is [v, ends[v]) and v's next sibling is ends[v]. Labels
 * are read from the text. With the text, that is 16 bytes a symbol.
 * Invariant: a node spells a prefix of the suffix at its position, and reach[p] is the deepest node that spells a
 * prefix of the suffix at p. So node v occurs at p exactly when reach[p] lies in v's subtree.
 * Cost: a search takes O(mπ + occ) expected time, and then sorts its answer.
 */
export class PositionHeap implements CodeIndex {
  private constructor(
    private readonly text: Codes,
    private readonly positions: Int32Array,
    private readonly ends: Int32Array,
    private readonly reach: Int32Array,
    private readonly laterChildren: EdgeTable,
  ) {}

  /** Renumbers a heap whose node p + 1 holds position p. Takes over `reach`. */
  static *layOut(text: Codes, parents: Int32Array, reach: Int32Array): Steps<PositionHeap> {
    const sizes = subtreeSizes(parents);
    yield;
    const { preorder, laterChildren } = numberInPreorder(text, parents, sizes);
    yield;
    const positions = new Int32Array(parents.length);
    const ends = new Int32Array(parents.length);
    renumber(preorder, sizes, positions, ends, reach);
    return new PositionHeap(text, positions, ends, reach, laterChildren);
  }

  get nodeCount(): number {
    return this.ends.length;
  }

  find(pattern: Codes): Int32Array {
    const path = this.descend(pattern, 0);
    const node = path.at(-1) ?? ROOT;
    if (path.length === pattern.length) return this.occurrences(node, path.slice(0, -1));

    let candidates = path.map((step) => this.positions[step]).filter((position) => this.reach[position] === node);
    for (let offset = path.length; offset < pattern.length && candidates.length > 0;) {
      const piece = this.descend(pattern, offset);
      if (piece.length === 0) return NO_POSITIONS;
      candidates = this.survivors(candidates, pattern, offset, piece);
      offset += piece.length;
    }
    return Int32Array.from(candidates).sort();
  }

  /** The path, without the root, of the longest prefix of `pattern[from..]`, encoded afresh, that is a node. */
  private descend(pattern: Codes, from: number): number[] {
    const path: number[] = [];
    for (let node = ROOT, depth = 0; from + depth < pattern.length; depth++) {
      node = this.child(node, depth, codeAt(pattern[from + depth], depth));
      if (node === NONE) break;
      path.push(node);
    }
    return path;
  }

  private child(node: number, depth: number, label: number): number {
    const { ends, positions, text } = this;
    for (let child = node + 1, walked = 0; child < ends[node]; child = ends[child]) {
      if (walked++ === WALKED_CHILDREN) return this.laterChildren.get(node, label);
      if (codeAt(text[positions[child] + depth], depth) === label) return child;
    }
    return NONE;
  }

  private occursAt(node: number, position: number): boolean {
    return node <= this.reach[position] && this.reach[position] < this.ends[node];
  }

  private occurrences(node: number, ancestors: number[]): Int32Array {
    const below = this.positions.subarray(Math.max(node, ROOT + 1), this.ends[node]);
    const above = ancestors.map((step) => this.positions[step]).filter((position) => this.occursAt(node, position));
    const found = new Int32Array(below.length + above.length);
    found.set(below);
    found.set(above, below.length);
    return found.sort();
  }

  /** A piece encoded afresh forgets the parameters before it, so wherever it sees a new one the text is consulted. */
  private survivors(candidates: number[], pattern: Codes, offset: number, piece: number[]): number[] {
    const node = piece[piece.length - 1];
    const fresh: number[] = [];
    for (let depth = 0; depth < piece.length; depth++) {
      if (distanceOf(codeAt(pattern[offset + depth], depth)) === 0) fresh.push(offset + depth);
    }
    return candidates.filter(
      (position) =>
        this.occursAt(node, position + offset) &&
        fresh.every((index) => codeAt(this.text[position + index], index) === pattern[index]),
    );
  }
}

function subtreeSizes(parents: Int32Array): Int32Array {
  const sizes = new Int32Array(parents.length).fill(1);
  for (let node = parents.length - 1; node > ROOT; node--) sizes[parents[node]] += sizes[node];
  return sizes;
}

function numberInPreorder(text: Codes, parents: Int32Array, sizes: Int32Array) {
  const preorder = new Int32Array(parents.length);
  const numbered = new Int32Array(parents.length);
  const depths = new Int32Array(parents.length);
  const children = new Uint8Array(parents.length);
  const laterChildren = new EdgeTable();
  for (let node = ROOT + 1; node < parents.length; node++) {
    const parent = parents[node];
    const depth = depths[parent];
    depths[node] = depth + 1;
    preorder[node] = preorder[parent] + 1 + numbered[parent];
    numbered[parent] += sizes[node];
    if (children[parent] < WALKED_CHILDREN) children[parent]++;
    else laterChildren.add(preorder[parent], codeAt(text[node - 1 + depth], depth), preorder[node]);
  }
  return { preorder, laterChildren };
}

function renumber(preorder: Int32Array, sizes: Int32Array, positions: Int32Array, ends: Int32Array, reach: Int32Array) {
  for (let node = ROOT; node < preorder.length; node++) {
    positions[preorder[node]] = node - 1;
    ends[preorder[node]] = preorder[node] + sizes[node];
  }
  for (let position = 0; position < reach.length; position++) reach[position] = preorder[reach[position]];
}
