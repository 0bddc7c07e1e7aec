import { ensure } from '../../base/collections';
import type { SourceFile } from '../../code/source-file';
import type { Span } from '../../code/span';
import {
  firstReleaseOptions,
  wouldHaveCheckedForSlips,
  wouldHaveWarned,
} from '../../duplicates/first-release/warnings';
import { idOfMatch } from '../../duplicates/group';
import type { Group } from '../../duplicates/results';
import { wasReadByFirstRelease } from '../../workspace/first-release';
import type { Sources } from '../../workspace/sources';
import { type BaselineEntry, GroupBaseline } from './format-2';

/**
 * A baseline of format 1. It lists what release 0.1.0 found, and says nothing of all that is found besides. So a group
 * is new only if it holds a match that that release would have reported, and called new.
 */
export class FirstBaseline extends GroupBaseline {
  private readonly wasRead = new WeakMap<SourceFile, boolean>();

  constructor(entries: ReadonlyMap<string, BaselineEntry>) {
    super(entries, 1);
  }

  protected override covers({ id, slip, copies, parts }: Group, sources: Sources): boolean {
    const options = firstReleaseOptions(sources.options);
    const wasSeen = ({ file, start, end }: Span) =>
      !file.syntax.isRecovered(start, end) &&
      ensure(this.wasRead, file, () => wasReadByFirstRelease(sources, file.path));
    if (slip) return this.entries.has(id) || !wouldHaveCheckedForSlips(copies, options) || !copies.every(wasSeen);

    const isNew = (places: readonly Span[]) => {
      if (!wouldHaveWarned(places, options)) return false;
      const known = this.entries.get(idOfMatch(places[0]));
      return known ? places.length > known.copies : !this.isPiecedTogether(places[0], places.length, options.minTokens);
    };
    // Asking which files were read is slow, and seldom needed.
    return !parts.some((part) => part.isMatch && isNew(part.copies) && isNew(part.copies.filter(wasSeen)));
  }
}
