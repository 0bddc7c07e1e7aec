/** What every report of a review is made from, its sentences, and its JSON. */
import type { Commit, MissedChange, MissedCopy } from '../changes/results';
import type { Span } from '../code/span';
import { isSafe } from '../edits/plan';
import type { Carried } from '../operations/carrying';
import type { Review } from '../operations/reviewing';
import type { Skipped } from '../workspace/workspace';
import { groupJson, location, skippedJson, stringify } from './json';
import { editJson } from './plan';
import { summaryOfPast } from './past-wording';
import { describeReuse, reusedJson, type ReuseReport } from './reuse';
import { count, formatNumber } from './wording';

export interface ReviewReport extends Pick<Review, 'missed' | 'introduced' | 'reuse' | 'past'> {
  carried: ReadonlyMap<MissedCopy, Carried>;
  calls: ReuseReport['edits'];
  /** Files that were not read, and files in which a limit was hit. */
  skipped: readonly Skipped[];
  /** Those of them that the work changed. */
  unreviewed: readonly Skipped[];
  /** Whether the edits that have no caution were made. */
  isWritten: boolean;
  display: (path: string) => string;
}

/** So many of a flood's folded copies are listed after those that stand out. */
const MOST_FOLDED_SHOWN = 3;

/** `2 other copies of this code do not have your change`. It holds none of the user's text. */
export function describeMissed({ copies, commit }: Pick<MissedChange, 'copies' | 'commit'>): string {
  const change = commit ? 'this fix' : 'your change';
  const leading = copies.filter(({ isFolded }) => !isFolded).length;
  if (leading < copies.length) {
    const lead = leading === 0 ? 'none stands' : `${formatNumber(leading)} ${leading === 1 ? 'stands' : 'stand'}`;
    return `${formatNumber(copies.length)} like places do not have ${change}, and ${lead} out`;
  }
  const [things, verb] = [
    commit ? count(leading, 'place') : `${count(leading, 'other copy', 'other copies')} of this code`,
    leading === 1 ? 'does' : 'do',
  ];
  return `${things} ${verb} not have ${change}`;
}

/** `3f2a1bc Count the limit itself`, or the name of a patch that names no commit. */
export function describeCommit({ id, subject }: Commit): string {
  return /^[\da-f]{40,}$/.test(id) ? `${id.slice(0, 7)} ${subject}` : subject;
}

/** The copies to list: all, or of a flood those that stand out and the next few. */
export function shownCopies({ copies }: Pick<MissedChange, 'copies'>): MissedCopy[] {
  return copies.slice(0, copies.filter(({ isFolded }) => !isFolded).length + MOST_FOLDED_SHOWN);
}

/** Why the change is not carried to a copy without a look, if it is not. */
export function obstacleOf(carried: Carried | undefined): string | undefined {
  return carried?.refusal ?? carried?.edits.find((edit) => !isSafe(edit))?.caution;
}

/** One that several changes miss counts once. */
export function countCopies(copies: readonly MissedCopy[]): number {
  return new Set(copies.map(({ span }) => `${span.start} ${span.path}`)).size;
}

/** `1 change missed 2 copies. No new duplication.` */
export function summaryOf({
  missed,
  introduced,
  reuse,
  past,
}: Pick<Review, 'missed' | 'introduced' | 'reuse' | 'past'>): string {
  if (past) return summaryOfPast(past, countCopies(missed.flatMap((change) => change.copies)));
  const copies = count(countCopies(missed.flatMap((change) => change.copies)), 'copy', 'copies');
  return [
    missed.length === 0 ? 'No missed copies.' : `${count(missed.length, 'change')} missed ${copies}.`,
    introduced.length === 0
      ? 'No new duplication.'
      : `${count(introduced.length, 'group has', 'groups have')} a new copy.`,
    ...(reuse.length > 0 ? [describeReuse(reuse)] : []),
  ].join(' ');
}

/** The copy to reuse comes first; with none, the first of the new. */
export function originalFirst({ group, added }: Review['introduced'][number]): Span[] {
  return group.copies.toSorted((a, b) => Number(added.has(a)) - Number(added.has(b)));
}

export function reviewJson({ introduced, missed, reuse, calls, carried, skipped, display }: ReviewReport): string {
  const copyJson = (copy: MissedCopy) => ({
    ...location(copy.extent, display),
    renames: copy.renames,
    lacking: location(copy.span, display),
    edits: carried.get(copy)?.edits.map((edit) => editJson(edit, display)) ?? [],
    refusal: carried.get(copy)?.refusal,
    folded: copy.isFolded,
  });
  return stringify({
    version: 1,
    introduced: introduced.map(({ group, added }) => {
      const json = groupJson(group, display);
      const occurrences = json.occurrences.map((place, index) => ({ ...place, new: added.has(group.copies[index]) }));
      return { ...json, occurrences };
    }),
    missed: missed.map(({ key, commit, changed, copies }) => ({
      key,
      commit: commit?.id,
      subject: commit?.subject,
      changed: location(changed, display),
      copies: copies.map(copyJson),
    })),
    reuse: reusedJson({ functions: reuse, edits: calls }, display),
    skipped: skippedJson(skipped, display),
  });
}
