import type { Variable } from '../semantics/scopes/variables';
import { NONE } from '../pstring/code-index';
import { controlOf } from './analysis/control-flow';
import { changes, isLexical } from './analysis/lifetimes';
import { alwaysLeaves, alwaysMeets } from './analysis/paths';
import { Decline } from './decline';
import { setOf } from './languages/javascript/dialect';
import { type Copy, type Draft, type Ending, partnerOf } from './draft';
import type { Fragment } from './fragment';

/** Values that are never `undefined` or `None`, and never a promise. */
const DEFINITE =
  setOf(`true false number string template_string array object integer float concatenated_string list tuple
  set dictionary expression_list`);

/** `sites` are the model's nodes that become parameters. */
export function endingOf(copies: readonly Copy[], outputs: readonly Variable[], sites: readonly number[]): Ending {
  const fragments = copies.map(({ copy }) => copy);
  const [model] = fragments;
  const { source, tree } = model;
  const { returns, awaits } = controlOf(model);
  const values = returns.map((node) => valueOf(model, node));
  const isAsWritten = (value: number) => !sites.some((site) => site === value);
  const isDefinite = (value: number) => source.is(value, DEFINITE) && isAsWritten(value);
  if (awaits && !source.isPython) {
    // An async function waits for a promise that it returns, which the copy only handed on.
    const isSettled = (value: number) =>
      value === NONE || isDefinite(value) || source.is(value, 'await_expression') || source.is(value, 'null');
    if (model.isExpression && !isSettled(model.first) && tree.field(model.first) !== 'body')
      throw new Decline('It awaits, and its value may be a promise that it does not wait for.');
    const guarded = fragments.find((copy) => controlOf(copy).isGuarded);
    if (guarded && !values.every(isSettled))
      throw new Decline('It may return a promise from inside a `try` or a `for…of` without waiting for it.', guarded);
  }
  if (model.isExpression) return 'value';
  if (returns.length === 0) return outputs.length === 0 && alwaysLeaves(model) ? 'return' : 'outputs';

  const continuing = fragments.find((copy) => !controlOf(copy).isFinal);
  const isConstant = (value: number) =>
    value === NONE ||
    (source.is(value, source.dialect.literals) && tree.nexts[value] === value + 1 && isAsWritten(value));
  const hasOneResult = values.every((value) => isConstant(value) && tree.textOf(value) === tree.textOf(values[0]));
  if (outputs.length > 0) {
    if (hasOneResult && !copies.some((match) => outputs.some((output) => isWatched(match, output)))) {
      if (outputs.length === 1 && returnsIfMissing(copies, outputs[0], sites)) return 'outputs';
      // A tuple of one would be a riddle.
      if (outputs.length > 1 || !source.isPython) return 'record';
    }
    throw new Decline(`It may return, and also assigns \`${outputs[0].name}\` for the code after it.`, continuing);
  }
  if (!continuing) return 'return';
  if (hasOneResult) return 'flag';
  if (values.every(isDefinite)) return 'option';
  throw new Decline('It returns on some paths, and goes on to the code after it on others.', continuing);
}

/** What the function's own `return` statements give instead of their values, if the caller does the returning. */
export function signalOf({ host: { model }, ending, control }: Draft): string | undefined {
  const { isPython } = model.source;
  if (ending === 'flag') return isPython ? 'True' : 'true';
  if (control.returns.length === 0 || (ending !== 'record' && ending !== 'outputs')) return undefined;
  const own = model.tree.textOf(valueOf(model, control.returns[0]));
  const missing = isPython ? 'None' : 'undefined';
  // TypeScript may insist on a value.
  return own === 'null' || own === missing || (own === '' && !model.source.isTyped) ? undefined : missing;
}

/**
 * Whether the copies load a value and return if it is missing, as `if (!user) { …; return; }` does. Past that test the
 * value is there, so the caller can tell an early return by the lack of one.
 */
function returnsIfMissing(copies: readonly Copy[], output: Variable, sites: readonly number[]): boolean {
  const model = copies[0].copy;
  const { source, tree, scopes } = model;
  const tests = source.isPython ? [`not ${output.name}`, `${output.name} is None`] : [`(!${output.name})`];
  const isGuard = (statement: number) => {
    const condition = tree.child(statement, 'condition');
    return (
      source.is(statement, 'if_statement') &&
      tests.includes(tree.textOf(condition)) &&
      scopes.usesIn(tree.rangeOf(condition))[0].variable === output &&
      !sites.some((site) => tree.contains(condition, site)) &&
      alwaysMeets(source, tree.child(statement, 'consequence'), () => false) &&
      !output.uses.some((use) => changes(use) && use.node > statement && model.has(use.node))
    );
  };
  return (
    !source.isTyped && copies.every((match) => partnerOf(match, output).flow.isOutput) && model.roots.some(isGuard)
  );
}

/** Whether code that runs after a return, such as a `finally`, could see what the call assigned. */
function isWatched(match: Copy, output: Variable): boolean {
  return controlOf(match.copy).isGuarded && !isLexical(match.copy, partnerOf(match, output).variable);
}

/** In JavaScript, whether the outputs come back as the properties of an object. */
export function returnsObject({ host: { model }, outputs, control, parameters, ending }: Draft): boolean {
  const { tree } = model;
  if (ending === 'record') return true;
  if (outputs.length !== 1 || !control.awaits) return outputs.length > 1;
  // An async function would wait for an output that is a promise.
  const isSettled = (node: number) => {
    const value = tree.namedChildren(tree.parents[node]).at(-1) ?? NONE;
    const isAsWritten = !parameters.some(({ sites }) => sites.includes(value));
    return (
      (/^(?:await_expression|number|string|template_string|array|true|false)$/.test(tree.label(value)) &&
        isAsWritten) ||
      /^[-+*]/.test(tree.textOf(tree.nexts[node]))
    );
  };
  const isPassed = parameters.some(({ kind, variables }) => kind === 'variable' && variables[0] === outputs[0]);
  return isPassed || !outputs[0].uses.every((use) => !changes(use) || !model.has(use.node) || isSettled(use.node));
}

/** What a return statement returns, or `NONE`. */
export function valueOf({ tree }: Fragment, statement: number): number {
  return tree.namedChildren(statement).at(0) ?? NONE;
}
