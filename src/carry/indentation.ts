/** Carries a change's indentation to a copy, which may nest deeper and indent by another step. */
import { written } from '../changes/places';
import type { Site } from '../changes/results';
import { rewrite } from '../code/excerpt';
import { Span } from '../code/span';
import { clauseAt } from '../code/structure';
import { marginAt } from '../code/text-lines';
import { reindenter } from '../edits/layout';
import type { OwnSplice, Spliced, Texts } from './splicing';

/** The nearest clause that the old code and the copy both have tells which margins correspond. */
export function reindenterFor({ hunk: { before }, own, pairs }: Site, texts: Texts): (gap: string) => string {
  const opening = pairs.filter(
    ([a, b]) =>
      !before.file.syntax.isImplied(a) && clauseAt(before.file, a).start === a && clauseAt(own.file, b).start === b,
  );
  const distance = ([a]: readonly number[]) => Math.abs(a - before.start);
  const [a, b] = opening.sort((x, y) => distance(x) - distance(y)).at(0) ?? pairs[0];
  return reindenter(
    { span: new Span(before.file, a, a + 1), text: texts.before },
    { span: new Span(own.file, b, b + 1), text: texts.own },
  );
}

/** What a change wraps in a block, or unwraps, moves in or out in the copy as well. */
export function shiftedBetween(
  first: OwnSplice,
  second: OwnSplice,
  texts: Texts,
  reindent: (gap: string) => string,
): Spliced[] {
  const [before, after, own] = (['before', 'after', 'own'] as const).map((side) => ({
    span: written(new Span(first[side].file, first[side].end, Math.max(first[side].end, second[side].start))),
    text: texts[side],
  }));
  if ([before, after, own].some(({ span }) => span.tokens === 0) || own.span.lines === 1) return [];
  const [from, to] = [before, after].map(({ span, text }) => {
    const margin = marginAt(text, span.file.syntax.startOf(span.end - 1));
    return reindent(`\n${margin}`).replace(/^[\r\n]+/, '');
  });
  if (from === to || before.span.lines === 1) return [];
  const step = to.length > from.length ? to.slice(from.length) : '';
  const shift = (gap: string) =>
    gap.replace(
      /(?<=[\r\n])[ \t]*(?![ \t\r\n])/g,
      (indent) => step + indent.slice(Math.max(0, from.length - to.length)),
    );
  const [start, end] = [own.span.startOffset, own.span.endOffset];
  return [{ start, end, text: rewrite(own, [start, end], () => undefined, shift) }];
}
