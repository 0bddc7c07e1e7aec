import { firstWhere, groupByKey, type Grouping } from '../base/arrays';
import { NONE } from '../base/none';
import { type CodeIndex, NO_POSITIONS, ROOT } from './code-index';
import { codeAt, type Codes, distanceOf, shapeOf } from './codes';
import type { SuffixTree } from './suffix-tree';
import { findTrieNodes, type TrieNodes } from './trie-nodes';

/** In place of a re-encoding sign: the edge touches a bad node, and its label is in the kept text. */
const KEPT = -1;

/** What remains to be checked: that `pattern[from..to)` leads down from `node`. */
type Descent = [node: number, from: number, to: number];

/**
 * The parameterized linear-size suffix trie (Nakashima, Hendrian, Yoshinaka and Shinohara, 2020).
 *
 * Layout: the suffix tree's nodes (type 1) and those whose suffix link is one of them (type 2), in preorder. An edge is
 * stored with its lower end and keeps only its first symbol. The text is not kept, except for the subsequence T′ that
 * spells the edges at bad nodes, whose suffix link is no node.
 * Invariant: an edge between good nodes spells the same as the path below its fast link, except at its re-encoding
 * sign, where it refers to the first symbol of its node and the path has a first occurrence.
 * Cost: a search follows O(m) edges and links, each in O(log(σ + π)).
 */
export class SuffixTrie implements CodeIndex {
  readonly nodeCount: number;
  readonly type2Count: number;
  /** T′. */
  readonly keptText: Codes;
  private readonly depths: Int32Array;
  private readonly labels: Int32Array;
  private readonly children: Grouping;
  /** 0, KEPT, or the place on the edge, from 1, of the symbol that the suffix link re-encodes. */
  private readonly signs: Int32Array;
  /** The fast link or, for a KEPT edge, where its label starts in `keptText`. */
  private readonly targets: Int32Array;
  private readonly leaves: Int32Array;
  private readonly firstLeaves: Int32Array;

  constructor(tree: SuffixTree) {
    const nodes = findTrieNodes(tree);
    const { depths, parents, treeNodes } = nodes;
    this.nodeCount = depths.length;
    this.type2Count = depths.length - tree.nodeCount;
    this.depths = depths;
    this.labels = treeNodes.map((below, node) => (node === ROOT ? 0 : tree.symbolOf(below, depths[parents[node]])));
    this.children = groupByKey(parents, this.nodeCount);
    this.leaves = tree.order;
    this.firstLeaves = treeNodes.map((below) => tree.firstRanks[below]);
    this.signs = findSigns(tree, nodes);
    this.targets = findFastLinks(nodes, this.signs);
    this.keptText = keepLabels(tree, nodes, this.signs, this.targets);
  }

  /** The paper's Algorithm 1, with a stack in place of its recursion. */
  find(pattern: Codes): Int32Array {
    const symbols = pattern.slice();
    const pending: Descent[] = [];
    const node = this.descend(symbols, [ROOT, 0, symbols.length], pending);
    if (node === NONE) return NO_POSITIONS;
    for (let descent; (descent = pending.pop());) {
      if (this.descend(symbols, descent, pending) === NONE) return NO_POSITIONS;
    }
    const { starts, items } = this.children;
    let last = node;
    while (starts[last] < starts[last + 1]) last = items[starts[last + 1] - 1];
    return this.leaves.slice(this.firstLeaves[node], this.firstLeaves[last] + 1).sort();
  }

