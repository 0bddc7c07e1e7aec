import { NONE } from '../base/none';
import type { Variable } from '../semantics/scopes/variables';
import { controlOf } from './analysis/control-flow';
import { changes, isLexical } from './analysis/lifetimes';
import { alwaysLeaves } from './analysis/paths';
import { Decline } from './decline';
import { setOf } from './dialect';
import { type CallSite, type Draft, type Ending, partnerOf } from './draft';
import type { Fragment } from './fragment';
import { languageOf } from './language';

/** Values that are never `undefined` or `None`, and never a promise. */
const DEFINITE =
  setOf(`true false number string template_string array object integer float concatenated_string list tuple
  set dictionary expression_list`);

/** `sites` are the model's nodes that become parameters. */
export function endingOf(copies: readonly CallSite[], outputs: readonly Variable[], sites: readonly number[]): Ending {
  const fragments = copies.map(({ copy }) => copy);
  const [model] = fragments;
  const { source, tree } = model;
  const { returns, awaits } = controlOf(model);
  const values = returns.map((node) => valueOf(model, node));
  const isAsWritten = (value: number) => !sites.some((site) => site === value);
  const isDefinite = (value: number) => source.is(value, DEFINITE) && isAsWritten(value);
  if (awaits && source.dialect.flattensPromises) {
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
  if (returns.length === 0) return outputs.length === 0 && alwaysLeaves(model) ? endingOfThrower(model) : 'outputs';

  const continuing = fragments.find((copy) => !controlOf(copy).isFinal);
  const isConstant = (value: number) =>
    value === NONE ||
    (source.is(value, source.dialect.literals) && tree.nexts[value] === value + 1 && isAsWritten(value));
  const hasOneResult = values.every((value) => isConstant(value) && tree.textOf(value) === tree.textOf(values[0]));
  if (outputs.length > 0) {
    if (hasOneResult && !copies.some((match) => outputs.some((output) => isWatched(match, output)))) {
      if (outputs.length === 1 && returnsIfMissing(copies, outputs[0], sites)) return 'outputs';
      if (outputs.length > 1 || languageOf(model).printer.packsOneOutput) return 'record';
    }
    throw new Decline(`It may return, and also assigns \`${outputs[0].name}\` for the code after it.`, continuing);
  }
  if (!continuing) return 'return';
  if (hasOneResult) return 'flag';
  if (values.every(isDefinite)) return 'option';
  throw new Decline('It returns on some paths, and goes on to the code after it on others.', continuing);
}

/** Code that ends in its one `throw` only makes the error, and the caller still shows that it is thrown. */
function endingOfThrower(model: Fragment): Ending {
  const { tree, roots } = model;
  const { awaits, yields } = controlOf(model);
  const throws = model.findOwn((node) => /^(?:throw|raise)_statement$/.test(tree.label(node)));
  if (awaits || yields || throws.length === 0) return 'return';
  return throws.length === 1 && throws[0] === roots.at(-1) && tree.namedChildren(throws[0]).length === 1
    ? 'throw'
    : 'never';
}

/** What the function's own `return` statements give instead of their values, if the caller does the returning. */
export function signalOf({ host: { model }, ending, control }: Draft): string | undefined {
  const { dialect } = model.source;
  if (ending === 'flag') return dialect.true;
  if (control.returns.length === 0 || (ending !== 'record' && ending !== 'outputs')) return undefined;
  const own = model.tree.textOf(valueOf(model, control.returns[0]));
  const { missing } = dialect;
  return own === 'null' || own === missing || (own === '' && !languageOf(model).printer.spellsEveryResult)
    ? undefined
    : missing;
}

/**
 * Whether the copies load a value and return if it is missing, as `if (!user) { …; return; }` does. Past that test the
 * value is there, so the caller can tell an early return by the lack of one.
 */
function returnsIfMissing(copies: readonly CallSite[], output: Variable, sites: readonly number[]): boolean {
  const model = copies[0].copy;
  const { source, tree, scopes } = model;
  const tests = languageOf(model).printer.testsOfAbsence(output.name);
  const isGuard = (statement: number) => {
    const condition = tree.child(statement, 'condition');
    return (
      source.is(statement, 'if_statement') &&
      tests.includes(tree.textOf(condition)) &&
      scopes.usesIn(tree.rangeOf(condition))[0].variable === output &&
      !sites.some((site) => tree.contains(condition, site)) &&
      source.flow.alwaysExits(tree.child(statement, 'consequence')) &&
      !output.uses.some((use) => changes(use) && use.node > statement && model.has(use.node))
    );
  };
  return copies.every((match) => partnerOf(match, output).flow.isOutput) && model.roots.some(isGuard);
}

/** Whether code that runs after a return, such as a `finally`, could see what the call assigned. */
function isWatched(match: CallSite, output: Variable): boolean {
  return controlOf(match.copy).isGuarded && !isLexical(match.copy, partnerOf(match, output).variable);
}

/** What a return statement returns, or `NONE`. */
export function valueOf({ tree }: Fragment, statement: number): number {
  return tree.namedChildren(statement).at(0) ?? NONE;
}
