import { firstWhere } from '../../base/arrays';
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import type { TextRange } from '../../syntax/flat-tree';
import type { Language } from '../../syntax/language';
import { ScopeRole as Role, type ScopeRules, scopeRulesOf } from '../../syntax/scope-rules';
import { Selectors } from '../../syntax/selectors';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { Binder } from './binder';
import { ownerOf, type Scope, type Use, type Variable } from './variables';

/** Where a name is declared, as seen from a fragment. `function` covers every function and class around it. */
export type Home = 'fragment' | 'function' | 'file' | 'outside';

/** What a fragment does with one variable. */
export interface NameFacts {
  name: string;
  variable: Variable | undefined;
  declared: Home;
  /** Its mentions in the fragment. */
  uses: Use[];
  isWritten: boolean;
}

export interface ProgramPoint {
  /** The node of the function around it, or `NONE`. */
  function: number;
  isAsync: boolean;
  isGenerator: boolean;
  /** It is the whole of a body without braces, or in a block that shares its header's line. */
  takesOneStatement: boolean;
}

const selectorsByLanguage = new WeakMap<Language, Selectors>();

/** The variables of one syntax tree. Fragments are ranges of its text. */
export class Scopes {
  /** Bits of `ScopeRole` for each node. */
  readonly roles: Int32Array;
  private readonly rules: ScopeRules | undefined;
  private readonly binder: Binder;
  /** By a function's node. One function may be asked about thousands of times. */
  private readonly generators = new Map<number, boolean>();

  constructor(readonly tree: SyntaxTree) {
    this.rules = scopeRulesOf(tree.language);
    this.roles = new Int32Array(tree.count);
    const compile = () => new Selectors(tree, this.rules?.nodes ?? {}, Role);
    ensure(selectorsByLanguage, tree.language, compile).assign(tree, this.roles);
    this.binder = new Binder(tree, this.roles, this.rules ?? { nodes: {} });
  }

  get file(): Scope {
    return this.binder.file;
  }

  has(node: number, role: keyof typeof Role): boolean {
    return (this.roles[node] & Role[role]) !== 0;
  }

  /** The scope that a node opens, or else the one that it is in. */
  scopeOf(node: number): Scope {
    return node === NONE ? this.file : this.binder.scopes[node];
  }

  /** The innermost scope that holds the fragment and more. */
  scopeAround(fragment: TextRange): Scope {
    const { starts, ends } = this.tree;
    let scope = this.scopeOf(this.tree.covering(fragment));
    while (scope.parent && starts[scope.node] >= fragment.start && ends[scope.node] <= fragment.end)
      scope = scope.parent;
    return scope;
  }

  /** What `name` would mean if it were written in the fragment's place. */
  lookup(name: string, fragment: TextRange): Variable | undefined {
    return this.binder.resolve(name, this.scopeAround(fragment), fragment.start);
  }

  /** None if the node is not a variable's name. */
  useAt(node: number): Use | undefined {
    const { uses } = this.binder;
    const use = uses.at(firstWhere(0, uses.length, (index) => uses[index].node >= node));
    return use?.node === node ? use : undefined;
  }

  usesIn({ start, end }: TextRange): Use[] {
    const { uses } = this.binder;
    const from = (offset: number) => firstWhere(0, uses.length, (at) => this.tree.starts[uses[at].node] >= offset);
    return uses.slice(from(start), from(end));
  }

  /** In the order of their first mentions. */
  namesIn(fragment: TextRange): NameFacts[] {
    const all = new Map<Variable | string, NameFacts>();
    for (const use of this.usesIn(fragment)) {
      const { name, variable } = use;
      const declared = this.homeOf(variable, fragment);
      const facts = all.get(variable ?? name) ?? {
        name,
        variable,
        declared,
        uses: [],
        isWritten: false,
      };
      facts.uses.push(use);
      facts.isWritten ||= use.writes || use.declares;
      all.set(variable ?? name, facts);
    }
    return [...all.values()];
  }

