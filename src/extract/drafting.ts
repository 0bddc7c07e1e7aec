/** From copies and a place for the function to a draft, or to the reason why there is none. */
import { NONE } from '../base/none';
import type { Use } from '../semantics/scopes/variables';
import { controlOf } from './analysis/control-flow';
import { changes } from './analysis/lifetimes';
import { Stability } from './analysis/stability';
import { catchDecline, Decline, quoted } from './decline';
import { type Draft, type Host, type Parameter, UNTYPED } from './draft';
import { endingOf } from './endings';
import type { Fragment } from './fragment';
import { canBeHole } from './holes';
import { languageOf } from './language';
import { meaningOf } from './modules/imports';
import { canReach } from './modules/reach';
import { nameParameters } from './names/naming';
import { ParameterMaker } from './parameters';
import type { ExtractionProject } from './project';
import { isInType } from './shapes';
import { twinOf, type Unifier } from './unifier';
import { unify } from './unify';
import { pairVariables } from './variables';
import { wholeValuesFor } from './wholes';
import { isPiece } from './words';

const MOST_PARAMETERS = 5;
/** More than this, and the function is only a frame for code that stays at the calls. */
const MOST_CALLBACKS = 2;
export const DIFFERS = 'It differs from the first copy in its statements, and not only in their expressions.';

export function draftAt(host: Host, fragments: readonly Fragment[], name: string, project: ExtractionProject): Draft {
  const { model } = host;
  const matchesOf = (splitsText: boolean) =>
    [model, ...fragments.filter((each) => each !== model)].map((copy) => {
      const match = unify(model, copy, splitsText);
      if (!match) throw new Decline(DIFFERS, copy);
      return match;
    });
  const matches = matchesOf(true);
  const wholes = wholeValuesFor(host, matches, project);
  const widened = wholes.length > 0 ? catchDecline(() => draftOf(host, matches, wholes, name, project)) : undefined;
  if (widened && !(widened instanceof Decline)) return widened;
  const draft = catchDecline(() => draftOf(host, matches, [], name, project));
  if (!(draft instanceof Decline)) return draft;
  // A whole template is one parameter, where its words and its variables may be too many.
  if (matches.some(({ words }) => words.some((site) => isPiece(model.source, site))))
    return draftOf(host, matchesOf(false), [], name, project);
  throw draft;
}

function draftOf(
  host: Host,
  matches: readonly Unifier[],
  wholes: readonly number[],
  name: string,
  project: ExtractionProject,
): Draft {
  const { model } = host;
  const control = controlOf(model);
  for (const { copy } of matches) {
    const { classSecret } = controlOf(copy);
    if (classSecret && host.kind !== 'method')
      throw new Decline(`It uses \`${classSecret}\`, which only its own class can.`, copy);
  }

  const holes = outermost(model, [...wholes, ...matches.flatMap((match) => match.holes)]);
  checkHoles(matches, holes);
  const isOutside = (sites: readonly number[]) => (node: number) =>
    !sites.some((site) => model.tree.contains(site, node));
  const uses = model.uses.filter((use) => isOutside(holes)(use.node) && !use.isType && !isInType(model, use.node));
  const { copies, shared, inputs, outputs } = pairVariables(host, matches, uses, project);
  const maker = new ParameterMaker(host, copies, inputs, project);

  const words = [...new Set(matches.flatMap((match) => match.words))].filter(isOutside(holes)).sort((a, b) => a - b);
  const spelt = maker.forWords(words, holes);
  const quotations = spelt.flatMap(({ sites }) => sites.filter((site) => !words.includes(site)));
  const free = uses.filter((use) => !changes(use) && !maker.isOwn(use));
  const meansTheSame = keeper(host, matches, project);
  // What any copy assigns lives in the function while it runs, and the variable outside is out of date.
  const keeps = (use: Use) => meansTheSame(use) && maker.variablesIn(use.node).length === 0;
  const kept = free.filter(keeps);
  const receivers = host.kind === 'method' ? [] : control.receivers.filter(isOutside(holes));
  const sites = [...holes, ...receivers, ...free.filter((use) => !keeps(use)).map((use) => use.node)];

  const stability = new Stability(model, [], project);
  const isFixed = (node: number) => {
    const use = model.scopes.useAt(node);
    if (!use || !isOutside(holes)(node)) return false;
    // A name in a type is not evaluated, and may have no twin.
    return !uses.includes(use) || maker.isOwn(use) || (keeps(use) && stability.isStable(node));
  };
  const parameters: Parameter[] = [
    ...inputs.map((variable): Parameter => ({
      name: '',
      kind: 'variable',
      sites: variable.uses
        .map((use) => use.node)
        .filter((node) => model.has(node) && matches.every((match) => match.twins.has(node))),
      variables: [variable],
    })),
    ...maker.forExpressions(
      sites.filter((site) => !quotations.includes(site)).sort((a, b) => a - b),
      isFixed,
    ),
    ...spelt,
  ];
  if (parameters.length > MOST_PARAMETERS)
    throw new Decline(`The function would need ${parameters.length} parameters, and ${MOST_PARAMETERS} is the most.`);
  if (parameters.filter(({ kind }) => kind === 'callback').length > MOST_CALLBACKS)
    throw new Decline(`The copies differ in more than ${MOST_CALLBACKS} expressions that would each need a callback.`);

  const variables = [...new Set(kept.map((use) => use.variable))].filter((variable) => variable !== undefined);
  const ending = endingOf(copies, outputs, [...sites, ...words]);
  const draft: Draft = {
    host,
    copies,
    control,
    parameters: ordered(model, parameters),
    outputs,
    shared,
    kept: variables,
    ending,
    names: new Map(),
    signature: UNTYPED,
  };
  nameParameters(draft, name, project);
  return languageOf(model).complete(draft, project);
}

