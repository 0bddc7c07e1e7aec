import { TokenKind } from '../../syntax/token-kind';
import type { Supply } from '../supplies/supply';
import type { Example } from './example';
import type { Proposal } from './proposal';
import type { EditSite, Transition } from './site';

/** One proposal, beside its place as that is now. */
export interface MatchedTokens {
  proposal: Proposal;
  site: EditSite;
  example: Example;
}

/** What the model's variables and members are called at a place. */
export interface NameMapping {
  names: ReadonlyMap<string, string>;
  members: ReadonlyMap<string, string>;
}

/** One proposal, tried out in its file. */
export interface Trial extends Transition, NameMapping {
  example: Example;
  supply: Supply;
}

export function renamingOf({ pairs = [], names: known = new Map() }: Proposal): NameMapping {
  const [names, members] = [new Map(known), new Map<string, string>()];
  for (const { from, to } of pairs) {
    for (let offset = 0; offset < from.tokens; offset++) {
      const kind = from.file.syntax.kindOf(from.start + offset);
      const words = kind === TokenKind.Name ? names : kind === TokenKind.Member ? members : undefined;
      words?.set(from.file.syntax.textOf(from.start + offset), to.file.syntax.textOf(to.start + offset));
    }
  }
  return { names, members };
}
