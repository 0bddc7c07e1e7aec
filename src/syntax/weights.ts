/** How much a piece of code says about being a copy, beyond its length. duplicates/worth/features.ts weighs it. */
import type { Content } from './filler';

/**
 * Points of logic. A guard, such as `if (error) return`, is written afresh everywhere; a branch that holds more is not.
 * A function that is a piece of work on its own has enough for any copy that contains it.
 */
export const Logic = { guard: 1, block: 3, enough: 6 } as const;

const SMALLEST_PIECE_OF_WORK = 50;

export function logicOfBranch(statementsInside: number, logicInside: number): number {
  return statementsInside > 1 || logicInside > 0 ? Logic.block : Logic.guard;
}

/** Any other function is slight: an accessor, a forwarding method, a plain constructor. */
export function isPieceOfWork({ start, end, substance, logic }: Content): boolean {
  return logic >= Logic.block || (logic > 0 ? end - start : substance) >= SMALLEST_PIECE_OF_WORK;
}
