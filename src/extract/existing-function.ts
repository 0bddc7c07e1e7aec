/** Where one copy already is a whole function that the others can call, no new one is needed. */
import type { Variable } from '../semantics/scopes/variables';
import { NONE } from '../pstring/code-index';
import { type Copy, type Draft, type Parameter, partnerOf, twinOf } from './draft';
import { signalOf, valueOf } from './endings';
import type { Fragment } from './fragment';
import { isTestName } from './languages/javascript/frameworks';
import { methodOf, receiverOf } from '../edits/extract/hosts';
import { mayBeOverridden } from './inheritance';
import { loadedBy } from './modules/crossing';
import type { Project } from '../semantics/imports/module-graph';

export interface Reuse {
  /** The copy that is the function's body, which stays as it is. */
  copy: Copy;
  name: string;
  /** None for a method. */
  variable: Variable | undefined;
  /** The draft's, in the order in which the function takes them. */
  parameters: Parameter[];
}

export function reuseIn(draft: Draft, name: string, project: Project): Reuse | undefined {
  if (draft.copies.length < 2 || draft.host.kind === 'module') return undefined;
  if (draft.parameters.some(({ isOrdered }) => isOrdered) && draft.parameters.length > 1) return undefined;
  for (const copy of draft.copies) {
    const parameters =
      copy.copy.source.file === draft.host.file && isWholeBody(draft, copy) && parametersOf(draft, copy);
    const callee =
      parameters && (draft.host.kind === 'method' ? asMethod(copy.copy, project) : asFunction(draft, copy.copy));
    if (callee && !isTestName(callee.name) && (callee.name === name || isRelated(draft, callee.name, project)))
      return { copy, parameters, ...callee };
  }
  return undefined;
}

/** That two bodies match is no reason for one file to start depending on another, unless their names match too. */
function isRelated({ copies, host }: Draft, name: string, project: Project): boolean {
  return copies.every(
    ({ copy: { source, scopes, first, tree } }) =>
      source.file === host.file ||
      loadedBy(source, project).has(host.file.path) ||
      tree.contains(source.topStatement(first), scopes.file.variables.get(name)?.at(0)?.declaration ?? NONE),
  );
}

/** Its function does nothing else, except perhaps return what the fragment computed. */
export function isWholeBody(draft: Draft, match: Copy): boolean {
  const { outputs, control, ending } = draft;
  if (ending === 'option' || ending === 'record' || signalOf(draft) !== undefined) return false;
  const { copy } = match;
  const { source, tree, scopes } = copy;
  if (copy.function === NONE || source.is(tree.parents[copy.function], 'decorated_definition')) return false;
  const { isAsync, isGenerator } = scopes.placeOf(copy);
  if (isAsync !== control.awaits || isGenerator !== control.yields) return false;
  const body = tree.child(copy.function, 'body');
  if (copy.isExpression) {
    const statements = source.is(body, source.dialect.lists) ? source.statementsOf(body) : [];
    return (
      body === copy.first ||
      (statements.length === 1 && statements[0] === copy.parent && source.is(copy.parent, 'return_statement'))
    );
  }
  const statements = source.statementsOf(body);
  if (statements[0] !== copy.first) return false;
  const rest = statements.slice(copy.roots.length);
  if (outputs.length === 0) return rest.length === 0;
  const returned =
    rest.length === 1 && source.is(rest[0], 'return_statement')
      ? scopes.useAt(valueOf(copy, rest[0]))?.variable
      : undefined;
  return outputs.length === 1 && returned === partnerOf(match, outputs[0]).variable && (source.isPython || !isAsync);
}

/** Each parameter of the draft must be one of the function's, and the other way round. */
export function parametersOf({ host, parameters }: Draft, match: Copy): Parameter[] | undefined {
  const { copy } = match;
  const { source, tree, scopes } = copy;
  const single = tree.child(copy.function, 'parameter');
  const formals = single === NONE ? tree.namedChildren(tree.child(copy.function, 'parameters')) : [single];
  // A JavaScript default would replace an `undefined` that another copy passes.
  const isPlain = (formal: number) =>
    source.isPython
      ? !/splat|separator/.test(tree.label(formal) + tree.label(formal + 1))
      : !/^[.{[]/.test(tree.textOf(formal)) &&
        !source.is(formal, 'assignment_pattern') &&
        tree.child(formal, 'value') === NONE;
  const variables = formals.map((formal) =>
    isPlain(formal) ? scopes.usesIn(tree.rangeOf(formal)).at(0)?.variable : undefined,
  );
  const passed = ({ kind, sites }: Parameter) =>
    (kind === 'value' || kind === 'variable') && scopes.useAt(twinOf(match, sites[0]))?.variable;
  const found = variables
    .slice(host.kind === 'method' && receiverOf(copy) ? 1 : 0)
    .map((variable) => variable && parameters.find((each) => passed(each) === variable));
  return found.length === parameters.length && found.every((each) => each !== undefined) ? found : undefined;
}

function asFunction({ copies }: Draft, body: Fragment): Pick<Reuse, 'name' | 'variable'> | undefined {
  const { source, tree, scopes } = body;
  const parent = tree.parents[body.function];
  const holder = source.is(parent, 'variable_declarator') ? parent : body.function;
  const variable = scopes.useAt(tree.child(holder, 'name'))?.variable;
  if (!variable || variable.scope.kind === 'class' || variable.scope.node === body.function) return undefined;
  if (variable.uses.some((use) => (use.writes || use.declares) && use.node !== variable.declaration)) return undefined;
  if (
    source.isPython &&
    tree.parents[body.function] !== (variable.scope.kind === 'file' ? 0 : tree.child(variable.scope.node, 'body'))
  )
    return undefined;
  const isHoisted = tree.label(holder).endsWith('function_declaration');
  const canCall = ({ copy }: Copy) => {
    if (copy.source !== source) return variable.scope.kind === 'file';
    const isDefined = isHoisted || variable.declaration < copy.first || !runsAtLoad(body, copy, variable);
    return scopes.lookup(variable.name, copy) === variable && isDefined;
  };
  return copies.every(canCall) ? { name: variable.name, variable } : undefined;
}

/** Whether a copy above the function may run before that is defined. */
function runsAtLoad({ source, tree, scopes }: Fragment, copy: Fragment, variable: Variable): boolean {
  if (copy.function === NONE || variable.scope.kind !== 'file') return true;
  for (
    let node = source.topStatement(copy.first);
    node < variable.declaration;
    node = scopes.has(node, 'functions') ? tree.nexts[node] : node + 1
  )
    if (source.is(node, source.dialect.call) || source.is(node, 'new_expression')) return true;
  return false;
}

/** A subclass could override it, and the other copies would then change with it. */
function asMethod(body: Fragment, project: Project): Pick<Reuse, 'name' | 'variable'> | undefined {
  const { source, tree, scopes } = body;
  const method = body.function;
  const name = tree.textOf(tree.child(method, 'name'));
  const head = tree.text.slice(tree.starts[method], tree.starts[tree.child(method, 'name')]);
  if (
    method !== methodOf(body) ||
    !/^#?\w+$/.test(name) ||
    /^(?:constructor|__\w+__)$/.test(name) ||
    /\b[gs]et\b/.test(head)
  )
    return undefined;
  if (source.is(tree.namedChildren(tree.parents[method]).findLast((node) => node < method) ?? NONE, 'decorator'))
    return undefined;
  const type = scopes.scopeOf(tree.parents[method]).node;
  return mayBeOverridden(body, type, name, project) ? undefined : { name, variable: undefined };
}
