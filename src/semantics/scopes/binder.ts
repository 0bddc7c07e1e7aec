import { NONE } from '../../base/none';
import { DECLARING, ScopeRole as Role, type ScopeRules } from '../../syntax/scope-rules';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { ownerOf, type Scope, type Use, type Variable } from './variables';
import { applyWordRules, nameReader } from './word-rules';

const OPENING = Role.functions | Role.classes | Role.blocks;
/** What a sealed scope still sees of those around it. */
const LASTING = Role.declaresAround | Role.constants | Role.imports;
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
  private readonly nameAt: (node: number) => string;
  /** The scopes that a head has opened for the function after it. */
  private readonly opened = new Map<number, Scope>();

  constructor(
    private readonly tree: SyntaxTree,
    private readonly roles: Int32Array,
    private readonly rules: ScopeRules,
  ) {
    this.nameAt = nameReader(tree, rules);
    for (let node = 0; node < tree.count; node++) this.visit(node);
    for (const use of this.uses) if (use.declares) this.declare(use);
    for (const use of this.uses) {
      use.variable ??= this.resolve(use.name, use.scope, tree.starts[use.node], use.isType);
      use.variable?.uses.push(use);
    }
  }

  /** With no `isType`, either a type or a value will do. */
  resolve(name: string, from: Scope, offset: number, isType?: boolean): Variable | undefined {
    let isSealedOff = false;
    const fits = (each: Variable) =>
      each.visibleFrom <= offset &&
      (!isSealedOff || this.roles[each.declaration] & LASTING) &&
      (isType === undefined || (isType ? each.isType : each.isValue));
    for (let scope: Scope | undefined = from; scope;) {
      const isHidden: boolean | undefined = scope.kind === 'class' && scope !== from && this.rules.classesHideNames;
      const variable = isHidden ? undefined : scope.variables.get(name)?.findLast(fits);
      if (variable) return variable;
      const next: Scope | undefined = isHidden ? undefined : this.redirections.get(scope)?.get(name);
      isSealedOff ||= scope.isSealed && !next;
      scope = next ?? scope.parent;
    }
    return undefined;
  }

  private visit(node: number): void {
    const { tree, roles } = this;
    const parent = tree.parents[node];
    if (parent !== NONE && roles[parent] & Role.patterns && !(roles[node] & Role.values))
      roles[node] |= roles[parent] & HANDED_DOWN;
    applyWordRules(tree, roles, node, this.rules);
    const role = roles[node];
    let scope = parent === NONE ? this.file : this.scopes[parent];
    // What PHP's `use ($a)` reads outside a function is a parameter inside it.
    if (role & Role.outside && role & Role.parameters) this.mention(node, scope.parent ?? scope, Role.names);
    else if (role & (Role.outside | Role.declaresAround) && !(roles[parent] & Role.declaresAround))
      scope = scope.parent ?? scope;

    if (role & Role.names) this.mention(node, scope, role);
    if (role & Role.heads) this.opened.set(tree.nexts[node], (scope = this.open(tree.nexts[node], scope)));
    else if (parent !== NONE && role & OPENING) scope = this.opened.get(node) ?? this.open(node, scope);
    this.scopes.push(scope);
  }

  private open(node: number, parent: Scope): Scope {
    const role = this.roles[node];
    const kind = role & Role.functions ? 'function' : role & Role.classes ? 'class' : 'block';
    return { kind, node, parent, isSealed: (role & Role.sealed) !== 0, variables: new Map() };
  }

  private mention(node: number, scope: Scope, role: number): void {
    const name = this.nameAt(node);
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
    const redirection =
      role & (Role.declares | Role.parameters) ? undefined : this.redirections.get(ownerOf(scope))?.get(name);
    const visible = role & Role.declaresIfNew ? this.resolve(name, scope, this.tree.starts[node]) : undefined;
    const isKnown = visible && !(this.roles[visible.declaration] & Role.declaresAround);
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
    const isUsedWithin = this.scopes[declaration].node === declaration || tree.child(declaration, 'condition') !== NONE;
    return tree.ends[isUsedWithin ? target : declaration];
  }
}
