import { withRoom } from '../base/arrays';
import { NONE } from '../base/none';
import { type Content, isFillerNode, isMostlyFiller, itemsInRuns } from './filler';
import type { Language } from './language';
import type { NodeTypes } from './node-types';
import { Role } from './roles';
import { TokenKind } from './token-kind';
import type { TokenizedTree } from './tokenizer';
import { UnitFlag } from './unit-flags';
import { isPieceOfWork, Logic, logicOfBranch } from './weights';

const NOTABLE = Role.statements | Role.items | Role.functions | Role.standalone;
const COUNTED = Role.imports | Role.declarations | Role.data | Role.branches | Role.calls;

/** Each node has a row of totals over its subtree. */
const FILLER = 0;
const SLIGHT = 1;
const LOGIC = 2;
const CALLS = 3;
const STATEMENTS = 4;
const FUNCTIONS = 5;
const IMPORTS = 6;
const IN_RUNS = 7;
const ROW = 8;

/** Every grammar names its compound expressions so, apart from calls and conditionals, which have roles. */
const EXPRESSION = /(?:expression|operator|binary)$/;
const SMALLEST_EXPRESSION = 20;

export interface Unit extends Content {
  /** How much of its substance lies in slight functions. */
  slight: number;
  flags: number;
}

export interface Outline {
  /** Lists of siblings. Children come before their parents. */
  lists: Unit[][];
  /** The positions of the plain names that are called, in order. */
  callees: Int32Array;
  /** The long expressions that are not a unit already. Inner ones come first. */
  expressions: Content[];
}

interface Pending extends Unit {
  parent: number;
  roles: number;
}

/** Finds a file's units, where copies may start and end. Its buffer is reused from file to file. */
export class Outliner {
  private totals: Int32Array = new Int32Array(0);
  /** Units whose parent has not been reached yet. */
  private pending: Pending[] = [];
  private lists: Unit[][] = [];
  private callees: number[] = [];
  private expressions: Content[] = [];
  private readonly isExpression: readonly boolean[];
  private readonly importCalls: ReadonlySet<string>;
  private readonly collectionCalls: ReadonlySet<string>;

  constructor(
    private readonly source: TokenizedTree,
    language: Language,
    types: NodeTypes,
  ) {
    this.isExpression = types.labels.map((label) => EXPRESSION.test(label));
    this.importCalls = new Set(language.importCalls);
    this.collectionCalls = new Set(language.collectionCalls);
  }

  run(): Outline {
    const { tree, roles, firstTokens, endTokens } = this.source;
    const totals = (this.totals = withRoom(this.totals, tree.count * ROW).fill(0, 0, tree.count * ROW));
    [this.pending, this.lists, this.callees, this.expressions] = [[], [], [], []];
    for (let node = tree.count - 1; node >= 0; node--) {
      const role = endTokens[node] > firstTokens[node] ? roles[node] : 0;
      if (tree.nexts[node] === node + 1 && !(role & (NOTABLE | COUNTED))) continue;
      if (this.pending.at(-1)?.parent === node) this.closeList(node);
      if (role & (NOTABLE | COUNTED)) this.count(node, role);
      if (role & NOTABLE) this.addUnit(node, role);
      else if (endTokens[node] - firstTokens[node] >= SMALLEST_EXPRESSION) this.addExpression(node, role);
      const parent = tree.parents[node];
      if (parent === NONE) continue;
      for (let column = 0; column < ROW; column++) totals[parent * ROW + column] += totals[node * ROW + column];
    }
    return { lists: this.lists, callees: Int32Array.from(this.callees).sort(), expressions: this.expressions };
  }

  /** Lists the units among a node's children. Those that make a run become filler, for the node as well. */
  private closeList(node: number): void {
    const { pending, totals, source } = this;
    const siblings = pending.splice(pending.findLastIndex((unit) => unit.parent !== node) + 1).reverse();
    for (const unit of itemsInRuns(siblings, source.tokens)) {
      if (!(unit.flags & UnitFlag.filler)) unit.flags |= UnitFlag.repetitive;
      totals[node * ROW + IN_RUNS] += unit.substance;
      totals[node * ROW + FILLER] += unit.substance;
      totals[node * ROW + SLIGHT] -= unit.slight;
      totals[node * ROW + LOGIC] -= unit.logic;
      totals[node * ROW + CALLS] -= unit.calls;
      unit.substance = unit.slight = unit.logic = unit.calls = 0;
      unit.flags |= UnitFlag.filler;
    }
    if (this.isBody(node)) siblings[0].flags |= UnitFlag.opensBody;
    if (siblings.some((unit) => unit.roles & Role.statements || unit.flags & UnitFlag.function))
      this.lists.push(siblings);
  }

