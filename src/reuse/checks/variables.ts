/** Whether the variables that would vanish into the call are needed by nothing else. */
import { NONE } from '../../base/none';
import { Flow } from '../../semantics/flow/flow';
import type { Variable } from '../../semantics/scopes/variables';
import { Holes } from '../functions/spelling';
import { isInside } from '../places/occurrence';
import { isKept, isLiveAfter } from '../statements';
import { type CallObjection, objection, type Subject, Weight } from './objection';

export function* lostVariables(subject: Subject): Iterable<CallObjection> {
  const { parsed, range, locals, form, definition, holes } = subject;
  const { tree } = parsed;
  const outputs = form.ending === 'statements' ? form.outputs : [];
  for (const [name, variable] of locals) {
    if (!variable) {
      yield objection(Weight.OtherCode, `It does not declare what ${definition.name} calls ${name}`);
    } else if (!outputs.includes(name) && !isInside(subject, variable.scope.node)) {
      const isOwn = (node: number) => subject.nodes.some((each) => tree.contains(each, node));
      const isReadBetween = variable.uses.some(({ node }) => isInside(subject, node) && !isOwn(node));
      // A later assignment needs the declaration as much as a read does.
      const losesDeclaration =
        !parsed.dialect.declaresByAssigning &&
        isInside(subject, variable.declaration) &&
        variable.uses.some(({ node }) => !isInside(subject, node));
      if (isReadBetween || losesDeclaration || isLiveAfter(parsed, variable, range))
        yield objection(Weight.Unfit, `${variable.name} is used afterwards`);
      else if (isKept(variable)) yield objection(Weight.Unproven, `Other files may use ${variable.name}`);
    }
    if (variable && !isInside(subject, variable.declaration) && isResultVariable(subject, name))
      yield objection(
        Weight.Doubtful,
        `${variable.name} may have a value here, and starts with none in ${definition.name}`,
      );
  }
  // Where an error is caught, the code leaves its variable half done, and the call leaves it was.
  const handled =
    tree.closest(subject.nodes[0], (node) => Flow.of(parsed.scopes).has(node, 'tries')) >
    parsed.ownerAt(subject.nodes[0]).node;
  const halfDone =
    handled &&
    outputsAt(subject).find(
      (variable) => variable && (parsed.dialect.declaresByAssigning ?? !isInside(subject, variable.declaration)),
    );
  if (halfDone) yield objection(Weight.Unproven, `After an error, ${halfDone.name} would have another value`);
  const annotated = [...holes].find(([hole]) => hole.startsWith(Holes.annotation(NONE).split(' ')[0]));
  if (annotated && parsed.dialect.checksTypes)
    yield objection(
      Weight.TypeDoubt,
      `It declares a type, ${tree.textOf(annotated[1][0])}, that ${definition.name} does not`,
    );
}

/** Go may name its results in its head. */
function isResultVariable({ definition: { parsed, node } }: Subject, name: string): boolean {
  return parsed.scopes.scopeOf(node).variables.get(name)?.[0].isParameter === true;
}

/** The place's variables that get what the function returns, if any of them is used afterwards. */
export function outputsAt({ form, locals, arguments: given, parsed, range }: Subject): (Variable | undefined)[] {
  const { scopes, tree } = parsed;
  const variables = (form.ending === 'statements' ? form.outputs : []).map((name) => {
    const argument = given.find(({ parameter }) => parameter.name === name);
    if (!argument) return locals.get(name);
    return argument.parameter.variable.uses.some((use) => use.writes)
      ? scopes.useAt(argument.nodes[0])?.variable
      : undefined;
  });
  const isNeeded = (variable: Variable | undefined) =>
    variable &&
    (isKept(variable) ||
      scopes.isReadLater(variable, range) ||
      variable.uses.some(({ node }) => tree.starts[node] >= range.end));
  return variables.some(isNeeded) ? variables.map((variable) => (isNeeded(variable) ? variable : undefined)) : [];
}
