/** How control enters and leaves a fragment, and what ties it to the function that it is in. */
import { ensure } from '../../../code/collections';
import { NONE } from '../../../pstring/code-index';
import { Decline, quoted } from '../decline';
import { setOf } from '../dialect';
import type { Fragment } from '../fragment';
import { isFinal, JUMPS } from './paths';

export interface Control {
  awaits: boolean;
  yields: boolean;
  /** Its own return statements. */
  returns: number[];
  /** Nothing after it runs in its function. */
  isFinal: boolean;
  /** An exception that leaves it may be caught, or delayed by a `finally`, in its function. */
  isGuarded: boolean;
  /** The nodes of `this` that mean its function's receiver. */
  receivers: number[];
  /** Something that only a method of its class can use, such as `super`. */
  classSecret: string | undefined;
}

const OWN_THIS = setOf(`function_declaration generator_function_declaration function_expression generator_function
  method_definition class_body`);
/** Python code whose result depends on the call stack, or on when its variables die. */
const FRAME_BOUND =
  /\b(?:_getframe|currentframe|stacklevel|\w*Temporary(?:File|Directory)|weakref)\b|\bwarn\([^()]*Warning,\s*\d/;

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

/** The function that gives `this` its meaning at a node, or a class body for a field's initializer. */
export function receiverHolder({ source, tree }: Fragment, node: number): number {
  return tree.closest(tree.parents[node], (each) => source.is(each, OWN_THIS));
}

function describe(fragment: Fragment): Control {
  const { source, tree, scopes } = fragment;
  const withOwnThis = (label: string) =>
    fragment.find(
      (node) => source.is(node, label),
      (node) => source.is(node, OWN_THIS),
    );
  const isMangled = (node: number) =>
    source.is(node, 'identifier') && /^(?:__\w*[^_]_?|super|__class__)$/.test(tree.textOf(node));
  const secrets = source.isPython
    ? fragment.find(isMangled).filter((node) => tree.closest(node, (each) => scopes.has(each, 'classes')) !== NONE)
    : [...withOwnThis('super'), ...fragment.find((node) => source.is(node, 'private_property_identifier'))];
  return {
    awaits: fragment.findOwn((node) => scopes.has(node, 'awaits')).length > 0,
    yields: fragment.findOwn((node) => scopes.has(node, 'yields')).length > 0,
    returns: fragment.findOwn((node) => source.is(node, 'return_statement')),
    isFinal: !fragment.isExpression && isFinal(fragment),
    isGuarded:
      fragment.enclosing((node) => source.is(node, 'try_statement') || source.is(node, 'with_statement')) !== NONE,
    receivers: withOwnThis('this'),
    classSecret: secrets.length > 0 ? tree.textOf(secrets[0]) : undefined,
  };
}

function obstacleIn(fragment: Fragment, control: Control): string | undefined {
  const { source, tree, scopes } = fragment;
  const doubt = scopes.doubtAbout(fragment);
  if (doubt) return `Its variables are not certain: ${doubt}.`;
  if (
    fragment.owner.kind === 'class' ||
    (source.isPython && source.is(fragment.owner.node, 'lambda') && control.yields)
  )
    return 'It is part of a class body, and not of a function.';
  if (
    tree.closest(fragment.parent, (node) => /^(?:formal_|lambda_)?parameters$|^decorator$/.test(tree.label(node))) !==
    NONE
  )
    return 'It is part of a signature.';
  if (fragment.function === NONE && control.returns.length > 0) return 'It returns from the top level of its file.';
  const jump = fragment.findOwn((node) => source.is(node, JUMPS) && !fragment.has(targetOf(fragment, node))).at(0);
  if (jump !== undefined) return `Its \`${tree.textOf(jump + 1)}\` jumps to code outside it.`;
  if (control.yields && scopes.placeOf(fragment).isAsync) return 'It yields in an async generator.';
  if (control.yields && source.isPython && fragment.enclosing((node) => source.is(node, 'try_statement')) !== NONE)
    return 'It yields inside a `try`, which would no longer see a `StopIteration`.';
  const bound = source.isPython ? boundInPython(fragment) : boundInScript(fragment, control);
  return bound && `It uses ${quoted(bound)}, which would mean something else in another function.`;
}

function boundInPython(fragment: Fragment): string | undefined {
  const { source, tree } = fragment;
  const isBound = (node: number) =>
    /^(?:global|nonlocal)_statement$/.test(tree.label(node)) ||
    (source.is(node, 'delete_statement') && fragment.scopes.usesIn(tree.rangeOf(node)).some((use) => use.writes));
  const statement = fragment.find(isBound).at(0);
  return statement === undefined
    ? FRAME_BOUND.exec(tree.text.slice(fragment.start, fragment.end))?.[0]
    : tree.textOf(statement);
}

function boundInScript(fragment: Fragment, control: Control): string | undefined {
  const { source, tree } = fragment;
  const isBound = (node: number) =>
    (source.is(node, 'identifier') && tree.textOf(node) === 'arguments') ||
    (source.is(node, 'meta_property') && tree.textOf(node + 1) === 'new') ||
    (source.is(node, 'super') && tree.field(node) === 'function') ||
    (source.is(node, "'using'") && !(control.isFinal && source.is(fragment.parent, 'statement_block')));
  const node = fragment.find(isBound, (each) => source.is(each, OWN_THIS)).at(0);
  return node === undefined ? undefined : tree.textOf(node);
}

/** The statement that a `break` or `continue` belongs to. */
function targetOf({ source, tree, scopes }: Fragment, jump: number): number {
  const label = tree.textOf(tree.child(jump, 'label'));
  const breaks = source.is(jump, 'break_statement');
  const isTarget = (node: number) => {
    if (label) return source.is(node, 'labeled_statement') && tree.textOf(node + 1) === label;
    return scopes.has(node, 'loops')
      ? tree.contains(tree.child(node, 'body'), jump)
      : breaks && source.is(node, 'switch_statement');
  };
  return tree.closest(tree.parents[jump], isTarget);
}
