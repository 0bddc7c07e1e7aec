/** What compilers have against a statement that never completes, or a function that may. */
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import { resultNodeOf } from '../../semantics/types/signatures';
import type { EditSite, Transition } from './site';

const NEEDS_RETURN = /^(?:java|csharp|go)$/;

export function reachabilityFault({ before, after }: Transition): string | undefined {
  if (hasUnreachable(after) && !hasUnreachable(before))
    return 'The statement after it would be unreachable, which does not compile';
  return lacksReturn(after) && !lacksReturn(before) ? 'Its function could end without returning a value' : undefined;
}

function hasUnreachable(site: EditSite): boolean {
  const { tree } = site;
  if (tree.language.id !== 'java') return false;
  return site.nodesWithAncestors().some((node) => {
    const next = tree.nextSibling(node);
    const isInList = /^(?:block|constructor_body|switch_block_statement_group)$/.test(tree.label(tree.parents[node]));
    return isInList && next !== NONE && tree.textOf(next) !== '}' && !Flow.of(site.scopes).canComplete(node);
  });
}

function lacksReturn({ tree, scopes, owner }: EditSite): boolean {
  if (!NEEDS_RETURN.test(tree.language.id) || owner.kind !== 'function') return false;
  const result = tree.textOf(resultNodeOf(tree, owner.node));
  const body = tree.child(owner.node, 'body');
  return (
    !/^(?:|void|(?:Value)?Task)$/.test(result) && tree.label(body) === 'block' && Flow.of(scopes).canComplete(body)
  );
}
