import type { Variable } from '../../code/scopes/variables';
import { NONE } from '../../pstring/code-index';
import { controlOf } from './analysis/control-flow';
import { alwaysLeaves } from './analysis/paths';
import { Decline } from './decline';
import { setOf } from './dialect';
import type { Copy, Ending } from './draft';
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
  if (outputs.length > 0)
    throw new Decline(`It may return, and also assigns \`${outputs[0].name}\` for the code after it.`, continuing);
  if (!continuing) return 'return';
  const isConstant = (value: number) =>
    value === NONE ||
    (source.is(value, source.dialect.literals) && tree.nexts[value] === value + 1 && isAsWritten(value));
  if (values.every((value) => isConstant(value) && tree.textOf(value) === tree.textOf(values[0]))) return 'flag';
  if (values.every(isDefinite)) return 'option';
  throw new Decline('It returns on some paths, and goes on to the code after it on others.', continuing);
}

/** What a return statement returns, or `NONE`. */
export function valueOf({ tree }: Fragment, statement: number): number {
  return tree.namedChildren(statement).at(0) ?? NONE;
}
