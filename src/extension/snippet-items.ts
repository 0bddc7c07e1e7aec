/** The rows under the box in which a snippet is typed. */
import type { QuickPickItem } from 'vscode';
import { count } from '../reports/wording';
import type { Match, SearchAnswer } from '../server/protocol';
import { withoutIcons } from '../reports/escaping';
import { longName } from './places';
import type { Server } from './server';

const MOST_ITEMS = 50;

export interface Item extends QuickPickItem {
  /** Into the answer's matches. */
  index?: number;
}

export async function itemsOf(server: Server, { matches, total, isComplete }: SearchAnswer): Promise<Item[]> {
  const shown = matches.slice(0, MOST_ITEMS);
  const previews = await server.request('previews', { locations: shown });
  const items = shown.map((match, index): Item => {
    const { before, inside, after } = previews[index];
    return {
      label: withoutIcons(before + inside + after),
      description: withoutIcons(describe(match)),
      index,
      alwaysShow: true,
    };
  });
  const tally =
    total === 0 ? 'No matches' : `${count(total, 'match', 'matches')}; Enter lists them in the Matches view`;
  const isWorthSaying = total === 0 || total > shown.length || !isComplete;
  return isWorthSaying
    ? [...items, { label: tally + (isComplete ? '' : ' (still indexing)'), alwaysShow: true }]
    : items;
}

function describe(match: Match): string {
  return [
    longName(match),
    match.within && `in ${match.within}`,
    match.extent && `${match.kind}: ${match.extent}`,
    match.renaming,
  ]
    .filter(Boolean)
    .join(' · ');
}
