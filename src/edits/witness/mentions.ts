/** What one mention of a variable does with it: `rows.push(a)` calls `push` on `rows`, and passes `a` to `push`. */
import { NONE } from '../../base/none';
import type { Scopes } from '../../semantics/scopes/scopes';
import type { Use, Variable } from '../../semantics/scopes/variables';
import { declarationAt } from '../../semantics/types/declarations';
import type { TextRange } from '../../syntax/flat-tree';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { ARGUMENTS, calleeOf, formOf, isTest, isTransparent, lastName, operatorOf } from './forms';
import { isObserver, isTyped } from './language-traits';

export const RECEIVER = /^(?:\$?this|self)$/;
const ACCESSOR = /^(?:[?!&]?\.|\??->)$/;
const ARGUMENT =
  /^(?:(?:keyword_|value_)?argument|spread_element|(?:list|dictionary)_splat|variadic_(?:argument|unpacking))$/;
const UPDATE =
  /^(?:(?:augmented|compound)_assignment\w*|update_expression|(?:inc|dec)_statement|postfix_unary_expression)$/;
const INDEX = /subscript|index|element_|bracketed|array_access/;
const READER =
  /interpolation|substitution|encapsed|subscript|index|element_|bracketed|array_access|slice|range_expression|sizeof|typeof|cast|^switch|jsx_expression|^echo/;

/**
 * - `read` and `test` leave it as it is.
 * - `store` gives its value another holder: a variable, a collection, the caller.
 * - `pass` and `call` let other code do anything to the value, and so does `use`, as a loop or `with` does.
 * - `lend` takes its address, `update` changes it, and `assign` gives it another value.
 */
export type Act = 'read' | 'test' | 'store' | 'pass' | 'call' | 'use' | 'lend' | 'update' | 'assign';

export interface Mention {
  /** Of the name. */
  leaf: number;
  name: string;
  variable: Variable | undefined;
  declares: boolean;
  /** The members that lead from the variable to what is acted on. `[]` stands for any index. */
  path: string[];
  act: Act;
  /** The method, function, operator or kind of value. */
  detail: string;
  /** The name with its path. */
  node: number;
}

/** Those of variables and of `this`, in order. */
export function mentionsIn(scopes: Scopes, { start, end }: TextRange): Mention[] {
  const { tree } = scopes;
  const mentions: Mention[] = [];
  for (let node = tree.firstFrom(start); node < tree.count && tree.starts[node] < end; node++) {
    const use = scopes.has(node, 'names') ? scopes.useAt(node) : undefined;
    if (use) mentions.push(mentionAt(tree, node, use));
    else if (
      tree.nexts[node] === node + 1 &&
      tree.ends[node] - tree.starts[node] === 4 &&
      tree.label(tree.parents[node]) !== 'variable_name'
    ) {
      if (RECEIVER.test(tree.textOf(node)) && !/string|parameter/.test(tree.label(tree.parents[node])))
        mentions.push(mentionAt(tree, node));
    }
  }
  return mentions;
}

function mentionAt(tree: SyntaxTree, leaf: number, use?: Use): Mention {
  const base = {
    leaf,
    name: use?.name ?? tree.textOf(leaf),
    variable: use?.variable,
    declares: use?.declares === true,
  };
  const { path, node, isCalled } = pathFrom(tree, leaf);
  if (isCalled && !use?.declares) {
    const method = path.at(-1) ?? '';
    const act = isObserver(`${base.name}.${method}`) && method !== '' ? 'read' : 'call';
    return { ...base, path: path.slice(0, -1), node, act, detail: `${method}()` };
  }
  if (use && path.length === 0 && (use.declares || use.writes)) {
    const detail = use.reads ? '' : (formOf(tree, declarationAt(tree, leaf).value) ?? '');
    return { ...base, path, node, act: use.reads ? 'update' : 'assign', detail };
  }
  return { ...base, path, node, ...actOn(tree, node) };
}

