import { NONE } from '../../../base/none';
import { obstacleOfUsing } from '../../analysis/control-flow';
import { setOf } from '../../dialect';
import type { Control } from '../../draft';
import { type Fragment, REDIRECTIONS } from '../../fragment';

/** Names whose effect depends on the call stack, or on when a variable dies. */
const FRAME_BOUND = setOf('_getframe currentframe stacklevel weakref');

const TEMPORARY = /Temporary(?:File|Directory)$/;

export function pythonObstacle(fragment: Fragment, { yields }: Control): string | undefined {
  const { source } = fragment;
  if (yields && source.is(fragment.owner.node, 'lambda')) return 'It yields in a lambda.';
  if (yields && fragment.enclosing((node) => source.is(node, 'try_statement')) !== NONE)
    return 'It yields inside a `try`, which would no longer see a `StopIteration`.';
  return obstacleOfUsing(fragment, boundToFrame(fragment));
}

function boundToFrame(fragment: Fragment): number | undefined {
  const { source, tree } = fragment;
  const isManaged = (name: number) =>
    fragment.isUnder(name, (node) => source.is(node, 'with_item')) &&
    /^(?:as_pattern|with_item)$/.test(tree.label(tree.parents[tree.closest(name, (node) => source.is(node, 'call'))]));
  const hasStackLevel = (call: number) => {
    const level = tree.namedChildren(tree.child(call, 'arguments')).at(2);
    return /(?:^|\.)warn$/.test(tree.textOf(call + 1)) && level !== undefined && source.is(level, 'integer');
  };
  const isBound = (node: number) => {
    if (source.is(node, 'identifier'))
      return FRAME_BOUND.has(tree.textOf(node)) || (TEMPORARY.test(tree.textOf(node)) && !isManaged(node));
    if (source.is(node, 'delete_statement'))
      return fragment.scopes.usesIn(tree.rangeOf(node)).some((use) => use.writes);
    return source.is(node, REDIRECTIONS) || (source.is(node, 'call') && hasStackLevel(node));
  };
  return fragment.find(isBound).at(0);
}
