/** Where one copy already is a whole function that the others can call, no new one is needed. */
import { NONE } from '../base/none';
import type { Variable } from '../semantics/scopes/variables';
import { type CallSite, type Draft, type Parameter, partnerOf, type Reuse } from './draft';
import { signalOf, valueOf } from './endings';
import type { Fragment } from './fragment';
import { mayBeOverridden } from './inheritance';
import { languageOf } from './language';
import { classAround } from './lineage';
import { loadedBy } from './modules/crossing';
import type { ExtractionProject } from './project';
import { twinOf } from './unifier';

export function reuseIn(draft: Draft, name: string, project: ExtractionProject): Reuse | undefined {
  if (draft.copies.length < 2 || draft.host.kind === 'module') return undefined;
  if (draft.parameters.some(({ isOrdered }) => isOrdered) && draft.parameters.length > 1) return undefined;
  for (const copy of draft.copies) {
    const parameters =
      copy.copy.source.file === draft.host.file && isWholeBody(draft, copy) && parametersOf(draft, copy);
    const { host } = draft;
    // A subclass's method is not one that its siblings have.
    if (host.inherited && classAround(copy.copy)?.node !== host.scope?.node) continue;
    const callee =
      parameters && (draft.host.kind === 'method' ? asMethod(copy.copy, project) : asFunction(draft, copy.copy));
    if (callee && !isTestName(callee.name) && (callee.name === name || isRelated(draft, callee.name, project)))
      return { copy, parameters, ...callee };
  }
  return undefined;
}

/** That two bodies match is no reason for one file to start depending on another, unless their names match too. */
function isRelated({ copies, host }: Draft, name: string, project: ExtractionProject): boolean {
  return copies.every(
    ({ copy: { source, scopes, first, tree } }) =>
      source.file === host.file ||
      loadedBy(source, project).has(host.file.path) ||
      tree.contains(source.topStatement(first), scopes.file.variables.get(name)?.at(0)?.declaration ?? NONE),
  );
}

/** Its function does nothing else, except perhaps return what the fragment computed. */
export function isWholeBody(draft: Draft, match: CallSite): boolean {
  const { outputs, control, ending } = draft;
  if (ending === 'option' || ending === 'throw' || ending === 'record' || signalOf(draft) !== undefined) return false;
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
  return (
    outputs.length === 1 &&
    returned === partnerOf(match, outputs[0]).variable &&
    !(isAsync && source.dialect.flattensPromises)
  );
}

/** Each parameter of the draft must be one of the function's, and the other way round. */
export function parametersOf({ host, parameters }: Draft, match: CallSite): Parameter[] | undefined {
  const { copy } = match;
  const { source, tree, scopes } = copy;
  const single = tree.child(copy.function, 'parameter');
  const formals = single === NONE ? tree.namedChildren(tree.child(copy.function, 'parameters')) : [single];
  const { syntax, classes } = languageOf(copy);
  const variables = formals.map((formal) =>
    syntax.isPlainFormal(source, formal) ? scopes.usesIn(tree.rangeOf(formal)).at(0)?.variable : undefined,
  );
  const passed = ({ kind, sites }: Parameter) =>
    (kind === 'value' || kind === 'variable') && scopes.useAt(twinOf(match, sites[0]))?.variable;
  const found = variables
    .slice(host.kind === 'method' && classes.receiverOf(copy) ? 1 : 0)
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
    source.dialect.declaresByAssigning &&
    tree.parents[body.function] !== (variable.scope.kind === 'file' ? 0 : tree.child(variable.scope.node, 'body'))
  )
    return undefined;
  const isHoisted = tree.label(holder).endsWith('function_declaration');
  const canCall = ({ copy }: CallSite) => {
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
function asMethod(body: Fragment, project: ExtractionProject): Pick<Reuse, 'name' | 'variable'> | undefined {
  const { source, tree, scopes } = body;
  const method = body.function;
  const name = tree.textOf(tree.child(method, 'name'));
  const head = tree.text.slice(tree.starts[method], tree.starts[tree.child(method, 'name')]);
  if (
    method !== languageOf(body).classes.methodOf(body) ||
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

/** A runner calls these, with fixtures and marks that another caller would not bring. */
function isTestName(name: string): boolean {
  return /^(?:test(?![a-z])|set_?[uU]p(?:Class|Module|_method)?$|tear_?[dD]own)/.test(name);
}
