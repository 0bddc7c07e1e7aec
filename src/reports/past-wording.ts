import type { Review } from '../operations/reviewing';
import { count } from './wording';

/** `1,000 commits, of which 212 look like small fixes. 9 places to look at.` */
export function summaryOfPast({ commits, fixes, isRange }: NonNullable<Review['past']>, places: number): string {
  const found = places === 0 ? 'No place to look at.' : `${count(places, 'place')} to look at.`;
  return isRange
    ? `${count(commits, 'commit')}, of which ${count(fixes, 'looks like a small fix', 'look like small fixes')}. ${found}`
    : found;
}
