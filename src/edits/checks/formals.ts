/** A function's formal parameters as its callers see them, in any grammar. */
import { NONE } from '../../base/none';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { EditSite } from './site';

const LIST = /parameters$|parameter_list$/;
const REST = /rest|splat|variadic|spread/;
const KEYWORD_REST = /^(?:dictionary|hash)_splat|^block_parameter$/;
const PATTERN = /^(?:object|array|tuple|slice|struct)_pattern$|^destructured_parameter$/;
/** A caller can pass any parameter by its name. */
const NAMES_ARGUMENTS = /^(?:python|php|csharp|kotlin|scala|r|powershell)$/;

export interface Formal {
  /** Several for a pattern. */
  names: string[];
  /** The label of its pattern, or `rest`, or nothing for a plain name. */
  shape: string;
  /** All that stands around its name and binds a caller: `const char*`, `ref int`, `&`. */
  type: string;
  isOptional: boolean;
  byPosition: boolean;
  byName: boolean;
}

export function formalsOf({ tree, scopes }: EditSite, node: number): Formal[] {
  const variables = [...scopes.scopeOf(node).variables.values()].flat().filter(({ isParameter }) => isParameter);
  const leaves = variables.map(({ declaration }) => declaration).sort((a, b) => a - b);
  const isFormal = (each: number) => tree.parents[each] === node || LIST.test(tree.label(tree.parents[each]));
  return leaves.flatMap((leaf, index): Formal | [] => {
    const formal = tree.closest(leaf, isFormal);
    if (formal === NONE) return [];
    let pattern = NONE;
    for (let each = leaf; each >= formal; each = tree.parents[each]) if (PATTERN.test(tree.label(each))) pattern = each;
    if (tree.contains(pattern, leaves[index - 1] ?? NONE)) return [];

    const own = leaves.filter((each) => each === leaf || tree.contains(pattern, each));
    const target = pattern === NONE ? leaf : pattern;
    const holders = [formal, tree.parents[target]].map((each) => tree.label(each));
    const isKeywordRest = holders.some((label) => KEYWORD_REST.test(label));
    const isRest = isKeywordRest || holders.some((label) => REST.test(label));
    const siblings = tree.children(tree.parents[formal]);
    const isKeywordOnly =
      holders[0] === 'keyword_parameter' ||
      tree.textOf(siblings[0]) === '{' ||
      siblings.some((each) => each < formal && /^\*(?!\*)/.test(tree.textOf(each)));
    const isPositionalOnly = siblings.some((each) => each > formal && tree.label(each) === 'positional_separator');
    return {
      names: isKeywordRest ? [holders[0].includes('block') ? '&' : '**'] : own.map((each) => tree.textOf(each)),
      shape: isRest ? 'rest' : tree.label(pattern),
      type: tree.language.id === 'python' ? '' : typeAround(tree, formal, pattern === NONE ? leaves : [pattern]),
      isOptional: isRest || hasDefault(tree, formal),
      byPosition: !isKeywordRest && !isKeywordOnly,
      byName:
        isKeywordRest || isKeywordOnly || (NAMES_ARGUMENTS.test(tree.language.id) && !isPositionalOnly && !isRest),
    };
  });
}

/** Whether every call that suits the old formals passes the same things to the new. */
export function acceptsSameCalls(olds: readonly Formal[], news: readonly Formal[]): boolean {
  const [oldRow, newRow] = [olds, news].map((all) => all.filter(({ byPosition }) => byPosition));
  const heirs = olds.map((old) =>
    old.byPosition ? newRow.at(oldRow.indexOf(old)) : news.find(({ names }) => names[0] === old.names[0]),
  );
  const isKept = (old: Formal, now: Formal | undefined) => {
    if (now?.shape !== old.shape || now.type !== old.type || (old.isOptional && !now.isOptional)) return false;
    if (old.byName) return now.byName && now.names[0] === old.names[0];
    // A name may change, but may not turn up in another place.
    const stays = (name: string, index: number) =>
      /object|struct/.test(old.shape) ? now.names.includes(name) : now.names[index] === name;
    return old.names.every((name, index) => stays(name, index) || !news.some(({ names }) => names.includes(name)));
  };
  return (
    olds.every((old, index) => isKept(old, heirs[index])) && news.every((now) => now.isOptional || heirs.includes(now))
  );
}

/** In Kotlin, Swift and Dart the default follows the parameter's node. */
function hasDefault(tree: SyntaxTree, formal: number): boolean {
  return (
    /default|optional|^assignment_pattern$/.test(tree.label(formal)) ||
    tree.childLabelled(formal, "'='") !== NONE ||
    tree.child(formal, 'value') !== NONE ||
    tree.label(tree.nextSibling(formal)) === "'='" ||
    (tree.label(tree.parents[formal]) === 'optional_formal_parameters' && tree.textOf(formal - 1) !== 'required')
  );
}

function typeAround(tree: SyntaxTree, formal: number, names: number[]): string {
  let type = '';
  for (let node = formal; node < tree.nexts[formal];) {
    if (tree.label(node) === "'='" || tree.field(node) === 'value') break;
    const isLocalMatter = tree.parents[node] === formal && /^(?:final|mut|[?,:])$/.test(tree.textOf(node));
    const isSkipped = names.includes(node) || isLocalMatter;
    if (!isSkipped && tree.nexts[node] === node + 1) type += tree.textOf(node);
    node = isSkipped ? tree.nexts[node] : node + 1;
  }
  return type;
}
