import { abridged } from '../../base/abridged';
import type { Occurrence } from '../places/occurrence';
import type { Surroundings } from '../places/surroundings';
import type { ReuseProject } from '../project';

/** How much an objection weighs. Any of them leaves the call unticked. */
export const enum Weight {
  /** The call is probably right, and a compiler can tell. */
  TypeDoubt,
  /** The call is probably right. */
  Unproven,
  /** The code may mean something else, so it earns a hint at most. */
  Doubtful,
  /** The call would not do here as it stands, so the place is listed only for a user who asks about the function. */
  Unfit,
  /** The code only looks like the function's. */
  OtherCode,
}

export interface CallObjection {
  weight: Weight;
  /** A short sentence without its full stop. */
  reason: string;
}

export interface Subject extends Occurrence, Surroundings {
  project: ReuseProject;
}

export type CallCheck = (subject: Subject) => Iterable<CallObjection> | AsyncIterable<CallObjection>;

export function objection(weight: Weight, reason: string): CallObjection {
  return { weight, reason };
}

/** Some code, short enough for a sentence. */
export function abridgedCode({ parsed: { tree } }: Subject, node: number): string {
  return abridged(tree.textOf(node));
}
