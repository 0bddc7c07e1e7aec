/** The model's text as the function's body: with its parameters in place, at another depth. */
import { NONE } from '../../base/none';
import { marginAt } from '../../code/text-lines';
import { applyEdits } from '../../edits/plan';
import type { TextRange } from '../../syntax/flat-tree';
import type { Draft } from '../draft';
import { signalOf, valueOf } from '../endings';
import type { Fragment } from '../fragment';
import type { Substitution } from '../language';
import { adoptedComments, removedRangeOf } from './comments';
import { finalDeclaration } from './shortening';
import { substitutions } from './substitutions';

/** Its first line has no margin. `overrides` replace whatever else would be written in their ranges. */
export function bodyOf(draft: Draft, margin: string, overrides: readonly Substitution[] = []): string {
  const { model } = draft.host;
  const omitted = [...omissions(draft), ...overrides];
  const stays = ({ start, end }: Substitution) => !omitted.some((range) => range.start < end && start < range.end);
  return moved(model, removedRangeOf(draft, model), margin, [
    ...substitutions(draft).filter(stays),
    ...signals(draft),
    ...adoptedComments(draft, margin),
    ...omitted,
  ]);
}

/** A fragment's text at another margin, except inside its strings. */
export function moved(
  model: Fragment,
  { start, end }: TextRange,
  margin: string,
  splices: Substitution[] = [],
): string {
  const { tree } = model;
  const verbatim = model
    .find((node) => /^(?:template_)?string$/.test(tree.label(node)) && /[\r\n]/.test(tree.textOf(node)))
    .map((node) => tree.rangeOf(node));
  const untouched = [...verbatim, ...splices];
  const oldMargin = marginAt(tree.text, model.start);
  for (const { index, 0: lineEnd } of tree.text.slice(start, end).matchAll(/\r\n?|\n/g)) {
    const line = start + index + lineEnd.length;
    const isMoved = tree.text.startsWith(oldMargin, line) && !/[\r\n]/.test(tree.text[line]);
    if (isMoved && !untouched.some((range) => range.start < line && line < range.end))
      splices.push({ start: line - 1, end: line + oldMargin.length, text: tree.text[line - 1] + margin });
  }
  return applyEdits(
    tree.text.slice(start, end),
    splices.map((splice) => ({ ...splice, start: splice.start - start, end: splice.end - start })),
  );
}

function omissions(draft: Draft): Substitution[] {
  const { tree } = draft.host.model;
  const final = finalDeclaration(draft);
  const nextCode = (offset: number) => offset + tree.text.slice(offset).search(/\S/);
  return [
    ...draft.parameters
      .flatMap(({ absorbed }) => absorbed ?? [])
      .map((statement) => ({ start: tree.starts[statement], end: nextCode(tree.ends[statement]), text: '' })),
    ...draft.signature.dropped.map((type) => ({
      start: tree.ends[tree.parents[type] + 1],
      end: tree.ends[type],
      text: '',
    })),
    ...(final ? [{ start: tree.starts[final.statement], end: tree.starts[final.value], text: 'return ' }] : []),
  ];
}

/** Each return says that the copy would have returned, and a last `throw` hands back its error. */
function signals(draft: Draft): Substitution[] {
  const { model } = draft.host;
  const { tree } = model;
  const signal = signalOf(draft);
  if (draft.ending === 'throw') return [{ ...tree.rangeOf(model.roots[model.roots.length - 1] + 1), text: 'return' }];
  return (signal ? draft.control.returns : []).map((statement) => {
    const value = valueOf(model, statement);
    const start = tree.ends[statement + 1];
    return { start, end: value === NONE ? start : tree.ends[value], text: ` ${signal}` };
  });
}
