/** One version of a file as both tokens and a tree. Matches are found in the one, and judged in the other. */
import { firstWhere } from '../base/arrays';
import { NONE } from '../base/none';
import { touchedTokens } from '../code/selection';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { classAt, signAt } from '../code/wholeness';
import type { TextFile } from '../edits/plan';
import { Scopes } from '../semantics/scopes/scopes';
import { ownerOf, type Scope } from '../semantics/scopes/variables';
import { type ScopeRules, scopeRulesOf } from '../syntax/scope-rules';
import type { SyntaxTree } from '../syntax/syntax-tree';
import { WordClass } from '../syntax/word-class';
import { type CallDialect, callDialectOf } from './dialects';

/** With one child, these nodes mean no more than that child. */
const WRAPPER = /^(?:parenthesized_(?:expression|statements)|expression_list|condition_clause|argument_list)$/;

export class ParsedFile {
  readonly scopes: Scopes;
  readonly dialect: CallDialect;
  readonly rules: Omit<ScopeRules, 'nodes'>;
  /** By its first token, the end of the longest unit that starts there. */
  private readonly unitEnds = new Map<number, number>();

  constructor(
    readonly source: SourceFile,
    readonly file: TextFile,
    readonly tree: SyntaxTree,
  ) {
    this.scopes = new Scopes(tree);
    this.dialect = callDialectOf(tree.language);
    this.rules = scopeRulesOf(tree.language) ?? {};
    const { starts, ends } = source.syntax.units;
    starts.forEach((start, unit) => this.unitEnds.set(start, Math.max(ends[unit], this.unitEnds.get(start) ?? 0)));
  }

  /** The first written token at or after a node's start. */
  positionOf(node: number): number {
    const { syntax } = this.source;
    let position = firstWhere(0, syntax.tokenCount, (each) => syntax.endOf(each) > this.tree.starts[node]);
    while (position < syntax.tokenCount && syntax.isImplied(position)) position++;
    return position;
  }

  /** A node's tokens, with the parentheses that it implies and without a statement's end. */
  tokensOf(node: number): Span {
    const { syntax } = this.source;
    const written = touchedTokens(this.source, this.tree.starts[node], this.tree.ends[node]);
    if (!written) return new Span(this.source, 0, 0);
    let { start, end } = written;
    const isImplied = (position: number, sign: string) =>
      signAt(syntax, position) === sign && syntax.isImplied(position);
    const isTuple = /^(?:expression|pattern)_list$/.test(this.tree.label(node));
    if (isTuple && isImplied(start - 1, '(')) start--;
    // `new Date` ends in a whole implied pair.
    if (isImplied(end, '(') && isImplied(end + 1, ')')) end += 2;
    let open = 0;
    for (let position = start; position < end; position++) {
      const sign = signAt(syntax, position);
      if (sign === '(') open++;
      else if (sign === ')' && open > 0) open--;
      else if (sign === ')' && isImplied(start - 1, '(')) start--;
    }
    for (; open > 0 && isImplied(end, ')'); open--) end++;
    return new Span(this.source, start, end);
  }

  /** A statement's tokens with its end. None for one that gives no unit, as a docstring does. */
  tokensOfStatement(node: number): Span | undefined {
    const { start, tokens } = this.tokensOf(node);
    if (tokens === 0) return undefined;
    // Python's `a, b = c` opens with an implied parenthesis.
    const first = [start, start - 1].find((each) => this.unitEnds.has(each));
    return first === undefined ? undefined : new Span(this.source, first, this.unitEnds.get(first) ?? first);
  }

  /** The smallest node that has just these tokens, or `NONE`, as for a stretch of a macro's arguments. */
  nodeOf(span: Span): number {
    const written = touchedTokens(this.source, span.startOffset, span.endOffset);
    if (!written) return NONE;
    const node = this.tree.covering({ start: written.startOffset, end: written.endOffset });
    const own = touchedTokens(this.source, this.tree.starts[node], this.tree.ends[node]);
    return own?.start === written.start && own.end === written.end ? node : NONE;
  }

  /** The sibling statements that have these tokens. */
  statementsOf(span: Span): number[] {
    const { tree, source } = this;
    let end = span.end;
    while (end > span.start + 1 && classAt(source.syntax, end - 1) === WordClass.Terminator) end--;
    const inner = tree.covering({ start: span.startOffset, end: source.syntax.endOf(end - 1) });
    const isList = (node: number) => BLOCK.test(tree.label(node));
    const isInside = (node: number) => tree.ends[node] > span.startOffset && tree.starts[node] < span.endOffset;
    if (isList(inner) && signAt(source.syntax, span.start) !== '{') return tree.namedChildren(inner).filter(isInside);
    const whole = tree.closest(inner, (node) => isList(tree.parents[node]) || this.scopes.has(node, 'singleBodies'));
    return whole !== NONE && this.positionOf(whole) >= span.start && this.tokensOf(whole).end <= span.end
      ? [whole]
      : [];
  }

  /** The node without the parentheses and one-item lists around its content. */
  unwrapped(node: number): number {
    while (WRAPPER.test(this.tree.label(node)) && this.tree.namedChildren(node).length === 1)
      [node] = this.tree.namedChildren(node);
    return node;
  }

  /** The nodes of a subtree, in preorder. */
  *nodesUnder(node: number): Generator<number> {
    for (let each = node; each < this.tree.nexts[node]; each++) yield each;
  }

  /** The function, class or file whose own code a node is. */
  ownerAt(node: number): Scope {
    return ownerOf(this.scopes.scopeOf(this.tree.parents[node]));
  }

  /** The innermost class around a node, or `NONE`. Rust's modules open the same kind of scope, and are none. */
  classAround(node: number): number {
    const { tree, scopes } = this;
    return tree.closest(tree.parents[node], (each) => scopes.has(each, 'classes') && tree.label(each) !== 'mod_item');
  }
}

/** What the grammars call a node whose children are statements. */
export const BLOCK =
  /^(?:(?:statement_|colon_|switch_)?block|compound_statement|statement_list|statements|body_statement|block_body|constructor_body|lambda_literal|then|else|do|begin|ensure|program|module|source_file|switch_(?:case|default|section|block_statement_group)|(?:case|default)_statement)$/;