  homeOf(variable: Variable | undefined, fragment: TextRange): Home {
    if (!variable) return 'outside';
    if (this.isIn(variable.declaration, fragment)) return 'fragment';
    return variable.scope === this.file ? 'file' : 'function';
  }

  /** Whether code outside the fragment may read the variable after it has run: below it, in a loop, or in a closure. */
  isReadLater(variable: Variable, fragment: TextRange): boolean {
    const { tree } = this;
    const owner = ownerOf(this.scopeAround(fragment));
    let from = fragment.end;
    for (let node = tree.covering(fragment); node >= variable.scope.node; node = tree.parents[node])
      if (this.has(node, 'loops') && !this.isIn(node, fragment)) from = tree.starts[node];
    const isShared = ownerOf(variable.scope) !== owner;
    const isLater = (use: Use) => isShared || tree.starts[use.node] >= from || ownerOf(use.scope) !== owner;
    return variable.uses.some((use) => use.reads && !this.isIn(use.node, fragment) && isLater(use));
  }

  placeOf(fragment: TextRange): ProgramPoint {
    const owner = ownerOf(this.scopeAround(fragment));
    const node = owner.kind === 'function' ? owner.node : NONE;
    const isGenerator = node !== NONE && ensure(this.generators, node, () => this.isGenerator(owner));
    const isAsync = node !== NONE && this.has(node, 'async');
    return { function: node, isAsync, isGenerator, takesOneStatement: this.takesOneStatement(fragment) };
  }

  /** Why the answers about this fragment may be wrong, as a clause; none if they are sure. */
  doubtAbout(fragment: TextRange): string | undefined {
    const { tree, rules } = this;
    if (!rules) return `the scopes of ${tree.language.name} are not known`;
    const around = this.placeOf(fragment).function;
    const region = around === NONE ? { start: 0, end: tree.text.length } : tree.rangeOf(around);
    if (tree.errors.some(({ start, end }) => start <= region.end && end >= region.start))
      return 'the code around it has a syntax error';
    // A name that is listed with `()` is harmless with an argument, as `vars(options)` is.
    const isUnsure = ({ name, node }: Use) =>
      rules.unsureNames?.includes(name) === true ||
      (rules.unsureNames?.includes(`${name}()`) === true && /^\(\s*\)$/.test(tree.textOf(tree.nexts[node])));
    const named = this.usesIn(region).find((use) => !use.variable && isUnsure(use));
    if (named) return `\`${named.name}\` can reach variables by their names`;
    let unsure = tree.closest(tree.covering(fragment), (node) => this.has(node, 'unsure'));
    for (let node = tree.firstFrom(fragment.start); unsure === NONE && tree.starts[node] < fragment.end; node++)
      if (this.has(node, 'unsure')) unsure = node;
    return unsure === NONE ? undefined : `its ${tree.label(unsure).replaceAll('_', ' ')} may hide or declare names`;
  }

  private isGenerator(owner: Scope): boolean {
    for (let inner = owner.node; inner < this.tree.nexts[owner.node]; inner++)
      if (this.has(inner, 'yields') && ownerOf(this.scopeOf(inner)) === owner) return true;
    return this.has(owner.node, 'generators');
  }

  private isIn(node: number, { start, end }: TextRange): boolean {
    return this.tree.starts[node] >= start && this.tree.ends[node] <= end;
  }

  private takesOneStatement(fragment: TextRange): boolean {
    const { starts, ends, parents, text } = this.tree;
    for (let node = this.tree.covering(fragment); node !== NONE; node = parents[node]) {
      if (this.has(node, 'indentedBodies'))
        return /\S/.test(text.slice(text.lastIndexOf('\n', starts[node]) + 1, starts[node]));
      // A fragment may stop short of its statement's semicolon.
      if (starts[node] < fragment.start || /[^\s;]/.test(text.slice(fragment.end, ends[node]))) return false;
      if (this.has(node, 'singleBodies')) return true;
    }
    return false;
  }
}
