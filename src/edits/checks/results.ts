/** Whether a function still returns the kind of value that its callers take apart. */
import { NONE } from '../../base/none';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { declaredNameOf } from './recursion';
import type { EditSite } from './site';
import type { Trial } from './trial';

const SHAPES = {
  object: /^(?:object|dictionary|hash|(?:dictionary|set_or_map)_(?:literal|comprehension))$/,
  array: /^(?:array|list|set|array_(?:creation_)?expression|(?:array|list)_literal|(?:list|set)_comprehension)$/,
  tuple: /^(?:tuple|tuple_expression|expression_list|argument_list)$/,
};
const RETURN = /^return(?:_statement|_expression)?$/;
const WRAPPER = /^(?:parenthesized_expression|expression_list|argument_list|expression_statement)$/;

export function changedResult({ before, after, example }: Trial): string | undefined {
  const [olds, news] = [before, after].map(resultsOf);
  // The user can see to the callers of the selection's own function.
  const seen =
    before.path === example.before.path ? declaredNameOf(example.before.tree, example.before.owner.node) : undefined;
  if (example.isAt(before)) return undefined;
  for (const [name, values] of olds) {
    const others = news.get(name) ?? [];
    const gone = values.filter((old) => !others.some((now) => after.tree.textOf(now) === before.tree.textOf(old)));
    const come = others.filter((now) => !values.some((old) => after.tree.textOf(now) === before.tree.textOf(old)));
    // From the end, since what a change adds is mostly an early return.
    for (let back = 1; name !== seen && back <= Math.min(gone.length, come.length); back++) {
      if (differs(before.tree, gone[gone.length - back], after.tree, come[come.length - back]))
        return `It changes what ${name || 'its function'} returns, and not its callers`;
    }
  }
  return undefined;
}

/** The returned expressions that overlap a site, by their function's name. A callback within the site has its caller there too. */
function resultsOf(site: EditSite): Map<string, number[]> {
  const { tree, scopes, rules } = site;
  const results = new Map<string, number[]>();
  for (const node of site.nodesWithAncestors()) {
    const parent = tree.parents[node];
    if (parent === NONE || tree.isNamed[tree.types[node]] === 0) continue;
    const isBody = (each: number) => tree.field(each) === 'body' && scopes.has(tree.parents[each], 'functions');
    const isLast = rules.returnsLastValue && isBody(parent) && tree.namedChildren(parent).at(-1) === node;
    const isImplicit = isLast === true || (isBody(node) && !/block|statement|body/.test(tree.label(node)));
    if (RETURN.test(tree.label(node)) || !(isImplicit || RETURN.test(tree.label(parent)))) continue;
    const owner = tree.closest(parent, (each) => scopes.has(each, 'functions'));
    const name = owner === NONE ? undefined : (declaredNameOf(tree, owner) ?? (site.holds(owner) ? undefined : ''));
    let value = node;
    while (WRAPPER.test(tree.label(value)) && tree.namedChildren(value).length === 1) {
      if (tree.childLabelled(value, "','") !== NONE) break;
      value = tree.namedChildren(value)[0];
    }
    if (name !== undefined) results.set(name, [...(results.get(name) ?? []), value]);
  }
  return results;
}

function differs(oldTree: SyntaxTree, old: number, tree: SyntaxTree, now: number): boolean {
  const [was, is] = [shapeOf(oldTree, old), shapeOf(tree, now)];
  if (!was && !is) return false;
  if (!was) return !mayBe(oldTree, old, tree, now);
  if (!is) return !mayBe(tree, now, oldTree, old);
  const [oldItems, items] = [oldTree.namedChildren(old), tree.namedChildren(now)];
  if (was !== is || (is === 'tuple' && oldItems.length !== items.length)) return true;
  if (is === 'tuple') {
    const texts = items.map((item) => tree.textOf(item));
    return oldItems.some(
      (item, index) => texts[index] !== oldTree.textOf(item) && texts.includes(oldTree.textOf(item)),
    );
  }
  const [oldKeys, keys] = [keysOf(oldTree, old), keysOf(tree, now)];
  return !items.some((item) => isSpread(tree, item)) && oldKeys.some((key) => !keys.includes(key));
}

function shapeOf(tree: SyntaxTree, node: number): string | undefined {
  return Object.entries(SHAPES).find(([, labels]) => labels.test(tree.label(node)))?.[0];
}

/** Whether an expression may give what a collection does. `[...rows]` is like `rows`, and `pair(a, b)` may be `[a, b]`. */
function mayBe(tree: SyntaxTree, node: number, otherTree: SyntaxTree, collection: number): boolean {
  const text = tree.textOf(node);
  const holder = otherTree.namedChildren(collection).find((item) => otherTree.textOf(item).includes(text));
  if (holder !== undefined) return isSpread(otherTree, holder) || otherTree.label(holder) === 'for_in_clause';
  const isBuiltUp = /comprehension/.test(otherTree.label(collection));
  return (
    isBuiltUp ||
    /call|invocation|await/.test(tree.label(node)) ||
    tree.text.includes(`${text} = ${otherTree.textOf(collection)}`)
  );
}

function isSpread(tree: SyntaxTree, item: number): boolean {
  return /^(?:\.\.\.|\*)/.test(tree.textOf(item));
}

function keysOf(tree: SyntaxTree, node: number): string[] {
  return tree.namedChildren(node).flatMap((item) => {
    const key = /^["':]?([\w$]+)["']?\s*(?::|=>)/.exec(tree.textOf(item))?.[1];
    return key ?? (tree.label(item).startsWith('shorthand') ? tree.textOf(item) : []);
  });
}
