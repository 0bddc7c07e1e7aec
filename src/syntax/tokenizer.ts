import { withRoom } from '../base/arrays';
import { NONE } from '../base/none';
import { FlatTree } from './flat-tree';
import type { Language } from './language';
import type { NodeTypes } from './node-types';
import { Precedence } from './precedence';
import { renest } from './renesting';
import { Role } from './roles';
import { Selectors } from './selectors';
import { TokenKind } from './token-kind';
import { TokenList } from './token-list';
import { TokenWriter } from './token-writer';

/** Roles that make one token, or a few, of a node, whatever is below it. */
const ATOM = Role.names | Role.members | Role.shorthands | Role.numbers | Role.booleans | Role.patterns;
const OPAQUE = ATOM | Role.ignored | Role.prose | Role.unparsed | Role.verbatim;
const ON_EXIT = Role.statements | Role.terminated | Role.impliedParentheses | Role.impliedCalls;

/** A string whose end has not been reached. */
interface OpenString {
  node: number;
  pieceStart: number;
  /** The interpolated node being read, or NONE while in the string's own text. */
  code: number;
  /** The string in whose interpolated code it lies. */
  outer: OpenString | undefined;
}

/** A tree with its tokens. Node v has the roles `roles[v]` and gave the tokens [firstTokens[v], endTokens[v]). */
export interface TokenizedTree {
  tree: FlatTree;
  tokens: TokenList;
  roles: Int32Array;
  firstTokens: Int32Array;
  endTokens: Int32Array;
}

/** Walks the trees of one language and writes their tokens. Its buffers, and so its result, are reused. */
export class Tokenizer implements TokenizedTree {
  readonly selectors: Selectors;
  tree = new FlatTree();
  readonly tokens = new TokenList();
  roles: Int32Array = new Int32Array(0);
  firstTokens: Int32Array = new Int32Array(0);
  endTokens: Int32Array = new Int32Array(0);
  private readonly precedence: Precedence;
  private readonly misnested: Uint8Array | undefined;
  private readonly inlineName: RegExp | undefined;
  private readonly comma: number;
  private readonly isClosingBracket: Uint8Array;
  /** The word of each keyword and punctuation type in the current file, or -1. */
  private readonly staticWords: Int32Array;
  private string: OpenString | undefined;
  private writer: TokenWriter;

  constructor(
    private readonly language: Language,
    private readonly types: NodeTypes,
  ) {
    this.selectors = new Selectors(types, language.nodes ?? {});
    this.precedence = new Precedence(types, this.selectors, language);
    this.misnested = language.misnested === undefined ? undefined : this.selectors.mask(language.misnested);
    this.inlineName = language.inlineName ? new RegExp(language.inlineName, 'gu') : undefined;
    this.comma = types.find("','");
    this.isClosingBracket = this.selectors.mask("')'|']'|'}'|'>'");
    this.staticWords = new Int32Array(types.labels.length);
    this.writer = new TokenWriter('', language, this.tokens);
  }

  /** The tree must be that of `text`, with its roles assigned. */
  run(text: string, tree: FlatTree): TokenizedTree {
    const { count, parents, nexts } = (this.tree = tree);
    this.roles = tree.roles;
    this.firstTokens = withRoom(this.firstTokens, count).fill(0, 0, count);
    this.endTokens = withRoom(this.endTokens, count).fill(0, 0, count);
    this.staticWords.fill(-1);
    this.writer = new TokenWriter(text, this.language, this.tokens);

    for (let node = 0; node < count;) {
      const next = this.enter(node) ? node + 1 : nexts[node];
      for (; node !== NONE && nexts[node] === next; node = parents[node]) this.exit(node);
      node = next;
    }
    return this;
  }

  /** Mends what the grammar nests wrongly. In the tree that was last run, each node keeps its tokens. */
  renest(tree?: FlatTree): void {
    if (!this.misnested) return;
    if (tree) renest(tree, this.precedence, this.misnested);
    else renest(this.tree, this.precedence, this.misnested, [this.firstTokens, this.endTokens]);
  }

