/** What a declaration says of its variable or function. */
import { NONE } from '../../base/none';
import { ownerOf, type Variable } from '../../semantics/scopes/variables';
import { importOf, partsOfModule } from './origins';
import type { EditSite } from './site';

/** Modifiers stand within this many characters of a declaration's start. */
const LONGEST_HEAD = 400;

export function isLocal({ scope }: Variable): boolean {
  return scope.kind === 'block' || ownerOf(scope).kind === 'function';
}

/** Two locals of one name are taken to play one part. Anything else must be imported or declared alike. */
export function isSameThing(site: EditSite, own: Variable, model: EditSite, meant: Variable): boolean {
  const [ours, theirs] = [importOf(site, own), importOf(model, meant)];
  if (ours ?? theirs) {
    const [parts, meantParts] = [
      partsOfModule(ours?.module ?? site.path, ours && site.path),
      partsOfModule(theirs?.module ?? model.path, theirs && model.path),
    ];
    // One may be written from the top of the project, and the other from its file.
    const isSameModule = parts.slice(-meantParts.length).join() === meantParts.slice(-parts.length).join();
    const isSameName =
      !ours ||
      !theirs ||
      ours.name === theirs.name ||
      [ours, theirs].every(({ name = 'default' }) => name === 'default');
    const isPackageAlike = !ours || !theirs || site.tree.language.id !== 'go' || ours.module === theirs.module;
    return (
      isSameModule &&
      isSameName &&
      isPackageAlike &&
      (ours?.modifier !== 'type' ||
        theirs?.modifier === 'type' ||
        meant.uses.every((use) => use.isType || use.declares))
    );
  }
  if (isLocal(own) || isLocal(meant)) return isLocal(own) === isLocal(meant);
  const isField = (variable: Variable, { tree, scopes }: EditSite) =>
    variable.scope.kind === 'class' && !scopes.has(tree.parents[variable.declaration], 'functions');
  if (isField(own, site) && isField(meant, model)) return true;
  if (site.path === model.path && own.scope.kind === 'file' && meant.scope.kind === 'file') return true;
  return headOf(site, own) === headOf(model, meant);
}

/** The line that declares a variable, without its strings: each file may have a logger of its own. */
function headOf({ tree }: EditSite, { declaration, scope }: Variable): string {
  const line = /.*/.exec(tree.text.slice(tree.starts[declaration], tree.ends[tree.parents[declaration]]))?.[0] ?? '';
  const isFunction = /function|method|class|struct|interface|enum|type_/.test(tree.label(tree.parents[declaration]));
  const holder = scope.kind === 'class' ? tree.textOf(tree.child(scope.node, 'name')) : '';
  return isFunction && !holder ? tree.textOf(tree.parents[declaration]) : holder + line.replace(/(["']).*?\1/g, '');
}

/** A declaration's text up to its parameters, value or body. */
export function modifiersOf({ tree }: EditSite, node: number): string {
  const head =
    node === NONE
      ? ''
      : tree.text.slice(tree.starts[node], Math.min(tree.ends[node], tree.starts[node] + LONGEST_HEAD));
  return /^[^(={;]*/.exec(head.replace(/@\w+\([^)]*\)/g, ''))?.[0] ?? '';
}
