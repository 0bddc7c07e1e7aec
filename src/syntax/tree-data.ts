import type { Tree } from 'web-tree-sitter';
import type { FlatTree, TextRange } from './flat-tree';

const COLUMNS = ['types', 'fields', 'starts', 'ends', 'parents', 'nexts'] as const;

/** A syntax tree as plain data, which can pass from a parser thread to the main one. */
export interface TreeData {
  languageId: string;
  labels: string[];
  /** Field 0 is no field, and its name is empty. */
  fieldNames: string[];
  nodes: Pick<FlatTree, (typeof COLUMNS)[number] | 'count' | 'comments' | 'errorCost'>;
  errors: TextRange[];
}

/** A parser reuses its tree's arrays for the next text. */
export function copyNodes(tree: FlatTree): TreeData['nodes'] {
  const { count, comments, errorCost } = tree;
  const [types, fields, starts, ends, parents, nexts] = COLUMNS.map((column) => tree[column].slice(0, count));
  return { count, comments, errorCost, types, fields, starts, ends, parents, nexts };
}

/** In the order of the text. A missing token may be hidden, and then its parent's end stands for it. */
export function findErrors(tree: Tree): TextRange[] {
  const errors: TextRange[] = [];
  const pending = tree.rootNode.hasError ? [tree.rootNode] : [];
  for (let node; (node = pending.pop());) {
    const faulty = node.isError ? [] : node.children.filter((child) => child.hasError);
    if (faulty.length === 0) errors.push({ start: node.isError ? node.startIndex : node.endIndex, end: node.endIndex });
    for (const child of faulty.reverse()) pending.push(child);
  }
  return errors;
}