/** By siblings where the parent holds more than the access, as in the flat arguments of a Rust macro. */
function pathFrom(tree: SyntaxTree, leaf: number): { path: string[]; node: number; isCalled: boolean } {
  const path: string[] = [];
  for (let node = leaf; ;) {
    const [next, parent] = [tree.nextSibling(node), tree.parents[node]];
    const sign = next === NONE ? '' : tree.textOf(firstLeafOf(tree, next));
    if (parent > 0 && isTransparent(tree, parent) && !/list|condition/.test(tree.label(parent) + tree.field(parent)))
      node = parent;
    else if (ACCESSOR.test(sign)) {
      const member = tree.ends[next] - tree.starts[next] > sign.length ? tree.nexts[next] - 1 : tree.nextSibling(next);
      path.push(tree.textOf(member).replace(/\W.*/s, ''));
      const isWhole = member === NONE || tree.nexts[member] === tree.nexts[parent];
      node = isWhole ? parent : member;
    } else if (sign === '[' && tree.isFirstChild(node) && !/declarator|type/.test(tree.label(parent))) {
      path.push('[]');
      node = parent;
    } else {
      const isCalled = sign === '(' && /call|invocation|token_tree|creation|^new/.test(tree.label(parent));
      return { path, node: isCalled && tree.label(parent) !== 'token_tree' ? parent : node, isCalled };
    }
  }
}

function firstLeafOf(tree: SyntaxTree, node: number): number {
  while (tree.nexts[node] > node + 1) node++;
  return node;
}

/** What the code around an expression does with its value. */
export function actOn(tree: SyntaxTree, expression: number): Pick<Mention, 'act' | 'detail'> {
  let node = expression;
  while (
    tree.parents[node] > 0 &&
    (isTransparent(tree, tree.parents[node]) || ARGUMENT.test(tree.label(tree.parents[node])))
  )
    node = tree.parents[node];
  const parent = tree.parents[node];
  const [label, field, operator] = [tree.label(parent), tree.field(node), operatorOf(tree, parent)];
  const sign = parent === NONE || tree.isFirstChild(node) ? '' : tree.textOf(parent + 1);

  if (ARGUMENTS.test(label)) {
    const list = tree.closest(
      parent,
      (each) => tree.label(tree.parents[each]) !== 'token_tree' || calleeOf(tree, each) !== '',
    );
    const callee = calleeOf(tree, list);
    if (/^(?:ref|out)\s/.test(tree.textOf(node))) return { act: 'lend', detail: `${lastName(callee)}()` };
    return { act: isObserver(callee) ? 'read' : 'pass', detail: `${lastName(callee)}()` };
  }
  if (sign === '&') {
    const isShared = tree.language.id === 'rust' && tree.textOf(parent + 2) !== 'mut';
    return { act: isShared ? 'read' : 'lend', detail: actOn(tree, parent).detail };
  }
  if (sign === '*' && tree.children(parent).length === 2) {
    const { act, detail } = actOn(tree, parent);
    return { act: act === 'assign' ? 'update' : act, detail: `*_${detail}` };
  }
  if (field === 'condition' || isTest(operator)) {
    const isForNull =
      isTyped(tree) && operator !== '' && tree.namedChildren(parent).some((each) => formOf(tree, each) === 'null');
    return { act: 'test', detail: isForNull ? 'null' : /^[<>]/.test(operator) ? '<' : '' };
  }
  if (operator !== '' && !/^(?:<-|<<|>>|delete|\+\+|--)$/.test(operator)) return { act: 'read', detail: operator };
  const isTarget = field === 'left' || tree.field(parent) === 'left';
  if (/assignment/.test(label + tree.label(tree.parents[parent])) && isTarget && !READER.test(label)) {
    const isPlain = tree.childLabelled(field === 'left' ? parent : tree.parents[parent], "'='") !== NONE;
    if (/assignment/.test(label) || label.endsWith('list'))
      return isPlain
        ? { act: 'assign', detail: formOf(tree, tree.child(parent, 'right')) ?? '' }
        : { act: 'update', detail: '' };
  }
  if (UPDATE.test(label)) return { act: field === 'right' ? 'read' : 'update', detail: '' };
  if (READER.test(label)) return { act: 'read', detail: INDEX.test(label) ? '[]' : '' };
  if (/^return/.test(label) || (label === 'expression_list' && /^return/.test(tree.label(tree.parents[parent]))))
    return { act: 'store', detail: 'return' };
  const isUsedUp =
    operator !== '' ||
    /for|range_clause|with|as_pattern|resource|using|lock|await|delete|spread|splat|send|try_exp/.test(label);
  return isUsedUp ? { act: 'use', detail: operator || label.replace(/_.*/, '') } : { act: 'store', detail: '' };
}

/** Whether it fails on a value that is null. */
export function reachesInto({ path, detail, act }: Mention): boolean {
  return (
    path.length > 0 ||
    act === 'call' ||
    act === 'use' ||
    (detail.startsWith('*') && detail !== '*') ||
    (act === 'read' && detail.endsWith('()'))
  );
}
