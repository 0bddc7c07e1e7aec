import type { Fragment } from './fragment';

/** How a copy lines up with the model, the copy whose text becomes the function. */
export interface Unifier {
  copy: Fragment;
  /** For a node of the model, the copy's. Nodes inside holes have none. */
  twins: Map<number, number>;
  /** The model's expressions that the copy has another for. */
  holes: number[];
  /** The model's members, object keys and pieces of text that the copy has another for. */
  words: number[];
  /** They differ in TypeScript that does not run. */
  differsInTypes: boolean;
  /** The nodes in holes, the larger side of each. */
  cost: number;
}

export function twinOf({ twins }: Unifier, node: number): number {
  const twin = twins.get(node);
  if (twin === undefined) throw new Error(`Node ${node} of the model has no twin.`);
  return twin;
}

/** What each copy has for a node of the model. */
export function textsAt(copies: readonly Unifier[], site: number): string[] {
  return copies.map((match) => match.copy.tree.textOf(twinOf(match, site)));
}
