/**
 * A file's units and long expressions as one tree: the pieces of whole syntax at which a copy may start and end.
 *
 * Layout: nodes are numbered in the order of the text, outer ones first, with one array for each of their properties.
 * Cost: a sort, on first use. Finding the node at a position is a binary search and a walk upwards.
 */
import { firstWhere } from '../base/arrays';
import { ensure } from '../base/collections';
import { NONE } from '../base/none';
import { ExpressionField, type TokenFile } from '../syntax/token-file';
import { UnitFlag } from '../syntax/unit-flags';
import { WordClass } from '../syntax/word-class';
import type { Span } from './span';

/** What a run of sibling nodes holds, by the fields of these names in syntax/outline.ts. */
export interface RunContent {
  substance: number;
  logic: number;
  /** Whether it is one function, with whatever exports, names or decorates it. */
  isFunction: boolean;
  /** Whether it is one function or lies in one. */
  isInFunction: boolean;
}

/** Sibling units, both included. */
interface Run {
  first: number;
  last: number;
  isInFunction: boolean;
}

const INHERITED = UnitFlag.silenced | UnitFlag.filler | UnitFlag.repetitive;
/** A flag of nodes only. */
const IN_FUNCTION = 1 << 8;

const nestings = new WeakMap<TokenFile, Nesting>();

export function nestingOf(syntax: TokenFile): Nesting {
  return ensure(nestings, syntax, () => new Nesting(syntax));
}

export class Nesting {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly parents: Int32Array;
  /** Of `UnitFlag`. An expression in a unit that is silenced, or is data, is so too. */
  readonly flags: Uint16Array;
  /** A unit's index, or the number of units plus an expression's index. */
  private readonly items: Int32Array;

  constructor(private readonly syntax: TokenFile) {
    const { units, expressions } = syntax;
    const unitCount = units.starts.length;
    const count = unitCount + expressions.length / ExpressionField.count;
    const startOf = (item: number) => (item < unitCount ? units.starts[item] : this.field(item, ExpressionField.start));
    const endOf = (item: number) => (item < unitCount ? units.ends[item] : this.field(item, ExpressionField.end));
    const order = new Float64Array(count);
    for (let item = 0; item < count; item++) order[item] = startOf(item) * count + item;
    order.sort();

    const columns = new Int32Array(4 * count);
    const column = (index: number) => columns.subarray(index * count, (index + 1) * count);
    const [starts, ends, parents, items] = [column(0), column(1), column(2), column(3)];
    const flags = new Uint16Array(count);
    for (let rank = 0; rank < count; rank++) {
      const item = order[rank] % count;
      const [start, end] = [startOf(item), endOf(item)];
      let node = rank;
      for (; node > 0 && starts[node - 1] === start && ends[node - 1] <= end; node--) {
        [ends[node], items[node]] = [ends[node - 1], items[node - 1]];
      }
      [starts[rank], ends[node], items[node]] = [start, end, item];
    }
    for (let node = 0; node < count; node++) {
      let parent = node - 1;
      while (parent !== NONE && ends[parent] <= starts[node]) parent = parents[parent];
      parents[node] = parent;
      if (items[node] < unitCount) flags[node] = units.flags[items[node]];
      else if (parent !== NONE) flags[node] = flags[parent] & INHERITED;
      if (parent !== NONE && flags[parent] & (UnitFlag.function | IN_FUNCTION)) flags[node] |= IN_FUNCTION;
    }
    [this.starts, this.ends, this.parents, this.items, this.flags] = [starts, ends, parents, items, flags];
  }

  /** The first node that starts at or after a position, or the number of nodes. */
  firstFrom(position: number): number {
    const { starts } = this;
    return firstWhere(0, starts.length, (node) => starts[node] >= position);
  }

  /** The smallest node that holds a token, or NONE. */
  innermostAt(position: number): number {
    let node = this.firstFrom(position + 1) - 1;
    while (node !== NONE && this.ends[node] <= position) node = this.parents[node];
    return node;
  }

  /** The smallest unit that holds a token, or NONE. */
  unitAt(position: number): number {
    let node = this.innermostAt(position);
    while (node !== NONE && this.isExpression(node)) node = this.parents[node];
    return node;
  }

  /** A number that nodes share if one copy can run from the one to the other. */
  listOf(node: number): number {
    const { limits } = this.syntax.units;
    const item = this.items[node];
    return item < limits.length ? limits[item] : item + 1;
  }

  isExpression(node: number): boolean {
    return this.items[node] >= this.syntax.units.limits.length;
  }

  /** The first and last of the sibling units that make up a span, if any do. */
  runOf({ start, end }: Span): Run | undefined {
    const { ends, limits } = this.syntax.units;
    for (let node = this.firstFrom(start); this.starts[node] === start; node++) {
      if (this.isExpression(node)) continue;
      const first = this.items[node];
      const last = firstWhere(first, limits[first], (unit) => ends[unit] >= end);
      if (last < limits[first] && ends[last] === end)
        return { first, last, isInFunction: (this.flags[node] & IN_FUNCTION) !== 0 };
    }
    return undefined;
  }

  /** Nothing unless the span is a run of units or an expression, as every copy is. */
  contentOf(span: Span): RunContent | undefined {
    const run = this.runOf(span);
    if (run) return this.contentOfRun(run);
    let node = this.firstFrom(span.start);
    while (this.starts[node] === span.start && this.ends[node] !== span.end) node++;
    if (this.starts[node] !== span.start || !this.isExpression(node)) return undefined;
    const field = (name: number) => this.field(this.items[node], name);
    const [substance, logic] = [field(ExpressionField.substance), field(ExpressionField.logic)];
    return { substance, logic, isFunction: false, isInFunction: (this.flags[node] & IN_FUNCTION) !== 0 };
  }

  private contentOfRun({ first, last, isInFunction }: Run): RunContent {
    const { substance, logic } = this.syntax.units;
    const total = (running: Int32Array) => (running[last + 1] - running[first]) | 0;
    const isFunction = first === last && this.definesFunction(first);
    return { substance: total(substance), logic: total(logic), isFunction, isInFunction: isInFunction || isFunction };
  }

  /** Whether a unit ends in a function that is most of it, as `export const f = () => {…};` does. */
  private definesFunction(unit: number): boolean {
    const { units, words, wordClasses } = this.syntax;
    const [start, end] = [units.starts[unit], units.ends[unit]];
    if (units.flags[unit] & UnitFlag.function) return true;
    const last = end - (wordClasses[words[end - 1]] === (WordClass.Terminator as number) ? 2 : 1);
    for (let node = this.innermostAt(last); node !== NONE && this.starts[node] >= start; node = this.parents[node]) {
      if (this.flags[node] & UnitFlag.function && this.starts[node] - start < end - this.starts[node]) return true;
    }
    return false;
  }

  private field(item: number, field: number): number {
    const { units, expressions } = this.syntax;
    return expressions[(item - units.starts.length) * ExpressionField.count + field];
  }
}
