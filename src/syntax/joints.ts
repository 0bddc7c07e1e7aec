/**
 * The shape of a syntax tree, kept as one small number a token, so that whole syntax can be told without the tree.
 *
 * Layout: joint p lies between tokens p - 1 and p, and holds `depth << 2 | kind` of the smallest node that has both.
 * The joints before the first token and after the last have depth 0. Nodes with the same tokens count as one.
 * Invariant: tokens are one node exactly when every joint between them is deeper than the two at their ends. The tree is
 * thus the Cartesian tree of the depths (Vuillemin, 1980).
 */
import { withRoom } from '../base/arrays';
import { NONE } from '../base/none';
import type { Language } from './language';
import type { NodeTypes } from './node-types';
import { Role } from './roles';
import { TokenKind } from './token-kind';
import type { TokenizedTree } from './tokenizer';

export const enum JointKind {
  Plain,
  /** Between two statements or members. */
  Statements,
  /** In a declarator, a parameter or a destructuring pattern, which may be spelled like an expression. */
  Binding,
  /** In code that the grammar leaves without structure, such as a macro's arguments. */
  Flat,
}

export const JOINT_KIND_BITS = 2;

/** Every grammar names these nodes so. */
const BINDING = /(?:declarator|pattern|parameter|parameter_declaration|port_specifier|use_as_clause)$/;
const FLAT = /^token_tree$/;
/** Dart's `a.b.c()` is a row of these after `a`, where other grammars nest. */
const CHAIN_LINK = /^(?:\w+_)?selector$/;
const STATEMENT = Role.statements | Role.terminated;
/** A node with one of these roles may have several tokens that no child gave. */
const OWNS_TOKENS = Role.shorthands | Role.members | Role.strings | Role.impliedParentheses | Role.impliedCalls;

/** Reads the joints of one language's trees. Its buffers, and so its result, are reused. */
export class JointReader {
  private joints: Int32Array = new Int32Array(0);
  /** By node: itself, or the nearest node above it that has tokens. */
  private holders: Int32Array = new Int32Array(0);
  private depths: Int32Array = new Int32Array(0);
  /** The words that end a statement in the current file. */
  private semicolon = NONE;
  private terminator = NONE;
  private readonly kinds: Uint8Array;
  private readonly isChainLink: readonly boolean[];

  constructor(
    private readonly source: TokenizedTree,
    private readonly language: Language,
    types: NodeTypes,
  ) {
    this.kinds = Uint8Array.from(types.labels, (label) =>
      BINDING.test(label) ? JointKind.Binding : FLAT.test(label) ? JointKind.Flat : JointKind.Plain,
    );
    this.isChainLink = types.labels.map((label) => CHAIN_LINK.test(label));
  }

  run(): Int32Array {
    const { tree, tokens, roles, firstTokens, endTokens } = this.source;
    const joints = (this.joints = withRoom(this.joints, tokens.count + 1).fill(0, 0, tokens.count + 1));
    const holders = (this.holders = withRoom(this.holders, tree.count));
    const depths = (this.depths = withRoom(this.depths, tree.count));
    this.semicolon = tokens.word(TokenKind.Static, ';');
    this.terminator = tokens.word(TokenKind.Static, this.language.terminator ?? ';');
    for (let node = 0; node < tree.count; node++) {
      const first = firstTokens[node];
      const end = endTokens[node];
      const role = roles[node];
      const parent = tree.parents[node] === NONE ? NONE : holders[tree.parents[node]];
      holders[node] = end > first ? node : parent;
      if (end <= first) continue;
      let depth = 1;
      if (parent !== NONE) {
        const level = depths[parent] << JOINT_KIND_BITS;
        const hasLeft = first > firstTokens[parent];
        const hasRight = end < endTokens[parent];
        const ownEnd = this.hasOwnEnd(parent) ? endTokens[parent] - 1 : NONE;
        // A statement leaves the joint as its left neighbour wrote it, so that only two statements make it `Statements`.
        const isWritten = role & STATEMENT && joints[first] >> JOINT_KIND_BITS === depths[parent];
        if (hasLeft && first !== ownEnd && !isWritten) joints[first] = level | this.kindBefore(node, parent);
        if (hasRight && end !== ownEnd) joints[end] = level | this.kindAfter(node, parent);
        depth = depths[parent] + Number(hasLeft || hasRight);
      }
      if (end - first > 1) {
        // Without its terminator a statement is still whole, as `return x` or a call on a line of its own.
        if (this.hasOwnEnd(node)) joints[end - 1] = depth++ << JOINT_KIND_BITS;
        if (role & Role.unparsed) this.nestBrackets(first, end, depth);
        else if (role & OWNS_TOKENS)
          joints.fill(depth << JOINT_KIND_BITS, first + 1, end - Number(this.hasOwnEnd(node)));
      }
      depths[node] = depth;
    }
    return joints.subarray(0, tokens.count + 1);
  }

  private kindBefore(node: number, parent: number): number {
    const { types } = this.source.tree;
    return this.isChainLink[types[node]] ? JointKind.Flat : this.kinds[types[parent]];
  }

  private kindAfter(node: number, parent: number): number {
    const { tree, roles } = this.source;
    return roles[node] & STATEMENT ? JointKind.Statements : this.kinds[tree.types[parent]];
  }

  private hasOwnEnd(node: number): boolean {
    const word = this.source.tokens.words[this.source.endTokens[node] - 1];
    return word === this.semicolon || word === this.terminator;
  }

  private nestBrackets(first: number, end: number, base: number): void {
    const { tokens } = this.source;
    for (let position = first, open = 0; position < end - 1; position++) {
      const text = tokens.kindAt(position) === TokenKind.Static ? tokens.textAt(position) : '';
      if (/^[([{]$/.test(text)) open++;
      else if (/^[)\]}]$/.test(text) && open > 0) open--;
      this.joints[position + 1] = ((base + open) << JOINT_KIND_BITS) | JointKind.Flat;
    }
  }
}
