/** The code in a copy that could become a call: runs of statements, and expressions. */
import { NONE } from '../base/none';
import type { TextRange } from '../syntax/flat-tree';
import { Fragment, type Source } from './fragment';
import { canBeHole } from './holes';

/** Where an expression may be replaced by any other, `await` and all. */
const PLAIN_PLACE = /^(?:arrow_function|return_statement|variable_declarator|assignment(?:_expression)?)$/;

/** Each is as long as the range allows. Outer ones come before those inside them. */
export function regionsIn(source: Source, range: TextRange): Fragment[] {
  const { tree, scopes, dialect } = source;
  // A match may stop short of a semicolon, or of the comments that end a Python block.
  const isInside = (node: number) => {
    const last = tree.nexts[node] - 1;
    return (
      tree.starts[node] >= range.start &&
      tree.ends[source.is(last, "';'") && last > node + 1 ? last - 1 : last] <= range.end
    );
  };
  const regions: Fragment[] = [];
  const top = tree.covering(range);
  const outermost = tree.closest(top, (node) => node === 0 || !isInside(node));
  for (let node = outermost; node !== NONE && node < tree.nexts[outermost]; node++) {
    if (tree.starts[node] >= range.end) break;
    if (tree.ends[node] <= range.start) node = tree.nexts[node] - 1;
    else if (source.is(node, dialect.lists)) regions.push(...runsIn(source, node, isInside));
    else if (!isInside(node)) continue;
    else if (scopes.has(node, 'singleBodies')) regions.push(new Fragment(source, [node]));
    else if (
      isValue(source, node) &&
      (node === top || !isInside(tree.parents[node]) || source.is(tree.parents[node], 'arrow_function'))
    )
      regions.push(new Fragment(source, [node], true));
  }
  return regions;
}

/** The statements that are inside, in runs that stop at whatever only defines something. */
function runsIn(source: Source, list: number, isInside: (node: number) => boolean): Fragment[] {
  const runs: number[][] = [[]];
  const isClassBody = source.scopes.has(source.tree.parents[list], 'classes');
  for (const statement of isClassBody ? [] : source.statementsOf(list)) {
    const staysBehind =
      (list === 0 && (source.is(statement, source.dialect.definitions) || namesFunction(source, statement))) ||
      source.is(statement, 'case_clause');
    if (isInside(statement) && !staysBehind) runs[runs.length - 1].push(statement);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0).map((run) => new Fragment(source, run));
}

/** A function's declaration, or a statement that only gives a function a name. Its body is the better part to share. */
export function namesFunction(source: Source, statement: number): boolean {
  const { tree, scopes } = source;
  const value = tree.namedChildren(tree.namedChildren(statement).at(0) ?? NONE).at(-1) ?? NONE;
  const isAssignment = /^(?:variable_declarator|assignment_expression)$/.test(tree.label(tree.parents[value] ?? NONE));
  return (
    scopes.has(statement, 'functions') ||
    source.is(statement, 'decorated_definition') ||
    (isAssignment && scopes.has(value, 'functions'))
  );
}

export function fillsItsFunction({ source, tree, roots, parent, first, function: owner }: Fragment): boolean {
  const body = tree.child(owner, 'body');
  return body === first || (body === parent && source.statementsOf(body).length === roots.length);
}

function isValue(source: Source, node: number): boolean {
  const { tree, scopes, dialect } = source;
  const parent = tree.parents[node];
  if (!source.is(node, dialect.expressions) || scopes.has(node, 'functions') || tree.nexts[node] === node + 1)
    return false;
  if (PLAIN_PLACE.test(tree.label(parent))) return tree.namedChildren(parent).at(-1) === node;
  const statement = tree.closest(parent, (each) => each === 0 || source.is(tree.parents[each], dialect.lists));
  return (
    tree.field(node) !== 'constructor' &&
    !source.is(parent, 'jsx_attribute') &&
    statement > 0 &&
    canBeHole(new Fragment(source, [statement]), node)
  );
}

/** The name of the function around a copy; empty if it has none. */
export function ownNameOf({ tree, function: node }: Fragment): string {
  const holder = tree.child(node, 'name') === NONE && node !== NONE ? tree.parents[node] : node;
  return /^[\w$]+$/.exec(tree.textOf(tree.child(holder, tree.label(holder) === 'pair' ? 'key' : 'name')))?.[0] ?? '';
}
