/** The function's types, for TypeScript or JSDoc. In TypeScript there is never an `any` that the copies did not state. */
import { NONE } from '../../../../base/none';
import type { Variable } from '../../../../semantics/scopes/variables';
import { catchDecline, Decline, quoted } from '../../../decline';
import {
  type CallSite,
  type Draft,
  isVisibleFrom,
  nameOf,
  type Parameter,
  partnerOf,
  type Signature,
  UNTYPED,
} from '../../../draft';
import type { Fragment } from '../../../fragment';
import { meaningOf } from '../../../modules/imports';
import type { ExtractionProject } from '../../../project';
import { textsAt, twinOf } from '../../../unifier';
import { isPiece, wordsAt } from '../../../words';
import { Style } from '../../../writing/style';
import { usualTagOf } from '../jsdoc';
import { portable } from '../jsdoc-writing';
import { returnsObject } from '../results';
import { annotationOf, commonBaseOf, declaredType, isScript, unionOf } from './declared';
import { Generics, isTypeParameter, typeKeyOf, variablesIn } from './generics';

/** One way to choose types. */
export interface Policy {
  /** What a compiler says of an expression, or of a function's result. */
  inferred: (fragment: Fragment, node: number, wants: 'value' | 'result') => string | undefined;
  /** Take types as they are narrowed at the copy, and spell out all that a compiler would otherwise infer. */
  isExact: boolean;
}

/** With more values than this, a union of literals is harder to read than `string`. */
const MOST_LITERALS = 4;
/** JSDoc's word for any type. */
export const UNKNOWN = '*';
const LONGEST_TYPE = 160;

export function typingOf(draft: Draft, policy: Policy, project: ExtractionProject): Signature {
  const typer = new Typer(draft, policy, project);
  const { model } = draft.host;
  const parameters = draft.parameters.map((parameter) => typer.ofParameter(parameter));
  const result = typer.ofResult();
  const locals = new Map<Variable, string>();
  for (const variable of draft.copies[0].partners.keys()) {
    const isPassed = draft.parameters.some(({ kind, variables }) => kind === 'variable' && variables[0] === variable);
    const type =
      model.has(variable.declaration) || isPassed
        ? undefined
        : annotationOf(model, model.tree.parents[variable.declaration]);
    if (type) locals.set(variable, type);
  }
  if (isScript(model)) {
    const spell = (type: string) => portable(type, draft.host, project);
    const types = new Map(draft.parameters.map((parameter, index) => [parameter, spell(parameters[index])]));
    return { ...UNTYPED, parameters: types, result: result && spell(result) };
  }
  const generics = new Generics(draft, [...parameters, result ?? '', ...locals.values()], project);
  const inferable = new Set(parameters.flatMap((type) => variablesIn(model, type)));
  const isExplicit = policy.isExact || !generics.parameters.every((each) => inferable.has(each));
  const typeArguments = (copy: CallSite) => (isExplicit ? generics.argumentsFor(copy) : '');
  return {
    typeParameters: generics.declarations,
    parameters: new Map(draft.parameters.map((parameter, index) => [parameter, parameters[index]])),
    result,
    locals,
    dropped: [],
    added: [],
    imports: generics.imports,
    typeArguments,
  };
}

/** Whether the function's result is that of the function around each copy. */
export function givesResult({ ending, host: { model } }: Draft): boolean {
  return (
    ending === 'return' ||
    (ending === 'value' && (model.parent === model.function || model.source.is(model.parent, 'return_statement')))
  );
}

class Typer {
  constructor(
    private readonly draft: Draft,
    private readonly policy: Policy,
    private readonly project: ExtractionProject,
  ) {}

