import { firstWhere } from '../../base/arrays';
import { ensure, groupBy } from '../../base/collections';
import { NONE } from '../../base/none';
import type { NameFacts, Scopes } from '../../semantics/scopes/scopes';
import { ownerOf, type Scope, type Use } from '../../semantics/scopes/variables';
import type { TextRange } from '../../syntax/flat-tree';
import { type ScopeRules, scopeRulesOf } from '../../syntax/scope-rules';
import type { SyntaxTree } from '../../syntax/syntax-tree';

const usesByScopes = new WeakMap<Scopes, Map<string, Use[]>>();

/** A range of one version of a file, with what the checks ask about it. */
export class EditSite implements TextRange {
  readonly tree: SyntaxTree;
  readonly rules: ScopeRules;
  /** The leaves in it, in order. */
  readonly leaves: number[] = [];
  private knownNames: NameFacts[] | undefined;

  constructor(
    readonly path: string,
    readonly scopes: Scopes,
    readonly start: number,
    readonly end: number,
  ) {
    this.tree = scopes.tree;
    this.rules = scopeRulesOf(this.tree.language) ?? { nodes: {} };
    for (const node of this.nodes()) if (this.isLeaf(node)) this.leaves.push(node);
  }

  get names(): NameFacts[] {
    return (this.knownNames ??= this.scopes.namesIn(this));
  }

  /** The function, class or file whose code it is. */
  get owner(): Scope {
    return ownerOf(this.scopes.scopeAround(this));
  }

  /** The scopes around it, from the innermost out. */
  *surroundings(): Generator<Scope> {
    for (let scope: Scope | undefined = this.scopes.scopeAround(this); scope; scope = scope.parent) yield scope;
  }

  /** The nodes that start in it. */
  *nodes(): Generator<number> {
    const { tree } = this;
    for (let node = tree.firstFrom(this.start); node < tree.count && tree.starts[node] < this.end; node++) yield node;
  }

  /** Those, after the nodes that reach into it from above. */
  nodesWithAncestors(): number[] {
    const { tree } = this;
    const ancestors: number[] = [];
    for (let node = this.leaves.at(0) ?? this.leafAfter; node > 0; node = tree.parents[node])
      if (tree.starts[node] < this.start) ancestors.unshift(node);
    return [...ancestors, ...this.nodes()];
  }

  /** The functions whose heads it has, or a part of them. */
  get openedFunctions(): number[] {
    const { tree, scopes } = this;
    return this.nodesWithAncestors().filter((node) => {
      if (!scopes.has(node, 'functions')) return false;
      const body = tree.child(node, 'body');
      const last = body === NONE ? (tree.children(node).at(-1) ?? node) : body;
      return (
        tree.starts[node] >= this.start || (this.start < tree.starts[last] && tree.label(node) !== 'function_body')
      );
    });
  }

  /** With the whole of those, since what a head says holds for its body. */
  withOpenedFunctions(): EditSite {
    const { starts, ends } = this.tree;
    let { start, end }: TextRange = this;
    for (const node of this.openedFunctions) [start, end] = [Math.min(start, starts[node]), Math.max(end, ends[node])];
    return start === this.start && end === this.end ? this : new EditSite(this.path, this.scopes, start, end);
  }

  holds(node: number): boolean {
    return this.tree.starts[node] >= this.start && this.tree.ends[node] <= this.end;
  }

  get leafBefore(): number {
    return this.leafFrom(this.tree.firstFrom(this.start) - 1, -1);
  }

  get leafAfter(): number {
    return this.leafFrom(this.tree.firstFrom(this.end), 1);
  }

  /** The texts of the leaves before a node, nearest first. */
  wordsBefore(node: number, count: number): string[] {
    return Array.from({ length: count }, () => this.tree.textOf((node = this.leafFrom(node - 1, -1))));
  }

  /** Every mention of a name in the file, whatever it means there. */
  mentionsOf(name: string): readonly Use[] {
    const byName = (scopes: Scopes) => groupBy(scopes.usesIn({ start: 0, end: Infinity }), (use) => use.name);
    return ensure(usesByScopes, this.scopes, byName).get(name) ?? [];
  }

  /** Those of a name under a scope's node. */
  declarationsOf(name: string, { node }: Scope): Use[] {
    const all = this.mentionsOf(name);
    const from = (first: number) => firstWhere(0, all.length, (index) => all[index].node >= first);
    return all.slice(from(node), from(this.tree.nexts[node])).filter((use) => use.declares);
  }

  /** The first leaf from a node on, in either direction. */
  private leafFrom(node: number, step: 1 | -1): number {
    while (node >= 0 && node < this.tree.count && !this.isLeaf(node)) node += step;
    return node >= 0 && node < this.tree.count ? node : NONE;
  }

  /** Some grammars have a leaf for a line end. */
  private isLeaf(node: number): boolean {
    const { tree } = this;
    return tree.nexts[node] === node + 1 && node > 0 && /\S/.test(tree.textOf(node));
  }
}

/** One edit, seen in its file before and after. */
export interface Transition {
  before: EditSite;
  after: EditSite;
}
