/** How control enters and leaves a fragment, and what ties it to the function that it is in. */
import { ensure } from '../../base/collections';
import { NONE } from '../../pstring/code-index';
import { Decline, quoted } from '../decline';
import { setOf } from '../languages/javascript/dialect';
import { type Fragment, REDIRECTIONS } from '../fragment';
import { isFinal, JUMPS } from './paths';

export interface Control {
  awaits: boolean;
  yields: boolean;
  /** Its own return statements. */
  returns: number[];
  /** Nothing after it runs in its function. */
  isFinal: boolean;
  /** An exception that leaves it may be caught in its function, or leaving runs a clean-up there. */
  isGuarded: boolean;
  /** The nodes of `this` that mean its function's receiver. */
  receivers: number[];
  /** Something that only a method of its class can use, such as `super`. */
  classSecret: string | undefined;
}

const OWN_THIS = setOf(`function_declaration generator_function_declaration function_expression generator_function
  method_definition class_body`);
/** Python names whose effect depends on the call stack, or on when a variable dies. */
const FRAME_BOUND = setOf('_getframe currentframe stacklevel weakref');
const TEMPORARY = /Temporary(?:File|Directory)$/;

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
    isGuarded: isGuarded(fragment),
    receivers: withOwnThis('this'),
    classSecret: secrets.length > 0 ? tree.textOf(secrets[0]) : undefined,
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
  const node = fragment.find(isBound).at(0);
  return node === undefined ? undefined : tree.textOf(node);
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