  /** Follows edges by their first symbols, and leaves the rest of each edge in `pending`. Re-encodes `symbols`. */
  private descend(symbols: Codes, [node, from, to]: Descent, pending: Descent[]): number {
    while (from < to) {
      const depth = this.depths[node];
      node = this.child(node, symbols[from]);
      if (node === NONE) return NONE;
      const length = Math.min(to - from, this.depths[node] - depth);
      const sign = this.signs[node];
      if (sign === KEPT) {
        for (let offset = 1; offset < length; offset++) {
          if (codeAt(this.keptText[this.targets[node] + offset], depth + offset) !== symbols[from + offset])
            return NONE;
        }
      } else if (length > 1) {
        if (sign > 0 && sign <= length) {
          if (distanceOf(symbols[from + sign - 1]) !== depth + sign - 1) return NONE;
          symbols[from + sign - 1] = shapeOf(symbols[from + sign - 1]);
        }
        pending.push([this.targets[node], from, from + length]);
      }
      from += length;
    }
    return node;
  }

  // paramatch-ignore: the tree has the same search, on labels that it reads from the text
  private child(node: number, label: number): number {
    const { starts, items } = this.children;
    const end = starts[node + 1];
    const index = firstWhere(starts[node], end, (at) => this.labels[items[at]] >= label);
    return index < end && this.labels[items[index]] === label ? items[index] : NONE;
  }
}

function findSigns(tree: SuffixTree, { depths, parents, links, treeNodes }: TrieNodes): Int32Array {
  const nextUses = new Int32Array(tree.text.length);
  tree.text.forEach((code, position) => {
    if (distanceOf(code) > 0) nextUses[position - distanceOf(code)] = distanceOf(code);
  });
  return parents.map((parent, node) => {
    if (node === ROOT || depths[node] - depths[parent] === 1) return 0;
    if (links[node] === NONE || links[parent] === NONE) return KEPT;
    const offset = nextUses[tree.positionOf(treeNodes[node])];
    return depths[parent] <= offset && offset < depths[node] ? offset - depths[parent] + 1 : 0;
  });
}

/** A fast link skips the suffix links that lead to one whole edge with nothing to check. */
function findFastLinks({ depths, parents, links }: TrieNodes, signs: Int32Array): Int32Array {
  const fastLinks = new Int32Array(depths.length).fill(NONE);
  const chain: number[] = [];
  for (let start = ROOT + 1; start < depths.length; start++) {
    if (signs[start] === KEPT || depths[start] - depths[parents[start]] === 1) continue;
    let node = start;
    for (; fastLinks[node] === NONE; node = links[node]) {
      const above = links[parents[node]];
      if (parents[links[node]] !== above || signs[links[node]] !== 0) {
        fastLinks[node] = above;
        break;
      }
      chain.push(node);
    }
    for (let skipped; (skipped = chain.pop()) !== undefined;) fastLinks[skipped] = fastLinks[node];
  }
  return fastLinks;
}

/** Cuts T′ from the text and points each KEPT edge into it. Edges use their leftmost occurrence, to share the most. */
function keepLabels(tree: SuffixTree, nodes: TrieNodes, signs: Int32Array, targets: Int32Array): Codes {
  const { depths, parents, treeNodes } = nodes;
  const leftmost = tree.depths.map((_, node) => tree.positionOf(node));
  for (let node = tree.nodeCount - 1; node > ROOT; node--) {
    leftmost[tree.parents[node]] = Math.min(leftmost[tree.parents[node]], leftmost[node]);
  }
  const coverage = new Int32Array(tree.text.length + 1);
  signs.forEach((sign, node) => {
    if (sign !== KEPT) return;
    targets[node] = leftmost[treeNodes[node]] + depths[parents[node]];
    coverage[targets[node]]++;
    coverage[leftmost[treeNodes[node]] + depths[node]]--;
  });
  const keptBefore = new Int32Array(tree.text.length);
  for (let position = 1; position < tree.text.length; position++) {
    coverage[position] += coverage[position - 1];
    keptBefore[position] = keptBefore[position - 1] + Math.sign(coverage[position - 1]);
  }
  signs.forEach((sign, node) => {
    if (sign === KEPT) targets[node] = keptBefore[targets[node]];
  });
  return tree.text.filter((_, position) => coverage[position] > 0);
}
