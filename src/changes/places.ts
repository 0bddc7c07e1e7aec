/** From tokens that differ to places that a person can be shown. */
import { Span } from '../code/span';
import { clausesAround, functionAt, hull, isBetweenClauses, wholeFile } from '../code/structure';

/** The span without the tokens at its ends that the text only implies. It may be left empty. */
export function written({ file, start, end }: Span): Span {
  while (start < end && file.syntax.isImplied(start)) start++;
  while (start < end && file.syntax.isImplied(end - 1)) end--;
  return new Span(file, start, end);
}

/** The tokens, with the rest of their statements on the same lines. A gap is shown by what stands on both sides. */
export function withRestOfLines(span: Span): Span {
  const { file } = span;
  const core = written(span).tokens > 0 ? written(span) : besideGap(span);
  if (core.tokens === 0) return core;
  const clauses = clausesAround(core);
  const lineOf = (position: number) => file.syntax.pointAt(file.syntax.startOf(position)).line;
  let { start, end } = core;
  while (start > clauses.start && lineOf(start - 1) === lineOf(core.start)) start--;
  while (end < clauses.end && lineOf(end) === lineOf(core.end - 1)) end++;
  return written(new Span(file, start, end));
}

function besideGap({ file, start, end }: Span): Span {
  const isInner = !isBetweenClauses(file, start) || functionAt(file, start - 1) === functionAt(file, start);
  const bounds = (start > 0 && functionAt(file, isInner ? start - 1 : start)) || wholeFile(file);
  const [left, right] = [
    written(new Span(file, bounds.start, start)),
    written(new Span(file, end, Math.max(end, bounds.end))),
  ];
  return new Span(file, left.tokens > 0 ? left.end - 1 : right.start, right.tokens > 0 ? right.start + 1 : left.end);
}

export function statementsOf(span: Span): Span {
  return written(clausesAround(span));
}

/** The whole statements of a stretch around `core`, within its function. */
export function shown(stretch: Span, core: Span): Span {
  const { file, start, end } = hull([stretch, withRestOfLines(core)]);
  const home = functionAt(file, withRestOfLines(core).start) ?? wholeFile(file);
  return statementsOf(new Span(file, Math.max(start, home.start), Math.min(end, home.end)));
}
