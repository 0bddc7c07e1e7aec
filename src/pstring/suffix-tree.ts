import { firstWhere, groupByKey, type Grouping } from '../base/arrays';
import { NONE } from '../base/none';
import { type CodeIndex, NO_POSITIONS, ROOT } from './code-index';
import { codeAt, type Codes, matchLength } from './codes';
import { forEachLcpInterval } from './lcp-intervals';
import type { SuffixArray } from './suffix-array';

/**
 * The p-suffix tree (Baker, 1993), read off the p-suffix array: its inner nodes are the LCP intervals.
 *
 * Layout: nodes in preorder, children in the order of their labels. Node v spells the first depths[v] symbols of the
 * suffixes of ranks [firstRanks[v], endRanks[v]). Labels are read from the text.
 * Invariant: links[v] is the highest node that starts with v less its first symbol, re-encoded. That string may end
 * inside an edge, and links[v] is then the edge's lower end.
 * Cost: a search takes O(m log(σ + π) + occ).
 */
export class SuffixTree implements CodeIndex {
  readonly text: Codes;
  readonly order: Int32Array;
  readonly nodeCount: number;
  readonly depths: Int32Array;
  readonly firstRanks: Int32Array;
  readonly endRanks: Int32Array;
  readonly parents: Int32Array;
  readonly children: Grouping;
  readonly links: Int32Array;

  constructor({ text, order, lcp }: SuffixArray) {
    this.text = text;
    this.order = order;
    // In preorder, the intervals that start at a rank come just before its leaf, the widest first.
    const leaves = new Int32Array(order.length).fill(1);
    forEachLcpInterval(lcp, (first) => leaves[first]++);
    for (let rank = 1; rank < leaves.length; rank++) leaves[rank] += leaves[rank - 1];
    this.nodeCount = leaves[leaves.length - 1] + 1;
    this.depths = new Int32Array(this.nodeCount);
    this.firstRanks = new Int32Array(this.nodeCount);
    this.endRanks = new Int32Array(this.nodeCount);

    this.setNode(ROOT, 0, order.length, 0);
    leaves.forEach((leaf, rank) => this.setNode(leaf, rank, rank + 1, text.length - order[rank]));
    const highest = leaves.slice();
    forEachLcpInterval(lcp, (first, end, depth) => this.setNode(--highest[first], first, end, depth));

    this.parents = this.findParents();
    this.children = groupByKey(this.parents, this.nodeCount);
    this.links = this.findLinks();
  }

  find(pattern: Codes): Int32Array {
    let node = ROOT;
    while (this.depths[node] < pattern.length) {
      const depth = this.depths[node];
      node = this.child(node, pattern[depth]);
      if (node === NONE) return NO_POSITIONS;
      const limit = Math.min(this.depths[node], pattern.length);
      if (matchLength(pattern, 0, this.text, this.positionOf(node), depth + 1, limit) < limit) return NO_POSITIONS;
    }
    return this.order.slice(this.firstRanks[node], this.endRanks[node]).sort();
  }

  /** One position at which the node occurs. */
  positionOf(node: number): number {
    return this.order[this.firstRanks[node]];
  }

  /** The symbol at `offset` in what the node spells. */
  symbolOf(node: number, offset: number): number {
    return codeAt(this.text[this.positionOf(node) + offset], offset);
  }

  child(node: number, label: number): number {
    const { starts, items } = this.children;
    const depth = this.depths[node];
    const end = starts[node + 1];
    const index = firstWhere(starts[node], end, (at) => this.symbolOf(items[at], depth) >= label);
    return index < end && this.symbolOf(items[index], depth) === label ? items[index] : NONE;
  }

  private setNode(node: number, firstRank: number, endRank: number, depth: number): void {
    this.firstRanks[node] = firstRank;
    this.endRanks[node] = endRank;
    this.depths[node] = depth;
  }

  private findParents(): Int32Array {
    const parents = new Int32Array(this.nodeCount).fill(NONE);
    for (let node = ROOT + 1; node < this.nodeCount; node++) {
      let parent = node - 1;
      while (this.endRanks[parent] <= this.firstRanks[node]) parent = parents[parent];
      parents[node] = parent;
    }
    return parents;
  }

  /** A node that occurs at p links to an ancestor of leaf p + 1. One walk in preorder meets every leaf's path. */
  private findLinks(): Int32Array {
    const { depths, parents, text } = this;
    const nextPositions = depths.map((depth, node) => (depth > 1 ? this.positionOf(node) + 1 : NONE));
    const { starts, items } = groupByKey(nextPositions, text.length);
    const links = new Int32Array(this.nodeCount);
    const path = [ROOT];
    for (let node = ROOT + 1; node < this.nodeCount; node++) {
      while (path[path.length - 1] !== parents[node]) path.pop();
      path.push(node);
      if (this.endRanks[node] - this.firstRanks[node] > 1) continue;
      const position = this.positionOf(node);
      for (let at = starts[position]; at < starts[position + 1]; at++) {
        const depth = depths[items[at]] - 1;
        links[items[at]] = path[firstWhere(0, path.length, (level) => depths[path[level]] >= depth)];
      }
    }
    return links;
  }
}
