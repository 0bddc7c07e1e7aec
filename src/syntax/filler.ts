/**
 * Tells code that does something from filler: imports, data, signatures, and runs of short items of one or two shapes.
 * These rules are the same for every language; its data file only says which nodes are which.
 */
import { mix } from '../base/hash';
import { Role } from './roles';
import { TokenKind } from './token-kind';
import type { TokenList } from './token-list';

/** A smaller collection, such as `{ a, b }`, is part of the code around it. */
const SMALLEST_TABLE = 16;
const LONGEST_SHORT_ITEM = 36;
/** So many short items in a row are a run, if they have one shape or if they have two. */
const RUN_OF_ONE_SHAPE = 5;
const RUN_OF_TWO_SHAPES = 7;

/** Test libraries in every language use these words, at the start of a statement or after a receiver. */
const ASSERTION = { name: /assert|expect/i, withinTokens: 3, shape: -1 };

/** What a stretch of tokens holds. Filler counts towards none of it. */
export interface Content {
  start: number;
  end: number;
  /** Tokens that are not filler. */
  substance: number;
  /** Points for its branches and functions, by weights.ts. */
  logic: number;
  calls: number;
}

/** Whether a whole node is filler, given whether a function with a body lies in it. */
export function isFillerNode(roles: number, tokens: number, logic: number, holdsFunction: boolean): boolean {
  if (holdsFunction) return false;
  if (roles & (Role.imports | Role.declarations)) return true;
  return (roles & Role.data) !== 0 && tokens >= SMALLEST_TABLE && logic === 0;
}

/** Whether a unit is little more than a name for the filler in it, as `const colors = […]` is. */
export function isMostlyFiller({ start, end, substance, logic, calls }: Content): boolean {
  const filler = end - start - substance;
  if (logic > 0 || filler === 0) return false;
  return substance <= 2 || (filler >= SMALLEST_TABLE / 2 && filler >= (calls === 0 ? 1 : 3) * substance);
}

/** The siblings that belong to a run of short items of one or two shapes. */
export function itemsInRuns<Item extends Content>(siblings: readonly Item[], tokens: TokenList): Item[] {
  if (siblings.length < RUN_OF_ONE_SHAPE) return [];
  const inRun = new Uint8Array(siblings.length);
  const shapes = new Float64Array(siblings.length);
  siblings.forEach((item, index) => {
    shapes[index] = item.end - item.start > LONGEST_SHORT_ITEM ? NaN : shapeOf(item, tokens);
  });
  for (let first = 0; first < shapes.length; first++) {
    let end = first;
    while (end < first + RUN_OF_ONE_SHAPE && shapes[end] === shapes[first]) end++;
    if (end === first + RUN_OF_ONE_SHAPE) inRun.fill(1, first, end);
    const other = end;
    const limit = Math.min(first + RUN_OF_TWO_SHAPES, shapes.length);
    while (end < limit && (shapes[end] === shapes[first] || shapes[end] === shapes[other])) end++;
    if (end === first + RUN_OF_TWO_SHAPES) inRun.fill(1, first, end);
  }
  return siblings.filter((_, index) => inRun[index] === 1);
}

/** An item's syntax without its names and values. Assertions have one shape whatever they check, as do calls on one name. */
function shapeOf({ start, end, logic, calls }: Content, tokens: TokenList): number {
  const { words, wordKinds } = tokens;
  if (calls > 0 && logic === 0 && !assigns(start, end, tokens)) {
    for (let position = start; position < Math.min(end, start + ASSERTION.withinTokens); position++) {
      if (ASSERTION.name.test(tokens.textAt(position))) return ASSERTION.shape;
    }
    if (wordKinds[words[start]] === TokenKind.Name) return words[start];
  }
  let shape = 0;
  for (let position = start; position < end; position++) {
    shape = mix(shape, wordKinds[words[position]] === TokenKind.Static ? words[position] : -1);
  }
  return shape;
}

function assigns(start: number, end: number, tokens: TokenList): boolean {
  for (let position = start; position < end; position++) {
    if (tokens.kindAt(position) !== TokenKind.Static) continue;
    const text = tokens.textAt(position);
    if (text === '(') return tokens.kindAt(position - 1) === TokenKind.Static && tokens.textAt(position - 1) !== '!';
    if (text.endsWith('=')) return true;
  }
  return false;
}
