/** The functions and clauses around a position. Nothing else finds those. */
import { firstWhere } from '../base/arrays';
import { ensure } from '../base/collections';
import { NONE } from '../base/none';
import { UnitFlag } from '../syntax/unit-flags';
import { nestingOf } from './nesting';
import type { SourceFile } from './source-file';
import { Span, spanAt } from './span';

/** A function this long that is mostly other functions only holds them, as a module's wrapper or a test suite does. */
const CONTAINER = { tokens: 400, share: 0.7 };

/** Each is worked out on first use. */
const cutsByFile = new WeakMap<SourceFile, Int32Array>();
const clausesByFile = new WeakMap<SourceFile, Clauses>();
const functionsByFile = new WeakMap<SourceFile, Span[]>();

interface Clauses {
  /** For each, how many units hold it. */
  depths: Int32Array;
  /** For each, the flags of the smallest unit that holds it. Code inside filler is filler. */
  flags: Uint8Array;
}

/** Where a unit starts or ends, and the ends of the file, in order. The tokens between two cuts are a clause. */
function cutsOf(file: SourceFile): Int32Array {
  return ensure(cutsByFile, file, ({ syntax: { units, tokenCount } }) => {
    const bounds = new Int32Array(2 * units.starts.length + 2);
    bounds.set(units.starts, 2);
    bounds.set(units.ends, 2 + units.starts.length);
    bounds[1] = tokenCount;
    return bounds.sort().filter((bound, index) => index === 0 || bound !== bounds[index - 1]);
  });
}

function clausesIn(file: SourceFile): Clauses {
  return ensure(clausesByFile, file, () => {
    const { starts, ends } = file.syntax.units;
    const cuts = cutsOf(file);
    const depths = new Int32Array(cuts.length);
    for (const start of starts) depths[indexOfCut(cuts, start)]++;
    for (const end of ends) depths[indexOfCut(cuts, end)]--;
    for (let clause = 1; clause < depths.length; clause++) depths[clause] += depths[clause - 1];
    return { depths, flags: flagsByClause(file, cuts) };
  });
}

function flagsByClause({ syntax: { units } }: SourceFile, cuts: Int32Array): Uint8Array {
  const { starts, ends } = units;
  const order = [...starts.keys()].sort((a, b) => starts[a] - starts[b] || ends[b] - ends[a]);
  const open: { end: number; flags: number }[] = [];
  let next = 0;
  return Uint8Array.from(cuts, (cut) => {
    while ((open.at(-1)?.end ?? Infinity) <= cut) open.pop();
    for (; next < order.length && starts[order[next]] === cut; next++) {
      const inherited = (open.at(-1)?.flags ?? 0) & UnitFlag.filler;
      if (ends[order[next]] > cut) open.push({ end: ends[order[next]], flags: units.flags[order[next]] | inherited });
    }
    return open.at(-1)?.flags ?? 0;
  });
}

/** The last cut at or before `position`. */
function indexOfCut(cuts: Int32Array, position: number): number {
  return firstWhere(1, cuts.length, (index) => cuts[index] > position) - 1;
}

function findFunctions(file: SourceFile): Span[] {
  const all = [...functionsFrom(new Span(file, 0, file.syntax.tokenCount))];
  const after = (index: number) => firstWhere(index + 1, all.length, (other) => all[other].start >= all[index].end);
  const functions: Span[] = [];
  for (let index = 0; index < all.length;) {
    const [span, next] = [all[index], after(index)];
    let nested = 0;
    for (let inner = index + 1; inner < next; inner = after(inner)) nested += all[inner].tokens;
    const isContainer = span.tokens >= CONTAINER.tokens && nested >= CONTAINER.share * span.tokens;
    if (!isContainer) functions.push(span);
    index = isContainer ? index + 1 : next;
  }
  return functions;
}

export function wholeFile(file: SourceFile): Span {
  return new Span(file, 0, file.codes.length);
}

/** The outermost that are not containers, in order. */
export function functionsOf(file: SourceFile): readonly Span[] {
  return ensure(functionsByFile, file, findFunctions);
}

