import { abridged } from '../base/abridged';
import type { Fragment } from './fragment';

/** An extraction cannot be done safely. The message is one sentence about the copy at fault, if one is. */
export class Decline extends Error {
  override readonly name = 'Decline';

  constructor(
    reason: string,
    readonly culprit?: Fragment,
  ) {
    super(reason);
  }
}

export function catchDecline<Result>(work: () => Result): Result | Decline {
  try {
    return work();
  } catch (error) {
    if (error instanceof Decline) return error;
    throw error;
  }
}

/** Code as a message quotes it: on one line, and short. */
export function quoted(code: string): string {
  return `\`${abridged(code)}\``;
}
