/** A local variable can be in scope and have no value: in Python it was bound in another branch, in Java only declared. */
import { NONE } from '../../base/none';
import { cellOf } from '../../code/cells';
import { Assignments } from '../../semantics/flow/assignments';
import { Flow } from '../../semantics/flow/flow';
import { ownerOf, type Use, type Variable } from '../../semantics/scopes/variables';
import type { EditSite, Transition } from './site';

export function unassignedName({ before, after }: Transition): string | undefined {
  const now = unassignedIn(after);
  const old = now.length > 0 ? unassignedIn(before) : [];
  const name = now.find((each) => !old.includes(each));
  return name && `${name} may have no value here`;
}

function unassignedIn(site: EditSite): string[] {
  const { tree, scopes } = site;
  const isUnassigned = (use: Use) => {
    const { variable, node } = use;
    if (!variable || variable.isParameter || !needsValue(site, use)) return false;
    const owner = ownerOf(variable.scope);
    // Other files and cells may assign the top level's variables, but for those of a Python module.
    const isOwn =
      owner.kind === 'function' || (owner.kind === 'file' && tree.language.id === 'python' && !cellOf(site.path));
    if (!isOwn || owner !== ownerOf(use.scope) || isAlwaysSet(site, variable)) return false;
    if (variable.uses.some((each) => each.writes && ownerOf(each.scope) !== owner)) return false;
    return Assignments.of(Flow.of(scopes), variable).before(node) === NONE;
  };
  return scopes.usesIn(site).flatMap((use) => (isUnassigned(use) ? use.name : []));
}

function needsValue({ tree }: EditSite, { node, reads }: Use): boolean {
  return reads && tree.textOf(tree.nextSibling(node)) !== '||=' && tree.textOf(node - 1) !== 'out';
}

/** It has a value wherever it can be seen. */
function isAlwaysSet({ scopes, tree }: EditSite, { declaration }: Variable): boolean {
  if (tree.language.family === 'javascript' && !scopes.useAt(declaration)?.writes) return true;
  const isBoundByAssignment = scopes.has(declaration, 'declaresInFunction') || scopes.has(declaration, 'declaresIfNew');
  return !isBoundByAssignment && !Flow.of(scopes).has(declaration, 'valueless');
}
