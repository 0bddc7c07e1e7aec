import { TokenKind } from '../../syntax/token-kind';
import type { Example } from './example';
import type { Proposal } from './proposal';
import type { Transition } from './site';

/** One proposal, tried out in its file. */
export interface Trial extends Transition {
  example: Example;
  /** What the model's names are called here. */
  names: ReadonlyMap<string, string>;
}

export function namesOf({ pairs = [], names = new Map() }: Proposal): Map<string, string> {
  const all = new Map(names);
  for (const { from, to } of pairs) {
    for (let offset = 0; offset < from.tokens; offset++) {
      if (from.file.syntax.kindOf(from.start + offset) === TokenKind.Name)
        all.set(from.file.syntax.textOf(from.start + offset), to.file.syntax.textOf(to.start + offset));
    }
  }
  return all;
}