  /** Returns whether to go into the node's children. */
  private enter(node: number): boolean {
    const { tree, writer, string } = this;
    const roles = this.roles[node];
    if (string?.code === NONE) {
      if (!(roles & Role.interpolations)) return true;
      this.writePiece(string, tree.starts[node], false);
      string.code = node;
    }

    this.firstTokens[node] = this.tokens.count;
    if (roles & Role.impliedParentheses) writer.implied('(', tree.starts[node]);
    if (roles & OPAQUE) {
      this.writeOpaque(node, roles);
      return false;
    }
    if (roles & Role.strings) {
      this.string = { node, pieceStart: tree.starts[node], code: NONE, outer: string };
    } else if (tree.nexts[node] === node + 1) {
      this.writeLeaf(node);
    } else if (roles & Role.parentheses && !this.precedence.needsParentheses(tree, this.roles, node)) {
      this.roles[node + 1] |= Role.ignored;
      this.roles[tree.nexts[node] - 1] |= Role.ignored;
    }
    return true;
  }

  private exit(node: number): void {
    const { tree, tokens, writer } = this;
    if (this.string?.code === NONE) {
      if (this.string.node !== node) return;
      this.writePiece(this.string, tree.ends[node], true);
      this.string = this.string.outer;
    }

    const roles = this.roles[node];
    if (roles & ON_EXIT && tokens.count > this.firstTokens[node]) {
      if (roles & Role.impliedCalls) writer.implied('(');
      if (roles & (Role.impliedParentheses | Role.impliedCalls)) writer.implied(')');
      // A function in braces is the same as a statement, as a member and as a literal.
      const hasOwnEnd = roles & Role.functions && tokens.textAt(tokens.count - 1) === '}';
      if (roles & Role.statements && !(roles & Role.prefixes)) writer.endStatement(!hasOwnEnd);
      else if (roles & Role.terminated && !hasOwnEnd) writer.terminate();
    }
    this.endTokens[node] = tokens.count;

    if (this.string?.code === node) {
      this.string.code = NONE;
      this.string.pieceStart = tree.ends[node];
    }
  }

  private writePiece({ node, pieceStart }: OpenString, end: number, isLast: boolean): void {
    const inlineName = this.roles[node] & Role.formatStrings ? this.inlineName : undefined;
    this.writer.string(pieceStart, end, pieceStart === this.tree.starts[node], isLast, inlineName);
  }

  private writeOpaque(node: number, roles: number): void {
    const { writer, tree, types } = this;
    const start = tree.starts[node];
    const end = tree.ends[node];
    if (roles & Role.ignored) {
      if (this.isClosingBracket[tree.types[node]]) writer.offset = end;
    } else if (roles & Role.shorthands) writer.shorthand(start, end);
    else if (roles & Role.members) writer.member(start, end, (roles & Role.strings) !== 0);
    else if (roles & Role.names) writer.name(start, end);
    else if (roles & Role.numbers) writer.number(start, end);
    else if (roles & Role.booleans) writer.boolean(start, end);
    else if (roles & Role.patterns) writer.pattern(start, end);
    else if (roles & Role.prose) writer.prose(start, end);
    else if (roles & Role.verbatim) writer.staticText(start, end);
    else writer.unparsed(start, end, (word) => types.find(`'${word}'`) >= 0);
  }

  private writeLeaf(node: number): void {
    const { tree, types, staticWords } = this;
    const type = tree.types[node];
    if (types.isNamed[type]) {
      if (!tree.holdsComment(node)) this.writer.staticText(tree.starts[node], tree.ends[node]);
      return;
    }
    if (type === this.comma && tree.nextSibling(node) !== NONE && this.isClosingBracket[tree.types[node + 1]]) return;
    if (staticWords[type] < 0) {
      if (!types.textOf(type).trim()) return;
      staticWords[type] = this.tokens.word(TokenKind.Static, types.textOf(type));
    }
    this.writer.staticWord(staticWords[type], tree.starts[node], tree.ends[node]);
  }
}
