/** Python's annotations in the function: those that the copies declare alike, and that mean the same where it stands. */
import type { Variable } from '../../../semantics/scopes/variables';
import { NONE } from '../../../pstring/code-index';
import { type Annotations, type Copy, type Draft, type Parameter, partnerOf, twinOf } from '../../draft';
import type { Fragment } from '../../fragment';
import { canImport, canKeepGlobal } from '../../modules/crossing';
import { importsOf, meaningOf } from '../../modules/imports';
import type { Project } from '../../../semantics/imports/module-graph';
import { isLocalAnnotation } from '../../shapes';

const OF_LITERAL: Partial<Record<string, string>> = { integer: 'int', float: 'float', true: 'bool', false: 'bool' };

export function annotationsOf(draft: Draft, project: Project): Annotations {
  const { host, copies, parameters } = draft;
  const { source, tree } = host.model;
  const annotator = new Annotator(draft, project);
  const locals = host.model.find((node) => source.is(node, 'type') && isLocalAnnotation(source, node));
  const twinIn = (node: number) => (match: Copy) =>
    match.copy.tree.child(match.twins.get(tree.parents[node]) ?? NONE, 'type');
  const dropped = locals.filter(
    (node) =>
      tree.child(tree.parents[node], 'right') !== NONE &&
      copies[0].twins.has(tree.parents[node]) &&
      annotator.agreed(twinIn(node), false) === undefined,
  );
  return {
    parameters: new Map(parameters.map((parameter) => [parameter, annotator.ofParameter(parameter)])),
    result: annotator.ofResult(),
    dropped,
    imports: annotator.imports,
  };
}

/** The annotation in a variable's first declaration, or `NONE`. */
export function annotationOfVariable({ tree }: Fragment, variable: Variable | undefined): number {
  const holder = variable ? tree.parents[variable.declaration] : NONE;
  return /^(?:typed_(?:default_)?parameter|assignment)$/.test(tree.label(holder)) ? tree.child(holder, 'type') : NONE;
}

class Annotator {
  readonly imports: Variable[] = [];
  /** The copies' functions say what they return, so the new one should be annotated too. */
  private readonly isExpected: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly project: Project,
  ) {
    this.isExpected = draft.copies.every(({ copy }) => copy.tree.child(copy.function, 'return_type') !== NONE);
  }

  ofParameter({ kind, sites: [site], variables }: Parameter): string | undefined {
    if (kind === 'callback') return undefined;
    if (kind === 'word') return this.plain('str');
    const literals = new Set(
      this.draft.copies.map((match) => {
        const { tree } = match.copy;
        const twin = match.twins.get(site) ?? NONE;
        const text = tree.textOf(twin);
        if (tree.label(twin) === 'string') return /^\w?b/i.test(text) ? 'bytes' : 'str';
        return /\dj$/i.test(text) ? undefined : OF_LITERAL[tree.label(twin)];
      }),
    );
    const [literal] = literals;
    if (literal && literals.size === 1) return this.plain(literal);
    return this.agreed((match) => {
      const { copy } = match;
      const variable =
        kind === 'variable'
          ? partnerOf(match, variables[0]).variable
          : copy.scopes.useAt(twinOf(match, site))?.variable;
      const type = annotationOfVariable(copy, variable);
      // Code above the copy may have ruled out a part of a union.
      const mayBeNarrowed =
        /\||\b(?:Optional|Union)\b/.test(copy.tree.textOf(type)) &&
        variable?.uses.some(({ node }) => node > variable.declaration && node < copy.first);
      return mayBeNarrowed ? NONE : type;
    }, true);
  }

  ofResult(): string | undefined {
    const { ending, outputs, control, copies } = this.draft;
    if (control.yields || ending === 'option' || ending === 'value') return undefined;
    if (ending === 'flag') return this.plain('bool');
    if (ending === 'return')
      return copies.some(({ copy }) => copy.scopes.placeOf(copy).isGenerator)
        ? undefined
        : this.agreed(({ copy }) => copy.tree.child(copy.function, 'return_type'), true);
    if (outputs.length === 0) return this.plain('None');
    if (outputs.length > 1 || control.returns.length > 0) return undefined;
    return this.agreed((match) => annotationOfVariable(match.copy, partnerOf(match, outputs[0]).variable), true);
  }

  /** The text of the copies' annotations, if it is one text and the function can have it. */
  agreed(typeIn: (match: Copy) => number, isInSignature: boolean): string | undefined {
    const { host, copies } = this.draft;
    const { source, tree, scopes } = host.model;
    const describe = (match: Copy) => {
      const [{ copy }, type] = [match, typeIn(match)];
      const uses = type === NONE ? [] : copy.scopes.usesIn(copy.tree.rangeOf(type));
      return [copy.tree.textOf(type), ...uses.map((use) => meaningOf(copy.source, use, this.project))].join();
    };
    const type = typeIn(copies[0]);
    if (type === NONE || new Set(copies.map(describe)).size > 1) return undefined;

    const text = tree.textOf(type);
    const isEvaluated =
      isInSignature &&
      !importsOf(source).some(
        ({ specifier, statement }) => specifier === '__future__' && /\bannotations\b/.test(tree.textOf(statement)),
      );
    // A variable's annotation has never run, and may not be able to.
    if (isEvaluated && source.is(tree.parents[type], 'assignment') && !/^\w+$/.test(text)) return undefined;
    if ((isInSignature && text.includes('\n')) || (host.kind === 'module' && /["']/.test(text))) return undefined;
    const fragments = copies.map(({ copy }) => copy);
    const uses = scopes.usesIn(tree.rangeOf(type));
    const isVisible = uses.every(({ name, variable }) => {
      if (!variable)
        return (
          source.isBuiltin(name) && (host.kind !== 'module' || canKeepGlobal(source, name, fragments, this.project))
        );
      if (host.kind === 'module') return canImport(source, variable, fragments, this.project);
      const statement = source.topStatement(variable.declaration);
      const isDefined = statement < source.topStatement(host.anchor) && !source.is(statement, 'if_statement');
      return variable.scope.kind === 'file' && (isDefined || !isEvaluated);
    });
    if (!isVisible || (isEvaluated && uses.some(({ name }) => this.isHidden(name)))) return undefined;
    this.imports.push(...uses.flatMap(({ variable }) => variable ?? []));
    return text;
  }

  private plain(type: string): string | undefined {
    return this.isExpected && !this.isHidden(type) ? type : undefined;
  }

  /** A method called `list` is what that name means in the signatures below it. */
  private isHidden(name: string): boolean {
    for (let scope = this.draft.host.scope; scope?.parent; scope = scope.parent)
      if (scope.variables.has(name)) return true;
    return false;
  }
}
