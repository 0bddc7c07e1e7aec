import type { CodeIndex } from './code-index';
import type { Codes } from './codes';
import { overDenseStatics } from './dense-statics';
import { buildHeap } from './heap-builder';
import { SuffixArray } from './suffix-array';
import { SuffixTray } from './suffix-tray';
import { SuffixTree } from './suffix-tree';
import { SuffixTrie } from './suffix-trie';

export const INDEX_KINDS = ['heap', 'tree', 'array', 'tray', 'trie'] as const;

export type IndexKind = (typeof INDEX_KINDS)[number];

const BUILDERS: Record<IndexKind, (text: Codes) => CodeIndex> = {
  heap: buildHeap,
  array: (text) => new SuffixArray(text),
  tree: (text) => new SuffixTree(new SuffixArray(text)),
  tray: (text) => overDenseStatics(text, (dense) => new SuffixTray(new SuffixArray(dense))),
  trie: (text) => new SuffixTrie(new SuffixTree(new SuffixArray(text))),
};

export function buildCodeIndex(kind: IndexKind, text: Codes): CodeIndex {
  return BUILDERS[kind](text);
}
