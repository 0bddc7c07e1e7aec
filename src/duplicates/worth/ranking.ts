import { ensure } from '../../base/collections';
import type { Steps } from '../../base/steps';
import { compareText } from '../../code/source-file';
import { compareSpans } from '../../code/span';
import type { Group } from '../results';
import { purposeOfAll } from './purpose';

const TIERS = { product: 0, support: 1, test: 2 };

/** Doubt weighs heavily, so that the first groups are sure ones: at a score of 0.9 a group counts half, at 0.7 an eighth. */
const SURENESS = 6;

interface Standing {
  group: Group;
  tier: number;
  worth: number;
}

const standings = new WeakMap<Group, Standing>();

/**
 * Warnings before hints; in each, the product's code before examples and migrations, and those before tests; and then
 * by what merging is worth. The order depends on nothing but the groups.
 */
export function* rankGroups(groups: readonly Group[]): Steps<Group[]> {
  const ranked: Standing[] = [];
  for (const group of groups) if (ranked.push(ensure(standings, group, standingOf)) % 1024 === 0) yield;
  ranked.sort((a, b) => a.tier - b.tier || b.worth - a.worth || compareTies(a.group, b.group));
  return ranked.map(({ group }) => group);
}

/** Worth grows with the tokens that merging would remove. A likely bug comes first. */
function standingOf(group: Group): Standing {
  const { copies, score, level, slip } = group;
  const removed = copies.reduce((sum, copy) => sum + copy.tokens, -group.tokens);
  const tier = TIERS[purposeOfAll(copies)] + (level === 'hint' ? Object.keys(TIERS).length : 0);
  return { group, tier: slip ? -1 : tier, worth: score ** SURENESS * Math.sqrt(removed) };
}

function compareTies(a: Group, b: Group): number {
  return compareSpans(a.copies[0], b.copies[0]) || compareSpans(a.copies[1], b.copies[1]) || compareText(a.id, b.id);
}
