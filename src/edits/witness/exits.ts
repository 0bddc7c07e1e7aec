/** The ways in which a function gives its result. */
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import type { Scopes } from '../../semantics/scopes/scopes';
import { ownerOf } from '../../semantics/scopes/variables';
import type { EditSite } from '../checks/site';
import type { Clause } from './clauses';

/** A `return`, a last expression that is its function's result, or Rust's `?`. */
export interface Exit {
  /** The node of the function that it leaves. */
  owner: number;
  values: number[];
  /** It hands on an error, whatever the function gives otherwise. */
  isFailure: boolean;
}

const exitsByScopes = new WeakMap<Scopes, Map<number, Exit[]>>();

export function exitsOf({ scopes }: EditSite, clauses: Clause[]): Exit[] {
  return clauses.flatMap(({ node, leaves }) => {
    const inner = leaves.flatMap((leaf) => exitAt(scopes, leaf) ?? []);
    const isWhole = scopes.tree.starts[leaves[0]] === scopes.tree.starts[node];
    return inner.length > 0 || !isWhole ? inner : (lastValueAt(scopes, node) ?? []);
  });
}

export function allExitsOf(scopes: Scopes, owner: number): Exit[] {
  const byOwner = ensure(exitsByScopes, scopes, () => new Map<number, Exit[]>());
  return ensure(byOwner, owner, () => {
    const { tree } = scopes;
    const distinct = new Map<string, Exit>();
    for (let node = owner; node < tree.nexts[owner]; node++) {
      const exit = exitAt(scopes, node);
      if (exit?.owner === owner) distinct.set(exit.values.map((value) => tree.textOf(value)).join(), exit);
    }
    return [...distinct.values()];
  });
}

function exitAt(scopes: Scopes, leaf: number): Exit | undefined {
  const { tree } = scopes;
  const [label, parent] = [tree.label(leaf), tree.parents[leaf]];
  const isTry = label === "'?'" && tree.label(parent) === 'try_expression';
  if (label !== "'return'" && !isTry) return undefined;
  const owner = ownerOf(scopes.scopeOf(parent)).node;
  return isTry
    ? { owner, values: [], isFailure: true }
    : exitWith(scopes, owner, tree.namedChildren(parent).at(0) ?? NONE);
}

function exitWith({ tree }: Scopes, owner: number, value: number): Exit {
  const values = value === NONE ? [] : /_list$/.test(tree.label(value)) ? tree.namedChildren(value) : [value];
  return { owner, values, isFailure: tree.language.id === 'rust' && /^(?:Err\(|None$)/.test(tree.textOf(value)) };
}

/** In Rust and Kotlin, an expression that ends its function, through any `if` or `match`. */
function lastValueAt(scopes: Scopes, clause: number): Exit | undefined {
  const { tree } = scopes;
  const owner = ownerOf(scopes.scopeOf(tree.parents[clause])).node;
  if (
    tree.language.id !== 'rust' ||
    owner === 0 ||
    /statement|declaration|item|^(?:if|match|for|while)_/.test(tree.label(clause))
  )
    return undefined;
  const isInner = (node: number) =>
    node <= owner ||
    (tree.label(tree.parents[node]) === 'block' && tree.textOf(tree.nextSibling(node)) !== '}') ||
    tree.label(node) === 'let_declaration';
  return tree.closest(clause, isInner) === owner ? exitWith(scopes, owner, clause) : undefined;
}
