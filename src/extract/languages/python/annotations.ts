/** Python's annotations in the function: those that the copies declare alike, and that mean the same where it stands. */
import { NONE } from '../../../base/none';
import { wholeName } from '../../../base/regexps';
import type { Use } from '../../../semantics/scopes/variables';
import {
  type CallSite,
  type Draft,
  homeOf,
  leavesFile,
  type Parameter,
  partnerOf,
  type Signature,
  UNTYPED,
} from '../../draft';
import type { Fragment } from '../../fragment';
import { bindingsOf, leadingImportsOf, meaningOf } from '../../modules/imports';
import { canReach } from '../../modules/reach';
import type { ExtractionProject } from '../../project';
import { twinOf } from '../../unifier';
import { isLocalAnnotation } from './syntax';
import { typeParameterOf, typeParametersFor } from './type-parameters';
import { type PythonType, pythonTypeOf, pythonTypeOfVariable } from './types';

const UNION = /\||\b(?:Optional|Union)\b/;

export function annotationsOf(draft: Draft, project: ExtractionProject): Signature {
  const { host, copies, parameters } = draft;
  const { source, tree } = host.model;
  const annotator = new Annotator(draft, project);
  const locals = host.model.find((node) => source.is(node, 'type') && isLocalAnnotation(source, node));
  const twinIn = (node: number) => (match: CallSite) =>
    match.copy.tree.child(match.twins.get(tree.parents[node]) ?? NONE, 'type');
  const dropped = locals.filter(
    (node) =>
      tree.child(tree.parents[node], 'right') !== NONE &&
      copies[0].twins.has(tree.parents[node]) &&
      annotator.agreed(twinIn(node), false) === undefined,
  );
  const types = new Map(parameters.map((parameter) => [parameter, annotator.ofParameter(parameter)]));
  const result = annotator.ofResult();
  const isPassed = (use: Use) =>
    parameters.some(({ kind, sites }) => kind !== 'variable' && sites.some((site) => tree.contains(site, use.node)));
  const isDropped = (use: Use) => dropped.some((type) => tree.contains(type, use.node));
  const inBody = host.model.uses.filter((use) => !isPassed(use) && !isDropped(use));
  return {
    ...UNTYPED,
    typeParameters: typeParametersFor(host, [...annotator.uses, ...inBody]),
    parameters: types,
    result,
    dropped,
    imports: annotator.uses.flatMap(({ variable }) => variable ?? []),
    added: result === 'NoReturn' ? [{ kind: 'name', module: 'typing', name: result, local: result }] : [],
  };
}

/** A type checker that wants annotations would refuse a function that lacks one. */
export function flawsOfAnnotations(draft: Draft): string[] {
  const { parameters, result } = draft.signature;
  const isComplete = result !== undefined && [...parameters.values()].every((type) => type !== undefined);
  const isFull = ({ copy }: CallSite) =>
    isAnnotated(copy) &&
    formalsOf(copy).every((formal) => /^(?:self|cls|[*/])$/.test(copy.tree.textOf(formal)) || hasType(copy, formal));
  return [
    ...(draft.copies.some(isFull) && !isComplete ? ['lacks an annotation that could not be worked out'] : []),
    ...(draft.copies.some(({ copy }) => usesNarrowedField(copy))
      ? ['relies on a test that stays with its callers']
      : []),
    ...(draft.copies.some(({ copy }) => narrowsForCaller(copy))
      ? ['takes away an `assert` that its callers rely on']
      : []),
  ];
}

