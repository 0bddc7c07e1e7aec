import { NONE } from '../base/none';
import type { FlatTree } from './flat-tree';
import type { Language } from './language';
import type { NodeTypes } from './node-types';
import { Role } from './roles';
import type { Selectors } from './selectors';

/** Decides from a language's table of operators whether a pair of parentheses changes the parse. */
export class Precedence {
  /** From 1, the loosest, for node types and operator tokens alike; 0 for a type that is no operation. */
  private readonly levels: Uint8Array;
  private readonly isRightAssociative: Uint8Array;
  /** Formatters regroup a chain of one of these operators. */
  private readonly isAssociative: Uint8Array;
  /** Node types that take their level from their operator token. */
  private readonly isBinary: Uint8Array;

  constructor(
    private readonly types: NodeTypes,
    selectors: Selectors,
    { precedence = [], rightAssociative = '', associative = '', binary = '' }: Language,
  ) {
    this.levels = new Uint8Array(types.labels.length);
    precedence.forEach((list, index) => {
      selectors.mask(list).forEach((listed, type) => (this.levels[type] ||= listed * (index + 1)));
    });
    this.isRightAssociative = selectors.mask(rightAssociative);
    this.isAssociative = selectors.mask(associative);
    this.isBinary = selectors.mask(binary);
  }

  /** Parentheses matter only around the first or last operand of an operation that binds tighter than their content. */
  needsParentheses(tree: FlatTree, roles: Int32Array, node: number): boolean {
    const parent = tree.parents[node];
    const isFirst = tree.isFirstChild(node);
    if (parent === NONE || (!isFirst && tree.nextSibling(node) !== NONE && !this.isChained(tree, parent))) return false;
    const outer = this.operatorOf(tree, parent);
    if (this.levels[outer] === 0) return false;

    let content = node;
    while (content !== NONE && roles[content] & Role.parentheses) {
      content = tree.findChild(content, (child) => this.types.isNamed[tree.types[child]] === 1);
    }
    if (content === NONE) return false;
    const inner = this.operatorOf(tree, content);
    const innerLevel = this.levels[inner];
    if (innerLevel === 0 || (inner === outer && this.isAssociative[outer])) return false;
    if (innerLevel !== this.levels[outer]) return innerLevel < this.levels[outer];
    return isFirst === (this.isRightAssociative[outer] === 1);
  }

  /** Whether the operation `outer` would take only the last operand of `inner`, if that stood before it. */
  bindsTighter(tree: FlatTree, outer: number, inner: number): boolean {
    return this.levels[this.operatorOf(tree, outer)] > this.levels[this.operatorOf(tree, inner)];
  }

  /** In `a < (b or c) < d`, a middle operand is as exposed as the outer ones. */
  private isChained(tree: FlatTree, node: number): boolean {
    return this.isBinary[tree.types[node]] === 1;
  }

  private operatorOf(tree: FlatTree, node: number): number {
    const type = tree.types[node];
    if (!this.isBinary[type]) return type;
    const operator = tree.findChild(node, (child) => !this.types.isNamed[tree.types[child]]);
    return operator !== NONE && this.levels[tree.types[operator]] > 0 ? tree.types[operator] : type;
  }
}
