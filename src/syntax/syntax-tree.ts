import { NONE } from '../base/none';
import { FlatTree, type TextRange } from './flat-tree';
import { type Language, requireLanguage } from './language';
import type { TreeData } from './tree-data';

/**
 * The syntax tree of one text, made only when an edit is planned. A node is its index in preorder, the root is 0, and
 * `NONE` stands for no node. Labels are as in selectors: `if_statement`, or `'if'` in quotes for a keyword.
 */
export class SyntaxTree extends FlatTree {
  /** For markup, the language of its scripts. */
  readonly language: Language;
  /** What the parser skipped, and as empty ranges where it missed a token. */
  readonly errors: readonly TextRange[];
  readonly labels: readonly string[];
  readonly isNamed: Uint8Array;
  private readonly fieldNames: readonly string[];

  constructor(text: string, data: TreeData) {
    super();
    Object.assign(this, data.nodes, { text });
    this.language = requireLanguage(data.languageId);
    this.errors = data.errors;
    this.labels = data.labels;
    this.fieldNames = data.fieldNames;
    this.isNamed = Uint8Array.from(data.labels, (label) => Number(!label.startsWith("'")));
  }

  /** The type with this label, or -1 if the grammar has none. */
  find(label: string): number {
    return this.labels.indexOf(label);
  }

  /** -1 if the grammar has no such field. */
  findField(name: string): number {
    return this.fieldNames.indexOf(name);
  }

  /** Empty for `NONE`. */
  label(node: number): string {
    return node === NONE ? '' : this.labels[this.types[node]];
  }

  /** What the node is to its parent, such as `body`; empty if the grammar does not say. */
  field(node: number): string {
    return node === NONE ? '' : this.fieldNames[this.fields[node]];
  }

  /** Empty for `NONE`. */
  textOf(node: number): string {
    return node === NONE ? '' : this.text.slice(this.starts[node], this.ends[node]);
  }

  /** The first child in a field. */
  child(node: number, field: string): number {
    return node === NONE ? NONE : this.findChild(node, (child) => this.field(child) === field);
  }

  /** The first child with a label. */
  childLabelled(node: number, label: string): number {
    return node === NONE ? NONE : this.findChild(node, (child) => this.label(child) === label);
  }

  children(node: number): number[] {
    const children = [];
    if (node !== NONE)
      for (let child = node + 1; child < this.nexts[node]; child = this.nexts[child]) children.push(child);
    return children;
  }

  /** Without keywords and punctuation. */
  namedChildren(node: number): number[] {
    return this.children(node).filter((child) => this.isNamed[this.types[child]] === 1);
  }

  /** Whether `node` is `ancestor` or lies under it. */
  contains(ancestor: number, node: number): boolean {
    return ancestor !== NONE && ancestor <= node && node < this.nexts[ancestor];
  }

  /** The node itself or its nearest ancestor that passes `test`. */
  closest(node: number, test: (node: number) => boolean): number {
    while (node !== NONE && !test(node)) node = this.parents[node];
    return node;
  }

  /** The smallest node that holds the range, or else the root. `NONE` only if the text has no code. */
  covering({ start, end }: TextRange): number {
    const last = this.firstFrom(start + 1) - 1;
    const node = this.closest(last, (each) => this.ends[each] >= end && this.ends[each] > start);
    return node === NONE && this.count > 0 ? 0 : node;
  }
}
