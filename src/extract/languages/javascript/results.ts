import { NONE } from '../../../base/none';
import { changes } from '../../analysis/lifetimes';
import type { Draft } from '../../draft';

/** Whether the outputs come back as the properties of an object. */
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
