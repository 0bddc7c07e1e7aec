import { firstWhere } from '../base/arrays';
import { NONE } from '../base/none';
import { ROOT } from './code-index';
import type { SuffixTree } from './suffix-tree';

/** The nodes of a linear-size suffix trie, in preorder, with what its construction needs to know of each. */
export interface TrieNodes {
  depths: Int32Array;
  parents: Int32Array;
  /** The suffix link, or NONE for a bad node. */
  links: Int32Array;
  /** The suffix-tree node at or next below this one. */
  treeNodes: Int32Array;
}

/**
 * Adds the type 2 nodes to a suffix tree, in time linear in the result. They are the points inside an edge whose suffix
 * link is a tree node, so they mirror the nodes on the path between the links of the edge's two ends.
 */
export function findTrieNodes(tree: SuffixTree): TrieNodes {
  /** Visits, from the bottom up, the link targets of the type 2 nodes on the edge into `node`. */
  function forEachMirrored(node: number, visit: (target: number) => void): void {
    const top = tree.depths[tree.parents[node]];
    for (let at = tree.parents[tree.links[node]]; at !== NONE && tree.depths[at] >= top; at = tree.parents[at])
      visit(at);
  }

  const numbers = new Int32Array(tree.nodeCount);
  for (let node = ROOT + 1; node < tree.nodeCount; node++) {
    numbers[node] = numbers[node - 1] + 1;
    forEachMirrored(node, () => numbers[node]++);
  }

  const count = numbers[tree.nodeCount - 1] + 1;
  const depths = new Int32Array(count);
  const parents = depths.map((_, node) => node - 1);
  const links = new Int32Array(count).fill(NONE);
  const treeNodes = new Int32Array(count);
  for (let node = ROOT + 1; node < tree.nodeCount; node++) {
    let number = numbers[node];
    depths[number] = tree.depths[node];
    forEachMirrored(node, (target) => {
      depths[--number] = tree.depths[target] + 1;
      links[number] = numbers[target];
    });
    parents[number] = numbers[tree.parents[node]];
    treeNodes.fill(node, number, numbers[node] + 1);
  }

  // A tree node whose link ends inside an edge is still good if a type 2 node lies just there.
  for (let node = ROOT + 1; node < tree.nodeCount; node++) {
    const below = tree.links[node];
    const depth = tree.depths[node] - 1;
    const first = below === ROOT ? ROOT : numbers[below - 1] + 1;
    const target = firstWhere(first, numbers[below], (number) => depths[number] >= depth);
    if (depths[target] === depth) links[numbers[node]] = target;
  }
  return { depths, parents, links, treeNodes };
}