export function functionAt(file: SourceFile, position: number): Span | undefined {
  return spanAt(functionsOf(file), position);
}

/** The smallest function that holds the span, or else the whole file. */
export function enclosingFunction(span: Span): Span {
  return functionsAround(span).at(0) ?? wholeFile(span.file);
}

/** Unlike `functionAt`, this may be a container. */
export function outermostFunctionAt(file: SourceFile, position: number): Span | undefined {
  return functionsAround(new Span(file, position, position + 1)).at(-1);
}

/** All that hold the span, smallest first. */
export function functionsAround({ file, start, end }: Span): Span[] {
  const nesting = nestingOf(file.syntax);
  const { starts, ends, parents, flags } = nesting;
  const functions: Span[] = [];
  for (let node = nesting.innermostAt(start); node !== NONE; node = parents[node])
    if (flags[node] & UnitFlag.function && end <= ends[node]) functions.push(new Span(file, starts[node], ends[node]));
  return functions;
}

/** All that start in the span, in order. */
export function* functionsFrom({ file, start, end }: Span): Generator<Span, undefined> {
  const nesting = nestingOf(file.syntax);
  const { starts, ends, flags } = nesting;
  for (let node = nesting.firstFrom(start); starts[node] < end; node++)
    if (flags[node] & UnitFlag.function) yield new Span(file, starts[node], ends[node]);
}

/** The positions at which the span's clauses start, and then its end. */
export function clauseCuts({ file, start, end }: Span): Int32Array {
  const cuts = cutsOf(file);
  const inner = cuts.subarray(indexOfCut(cuts, start) + 1, indexOfCut(cuts, end - 1) + 1);
  const all = new Int32Array(inner.length + 2);
  all.set(inner, 1);
  [all[0], all[all.length - 1]] = [start, end];
  return all;
}

/** The span, cut into simple statements, heads of blocks and closing braces. */
export function clausesOf(span: Span): Span[] {
  const cuts = span.tokens > 0 ? clauseCuts(span) : [];
  return Array.from(cuts.slice(1), (end, clause) => new Span(span.file, cuts[clause], end));
}

export function clauseAt(file: SourceFile, position: number): Span {
  const cuts = cutsOf(file);
  const cut = indexOfCut(cuts, Math.min(position, file.codes.length - 1));
  return new Span(file, cuts[cut], cuts[cut + 1]);
}

export function isBetweenClauses(file: SourceFile, position: number): boolean {
  const cuts = cutsOf(file);
  return cuts[indexOfCut(cuts, position)] === position;
}

/** Whether the old side of a hunk is only a place between statements, so that the hunk adds whole ones. */
export function isInsertion({ file, start, tokens }: Span): boolean {
  return tokens === 0 && isBetweenClauses(file, start);
}

/** How many units hold a token. */
export function depthAt(file: SourceFile, position: number): number {
  return clausesIn(file).depths[indexOfCut(cutsOf(file), position)];
}

export function hasFlagAt(file: SourceFile, position: number, flag: number): boolean {
  return (clausesIn(file).flags[indexOfCut(cutsOf(file), position)] & flag) !== 0;
}

/** The clauses that a span touches. An empty one between two clauses touches the later, or the last of the file. */
export function clausesAround({ file, start, end }: Span): Span {
  return new Span(file, clauseAt(file, start).start, clauseAt(file, Math.max(start, end - 1)).end);
}

/** The span and so many tokens on each side, as far as `bounds` goes. */
export function widened(span: Span, tokens: number, bounds = wholeFile(span.file)): Span {
  return new Span(span.file, Math.max(bounds.start, span.start - tokens), Math.min(bounds.end, span.end + tokens));
}

/** From the first of some spans of one file to the last. */
export function hull(spans: readonly Span[]): Span {
  let { start, end } = spans[0];
  for (const span of spans) [start, end] = [Math.min(start, span.start), Math.max(end, span.end)];
  return new Span(spans[0].file, start, end);
}
