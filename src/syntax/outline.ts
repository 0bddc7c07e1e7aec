import { NONE } from '../pstring/code-index';
import { type Content, findRuns, isFillerNode, isMostlyFiller } from './filler';
import type { Language } from './language';
import { Role } from './roles';
import { TokenKind } from './token-kind';
import type { TokenizedTree } from './tokenizer';
import { UnitFlag } from './unit-flags';

const NOTABLE = Role.statements | Role.items | Role.functions | Role.standalone;
const COUNTED = Role.imports | Role.declarations | Role.data | Role.branches | Role.calls;

const HOLDS_FUNCTION = 1;
const HOLDS_IMPORT = 2;
const HOLDS_STATEMENT = 4;
/** Some child of this node is waiting to be put in a list. */
const HAS_UNITS = 8;

export interface Unit extends Content {
  flags: number;
}

interface Pending extends Unit {
  parent: number;
  roles: number;
}

/** Finds a file's units, where copies may start and end, as lists of siblings. Children come before their parents. */
export function outline(tokenized: TokenizedTree, { importCalls, collectionCalls }: Language): Unit[][] {
  const { tree, tokens, roles, firstTokens, endTokens } = tokenized;
  const filler = new Int32Array(tree.count);
  const branches = new Int32Array(tree.count);
  const calls = new Int32Array(tree.count);
  const holds = new Uint8Array(tree.count);
  const pending: Pending[] = [];
  const lists: Unit[][] = [];

  /** Lists the units among a node's children. Those that make a run become filler, for the node as well. */
  function closeList(node: number): void {
    const siblings: Pending[] = [];
    for (let unit = pending.at(-1); unit?.parent === node; unit = pending.at(-1)) {
      siblings.push(unit);
      pending.pop();
    }
    findRuns(siblings, tokens).forEach((inRun, index) => {
      const unit = siblings[index];
      if (!inRun) return;
      filler[node] += unit.substance;
      branches[node] -= unit.branches;
      calls[node] -= unit.calls;
      unit.substance = unit.branches = unit.calls = 0;
      unit.flags |= UnitFlag.filler;
    });
    if (siblings.some((unit) => unit.roles & Role.statements || unit.flags & UnitFlag.function)) lists.push(siblings);
  }

  function count(node: number, role: number, size: number): void {
    if (role & Role.branches) branches[node]++;
    if (role & Role.calls) {
      calls[node]++;
      const callee = tokens.kindAt(firstTokens[node]) === TokenKind.Name ? tokens.textAt(firstTokens[node]) : '';
      if (importCalls?.includes(callee)) holds[node] |= HOLDS_IMPORT;
      if (collectionCalls?.includes(callee)) role |= Role.data;
    }
    const isImport = role & Role.statements && (holds[node] & (HOLDS_IMPORT | HOLDS_STATEMENT)) === HOLDS_IMPORT;
    if (isFillerNode(isImport ? Role.imports : role, size, branches[node], (holds[node] & HOLDS_FUNCTION) !== 0)) {
      filler[node] = size;
      branches[node] = calls[node] = 0;
    }
  }

  function addUnit(node: number, role: number): void {
    const parent = tree.parents[node];
    const [start, end] = [firstTokens[node], endTokens[node]];
    const substance = end - start - filler[node];
    const unit = { start, end, substance, branches: branches[node], calls: calls[node], flags: 0, parent, roles: role };
    if (role & Role.functions && holds[node] & HOLDS_STATEMENT) holds[node] |= HOLDS_FUNCTION;
    if (role & Role.statements) holds[node] |= HOLDS_STATEMENT;
    if (role & Role.functions || (role & Role.items && holds[node] & HOLDS_FUNCTION)) unit.flags |= UnitFlag.function;
    if (isMostlyFiller(unit)) unit.flags |= UnitFlag.filler;

    if (!(role & (Role.statements | Role.items))) lists.push([unit]);
    else if (role & Role.prefixes) prepend(unit, pending.at(-1));
    else {
      pending.push(unit);
      holds[parent] |= HAS_UNITS;
    }
  }

  for (let node = tree.count - 1; node >= 0; node--) {
    const size = endTokens[node] - firstTokens[node];
    if (holds[node] & HAS_UNITS) closeList(node);
    const role = size > 0 ? roles[node] : 0;
    if (role & (NOTABLE | COUNTED)) count(node, role, size);
    if (role & NOTABLE) addUnit(node, role);
    const parent = tree.parents[node];
    if (parent === NONE) continue;
    filler[parent] += filler[node];
    branches[parent] += branches[node];
    calls[parent] += calls[node];
    holds[parent] |= holds[node] & ~HAS_UNITS;
  }
  return lists;
}

/** Joins a decorator or a signature that the grammar keeps apart to the sibling that follows it. */
function prepend(prefix: Pending, next: Pending | undefined): void {
  if (next?.parent !== prefix.parent) return;
  next.start = prefix.start;
  next.substance += prefix.substance;
}
