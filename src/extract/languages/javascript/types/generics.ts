/** The names in the function's types: type parameters come along with it, and all others must be visible from it. */
import type { Variable } from '../../../../semantics/scopes/variables';
import { Decline } from '../../../decline';
import { type CallSite, type Draft, isVisibleFrom } from '../../../draft';
import type { Fragment } from '../../../fragment';
import { canReach } from '../../../modules/reach';
import type { ExtractionProject } from '../../../project';
import { isInType } from '../../../shapes';

/** A name that is neither a member, nor a label, nor in a string. */
const NAME = /(["'`]).*?\1|(?<![\w$]|[^.]\.)([A-Za-z_$][\w$]*)(?![\w$]|\??:)/g;

const LIKE_TYPE_PARAMETER = /^[A-Z]\d?$/;

function namesIn(type: string): string[] {
  return Array.from(type.matchAll(NAME), ([, , name]) => name as string | undefined).filter(
    (name) => name !== undefined,
  );
}

/** As `A` is in `<A>(a: A) => A`. */
function isBoundIn(types: readonly string[], name: string): boolean {
  return types.some((type) => new RegExp(`(?:^|[^\\w$])<(?:[^<>]*, )?${name}\\b`).test(type));
}

export function variablesIn(fragment: Fragment, type: string): Variable[] {
  return namesIn(type).flatMap((name) => fragment.scopes.lookup(name, fragment) ?? []);
}

export function isTypeParameter({ source, tree }: Fragment, variable: Variable): boolean {
  return source.is(tree.parents[variable.declaration], 'type_parameter');
}

/** Equal for types that differ only in their type parameters' names and their layout. */
export function typeKeyOf(fragment: Fragment, type: string): string {
  const anonymous = (text: string) =>
    variablesIn(fragment, text).some((each) => isTypeParameter(fragment, each)) ? '_' : text;
  return type.replace(NAME, anonymous).replace(/\s+/g, '');
}

export class Generics {
  /** In the order of their declarations. */
  readonly parameters: Variable[] = [];
  readonly imports: Variable[] = [];
  /** Those that a compiler took from a callback's context, such as `dual<<K>(key: K) => …>`, and no scope declares. */
  private readonly contextual: string[];

  /** `types` are those of the signature. */
  constructor(
    private readonly draft: Draft,
    types: readonly string[],
    project: ExtractionProject,
  ) {
    const { host, copies, parameters } = draft;
    const { model } = host;
    this.contextual = [...new Set(types.flatMap(namesIn))].filter(
      (name) => LIKE_TYPE_PARAMETER.test(name) && !model.scopes.lookup(name, model) && !isBoundIn(types, name),
    );
    const holes = parameters.flatMap(({ kind, sites }) => (kind === 'value' || kind === 'callback' ? sites : []));
    const inBody = model.uses.filter(
      (use) => (use.isType || isInType(model, use.node)) && !holes.some((hole) => model.tree.contains(hole, use.node)),
    );
    const pending = new Set([
      ...types.flatMap((type) => variablesIn(model, type)),
      ...inBody.flatMap((use) => use.variable ?? []),
    ]);
    for (const variable of pending) {
      const isPassed = parameters.some(({ name }) => name === variable.name) && !variable.isType;
      if (
        model.has(variable.declaration) ||
        isVisibleFrom(host, variable) ||
        (isPassed && inBody.some((use) => use.variable === variable))
      )
        continue;
      if (isTypeParameter(model, variable)) {
        this.parameters.push(variable);
        for (const inner of variablesIn(model, this.declarationOf(variable))) pending.add(inner);
      } else if (
        canReach(
          host,
          { name: variable.name, variable },
          copies.map(({ copy }) => copy),
          project,
        )
      )
        this.imports.push(variable);
      else throw new Decline(`Its types need \`${variable.name}\`, which the function could not see.`);
    }
    this.parameters.sort((a, b) => a.declaration - b.declaration);
  }

  get declarations(): string {
    const all = [...this.parameters.map((each) => this.declarationOf(each)), ...this.contextual];
    return all.length > 0 ? `<${all.join(', ')}>` : '';
  }

  /** What a copy has for each type parameter, or nothing if that is not known for all. */
  argumentsFor({ copy, twins }: CallSite): string {
    const names = this.parameters.map(({ name, uses }) => {
      const twin = uses.map((use) => twins.get(use.node)).find((node) => node !== undefined);
      return twin === undefined ? copy.scopes.lookup(name, copy)?.name : copy.tree.textOf(twin);
    });
    return names.length > 0 && this.contextual.length === 0 && names.every((name) => name)
      ? `<${names.join(', ')}>`
      : '';
  }

  /** Without its variance and its default, which are for types and for callers that no longer apply. */
  private declarationOf({ name, declaration }: Variable): string {
    const { tree } = this.draft.host.model;
    return `${name} ${tree.textOf(tree.child(tree.parents[declaration], 'constraint'))}`.trimEnd();
  }
}
