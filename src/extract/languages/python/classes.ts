import { NONE } from '../../../base/none';
import type { Variable } from '../../../semantics/scopes/variables';
import type { Fragment } from '../../fragment';
import { withDecorators } from '../../hosts';
import type { ClassRules } from '../../language';

export const PYTHON_CLASSES: ClassRules = {
  methodOf,
  kindOfMethod,
  receiverOf,
  receiversIn: () => [],
  privatePrefix: ({ kind }) => (kind === 'nested' ? '' : '_'),
  constructorName: '__init__',
  allowsMissingMembers: false,
  basesOf: (source, type) =>
    source.tree
      .namedChildren(source.tree.child(type, 'superclasses'))
      .map((base) => (source.is(base, 'subscript') ? base + 1 : base)),
  heritageOf: ({ tree }, type) => tree.child(type, 'superclasses'),

  hasReceiver: (fragment) =>
    receiverOf(fragment) !== undefined &&
    !/^__(?:getattribute|del)__$/.test(fragment.tree.textOf(fragment.tree.child(methodOf(fragment), 'name'))),

  secretsIn(fragment) {
    const { source, tree, scopes } = fragment;
    const isMangled = (node: number) =>
      source.is(node, 'identifier') && /^(?:__\w*[^_]_?|super|__class__)$/.test(tree.textOf(node));
    return fragment
      .find(isMangled)
      .filter((node) => tree.closest(node, (each) => scopes.has(each, 'classes')) !== NONE);
  },
};

function methodOf({ source, tree, scopes, parent }: Fragment): number {
  const isMethod = (node: number) =>
    source.is(node, 'function_definition') && scopes.scopeOf(node).parent?.kind === 'class';
  return tree.closest(parent, isMethod);
}

/** The `self` or `cls` of the fragment's method. */
function receiverOf(fragment: Fragment): Variable | undefined {
  const { source, tree, scopes } = fragment;
  const method = methodOf(fragment);
  if (method === NONE || kindOfMethod(fragment) === 'static') return undefined;
  const first = tree.namedChildren(tree.child(method, 'parameters')).at(0) ?? NONE;
  const variable = scopes.useAt(source.is(first, 'typed_parameter') ? first + 1 : first)?.variable;
  return variable && !variable.uses.some((use) => use.writes) && scopes.lookup(variable.name, fragment) === variable
    ? variable
    : undefined;
}

function kindOfMethod(fragment: Fragment): 'instance' | 'class' | 'static' {
  const { source, tree } = fragment;
  const method = methodOf(fragment);
  const decorators = tree
    .children(withDecorators(fragment, method))
    .flatMap((node) => (source.is(node, 'decorator') ? tree.textOf(node + 2) : []))
    .join();
  const name = tree.textOf(tree.child(method, 'name'));
  if (/staticmethod/.test(decorators) || name === '__new__') return 'static';
  return /classmethod|classproperty/.test(decorators) || /^__(?:init_subclass|class_getitem)__$/.test(name)
    ? 'class'
    : 'instance';
}
