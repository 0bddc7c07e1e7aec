/** The model's text as the function's body: with its parameters in place, at another depth. */
import { NONE } from '../../pstring/code-index';
import type { TextRange } from '../../syntax/flat-tree';
import { marginAt } from '../../edits/layout';
import { applyEdits } from '../../edits/plan';
import type { Draft } from '../draft';
import { signalOf, valueOf } from '../endings';
import type { Fragment } from '../fragment';
import { finalDeclaration } from './shortening';
import { Style } from './style';
import { type Splice, substitutions } from './substitutions';

/** Comments that say something to a tool about the next line. */
const DIRECTIVE = /@ts-(?:expect-error|ignore)|-disable-next-line|-ignore\b|ignore (?:next|if|else)/;

/** The text of a copy that goes: its code, the comment after it, and those above it if every copy has them. */
export function extentOf({ copies }: Draft, fragment: Fragment): TextRange {
  if (fragment.isExpression) return fragment;
  const startOf = (each: Fragment) =>
    each.function === NONE ? each.start : Style.of(each.source).startOfCommentsAbove(each.start);
  const above = (each: Fragment) => each.tree.text.slice(startOf(each), each.start).replace(/\s+/g, ' ');
  const moves =
    DIRECTIVE.test(above(fragment)) ||
    (above(fragment) === above(copies[0].copy) && above(fragment) === above(copies[copies.length - 1].copy));
  return {
    start: moves ? startOf(fragment) : fragment.start,
    end: Style.of(fragment.source).endOfCommentAfter(fragment.end),
  };
}

/** Its first line has no margin. */
export function bodyOf(draft: Draft, margin: string): string {
  const { model } = draft.host;
  const omitted = omissions(draft);
  const stays = ({ start, end }: Splice) => !omitted.some((range) => range.start < end && start < range.end);
  return moved(model, extentOf(draft, model), margin, [
    ...substitutions(draft).filter(stays),
    ...signals(draft),
    ...omitted,
  ]);
}

/** A fragment's text at another margin, except inside its strings. */
export function moved(model: Fragment, { start, end }: TextRange, margin: string, splices: Splice[] = []): string {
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

function omissions(draft: Draft): Splice[] {
  const { tree } = draft.host.model;
  const final = finalDeclaration(draft);
  const nextCode = (offset: number) => offset + tree.text.slice(offset).search(/\S/);
  return [
    ...draft.parameters
      .flatMap(({ absorbed }) => absorbed ?? [])
      .map((statement) => ({ start: tree.starts[statement], end: nextCode(tree.ends[statement]), text: '' })),
    ...(draft.annotations?.dropped ?? []).map((type) => ({
      start: tree.ends[tree.parents[type] + 1],
      end: tree.ends[type],
      text: '',
    })),
    ...(final ? [{ start: tree.starts[final.statement], end: tree.starts[final.value], text: 'return ' }] : []),
  ];
}

/** Each return says that the copy would have returned. */
function signals(draft: Draft): Splice[] {
  const { model } = draft.host;
  const { tree } = model;
  const signal = signalOf(draft);
  return (signal ? draft.control.returns : []).map((statement) => {
    const value = valueOf(model, statement);
    const start = tree.ends[statement + 1];
    return { start, end: value === NONE ? start : tree.ends[value], text: ` ${signal}` };
  });
}