const NARROWING = /\b(?:assert|if|elif|and|or|not)\s+(?:isinstance\()?(self\.\w+(?:\.\w+)*)(?=\s+is\b|\s*[:,\n])/g;

/** A type checker knows that a field is not `None` only in the function that tests it. */
function usesNarrowedField(copy: Fragment): boolean {
  const { tree } = copy;
  const above = tree.text.slice(tree.starts[copy.function] ?? copy.start, copy.start);
  return reliesOn(tree.text.slice(copy.start, copy.end), above);
}

function narrowsForCaller(copy: Fragment): boolean {
  const { source, tree } = copy;
  const below = tree.text.slice(copy.end, tree.ends[copy.function] ?? copy.end);
  return copy
    .findOwn((node) => source.is(node, 'assert_statement'))
    .some((node) => reliesOn(below, `${tree.textOf(node)}\n`));
}

/** Whether `code` reaches into a field that only `earlier` tests. */
function reliesOn(code: string, earlier: string): boolean {
  const testedIn = (text: string) => Array.from(text.matchAll(NARROWING), ([, field]) => field);
  return testedIn(earlier).some((field) => code.includes(`${field}.`) && !testedIn(code).includes(field));
}

/** A checker reads the function of some copy, and would not read that code in a new one without annotations. */
function expectsAnnotations({ copies }: Draft): boolean {
  return copies.some(({ copy }) => isAnnotated(copy));
}

function isAnnotated(copy: Fragment): boolean {
  return (
    copy.tree.child(copy.function, 'return_type') !== NONE || formalsOf(copy).some((formal) => hasType(copy, formal))
  );
}

function formalsOf({ tree, function: node }: Fragment): number[] {
  return tree.namedChildren(tree.child(node, 'parameters'));
}

function hasType({ tree }: Fragment, formal: number): boolean {
  return tree.child(formal, 'type') !== NONE;
}

class Annotator {
  /** The names in the annotations that it gave. */
  readonly uses: Use[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly project: ExtractionProject,
  ) {}

  ofParameter({ kind, sites: [site], variables }: Parameter): string | undefined {
    if (kind === 'callback') return undefined;
    if (kind === 'word') return this.plain('str');
    return this.of((match) => {
      const { copy } = match;
      const variable =
        kind === 'variable'
          ? partnerOf(match, variables[0]).variable
          : copy.scopes.useAt(twinOf(match, site))?.variable;
      const type = variable ? pythonTypeOfVariable(copy, variable) : pythonTypeOf(copy, twinOf(match, site));
      // Code above the copy may have ruled out a part of a union.
      const text = variable?.name ?? copy.tree.textOf(twinOf(match, site));
      const above = copy.tree.text.slice(copy.tree.starts[copy.tree.child(copy.function, 'body')] ?? 0, copy.start);
      const isUnion = typeof type === 'number' && UNION.test(copy.tree.textOf(type));
      const test = new RegExp(`${isUnion ? '' : 'isinstance\\('}${wholeName(text)}`);
      return test.test(above) ? undefined : type;
    });
  }

  ofResult(): string | undefined {
    const { ending, outputs, control, copies, host } = this.draft;
    const ofFunction = () =>
      copies.some(({ copy }) => copy.scopes.placeOf(copy).isGenerator && !control.yields)
        ? undefined
        : this.agreed(({ copy }) => copy.tree.child(copy.function, 'return_type'), true);
    if (control.yields) return ending === 'outputs' && outputs.length === 0 ? ofFunction() : undefined;
    if (ending === 'never') return this.isFree('NoReturn') ? this.plain('NoReturn') : undefined;
    if (ending === 'throw') return this.plain('Exception');
    if (ending === 'flag') return this.plain('bool');
    if (ending === 'return' || (ending === 'value' && host.model.source.is(host.model.parent, 'return_statement')))
      return ofFunction();
    if (ending === 'value') return this.of(({ copy }) => pythonTypeOf(copy, copy.first));
    if (control.returns.length > 0) return undefined;
    if (outputs.length === 0) return this.plain('None');
    const mark = this.uses.length;
    const types = outputs.map((output) =>
      this.of((match) => pythonTypeOfVariable(match.copy, partnerOf(match, output).variable)),
    );
    // Code that assigns to a parameter mostly narrows it, and its callers rely on that.
    const isNarrowed = (type: string | undefined, index: number) =>
      outputs[index].isParameter && UNION.test(type ?? '');
    if (types.some(isNarrowed)) types.fill(undefined);
    if (types.length === 1 && types[0]) return types[0];
    const isKnown = !types.includes(undefined) && /\btuple\[/.test(host.model.tree.text);
    if (!isKnown) this.uses.length = mark;
    return isKnown ? `tuple[${types.join(', ')}]` : undefined;
  }

  /** A copy whose type is not known is taken to agree with the others, since it does the same with the value. */
  private of(typeIn: (match: CallSite) => PythonType): string | undefined {
    const known = this.draft.copies
      .map((match) => ({ match, type: typeIn(match) }))
      .filter(({ type }) => type !== undefined);
    const texts = new Set(
      known.map(({ match, type }) => (typeof type === 'number' ? match.copy.tree.textOf(type) : type)),
    );
    const builtin = known.map(({ type }) => type).find((type) => typeof type === 'string');
    if (builtin) return texts.size === 1 ? this.plain(builtin) : undefined;
    return this.agreed(
      (match) => Number(typeIn(match)),
      true,
      known.map(({ match }) => match),
    );
  }

  /** The text of the copies' annotations, if it is one text and the function can have it. */
  agreed(typeIn: (match: CallSite) => number, isInSignature: boolean, among = this.draft.copies): string | undefined {
    const { host, copies } = this.draft;
    const { source, tree, scopes } = host.model;
    const describe = (match: CallSite) => {
      const [{ copy }, type] = [match, typeIn(match)];
      const uses = type === NONE ? [] : copy.scopes.usesIn(copy.tree.rangeOf(type));
      return [copy.tree.textOf(type), ...uses.map((use) => meaningOf(copy.source, use, this.project))].join();
    };
    const first = among.find(({ copy }) => copy.source === source);
    const type = first ? typeIn(first) : NONE;
    if (type === NONE || new Set(among.map(describe)).size > 1) return undefined;

    const text = tree.textOf(type);
    const isEvaluated =
      isInSignature &&
      !leadingImportsOf(homeOf(host)).some(
        ({ specifier, statement }) =>
          specifier === '__future__' && /\bannotations\b/.test(homeOf(host).tree.textOf(statement)),
      );
    // A variable's annotation has never run, and may not be able to.
    if (
      isEvaluated &&
      source.is(tree.parents[type], 'assignment') &&
      /\||(?<![A-Z]\w*|list|dict|set|tuple)\[/.test(text)
    )
      return undefined;
    if ((isInSignature && text.includes('\n')) || (leavesFile(host) && /["']/.test(text))) return undefined;
    const fragments = copies.map(({ copy }) => copy);
    const uses = scopes.usesIn(tree.rangeOf(type));
    const isVisible = uses.every((use) => {
      const { name, variable } = use;
      if (typeParameterOf(host.model, use) !== NONE) return true;
      if (!variable) return source.isBuiltin(name) && canReach(host, use, fragments, this.project);
      if (leavesFile(host) && !canReach(host, use, fragments, this.project)) return false;
      const home = homeOf(host);
      const own = host.kind === 'module' ? undefined : home.scopes.file.variables.get(name)?.at(0);
      if (variable.scope.kind !== 'file' || !own) return variable.scope.kind === 'file';
      const statement = home.topStatement(own.declaration);
      const isAbove = statement < home.topStatement(host.anchor) || (host.kind === 'file' && host.target !== undefined);
      return (isAbove && !home.is(statement, 'if_statement')) || !isEvaluated;
    });
    if (!isVisible || (isEvaluated && uses.some(({ name }) => this.isHidden(name)))) return undefined;
    this.uses.push(...uses);
    return text;
  }

  private plain(type: string): string | undefined {
    return expectsAnnotations(this.draft) && !this.isHidden(type) ? type : undefined;
  }

  /** Whether the function's file can take this name from `typing`. */
  private isFree(name: string): boolean {
    const home = homeOf(this.draft.host);
    const own = home.scopes.file.variables.get(name)?.at(0);
    return !own || bindingsOf(home, own).at(0)?.specifier === 'typing';
  }

  /** A method called `list` is what that name means in the signatures below it. */
  private isHidden(name: string): boolean {
    const { scope: own, target, anchor } = this.draft.host;
    for (let scope = target?.scopes.scopeOf(target.tree.parents[anchor]) ?? own; scope?.parent; scope = scope.parent)
      if (scope.variables.has(name)) return true;
    return false;
  }
}
