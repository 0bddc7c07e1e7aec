/** Where the function can go, best first. */
import type { Variable } from '../../semantics/scopes/variables';
import { NONE } from '../../pstring/code-index';
import { controlOf, receiverHolder } from '../../extract/analysis/control-flow';
import { dependsOnMode, isStrictAt } from '../../extract/languages/javascript/strictness';
import { Decline } from '../../extract/decline';
import type { Host } from '../../extract/draft';
import { Fragment } from '../../extract/fragment';
import { sentFunctionAround } from '../../extract/languages/javascript/frameworks';
import { isMemberTaken } from '../../extract/inheritance';
import { hostsAcrossFiles } from '../../extract/modules/crossing';
import type { Project } from '../../semantics/imports/module-graph';

const SENT = 'A copy is in a function whose text is sent to run elsewhere, where it could not call another.';

export function hostsFor(fragments: readonly Fragment[], name: string, project: Project): Host[] {
  const [model] = fragments;
  const sent = sentFunctionAround(model);
  const apart = fragments.find(
    (copy) => sentFunctionAround(copy) !== sent || (sent !== NONE && copy.source !== model.source),
  );
  if (apart) throw new Decline(SENT, apart);
  const inOtherMode = fragments.find(
    (copy) => dependsOnMode(copy) && isStrictAt(copy.source, copy.parent) !== isStrictAt(model.source, model.parent),
  );
  if (inOtherMode)
    throw new Decline('It assigns properties, and only one of it and the first copy is in strict mode.', inOtherMode);
  if (fragments.some((copy) => copy.source !== model.source)) return hostsAcrossFiles(fragments, name, project);
  const { source, tree } = model;
  const first = Math.min(...fragments.map((copy) => copy.first));
  const last = Math.max(...fragments.map((copy) => copy.first));
  if (!source.file.language.grammar && /<\/script/i.test(tree.text.slice(tree.starts[first], tree.starts[last])))
    throw new Decline('The copies are in different script blocks.');

  const base = { model, file: source.file };
  const inFile: Host = { ...base, kind: 'file', anchor: source.topStatement(first), scope: model.scopes.file };
  const method = methodHost(fragments, name, project);
  const nested = nestedHost(model, first, last);
  if (sent !== NONE) {
    if (!nested || !tree.contains(sent, nested.anchor)) throw new Decline(SENT);
    return [nested];
  }
  // Sibling functions inside another are there to share its variables.
  const isAmongSiblings =
    nested !== undefined && fragments.every((copy) => copy.function > tree.parents[nested.anchor]);
  const hosts = isAmongSiblings ? [nested, method, inFile] : [method, inFile, nested];
  return hosts.filter((host) => host !== undefined);
}

/** The method that a fragment is in, however deep, unless `this` means something else there. */
export function methodOf(fragment: Fragment): number {
  const { source, tree, scopes } = fragment;
  if (!source.isPython) {
    const holder = receiverHolder(fragment, fragment.first);
    return source.is(holder, 'method_definition') && source.is(tree.parents[holder], 'class_body') ? holder : NONE;
  }
  const isMethod = (node: number) =>
    source.is(node, 'function_definition') && scopes.scopeOf(node).parent?.kind === 'class';
  return tree.closest(fragment.parent, isMethod);
}

/** In Python, the `self` or `cls` of the fragment's method. */
export function receiverOf(fragment: Fragment): Variable | undefined {
  const { source, tree, scopes } = fragment;
  const method = source.isPython ? methodOf(fragment) : NONE;
  if (method === NONE || kindOfMethod(fragment) === 'static') return undefined;
  const first = tree.namedChildren(tree.child(method, 'parameters')).at(0) ?? NONE;
  const variable = scopes.useAt(source.is(first, 'typed_parameter') ? first + 1 : first)?.variable;
  return variable && !variable.uses.some((use) => use.writes) && scopes.lookup(variable.name, fragment) === variable
    ? variable
    : undefined;
}

export function kindOfMethod(fragment: Fragment): 'instance' | 'class' | 'static' {
  const { source, tree } = fragment;
  const method = methodOf(fragment);
  if (!source.isPython) return tree.childLabelled(method, "'static'") === NONE ? 'instance' : 'class';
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

function withDecorators({ source, tree }: Fragment, node: number): number {
  return source.is(tree.parents[node], 'decorated_definition') ? tree.parents[node] : node;
}

function methodHost(fragments: readonly Fragment[], name: string, project: Project): Host | undefined {
  const [model] = fragments;
  const { source, tree, scopes } = model;
  const methods = fragments.map((copy) => withDecorators(copy, methodOf(copy)));
  if (methods.some((method) => method === NONE || tree.parents[method] !== tree.parents[methods[0]])) return undefined;
  if (!fragments.every((copy) => kindOfMethod(copy) === kindOfMethod(model) && hasReceiver(copy))) return undefined;
  const scope = scopes.scopeOf(tree.parents[methods[0]]);
  const isDirect = tree.parents[tree.parents[methods[0]]] === scope.node;
  if (!isDirect || isMemberTaken(model, scope.node, name, project)) return undefined;
  return { kind: 'method', model, file: source.file, anchor: Math.max(...methods), scope };
}

/** A method that never uses `this` may be called without one, and a constructor has none before `super()`. */
function hasReceiver(fragment: Fragment): boolean {
  const { source, tree } = fragment;
  if (source.isPython)
    return (
      receiverOf(fragment) !== undefined &&
      !/^__(?:getattribute|del)__$/.test(tree.textOf(tree.child(methodOf(fragment), 'name')))
    );
  const method = methodOf(fragment);
  const own = (label: string) =>
    new Fragment(source, [method]).find((node) => source.is(node, label) && receiverHolder(fragment, node) === method);
  const { receivers, classSecret } = controlOf(fragment);
  return (
    !own('super').some((node) => node >= fragment.first && tree.field(node) === 'function') &&
    (receivers.length > 0 || classSecret !== undefined || own('this').some((node) => source.is(node + 1, "'.'")))
  );
}

/** In the innermost block that is in a function and holds all the copies, with each in a statement of its own. */
function nestedHost(model: Fragment, first: number, last: number): Host | undefined {
  const { source, tree, scopes } = model;
  const isBody = (node: number) =>
    /^(?:statement_)?block$/.test(tree.label(node)) && scopes.has(tree.parents[node], 'functions');
  const block = tree.closest(tree.parents[first], (node) => isBody(node) && tree.contains(node, last));
  if (block === NONE) return undefined;
  const anchor = tree.closest(first, (node) => tree.parents[node] === block);
  return { kind: 'nested', model, file: source.file, anchor, scope: scopes.scopeOf(block) };
}