function outermost({ tree }: Fragment, nodes: readonly number[]): number[] {
  const result: number[] = [];
  for (const node of [...new Set(nodes)].sort((a, b) => a - b))
    if (!tree.contains(result.at(-1) ?? NONE, node)) result.push(node);
  return result;
}

/** One copy's difference is a parameter for all, so each must be able to pass what it has there. */
function checkHoles(matches: readonly Unifier[], holes: readonly number[]): void {
  for (const { copy, twins } of matches) {
    for (const twin of holes.map((hole) => twins.get(hole) ?? NONE)) {
      if (twin === NONE) throw new Decline(DIFFERS, copy);
      if (!canBeHole(copy, twin) && !copy.source.is(twin, 'shorthand_property_identifier'))
        throw new Decline(`Its ${quoted(copy.tree.textOf(twin))} cannot be passed as an argument.`, copy);
    }
  }
}

/** Tells the mentions that mean the same in every copy and in the function, and so can stay as they are. */
function keeper(host: Host, matches: readonly Unifier[], project: ExtractionProject): (use: Use) => boolean {
  const { model } = host;
  const fragments = matches.map((match) => match.copy);
  const { classes, modules, variables } = languageOf(model);
  const meaning = ({ source }: Fragment, use: Use) => meaningOf(source, use, project);
  return (use) => {
    const twins = matches.map((match) => match.copy.scopes.useAt(twinOf(match, use.node)));
    if (twins.every((twin, index) => twin && variables.isTypeParameter(fragments[index], twin))) return true;
    if (
      host.kind === 'method' &&
      twins.every((twin, index) => twin?.variable && twin.variable === classes.receiverOf(fragments[index]))
    )
      return true;
    const staysTheSame = (twin: Use | undefined, copy: Fragment) =>
      twin !== undefined &&
      meaning(copy, twin) === meaning(model, use) &&
      (copy.source.file === host.file || !modules.isPatched(copy.source, twin.name, project));
    return (
      twins.every((twin, index) => staysTheSame(twin, fragments[index])) && canReach(host, use, fragments, project)
    );
  };
}

/** The receiver, then the variables as their function declares them, then the rest in the order of evaluation. */
function ordered({ source, scopes, limit }: Fragment, parameters: Parameter[]): Parameter[] {
  const rank = ({ kind, isOrdered, sites: [site] }: Parameter) => {
    const variable = kind === 'word' || kind === 'callback' || isOrdered ? undefined : scopes.useAt(site)?.variable;
    if (source.is(site, 'this') && !isOrdered) return -1;
    return variable && variable.scope.kind !== 'file' ? variable.declaration : limit + site;
  };
  return parameters.toSorted((a, b) => rank(a) - rank(b));
}
