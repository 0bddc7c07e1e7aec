/** A local variable can be in scope and have no value: in Python it was bound in another branch, in Java only declared. */
import { NONE } from '../../pstring/code-index';
import { cellOf } from '../../code/cells';
import { ownerOf, type Use, type Variable } from '../../semantics/scopes/variables';
import { branchesOf, HANDLER, IF, neverCompletes, SWITCH, TRY } from './reachability';
import type { Site, Transition } from './site';

/** Elsewhere `let x;` gives a value, or the variable may be filled through a pointer. */
const CHECKS_DECLARATIONS = /^(?:java|csharp|rust)$/;
const OPTIONAL = /^(?:(?:if|unless|rescue)_modifier|conditional|ternary_expression)$/;
const ALTERNATIVE =
  /^(?:(?:elif|else|else_if|finally|case)_clause|else|elsif|ensure|when|(?:case|default)_statement|switch_(?:block_statement_group|section|case|default))$/;

export function unassignedName({ before, after }: Transition): string | undefined {
  const now = unassignedIn(after);
  const old = now.length > 0 ? unassignedIn(before) : [];
  const name = now.find((each) => !old.includes(each));
  return name && `${name} may have no value here`;
}

function unassignedIn(site: Site): string[] {
  const { tree, scopes } = site;
  const isUnassigned = (use: Use) => {
    const { variable, node } = use;
    if (!variable || variable.isParameter || !readsValue(site, use)) return false;
    const owner = ownerOf(variable.scope);
    // Other files and cells may assign the top level's variables, but for those of a Python module.
    const isOwn =
      owner.kind === 'function' || (owner.kind === 'file' && tree.language.id === 'python' && !cellOf(site.path));
    if (!isOwn || owner !== ownerOf(use.scope) || isAlwaysSet(site, variable)) return false;
    const writes = variable.uses.filter((each) => givesValue(site, each));
    if (writes.some((write) => ownerOf(write.scope) !== owner)) return false;
    return isDeleted(site, variable, node, writes) || !isAssignedAt(site, node, writes, owner.node);
  };
  return scopes.usesIn(site).flatMap((use) => (isUnassigned(use) ? use.name : []));
}

function readsValue(site: Site, use: Use): boolean {
  return use.reads && !givesValue(site, use);
}

function givesValue(site: Site, { node, declares, writes, reads }: Use): boolean {
  const { tree } = site;
  if (reads) return tree.textOf(tree.nextSibling(node)) === '||=' || tree.textOf(node - 1) === 'out';
  const holder = tree.parents[node];
  const isBare =
    /^(?:variable_declarator|let_declaration|assignment)$/.test(tree.label(holder)) &&
    tree.childLabelled(holder, "'='") === NONE;
  return (
    writes || (declares && !(isBare && (CHECKS_DECLARATIONS.test(tree.language.id) || tree.language.id === 'python')))
  );
}

/** Whether Python's `del` comes between the last assignment above a node and that node. */
function isDeleted({ tree }: Site, { uses }: Variable, node: number, writes: readonly Use[]): boolean {
  const last = writes.findLast((write) => write.node < node)?.node ?? node;
  return uses.some(
    (use) => use.node > last && use.node < node && tree.label(tree.parents[use.node]) === 'delete_statement',
  );
}

/** It has a value wherever it can be seen. */
function isAlwaysSet(site: Site, variable: Variable): boolean {
  const { scopes, tree } = site;
  const first = scopes.useAt(variable.declaration);
  const isBound =
    scopes.has(variable.declaration, 'declaresInFunction') || scopes.has(variable.declaration, 'declaresIfNew');
  const isUndefinedAtFirst = tree.language.family === 'javascript' && !first?.writes;
  return first !== undefined && givesValue(site, first) && (!isBound || isUndefinedAtFirst);
}

/** Whether some code that always runs before a node always assigns. */
function isAssignedAt({ tree, scopes }: Site, node: number, writes: readonly Use[], top: number): boolean {
  const assigns = (each: number): boolean => {
    if (!writes.some((write) => tree.contains(each, write.node))) return false;
    if (writes.some((write) => write.node === each)) return true;
    const [label, children] = [tree.label(each), tree.namedChildren(each)];
    if (scopes.has(each, 'loops') || OPTIONAL.test(label) || IF.test(label) || SWITCH.test(label) || TRY.test(label)) {
      const isSure = (child: number) =>
        /^(?:condition|value|subject)$/.test(tree.field(child)) ||
        /^(?:finally_clause|ensure)$/.test(tree.label(child));
      if (children.some((child) => isSure(child) && assigns(child))) return true;
      if (label === 'begin') return isRescued(children);
      if (/^(?:while True:|loop\b|do\b|while \(true\))/.test(tree.textOf(each))) return children.some(assigns);
      const otherwise = TRY.test(label) ? tree.childLabelled(each, 'else_clause') : NONE;
      const isDone = (branch: number, index: number) =>
        assigns(branch) || neverCompletes(tree, branch) || (index === 0 && assigns(otherwise));
      return branchesOf(tree, each)?.every(isDone) ?? false;
    }
    return children.some(assigns);
  };
  const isHandler = (each: number) => HANDLER.test(tree.label(each));
  // Ruby's `begin` has no node for its body.
  const isRescued = (children: number[]) =>
    children.some((child) => !isHandler(child) && assigns(child)) &&
    children.filter(isHandler).every((handler) => assigns(handler) || neverCompletes(tree, handler));

  for (; node !== top; node = tree.parents[node]) {
    const parent = tree.parents[node];
    const label = tree.label(parent);
    const precedes = (other: number) => {
      if (tree.field(other) === 'condition' || tree.label(other) === 'for_in_clause')
        return other < node || label.endsWith('_modifier');
      if (
        other >= node ||
        isHandler(other) ||
        ALTERNATIVE.test(tree.label(other)) ||
        tree.field(other) === 'consequence'
      )
        return false;
      if (isHandler(node)) return false;
      // In `x = x + 1` the left side comes last.
      if (/assignment|^named_expression$/.test(label)) return false;
      return tree.field(other) !== 'body' || (TRY.test(label) && tree.label(node) === 'else_clause');
    };
    const isWalrus = (other: number) => label === 'conditional_expression' && other !== node;
    if (tree.namedChildren(parent).some((other) => (precedes(other) || isWalrus(other)) && assigns(other))) return true;
  }
  return false;
}
