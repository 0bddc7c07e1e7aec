import { NONE } from '../../../base/none';
import { controlOf } from '../../analysis/control-flow';
import { setOf } from '../../dialect';
import { homeOf, type Host } from '../../draft';
import { Fragment } from '../../fragment';
import type { ClassRules } from '../../language';

export const OWN_THIS =
  setOf(`function_declaration generator_function_declaration function_expression generator_function
  method_definition class_body`);

/** The function that gives `this` its meaning at a node, or a class body for a field's initializer. */
export function receiverHolder({ source, tree }: Fragment, node: number): number {
  return tree.closest(tree.parents[node], (each) => source.is(each, OWN_THIS));
}

export const JAVASCRIPT_CLASSES: ClassRules = {
  methodOf: scriptMethodOf,
  kindOfMethod: (fragment) =>
    fragment.tree.childLabelled(scriptMethodOf(fragment), "'static'") === NONE ? 'instance' : 'class',
  receiverOf: () => undefined,
  privatePrefix(host) {
    const { tree } = homeOf(host);
    const members = host.kind === 'method' ? tree.namedChildren(tree.parents[host.anchor]) : [];
    const names = members.map((member) => tree.textOf(tree.child(member, 'name')) || tree.textOf(member));
    if (canBeHardPrivate(host) && names.some((name) => name.startsWith('#'))) return '#';
    return names.some((name) => /^_[a-z]/.test(name)) ? '_' : '';
  },

  constructorName: 'constructor',
  allowsMissingMembers: true,

  basesOf(source, type) {
    const { tree } = source;
    const heritage = tree.childLabelled(type, 'class_heritage');
    const clause = tree.childLabelled(heritage, 'extends_clause');
    return tree.namedChildren(clause === NONE ? heritage : clause).slice(0, 1);
  },

  heritageOf: ({ tree }, type) => tree.childLabelled(type, 'class_heritage'),
  receiversIn: (fragment) => withOwnThis(fragment, 'this'),

  // A method that never uses `this` may be called without one, and a constructor has none before `super()`.
  hasReceiver(fragment) {
    const { source, tree } = fragment;
    const method = scriptMethodOf(fragment);
    const own = (label: string) =>
      new Fragment(source, [method]).find(
        (node) => source.is(node, label) && receiverHolder(fragment, node) === method,
      );
    const { receivers, classSecret } = controlOf(fragment);
    return (
      !own('super').some((node) => node >= fragment.first && tree.field(node) === 'function') &&
      (receivers.length > 0 || classSecret !== undefined || own('this').some((node) => source.is(node + 1, "'.'")))
    );
  },

  secretsIn: (fragment) => [
    ...withOwnThis(fragment, 'super'),
    ...fragment.find((node) => fragment.source.is(node, 'private_property_identifier')),
  ],
};

/** Whether the function may be a `#method`. A static one would be missing from the subclasses. */
export function canBeHardPrivate({ kind, inherited, model }: Host): boolean {
  return kind === 'method' && !inherited && JAVASCRIPT_CLASSES.kindOfMethod(model) === 'instance';
}

export function scriptMethodOf(fragment: Fragment): number {
  const { source, tree } = fragment;
  const holder = receiverHolder(fragment, fragment.first);
  return source.is(holder, 'method_definition') && source.is(tree.parents[holder], 'class_body') ? holder : NONE;
}

function withOwnThis(fragment: Fragment, label: string): number[] {
  const { source } = fragment;
  return fragment.find(
    (node) => source.is(node, label),
    (node) => source.is(node, OWN_THIS),
  );
}
