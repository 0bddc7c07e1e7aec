/** Whether a variable of an outer scope is ready to be read at the call, where the copy may not have read it at all. */
import { NONE } from '../../base/none';
import type { Variable } from '../../semantics/scopes/variables';
import { setOf } from '../dialect';
import type { Fragment } from '../fragment';
import { isCallee } from '../holes';
import { languageOf } from '../language';
import { bindingsOf, isWholeModule } from '../modules/imports';

const INITIALIZERS = setOf('variable_declarator assignment');
const CALLS = setOf('call call_expression new_expression');

/** Whether nothing can call the fragment's function before the variable has its first value. */
export function isInitializedFirst(fragment: Fragment, variable: Variable): boolean {
  const { source, tree, scopes } = fragment;
  const { declaration, scope } = variable;
  const isHoisted = (node: number) => tree.label(node).endsWith('function_declaration');
  if (languageOf(fragment).variables.isHoisted(source, variable)) return true;
  const holder = tree.closest(declaration, (node) => node === scope.node || source.is(node, INITIALIZERS));
  // In `const stop = subscribe(() => stop())`, the callback may run before `stop` exists.
  const ready = holder === scope.node ? declaration : tree.nexts[holder];
  const body = scope.kind === 'file' ? 0 : tree.child(scope.node, 'body');
  const home = tree.closest(fragment.function, (node) => [scope.node, body].includes(tree.parents[node]));
  const runsBefore = (from: number, test: (node: number) => boolean) => {
    for (let node = from; node < ready; node = scopes.has(node, 'functions') ? tree.nexts[node] : node + 1)
      if (test(node)) return true;
    return false;
  };
  const callsHoisted = (node: number) => {
    const callee = scopes.useAt(node)?.variable;
    return callee?.scope === scope && isHoisted(tree.parents[callee.declaration]) && isCallee(fragment, node);
  };
  if (isHoisted(home) && runsBefore(scope.node + 1, callsHoisted)) return false;
  return ready <= fragment.first || (home !== NONE && !runsBefore(home, (node) => source.is(node, CALLS)));
}

/** Whether it is a module, a class, an enum or a table, and so is never missing as a setting such as `PROFILE` may be. */
export function surelyHasMembers(fragment: Fragment, variable: Variable): boolean {
  const { source, tree } = fragment;
  const isTested = variable.uses.some(
    ({ node }) => fragment.has(node) && !source.is(tree.parents[node], source.dialect.member),
  );
  if (isTested || variable.uses.some((use) => use.writes && use.node !== variable.declaration)) return false;
  if (isWholeModule(source, variable)) return true;
  if (bindingsOf(source, variable).length > 0) return /^[A-Z]\w*[a-z]/.test(variable.name);
  const holder = tree.parents[variable.declaration];
  return (
    /^(?:class|enum)_/.test(tree.label(holder)) ||
    /^(?:\{|Object\.freeze\(\{)/.test(tree.textOf(tree.child(holder, 'value')))
  );
}
