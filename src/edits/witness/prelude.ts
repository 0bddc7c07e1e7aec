/** What came before: a variable that the edit turns to has been through the same here as in the user's code. */
import { effectsOf, siteHasEffect, holdsValue, isStatement } from './effects';
import type { Habit } from './histories';
import { hasOwners } from './language-traits';
import { type Mention, reachesInto } from './mentions';
import { type Standpoint, standpointsOf } from './standpoints';
import { spell, type Testimony } from './testimony';

export function otherPrelude(testimony: Testimony): string | undefined {
  const { own, after, isSnippet } = testimony;
  if (isSnippet) return undefined;
  const acted = new Set(
    effectsOf(testimony).flatMap(({ mention, kind }) =>
      kind === 'new' || (kind === 'swapped' && mention.act === 'call') ? mention : [],
    ),
  );
  const olds = own.removed.flatMap(({ mentions }) => mentions);
  for (const mention of own.added.flatMap(({ mentions }) => mentions)) {
    const { path, act } = mention;
    if (testimony.isFresh(mention) || (act === 'assign' && path.length === 0)) continue;
    const isActedOn = acted.has(mention) && act !== 'update' && act !== 'assign';
    const wasReached = olds.some((old) => old.name === mention.name && (reachesInto(old) || !reachesInto(mention)));
    if (!isActedOn && wasReached) continue;
    const [here, there] = standpointsOf(testimony, mention);

    // In C or Rust even a look at a variable needs it to be still there.
    if (isActedOn || (hasOwners(after.tree) && !holdsValue(after, mention))) {
      const extra = unshared(
        here,
        path,
        there,

        (each) => changes(here, each),
      );
      if (extra)
        return `${spell(extra)} is used earlier in a way that your code does not use it: ${testimony.quote(extra.leaf)}`;
    }
    const isRisky = !wasReached && (reachesInto(mention) || /^[/%]$/.test(mention.detail));
    const counts = (each: Mention) =>
      (isRisky && each.act === 'test' && each.path.length <= path.length) || (isActedOn && changes(there, each));
    const missing = unshared(there, here.translate(path), here, counts);
    if (missing) return `Your code ${describe(missing)} first, and this code does not`;
  }
  return undefined;
}

/** Whether it makes the variable, or is there for what it does to it. */
function changes({ site }: Standpoint, mention: Mention): boolean {
  if (mention.act === 'assign')
    return mention.path.length === 0 && !(mention.declares && mention.variable?.isParameter);
  if (mention.act === 'update' || !siteHasEffect(site, mention)) return false;
  return isStatement(site, mention) || site.tree.language.id === 'rust';
}

/** An earlier mention on one side that the other side has no like of. */
function unshared(
  side: Standpoint,
  path: string[],
  other: Standpoint,
  counts: (mention: Mention) => boolean,
): Mention | undefined {
  const earlierOf = ({ histories, earlier }: Standpoint, habit: Habit | undefined) => histories.firstIn(habit, earlier);
  for (const habit of side.histories.habitsOf(side.root, path)) {
    const first = earlierOf(side, habit);
    if (!first || !counts(first)) continue;
    if (!earlierOf(other, other.histories.habit(other.root, { ...first, path: side.translate(first.path) })))
      return first;
  }
  return undefined;
}

function describe(mention: Mention): string {
  const [subject, { act, detail }] = [spell(mention), mention];
  if (act === 'test') return `tests ${subject}`;
  if (act === 'call') return `calls ${subject}.${detail}`;
  if (act === 'assign') return detail ? `sets ${subject} to ${detail}` : `sets ${subject}`;
  return detail.endsWith('()') ? `passes ${subject} to ${detail}` : `uses ${subject}`;
}