  /** Whether a node's children are the statements of a function or of the file. */
  private isBody(node: number): boolean {
    const { tree, roles } = this.source;
    for (let above = node; above !== NONE; above = tree.parents[above]) {
      if (roles[above] & Role.functions) return true;
      if (roles[above] & (Role.statements | Role.branches | Role.data)) return false;
    }
    return true;
  }

  private count(node: number, role: number): void {
    const { totals } = this;
    const { tokens, firstTokens, endTokens } = this.source;
    const row = node * ROW;
    if (role & Role.branches) totals[row + LOGIC] += logicOfBranch(totals[row + STATEMENTS], totals[row + LOGIC]);
    if (role & Role.calls) {
      totals[row + CALLS]++;
      const callee = tokens.kindAt(firstTokens[node]) === TokenKind.Name ? tokens.textAt(firstTokens[node]) : '';
      if (callee && tokens.textAt(firstTokens[node] + 1) === '(') this.callees.push(firstTokens[node]);
      if (this.importCalls.has(callee)) totals[row + IMPORTS]++;
      if (this.collectionCalls.has(callee)) role |= Role.data;
    }
    const isImport = role & Role.statements && totals[row + IMPORTS] > 0 && totals[row + STATEMENTS] === 0;
    const size = endTokens[node] - firstTokens[node];
    if (isFillerNode(isImport ? Role.imports : role, size, totals[row + LOGIC], totals[row + FUNCTIONS] > 0)) {
      totals[row + FILLER] = size;
      totals[row + SLIGHT] = totals[row + LOGIC] = totals[row + CALLS] = totals[row + IN_RUNS] = 0;
    }
  }

  private addUnit(node: number, role: number): void {
    const { totals, source } = this;
    const row = node * ROW;
    const [start, end] = [source.firstTokens[node], source.endTokens[node]];
    const unit: Pending = {
      start,
      end,
      substance: end - start - totals[row + FILLER],
      slight: totals[row + SLIGHT],
      logic: totals[row + LOGIC],
      calls: totals[row + CALLS],
      flags: 0,
      parent: source.tree.parents[node],
      roles: role,
    };
    if (isMostlyFiller(unit)) unit.flags |= UnitFlag.filler | (this.isData(unit, row) ? 0 : UnitFlag.repetitive);
    if (role & Role.functions) this.weighFunction(unit, row);
    if (role & Role.functions || (role & Role.items && totals[row + FUNCTIONS] > 0)) unit.flags |= UnitFlag.function;
    if (role & Role.statements) totals[row + STATEMENTS]++;

    if (!(role & (Role.statements | Role.items))) this.lists.push([unit]);
    else if (role & Role.prefixes) prepend(unit, this.pending.at(-1));
    else this.pending.push(unit);
  }

  private addExpression(node: number, role: number): void {
    const { totals } = this;
    const { tree, firstTokens, endTokens } = this.source;
    if (!(role & (Role.calls | Role.branches | Role.data) || this.isExpression[tree.types[node]])) return;
    const row = node * ROW;
    const [start, end] = [firstTokens[node], endTokens[node]];
    const substance = end - start - totals[row + FILLER];
    const expression = { start, end, substance, logic: totals[row + LOGIC], calls: totals[row + CALLS] };
    const parent = tree.parents[node];
    // With at most a terminator more, the parent is the same piece of code.
    const isParent = parent === NONE || (firstTokens[parent] === start && endTokens[parent] <= end + 1);
    if (!isParent && !this.isData(expression, row)) this.expressions.push(expression);
  }

  /** Whether it is mostly filler even if runs of short items count. */
  private isData(content: Content, row: number): boolean {
    return isMostlyFiller({ ...content, substance: content.substance + this.totals[row + IN_RUNS] });
  }

  /** A function literal inside a statement is part of that statement's work, however slight it is. */
  private weighFunction(unit: Pending, row: number): void {
    const { totals } = this;
    if (totals[row + STATEMENTS] > 0) totals[row + FUNCTIONS]++;
    if (isPieceOfWork(unit)) totals[row + LOGIC] = unit.logic += Logic.enough;
    else if (unit.roles & (Role.statements | Role.items | Role.standalone)) {
      totals[row + SLIGHT] = unit.slight = unit.substance;
      totals[row + LOGIC] = unit.logic = Math.min(unit.logic, Logic.guard);
    }
  }
}

/** Joins a decorator or a signature that the grammar keeps apart to the sibling that follows it. */
function prepend(prefix: Pending, next: Pending | undefined): void {
  if (next?.parent !== prefix.parent) return;
  next.start = prefix.start;
  next.substance += prefix.substance;
}
