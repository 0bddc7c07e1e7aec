/** The rows under the box in which a snippet or a pattern is typed. */
import type { QuickPickItem } from 'vscode';
import { count } from '../reports/wording';
import type { Match, SearchAnswer } from '../server/protocol';
import { withoutIcons } from '../reports/escaping';
import { describeMatchDifference } from './match-rows';
import { folderName, shortName } from './places';
import type { Server } from './server';

export const MOST_ITEMS = 50;

export interface Item extends QuickPickItem {
  /** Into the answer's matches. */
  index?: number;
  /** Choosing it searches for the snippet as a pattern. */
  isOffer?: boolean;
}

const AS_PATTERN: Item = {
  label: '$(regex) Search for this as a pattern',
  description: 'A snippet has no wildcards. In a pattern, $X is any expression and $$$ any list.',
  isOffer: true,
  alwaysShow: true,
};

export async function itemsOf(
  server: Server,
  { matches, total, isComplete, isPatternLike }: SearchAnswer,
): Promise<Item[]> {
  const shown = matches.slice(0, MOST_ITEMS);
  const previews = await server.request('previews', { locations: shown });
  const items = shown.map((match, index): Item => {
    return {
      label: withoutIcons(previews[index].code),
      description: withoutIcons(describe(match)),
      index,
      alwaysShow: true,
    };
  });
  const tally =
    total === 0 ? 'No matches' : `${count(total, 'match', 'matches')}; Enter lists them in the Matches view`;
  const isWorthSaying = total === 0 || total > shown.length || !isComplete;
  const last = { label: tally + (isComplete ? '' : ' (still indexing)'), alwaysShow: true };
  return [...(isPatternLike ? [AS_PATTERN] : []), ...items, ...(isWorthSaying ? [last] : [])];
}

function describe(match: Match): string {
  return [shortName(match), describeMatchDifference(match), match.within && `in ${match.within}`, folderName(match.uri)]
    .filter(Boolean)
    .join(' · ');
}
