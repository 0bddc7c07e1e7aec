import { NONE } from '../../pstring/code-index';
import { ScopeRole as Role, type ScopeRules } from '../../syntax/scope-rules';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { ownerOf, type Scope, type Use, type Variable } from './variables';

const DECLARING =
  Role.declares | Role.declaresInFunction | Role.declaresAround | Role.declaresIfNew | Role.parameters | Role.imports;
const REDIRECTING = Role.globals | Role.nonlocals;
const HANDED_DOWN = DECLARING | REDIRECTING | Role.constants | Role.writes | Role.updates;

/** Joins each name of a tree to its variable, in three passes over the nodes and with no recursion. */
export class Binder {
  readonly file: Scope = { kind: 'file', node: 0, parent: undefined, isSealed: false, variables: new Map() };
  /** For each node, the scope of its children. */
  readonly scopes: Scope[] = [];
  /** In the order of the text. */
  readonly uses: Use[] = [];
  /** For each function, the names that it says are another scope's, and the scope to seek them from. */
  private readonly redirections = new Map<Scope, Map<string, Scope>>();
  private readonly namePattern: RegExp | undefined;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly roles: Int32Array,
    private readonly rules: ScopeRules,
  ) {
    this.namePattern = rules.namePattern === undefined ? undefined : new RegExp(rules.namePattern);
    for (let node = 0; node < tree.count; node++) this.visit(node);
    for (const use of this.uses) if (use.declares) this.declare(use);
    for (const use of this.uses) {
      use.variable ??= this.resolve(use.name, use.scope, tree.starts[use.node], use.isType);
      use.variable?.uses.push(use);
    }
  }

  /** With no `isType`, either a type or a value will do. */
  resolve(name: string, from: Scope, offset: number, isType?: boolean): Variable | undefined {
    const fits = (each: Variable) =>
      each.visibleFrom <= offset && (isType === undefined || (isType ? each.isType : each.isValue));
    for (let scope: Scope | undefined = from; scope;) {
      const isHidden: boolean | undefined = scope.kind === 'class' && scope !== from && this.rules.classesHideNames;
      const variable = isHidden ? undefined : scope.variables.get(name)?.findLast(fits);
      if (variable) return variable;
      const next: Scope | undefined = isHidden ? undefined : this.redirections.get(scope)?.get(name);
      scope = next ?? (scope.isSealed ? undefined : scope.parent);
    }
    return undefined;
  }

  private visit(node: number): void {
    const { tree, roles } = this;
    const parent = tree.parents[node];
    if (parent !== NONE && roles[parent] & Role.patterns && !(roles[node] & Role.values))
      roles[node] |= roles[parent] & HANDED_DOWN;
    const role = roles[node];
    let scope = parent === NONE ? this.file : this.scopes[parent];
    if (role & (Role.outside | Role.declaresAround) && !(roles[parent] & Role.declaresAround))
      scope = scope.parent ?? scope;

    if (role & Role.names) this.mention(node, scope);
    if (parent !== NONE && role & (Role.functions | Role.classes | Role.blocks)) {
      const kind = role & Role.functions ? 'function' : role & Role.classes ? 'class' : 'block';
      scope = { kind, node, parent: scope, isSealed: (role & Role.sealed) !== 0, variables: new Map() };
    }
    this.scopes.push(scope);
  }

  private mention(node: number, scope: Scope): void {
    const role = this.roles[node];
    const text = this.tree.textOf(node);
    const name = this.namePattern?.exec(text)?.[1] ?? text;
    const owner = ownerOf(scope);
    if (role & REDIRECTING && owner.parent) {
      const names = this.redirections.get(owner) ?? new Map<string, Scope>();
      this.redirections.set(owner, names.set(name, role & Role.globals ? this.file : owner.parent));
    }
    this.uses.push({
      node,
      name,
      scope,
      variable: undefined,
      declares: (role & DECLARING) !== 0,
      reads: (role & Role.updates) !== 0 || !(role & (DECLARING | REDIRECTING | Role.writes)),
      writes: (role & (Role.writes | Role.updates | Role.declaresIfNew)) !== 0,
      isType: (role & Role.types) !== 0,
    });
  }

  private declare(use: Use): void {
    const { name, node } = use;
    const role = this.roles[node];
    let scope = role & Role.declaresInFunction ? ownerOf(use.scope) : use.scope;
    const redirection = this.redirections.get(scope)?.get(name);
    const isKnown = role & Role.declaresIfNew && this.resolve(name, scope, this.tree.starts[node]);
    if (isKnown || (redirection && redirection !== this.file)) {
      use.declares = false;
      return;
    }
    scope = redirection ?? scope;

    const isOrdered = this.rules.ordered && ownerOf(scope).kind === 'function' && !(role & Role.declaresAround);
    const known = scope.variables.get(name) ?? [];
    let variable = isOrdered ? undefined : known.at(0);
    if (!variable) {
      const flags = { isParameter: false, isImport: false, isConstant: false, isType: false, isValue: false };
      const visibleFrom = isOrdered ? this.endOfDeclaration(node) : 0;
      variable = { name, scope, uses: [], declaration: node, visibleFrom, ...flags };
      scope.variables.set(name, [...known, variable]);
    }
    const isBoth = (role & (Role.typesAndValues | Role.imports)) !== 0;
    variable.isParameter ||= (role & Role.parameters) !== 0;
    variable.isImport ||= (role & Role.imports) !== 0;
    variable.isConstant ||= (role & Role.constants) !== 0;
    variable.isType ||= isBoth || use.isType;
    variable.isValue ||= isBoth || !use.isType;
    use.variable = variable;
  }

  /** In `let x = x + 1` the second `x` is an older one. A loop's variable is visible in the loop. */
  private endOfDeclaration(name: number): number {
    const { tree, roles } = this;
    let target = name;
    while (roles[tree.parents[target]] & Role.patterns) target = tree.parents[target];
    const declaration = tree.parents[target];
    return tree.ends[this.scopes[declaration].node === declaration ? target : declaration];
  }
}
