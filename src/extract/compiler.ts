import type { Edit, Place } from '../edits/plan';

/** A TypeScript compiler that has the copies' project open. */
export interface Compiler {
  /**
   * The type of each expression, or what each function returns, as it would be written at that place. None where it
   * is an implied `any`, or cannot be written there.
   */
  typesAt(places: readonly (Place & { wants: 'value' | 'result' })[]): Promise<(string | undefined)[]>;
  /** The first error that the edits add, or a type that they change, as a clause. */
  faultOf(edits: readonly Edit[]): Promise<string | undefined>;
}

export interface Checkers {
  /** Checks every extraction from code that has types. */
  compiler?: Compiler;
  /** Without that, one to turn to only if declarations leave the types in doubt. */
  reserve?: Compiler;
}
