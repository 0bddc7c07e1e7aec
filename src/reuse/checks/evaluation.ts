/** Whether the code in the holes can be passed as arguments: run once each, before the body, and in order. */
import { type Nature, natureOf } from '../../semantics/effects';
import { scheduleChange, scheduleOf, scheduleOfCall } from '../../semantics/schedule';
import { ownerOf, type Use } from '../../semantics/scopes/variables';
import { Holes } from '../functions/spelling';
import { isInside, statementAfter } from '../places/occurrence';
import { isAddressed, isCall } from '../statements';
import { type CallObjection, objection, abridgedCode, type Subject, Weight } from './objection';

/** Each evaluation makes another object, which only looks the same. */
const MAKES_OBJECT =
  /^(?:array|object|list|dictionary|set|hash|composite_literal|array_creation_expression)$|comprehension$/;
/** Reading a member, an element or a quotient can fail. */
const MAY_FAIL = /[.[/%]|->|^\*/;
/** What Kotlin's and Ruby's blocks call a parameter that they do not declare. */
const IMPLICIT_PARAMETER = /^(?:it|_\d)$/;
/** The fields of a statement that are not evaluated for their value. */
const NO_VALUE = /^(?:left|name|type|pattern|function|declarator|field|method)$/;

/** By its name, each place of the receiver and of each argument, in the order of the call. */
function passedIn({ holes, arguments: given }: Subject): Map<string, number[]> {
  const receiver = holes.get(Holes.receiver);
  const passed = given.map(({ parameter, nodes }): [string, number[]] => [parameter.name, nodes]);
  return new Map(receiver ? [[Holes.receiver, receiver], ...passed] : passed);
}

function isInLambda({ parsed, nodes }: Subject, node: number): boolean {
  return parsed.ownerAt(node) !== parsed.ownerAt(nodes[0]);
}

export function* boundArgument(subject: Subject): Iterable<CallObjection> {
  const { tree, scopes } = subject.parsed;
  const own = new Set(subject.locals.values());
  for (const node of [...passedIn(subject).values()].flat()) {
    const isBound = ({ variable, name }: Use) =>
      variable ? own.has(variable) : IMPLICIT_PARAMETER.test(name) && isInLambda(subject, node);
    const bound = scopes.usesIn(tree.rangeOf(node)).find(isBound);
    if (bound) yield objection(Weight.OtherCode, `${abridgedCode(subject, node)} depends on ${bound.name}`);
  }
}

/** In PHP a class's bare name is no value, and `isset` and `??` look at what may not be there without reading it. */
export function* notValue(subject: Subject): Iterable<CallObjection> {
  const { tree, scopes } = subject.parsed;
  if (tree.language.id !== 'php') return;
  const isProbe = (node: number) =>
    /^(?:isset|empty)\(/.test(tree.textOf(node)) || tree.textOf(tree.nextSibling(node)) === '??';
  for (const node of subject.arguments.flatMap(({ nodes }) => nodes)) {
    const holder = tree.label(tree.parents[node]);
    const namesClass =
      /^(?:object_creation|scoped_|class_constant|function_call)/.test(holder) ||
      tree.textOf(node - 1) === 'instanceof';
    if (/^(?:qualified_)?name$|^relative_scope$/.test(tree.label(node)) && namesClass)
      yield objection(Weight.Unfit, `${abridgedCode(subject, node)} is not a value`);
    if (!scopes.useAt(node) && MAY_FAIL.test(tree.textOf(node)) && tree.closest(node, isProbe) >= subject.nodes[0])
      yield objection(Weight.Doubtful, `${abridgedCode(subject, node)} may not be set`);
  }
}

export function* otherEvaluation(subject: Subject): Iterable<CallObjection> {
  const { tree, scopes } = subject.parsed;
  const passed = passedIn(subject);
  const uses = [...passed].flatMap(([name, nodes]) => nodes.map((node) => ({ name, ...tree.rangeOf(node) })));
  const before = scheduleOf(scopes, subject.range, uses);
  const natures = new Map(Array.from(passed, ([name, [node]]) => [name, natureAt(subject, node)]));
  const change = scheduleChange(
    before,
    scheduleOfCall([...passed.keys()], before),
    (name) => natures.get(name) ?? 'stable',
  );
  for (const [name, [node]] of passed) {
    const what = abridgedCode(subject, node);
    // Every call counts as an effect, though most are getters, whose order does not matter.
    if (change?.name === name)
      yield objection(
        change.change === 'in another order' ? Weight.Unproven : Weight.Doubtful,
        `${what} would run ${change.change}`,
      );
    const mayFail =
      natures.get(name) !== 'stable' && MAY_FAIL.test(tree.textOf(node).replace(/^(?:this|self|\$this)(?:\.|->)/, ''));
    if (mayFail && before.times.get(name)?.[0] === 0)
      yield objection(Weight.Doubtful, `${what} would be evaluated even where it now is not`);
    if (isInLambda(subject, node) && natureOf(scopes, tree.rangeOf(node)) !== 'stable')
      yield objection(Weight.Unproven, `${what} would be evaluated before the function that it is in runs`);
  }
}

/** The steps move into the next statement, behind whatever that evaluates before the result. */
export function* overtakenSteps(subject: Subject): Iterable<CallObjection> {
  const { parsed, form, statements, result } = subject;
  if (form.ending !== 'use') return;
  const { tree } = parsed;
  for (const node of parsed.nodesUnder(statementAfter(parsed, statements))) {
    const parent = tree.parents[node];
    if (tree.nexts[node] > result || !tree.contains(parent, result) || !tree.isNamed[tree.types[node]]) continue;
    const isValue = !NO_VALUE.test(tree.field(node)) || tree.label(parent).includes('binary');
    const nature = natureAt(subject, node);
    if (nature === 'effect' || (nature === 'read' && isValue))
      yield objection(Weight.Unproven, `${abridgedCode(subject, node)} would run before the lines above it`);
  }
}

/** As `natureOf`, but a read that nothing in this code can change is stable. */
function natureAt(subject: Subject, node: number): Nature {
  const { tree, scopes } = subject.parsed;
  if (MAKES_OBJECT.test(tree.label(node))) return 'effect';
  const nature = natureOf(scopes, tree.rangeOf(node));
  if (nature !== 'read' || MAY_FAIL.test(tree.textOf(node))) return nature;
  // A variable that the code assigns is the parameter itself, and `changedParameters` judges that.
  const isAssigned = scopes.useAt(node)?.variable?.uses.some((use) => use.writes && isInside(subject, use.node));
  const areSettled = scopes.usesIn(tree.rangeOf(node)).every((use) => isSettled(subject, use));
  return isAssigned || areSettled || assignsOnlyOthers(subject, node) ? 'stable' : 'read';
}

/** No call can change a local variable that only its own function assigns, and whose address is never taken. */
function isSettled(subject: Subject, { variable, name }: Use): boolean {
  if (name === subject.parsed.dialect.self) return true;
  const owner = variable && ownerOf(variable.scope);
  const isHarmless = (use: Use) =>
    !isAddressed(subject.parsed, use) &&
    (!use.writes || (!isInside(subject, use.node) && ownerOf(use.scope) === owner));
  return owner?.kind === 'function' && variable?.uses.every(isHarmless) === true;
}

/** Assigning to a member of another name cannot change a variable, except through a pointer. */
function assignsOnlyOthers({ parsed, nodes }: Subject, name: number): boolean {
  const { tree, scopes } = parsed;
  const mayChange = (node: number) =>
    isCall(parsed, node) ||
    (scopes.useAt(node)?.writes ?? (!tree.contains(node, name) && tree.textOf(node) === tree.textOf(name)));
  return tree.language.family !== 'c' && !nodes.some((top) => [...parsed.nodesUnder(top)].some(mayChange));
}
