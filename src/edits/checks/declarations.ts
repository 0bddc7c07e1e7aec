/** What a declaration says of its variable or function. */
import { NONE } from '../../pstring/code-index';
import { ownerOf, type Variable } from '../../semantics/scopes/variables';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { importSourceOf, moduleNameOf } from './origins';
import type { Site } from './site';

/** Modifiers stand within this many characters of a declaration's start. */
const LONGEST_HEAD = 400;
const RESULT_FIELDS = ['return_type', 'result', 'returns', 'type'];

/** The type that a function says it returns, or `NONE`. */
export function resultTypeOf(tree: SyntaxTree, node: number): number {
  return RESULT_FIELDS.map((field) => tree.child(node, field)).find((type) => type !== NONE) ?? NONE;
}

export function isLocal({ scope }: Variable): boolean {
  return scope.kind === 'block' || ownerOf(scope).kind === 'function';
}

/** Two locals of one name are taken to play one part. Anything else must be imported or declared alike. */
export function isSameThing(site: Site, own: Variable, model: Site, meant: Variable): boolean {
  const [source, meantSource] = [importSourceOf(site, own), importSourceOf(model, meant)];
  if (source !== undefined || meantSource !== undefined) {
    return (source ?? moduleNameOf(site.path)) === (meantSource ?? moduleNameOf(model.path));
  }
  if (isLocal(own) || isLocal(meant)) return isLocal(own) === isLocal(meant);
  const isField = (variable: Variable, { tree, scopes }: Site) =>
    variable.scope.kind === 'class' && !scopes.has(tree.parents[variable.declaration], 'functions');
  if (isField(own, site) && isField(meant, model)) return true;
  if (site.path === model.path && own.scope.kind === 'file' && meant.scope.kind === 'file') return true;
  return headOf(site, own) === headOf(model, meant);
}

/** The line that declares a variable, without its strings: each file may have a logger of its own. */
function headOf({ tree }: Site, { declaration, scope }: Variable): string {
  const line = /.*/.exec(tree.text.slice(tree.starts[declaration], tree.ends[tree.parents[declaration]]))?.[0] ?? '';
  const isFunction = /function|method|class/.test(tree.label(tree.parents[declaration]));
  const holder = scope.kind === 'class' ? tree.textOf(tree.child(scope.node, 'name')) : '';
  return isFunction && !holder ? tree.textOf(tree.parents[declaration]) : holder + line.replace(/(["']).*?\1/g, '');
}

/** A declaration's text up to its parameters, value or body. */
export function modifiersOf({ tree }: Site, node: number): string {
  const head =
    node === NONE
      ? ''
      : tree.text.slice(tree.starts[node], Math.min(tree.ends[node], tree.starts[node] + LONGEST_HEAD));
  return /^[^(={;]*/.exec(head.replace(/@\w+\([^)]*\)/g, ''))?.[0] ?? '';
}
