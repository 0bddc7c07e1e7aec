/** The functions and statements around a position. */
import { ensure } from '../base/collections';
import type { SourceFile } from './source-file';
import { Span, spanAt } from './span';
import { firstWhere } from '../base/arrays';
import { UnitFlag } from '../syntax/unit-flags';

/** A function this long that is mostly other functions only holds them, as a module's wrapper or a test suite does. */
const CONTAINER = { tokens: 400, share: 0.7 };

interface Structure {
  /** The outermost functions that are not containers, in order. */
  functions: Span[];
  /** Where a unit starts or ends, and the ends of the file, in order. The tokens between two cuts are a clause. */
  cuts: Int32Array;
  /** For each clause, how many units hold it. */
  depths: Int32Array;
  /** For each clause, the flags of the smallest unit that holds it. Code inside filler is filler. */
  flags: Uint8Array;
}

const structures = new WeakMap<SourceFile, Structure>();

function structureOf(file: SourceFile): Structure {
  return ensure(structures, file, () => {
    const { starts, ends } = file.syntax.units;
    const cuts = Int32Array.from(new Set([0, file.codes.length, ...starts, ...ends])).sort();
    const depths = new Int32Array(cuts.length);
    for (const start of starts) depths[indexOfCut(cuts, start)]++;
    for (const end of ends) depths[indexOfCut(cuts, end)]--;
    for (let clause = 1; clause < depths.length; clause++) depths[clause] += depths[clause - 1];
    return { functions: findFunctions(file), cuts, depths, flags: flagsByClause(file, cuts) };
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
  const { starts, ends, flags } = file.syntax.units;
  const all = [...flags.keys()]
    .filter((unit) => flags[unit] & UnitFlag.function)
    .map((unit) => new Span(file, starts[unit], ends[unit]))
    .sort((a, b) => a.start - b.start || b.end - a.end);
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

export function functionsOf(file: SourceFile): readonly Span[] {
  return structureOf(file).functions;
}

export function functionAt(file: SourceFile, position: number): Span | undefined {
  return spanAt(functionsOf(file), position);
}

/** The span, cut into simple statements, heads of blocks and closing braces. */
export function clausesOf({ file, start, end }: Span): Span[] {
  const { cuts } = structureOf(file);
  const clauses: Span[] = [];
  for (let cut = indexOfCut(cuts, start) + 1; start < end; start = cuts[cut++]) {
    clauses.push(new Span(file, start, Math.min(cuts[cut], end)));
  }
  return clauses;
}

export function clauseAt(file: SourceFile, position: number): Span {
  const { cuts } = structureOf(file);
  const cut = indexOfCut(cuts, Math.min(position, file.codes.length - 1));
  return new Span(file, cuts[cut], cuts[cut + 1]);
}

export function isBetweenClauses(file: SourceFile, position: number): boolean {
  const { cuts } = structureOf(file);
  return cuts[indexOfCut(cuts, position)] === position;
}

/** Whether the old side of a hunk is only a place between statements, so that the hunk adds whole ones. */
export function isInsertion({ file, start, tokens }: Span): boolean {
  return tokens === 0 && isBetweenClauses(file, start);
}

/** How many units hold a token. */
export function depthAt(file: SourceFile, position: number): number {
  const { cuts, depths } = structureOf(file);
  return depths[indexOfCut(cuts, position)];
}

export function hasFlagAt(file: SourceFile, position: number, flag: number): boolean {
  const { cuts, flags } = structureOf(file);
  return (flags[indexOfCut(cuts, position)] & flag) !== 0;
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
