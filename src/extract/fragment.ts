import { groupBy } from '../base/collections';
import { NONE } from '../base/none';
import type { TextFile } from '../edits/plan';
import { Flow } from '../semantics/flow/flow';
import type { Scopes } from '../semantics/scopes/scopes';
import { ownerOf, type Scope, type Use } from '../semantics/scopes/variables';
import { scopeRulesOf } from '../syntax/scope-rules';
import type { SyntaxTree } from '../syntax/syntax-tree';
import { type Dialect, setOf } from './dialect';

export const REDIRECTIONS = setOf('global_statement nonlocal_statement');

/** What the project's configuration says of a file. Where it is silent, the file's own text decides. */
export interface Conventions {
  width?: number;
  quote?: string;
  /** A list with an item to a line ends in a comma. */
  hasTrailingCommas?: boolean;
  /** A compiler checks the types of this JavaScript. */
  isChecked?: boolean;
}

/** A file with all that is known of its syntax. */
export class Source {
  readonly tree: SyntaxTree;
  /** The mentions of each name that it does not declare. */
  readonly globals: Map<string, Use[]>;
  private readonly builtins: ReadonlySet<string>;

  constructor(
    readonly file: TextFile,
    readonly scopes: Scopes,
    readonly dialect: Dialect,
    readonly conventions: Conventions,
  ) {
    this.tree = scopes.tree;
    const undeclared = scopes.usesIn({ start: 0, end: file.text.length }).filter((use) => !use.variable);
    this.globals = groupBy(undeclared, (use) => use.name);
    this.builtins = setOf(scopeRulesOf(this.tree.language)?.builtins?.join(' ') ?? '');
  }

  get flow(): Flow {
    return Flow.of(this.scopes);
  }

  /** Whether a name exists in every file and runtime with no declaration. */
  isBuiltin(name: string): boolean {
    return this.builtins.has(name) && !this.dialect.unevenBuiltins.has(name);
  }

  /** Whether the node has one of these labels. */
  is(node: number, labels: string | ReadonlySet<string>): boolean {
    const label = this.tree.label(node);
    return typeof labels === 'string' ? label === labels : labels.has(label);
  }

  /** The statement of the file's top level that holds a node. */
  topStatement(node: number): number {
    return this.tree.closest(node, (each) => this.tree.parents[each] === 0);
  }

  /** The statements of a block, a case or a file. Docstrings, directives and a leading `global` stay put, and are none. */
  statementsOf(list: number): number[] {
    const { tree } = this;
    const all = tree.namedChildren(list).filter((node) => tree.field(node) !== 'value');
    const isProse = (node: number) => this.is(node, 'expression_statement') && this.is(node + 1, 'string');
    const isPreamble = (node: number) =>
      (isProse(node) && tree.namedChildren(node).length === 1) || this.is(node, REDIRECTIONS);
    const first = all.findIndex((node) => !isPreamble(node));
    return first < 0 ? [] : all.slice(first).filter((node) => !this.is(node, 'empty_statement'));
  }
}

/** Consecutive statements, or one expression: the part of a copy that becomes a call. */
export class Fragment {
  readonly tree: SyntaxTree;
  readonly scopes: Scopes;
  /** Its nodes are [first, limit). */
  readonly first: number;
  readonly limit: number;
  /** Offsets. */
  readonly start: number;
  readonly end: number;
  /** The function, class or file that runs it. */
  readonly owner: Scope;

  constructor(
    readonly source: Source,
    readonly roots: readonly number[],
    readonly isExpression = false,
  ) {
    const { tree, scopes } = source;
    const last = roots[roots.length - 1];
    [this.tree, this.scopes] = [tree, scopes];
    [this.first, this.limit] = [roots[0], tree.nexts[last]];
    let end = source.dialect.endOf(tree, last);
    // Without semicolons, one at the start of a line belongs to that line.
    const isBorrowed =
      tree.label(this.limit - 1) === "';'" && tree.text.slice(tree.ends[this.limit - 2], end).includes('\n');
    if (isBorrowed) end = tree.ends[this.limit - 2];
    [this.start, this.end] = [tree.starts[this.first], end];
    this.owner = ownerOf(scopes.scopeOf(this.parent));
  }

  get parent(): number {
    return this.tree.parents[this.first];
  }

  /** The node of the function that runs it, or `NONE`. */
  get function(): number {
    return this.owner.kind === 'function' ? this.owner.node : NONE;
  }

  /** In nodes. */
  get size(): number {
    return this.limit - this.first;
  }

  get uses(): Use[] {
    return this.scopes.usesIn(this);
  }

  has(node: number): boolean {
    return this.first <= node && node < this.limit;
  }

  /** Its nodes that pass `test`, without looking inside those that `skips`. */
  find(test: (node: number) => boolean, skips?: (node: number) => boolean): number[] {
    const found = [];
    for (let node = this.first; node < this.limit; node = skips?.(node) ? this.tree.nexts[node] : node + 1)
      if (test(node)) found.push(node);
    return found;
  }

  /** As `find`, but not inside its own functions. */
  findOwn(test: (node: number) => boolean): number[] {
    return this.find(test, (node) => this.scopes.has(node, 'functions'));
  }

  /** Whether the node, or one between it and the fragment's edge, passes `test`. */
  isUnder(node: number, test: (node: number) => boolean): boolean {
    return this.has(this.tree.closest(node, (each) => !this.has(each) || test(each)));
  }

  /** The innermost node that passes `test` around the fragment and within its function, or `NONE`. */
  enclosing(test: (node: number) => boolean): number {
    const found = this.tree.closest(this.parent, (node) => node === this.owner.node || test(node));
    return found === this.owner.node ? NONE : found;
  }
}
