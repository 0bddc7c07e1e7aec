import { firstWhere, groupByKey } from '../base/arrays';
import { NONE } from '../base/none';
import { type CodeIndex, NO_POSITIONS, ROOT } from './code-index';
import { ALPHABETS, codeAt, type Codes, distanceOf, isParameter, matchLength } from './codes';
import { numberParameters } from './encodings';
import type { SuffixArray } from './suffix-array';
import { SuffixTree } from './suffix-tree';

/**
 * The parameterized suffix tray (Fujisato, Nakashima, Inenaga, Bannai and Takeda, 2021).
 *
 * A p-node of the suffix tree has at least max(σ, π) leaves, and is branching if two of its children are p-nodes.
 * Layout: a branching p-node has a p-array, which gives the child for each next symbol of the spe encoding: π slots for
 * the parameters seen so far, one a new parameter of each alphabet, then σ for the static symbols. Any other p-node
 * points to its one p-node child, if it has one. Below the p-nodes, the suffix array takes over.
 * Invariant: there are O(n / (σ + π)) branching p-nodes, so the p-arrays take O(n) space.
 * Cost: a search takes O(m + log(σ + π) + occ).
 */
export class SuffixTray implements CodeIndex {
  readonly nodeCount: number;
  private readonly depths: Int32Array;
  private readonly firstRanks: Int32Array;
  private readonly endRanks: Int32Array;
  private readonly staticCount: number;
  private readonly parameterCount: number;
  /** The fewest leaves of a p-node. */
  private readonly threshold: number;
  /** Where a branching p-node's p-array starts in `slots`. */
  private readonly arrayStarts: Int32Array;
  private readonly heavyChildren: Int32Array;
  private readonly slots: Int32Array;

  constructor(private readonly array: SuffixArray) {
    const tree = new SuffixTree(array);
    ({ nodeCount: this.nodeCount, depths: this.depths, firstRanks: this.firstRanks, endRanks: this.endRanks } = tree);
    const names = numberParameters(array.text);
    this.staticCount = array.text.reduce((most, code) => Math.max(most, -code), 0);
    this.parameterCount = names.reduce((most, name) => Math.max(most, name + 1), 0);
    this.threshold = Math.max(this.staticCount, this.parameterCount);

    this.arrayStarts = new Int32Array(this.nodeCount).fill(NONE);
    this.heavyChildren = new Int32Array(this.nodeCount).fill(NONE);
    let slotCount = 0;
    for (let node = ROOT + 1; node < this.nodeCount; node++) {
      if (!this.isPNode(node)) continue;
      const parent = tree.parents[node];
      if (this.heavyChildren[parent] === NONE) this.heavyChildren[parent] = node;
      else if (this.arrayStarts[parent] === NONE) {
        this.arrayStarts[parent] = slotCount;
        slotCount += this.parameterCount + ALPHABETS + this.staticCount;
      }
    }
    this.slots = new Int32Array(slotCount).fill(NONE);
    this.fillArrays(tree, names);
  }

  find(pattern: Codes): Int32Array {
    const { array, depths, firstRanks, endRanks } = this;
    const names = numberParameters(pattern);
    let node = ROOT;
    while (depths[node] < pattern.length) {
      const depth = depths[node];
      let child = this.heavyChildren[node];
      if (this.arrayStarts[node] !== NONE) {
        child = this.arrayChild(node, pattern[depth], names[depth]);
        if (child === NONE) return NO_POSITIONS;
        if (!this.isPNode(child)) return array.findBetween(pattern, firstRanks[child], endRanks[child], depth + 1);
      } else if (child === NONE) {
        return array.findBetween(pattern, firstRanks[node], endRanks[node], depth);
      } else {
        const label = codeAt(array.text[array.order[firstRanks[child]] + depth], depth);
        if (pattern[depth] < label) return array.findBetween(pattern, firstRanks[node], firstRanks[child], depth);
        if (pattern[depth] > label) return array.findBetween(pattern, endRanks[child], endRanks[node], depth);
      }
      const limit = Math.min(depths[child], pattern.length);
      const position = array.order[firstRanks[child]];
      if (matchLength(pattern, 0, array.text, position, depth + 1, limit) < limit) return NO_POSITIONS;
      node = child;
    }
    return array.order.slice(firstRanks[node], endRanks[node]).sort();
  }

  /** The child in a branching p-node's p-array for the next symbol: its prev code, and its number in the spe. */
  arrayChild(node: number, code: number, name: number): number {
    if (this.arrayStarts[node] === NONE || -code > this.staticCount) return NONE;
    return this.slots[this.arrayStarts[node] + this.slotOf(code, name)];
  }

  private isPNode(node: number): boolean {
    return this.endRanks[node] - this.firstRanks[node] >= this.threshold;
  }

  private slotOf(code: number, name: number): number {
    if (!isParameter(code)) return this.parameterCount + ALPHABETS - 1 - code;
    return distanceOf(code) === 0 ? this.parameterCount + code : name;
  }

  /**
   * Spelling out each node's spe would be quadratic. Instead, one sweep from the right keeps every parameter's next
   * occurrence: in a node that occurs at the sweep's position, a parameter's number is the rank of that occurrence.
   */
  private fillArrays(tree: SuffixTree, names: Int32Array): void {
    const positions = this.arrayStarts.map((start, node) => (start === NONE ? NONE : tree.positionOf(node)));
    const branching = groupByKey(positions, names.length);
    const { starts, items } = tree.children;
    const nextUses = new Int32Array(this.parameterCount).fill(names.length);
    const ranked = nextUses.slice();
    for (let position = names.length - 1; position >= 0; position--) {
      if (names[position] >= 0) nextUses[names[position]] = position;
      for (let index = branching.starts[position]; index < branching.starts[position + 1]; index++) {
        const node = branching.items[index];
        const depth = this.depths[node];
        ranked.set(nextUses);
        ranked.sort();
        for (let at = starts[node]; at < starts[node + 1]; at++) {
          const label = tree.symbolOf(items[at], depth);
          const firstUse = distanceOf(label) > 0 ? nextUses[names[position + depth - distanceOf(label)]] : 0;
          const name = firstWhere(0, ranked.length, (rank) => ranked[rank] >= firstUse);
          this.slots[this.arrayStarts[node] + this.slotOf(label, name)] = items[at];
        }
      }
    }
  }
}
