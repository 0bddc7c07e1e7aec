/** What every report of a review is made from, its sentences, and its JSON. */
import type { MissedChange, MissedCopy } from '../changes/results';
import { isSafe } from '../edits/plan';
import type { Carried } from '../operations/carrying';
import type { Review } from '../operations/reviewing';
import type { Skipped } from '../workspace/workspace';
import { groupJson, location, skippedJson, stringify } from './json';
import { editJson } from './plan';
import { count } from './wording';
import type { Span } from '../code/span';

export interface ReviewReport extends Pick<Review, 'missed' | 'introduced'> {
  carried: ReadonlyMap<MissedCopy, Carried>;
  /** Files that were not read, and files in which a limit was hit. */
  skipped: readonly Skipped[];
  /** Those of them that the work changed. */
  unreviewed: readonly Skipped[];
  /** Whether the edits that have no caution were made. */
  isWritten: boolean;
  display: (path: string) => string;
}

/** `2 other copies of this code do not have your change` */
export function describeMissed({ copies }: Pick<MissedChange, 'copies'>): string {
  const verb = copies.length === 1 ? 'does' : 'do';
  return `${count(copies.length, 'other copy', 'other copies')} of this code ${verb} not have your change`;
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
export function summaryOf({ missed, introduced }: Pick<Review, 'missed' | 'introduced'>): string {
  const copies = count(countCopies(missed.flatMap((change) => change.copies)), 'copy', 'copies');
  return [
    missed.length === 0 ? 'No missed copies.' : `${count(missed.length, 'change')} missed ${copies}.`,
    introduced.length === 0
      ? 'No new duplication.'
      : `${count(introduced.length, 'group has', 'groups have')} a new copy.`,
  ].join(' ');
}

/** The copy to reuse comes first; with none, the first of the new. */
export function originalFirst({ group, added }: Review['introduced'][number]): Span[] {
  return group.copies.toSorted((a, b) => Number(added.has(a)) - Number(added.has(b)));
}

export function reviewJson({ introduced, missed, carried, skipped, display }: ReviewReport): string {
  const copyJson = (copy: MissedCopy) => ({
    ...location(copy.extent, display),
    renames: copy.renames,
    lacking: location(copy.span, display),
    edits: carried.get(copy)?.edits.map((edit) => editJson(edit, display)) ?? [],
    refusal: carried.get(copy)?.refusal,
  });
  return stringify({
    version: 1,
    introduced: introduced.map(({ group, added }) => {
      const json = groupJson(group, display);
      const occurrences = json.occurrences.map((place, index) => ({ ...place, new: added.has(group.copies[index]) }));
      return { ...json, occurrences };
    }),
    missed: missed.map(({ key, changed, copies }) => ({
      key,
      changed: location(changed, display),
      copies: copies.map(copyJson),
    })),
    skipped: skippedJson(skipped, display),
  });
}
