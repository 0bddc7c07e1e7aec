/** How control enters and leaves a fragment, and what ties it to the function that it is in. */
import { ensure } from '../../base/collections';
import { NONE } from '../../base/none';
import { Decline, quoted } from '../decline';
import type { Control } from '../draft';
import type { Fragment } from '../fragment';
import { languageOf } from '../language';
import { isFinal } from './paths';

const known = new WeakMap<Fragment, Control>();

/** Declines a fragment that no function could stand in for. */
export function controlOf(fragment: Fragment): Control {
  return ensure(known, fragment, () => {
    const control = describe(fragment);
    const obstacle = obstacleIn(fragment, control);
    if (obstacle) throw new Decline(obstacle, fragment);
    return control;
  });
}

function describe(fragment: Fragment): Control {
  const { source, tree, scopes } = fragment;
  const { classes } = languageOf(fragment);
  const secret = classes.secretsIn(fragment).at(0);
  return {
    awaits: fragment.findOwn((node) => scopes.has(node, 'awaits')).length > 0,
    yields: fragment.findOwn((node) => scopes.has(node, 'yields')).length > 0,
    returns: fragment.findOwn((node) => source.is(node, 'return_statement')),
    isFinal: !fragment.isExpression && isFinal(fragment),
    isGuarded: isGuarded(fragment),
    receivers: classes.receiversIn(fragment),
    classSecret: secret === undefined ? undefined : tree.textOf(secret),
  };
}

/** Leaving a `for…of` closes its iterator, and leaving a block disposes of what it is `using`. */
function isGuarded(fragment: Fragment): boolean {
  const { source, tree } = fragment;
  const isUsing = (node: number) => tree.childLabelled(node, "'using'") !== NONE;
  const guards = (node: number) =>
    source.is(node, 'try_statement') ||
    source.is(node, 'with_statement') ||
    tree.childLabelled(node, "'of'") !== NONE ||
    (source.is(node, 'statement_block') && tree.children(node).some((each) => each < fragment.first && isUsing(each)));
  return fragment.enclosing(guards) !== NONE;
}

function obstacleIn(fragment: Fragment, control: Control): string | undefined {
  const { source, tree, scopes } = fragment;
  const doubt = scopes.doubtAbout(fragment);
  if (doubt) return `Its variables are not certain: ${doubt}.`;
  if (fragment.owner.kind === 'class') return 'It is part of a class body, and not of a function.';
  if (
    tree.closest(fragment.parent, (node) => /^(?:formal_|lambda_)?parameters$|^decorator$/.test(tree.label(node))) !==
    NONE
  )
    return 'It is part of a signature.';
  if (fragment.function === NONE && control.returns.length > 0) return 'It returns from the top level of its file.';
  const jump = fragment.findOwn((node) => source.flow.isJump(node) && !fragment.has(source.flow.targetOf(node))).at(0);
  if (jump !== undefined) return `Its \`${tree.textOf(jump + 1)}\` jumps to code outside it.`;
  if (control.yields && scopes.placeOf(fragment).isAsync) return 'It yields in an async generator.';
  return languageOf(fragment).obstacle(fragment, control);
}

/** The obstacle of code that depends on the function that it is in. */
export function obstacleOfUsing({ tree }: Fragment, node: number | undefined): string | undefined {
  return node === undefined
    ? undefined
    : `It uses ${quoted(tree.textOf(node))}, which would mean something else in another function.`;
}