  ofParameter({ kind, sites, variables }: Parameter): string {
    const { copies, host } = this.draft;
    const { source } = host.model;
    const [site] = sites;
    const texts = () => [...new Set(textsAt(copies, site))];
    if (kind === 'word')
      return !this.policy.isExact && sites.every((each) => isPiece(source, each))
        ? 'string'
        : [...new Set(wordsAt(copies, site))].map((word) => Style.of(source).quoted(word)).join(' | ');
    if (kind === 'variable') return this.ofVariable(variables[0]);
    const isWord = (text: string) => (this.policy.isExact ? /^["'\d]/ : /^(["'])[\w-]{1,20}\1$/).test(text);
    const isLiteral = copies.every((copy) => /^(?:string|number)$/.test(copy.copy.tree.label(twinOf(copy, site))));
    const isChoice = /^(?:pair|arguments|subscript_expression|switch_case|return_statement|jsx_attribute)$/.test(
      host.model.tree.label(host.model.tree.parents[site]),
    );
    if (isLiteral && isChoice && texts().length <= MOST_LITERALS && texts().every(isWord)) return texts().join(' | ');
    const base =
      source.is(site, 'this') && !this.policy.isExact ? commonBaseOf(copies.map(({ copy }) => copy)) : undefined;
    const type = base ?? this.merged((copy) => twinOf(copy, site), this.policy.isExact);
    return kind === 'value'
      ? type
      : `(${variables.map((each) => `${nameOf(this.draft, each)}: ${this.ofVariable(each)}`).join(', ')}) => ${type}`;
  }

  ofResult(): string | undefined {
    const { copies, control, outputs, ending, host } = this.draft;
    const promised = (type: string) => (control.awaits ? `Promise<${type}>` : type);
    const isStated = annotationOf(host.model, host.model.function, 'return_type') !== undefined || isScript(host.model);
    if (control.yields) return undefined;
    if (ending === 'never') return 'never';
    if (!givesResult(this.draft)) {
      if (!isStated || (ending !== 'flag' && ending !== 'outputs')) return undefined;
      const type = outputs.length === 0 ? (ending === 'flag' ? 'boolean' : 'void') : this.ofOutputs();
      return type && promised(type);
    }
    const types = copies.map(({ copy }) => {
      const type =
        annotationOf(copy, copy.function, 'return_type') ??
        (this.policy.isExact || isScript(copy) ? this.policy.inferred(copy, copy.function, 'result') : undefined);
      const { isAsync, isGenerator } = copy.scopes.placeOf(copy);
      if (isGenerator || !type || type.length > LONGEST_TYPE || (host.kind !== 'method' && /\bthis\b/.test(type)))
        return undefined;
      return isAsync && !control.awaits ? /^Promise<(.*)>$/s.exec(type)?.[1] : type;
    });
    const shapes = new Set(types.map((type, index) => type && typeKeyOf(copies[index].copy, type)));
    return shapes.size === 1 ? types[0] : undefined;
  }

  /** None where the compiler had better infer it: the variables may be narrowed, or have types that only it can name. */
  private ofOutputs(): string | undefined {
    const { outputs, control, host } = this.draft;
    if (this.policy.isExact || control.returns.length > 0) return undefined;
    const types = outputs
      .map((each) => catchDecline(() => this.ofVariable(each)))
      .filter((type) => typeof type === 'string');
    const isPlain = (type: string) =>
      !/typeof |'\]|^\*$/.test(type) &&
      variablesIn(host.model, type).every((each) => isVisibleFrom(host, each) || each.isImport);
    if (types.length < outputs.length || !types.every(isPlain)) return undefined;
    return returnsObject(this.draft)
      ? `{ ${outputs.map((each, index) => `${nameOf(this.draft, each)}: ${types[index]}`).join('; ')} }`
      : types[0];
  }

  /** A variable that is assigned needs the type of its declaration, however it is narrowed. */
  private ofVariable(variable: Variable): string {
    return this.merged((copy) => partnerOf(copy, variable).variable.declaration, false);
  }

  /** A type that fits what each copy has. */
  private merged(nodeOf: (copy: CallSite) => number, prefersInferred: boolean): string {
    const { copies, host } = this.draft;
    const { model } = host;
    const types = copies.map((match) => {
      const [{ copy }, node] = [match, nodeOf(match)];
      const [declared, inferred] = [declaredType(copy, node), this.policy.inferred(copy, node, 'value')];
      const isVague = prefersInferred || declared?.startsWith('typeof ') || declared?.endsWith("']");
      const type = (isVague ? [inferred, declared] : [declared, inferred]).find(
        (each) => each && each.length <= LONGEST_TYPE,
      );
      if (!type && isScript(copy))
        return { copy, type: usualTagOf(copy.source, copy.tree.textOf(node))?.type ?? UNKNOWN };
      if (!type)
        throw new Decline(
          `The type of ${quoted(copy.tree.textOf(node))} is not declared, and could not be worked out.`,
          copy,
        );
      return {
        copy,
        type: node !== NONE && copy.source.is(node, 'this') && type === 'this' ? (declared ?? type) : type,
      };
    });
    // In JavaScript, one copy's `Map<any, any>` would take all meaning from another's stated type.
    const isLoose = ({ type }: { type: string }) => type === UNKNOWN || (isScript(model) && /\bany\b/.test(type));
    if (types.some(isLoose)) return (types.find((each) => !isLoose(each)) ?? types[0]).type;
    const isReceiver = model.source.is(nodeOf(copies[0]), 'this');
    const fitsModel = ({ copy, type }: (typeof types)[number]) =>
      variablesIn(copy, type).every((variable) => {
        const ours = model.scopes.lookup(variable.name, model);
        // The function takes over the model's type parameters, and each call infers them anew.
        if (isTypeParameter(copy, variable)) return isReceiver && ours !== undefined && isTypeParameter(model, ours);
        return (
          meaningOf(copy.source, { name: variable.name, variable }, this.project) ===
          meaningOf(model.source, { name: variable.name, variable: ours }, this.project)
        );
      });
    const distinct = new Map(types.toReversed().map((each) => [typeKeyOf(each.copy, each.type), each] as const));
    const all = [...distinct.values()].reverse();
    if (all.length > 1 && !all.every(fitsModel) && isReceiver)
      throw new Decline('The copies use `this` in classes that have no type in common.');
    return all.length > 1 && all.every(fitsModel) ? unionOf(all.map(({ type }) => type)) : types[0].type;
  }
}
