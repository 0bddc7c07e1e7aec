/** Which statements never complete, going by their shape, and what compilers have against that. */
import { NONE } from '../../pstring/code-index';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import { resultTypeOf } from './declarations';
import type { Site, Transition } from './site';

const JUMP = /^(?:(?:return|throw|raise|break|continue|goto)(?:_statement|_expression)?|next|yield_statement)$/;
const ABORT = /^(?:(?:panic|unreachable|todo)!?\(|raise\b|(?:sys\.)?exit\()/;
const SEQUENCE =
  /^(?:(?:statement_)?block|compound_statement|statement_list|constructor_body|then|else|rescue|(?:expression|synchronized)_statement|(?:else|elif|else_if|catch|except|finally)_clause|switch_(?:block_statement_group|section|case|default|rule)|(?:expression|type|default|communication)_case|(?:case|default)_statement|case_clause|match_arm|when)$/;
const ENDLESS = /^(?:while\s*\(\s*true\s*\)|for\s*(?:\(\s*;\s*;\s*\)|\{))/;
const NEEDS_RETURN = /^(?:java|csharp|go)$/;
export const IF = /^(?:if(?:_statement|_expression)?|unless|elsif)$/;
export const TRY = /^(?:try_(?:with_resources_)?statement|begin)$/;
export const HANDLER = /^(?:(?:catch|except)_clause|rescue)$/;
export const SWITCH = /^(?:\w*switch_(?:statement|expression)|match_(?:statement|expression)|case)$/;

/** The branches of an `if`, `try` or `switch`, if one of them always runs. */
export function branchesOf(tree: SyntaxTree, node: number): number[] | undefined {
  const [label, children] = [tree.label(node), tree.namedChildren(node)];
  if (TRY.test(label)) {
    const body = children.find((each) => tree.field(each) === 'body') ?? children[0];
    return [body, ...children.filter((each) => HANDLER.test(tree.label(each)))];
  }
  if (IF.test(label)) {
    const last = children[children.length - 1];
    const hasElse = tree.field(last) === 'alternative' && !/^(?:elif|else_if)_clause$/.test(tree.label(last));
    return hasElse ? children.filter((each) => /^(?:consequence|body|alternative)$/.test(tree.field(each))) : undefined;
  }
  if (!SWITCH.test(label)) return undefined;
  const body = tree.child(node, 'body');
  const arms = (body === NONE ? children : tree.namedChildren(body)).filter((each) => SEQUENCE.test(tree.label(each)));
  const isTotal =
    label === 'match_expression' || arms.some((arm) => /^(?:default|else|case _)\b/.test(tree.textOf(arm)));
  // An arm with no statement falls through.
  return isTotal ? arms.filter((arm) => !tree.textOf(arm).endsWith(':')) : undefined;
}

export function neverCompletes(tree: SyntaxTree, node: number): boolean {
  const label = tree.label(node);
  const head = tree.text.slice(tree.starts[node], tree.starts[node] + 20);
  if (JUMP.test(label) || (!SEQUENCE.test(label) && ABORT.test(head))) return true;
  if (SEQUENCE.test(label))
    return tree
      .namedChildren(node)
      .slice(-1)
      .some((last) => neverCompletes(tree, last));
  const isLeft = () => /\bbreak\b/.test(tree.textOf(node));
  if (ENDLESS.test(head)) return !isLeft();
  if (SWITCH.test(label) && isLeft()) return false;
  return branchesOf(tree, node)?.every((branch) => neverCompletes(tree, branch)) ?? false;
}

export function reachabilityFault({ before, after }: Transition): string | undefined {
  if (hasUnreachable(after) && !hasUnreachable(before))
    return 'The statement after it would be unreachable, which does not compile';
  return lacksReturn(after) && !lacksReturn(before) ? 'Its function could end without returning a value' : undefined;
}

function hasUnreachable(site: Site): boolean {
  const { tree } = site;
  if (tree.language.id !== 'java') return false;
  return site.nodesWithAncestors().some((node) => {
    const next = tree.nextSibling(node);
    const isInList = /^(?:block|constructor_body|switch_block_statement_group)$/.test(tree.label(tree.parents[node]));
    return isInList && next !== NONE && tree.textOf(next) !== '}' && neverCompletes(tree, node);
  });
}

function lacksReturn({ tree, owner }: Site): boolean {
  if (!NEEDS_RETURN.test(tree.language.id) || owner.kind !== 'function') return false;
  const result = tree.textOf(resultTypeOf(tree, owner.node));
  const body = tree.child(owner.node, 'body');
  return !/^(?:|void|(?:Value)?Task)$/.test(result) && tree.label(body) === 'block' && !neverCompletes(tree, body);
}
