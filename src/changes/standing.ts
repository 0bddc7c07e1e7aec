/**
 * Where a past change stands in today's code.
 *
 * Its new code is sought as a copy's old code is, by running the hunk backwards. It stands in the heir of its function:
 * one of the same name in the same file, or else the one most like it. A fix that was undone or rewritten stands nowhere,
 * and what is left of its own place must not be taken for a copy.
 */
import { ensure, groupBy } from '../base/collections';
import type { Steps } from '../base/steps';
import { nameOfFunction } from '../code/function-names';
import type { SourceFile } from '../code/source-file';
import type { Span } from '../code/span';
import { functionAt, functionsOf } from '../code/structure';
import type { VersionDiff } from './comparison';
import { type UnpatchedSite, unpatchedSitesOf } from './copies';
import type { Hits } from './probes';
import { resemblanceOf } from './resemblance';
import type { Change, Hunk, Splice } from './results';
import { meets, Touched } from './touched';

/** Of a place in another function, or in another file, than the one that the change was made in. */
const LEAST_RESEMBLANCE = 0.75;
const UNTOUCHED = new Touched({ added: [] }, []);

function backwards({ before, after }: Splice): Splice {
  return { before: after, after: before };
}

export function reversed(hunk: Hunk): Hunk {
  return { ...hunk, ...backwards(hunk), splices: hunk.splices.map(backwards) };
}

const functionsByName = new WeakMap<SourceFile, Map<string | undefined, Span[]>>();

/** The functions of `file` that have the name of the one around a place. */
function namesakesIn(file: SourceFile | undefined, place: Span): Span[] {
  const home = functionAt(place.file, place.start);
  const name = home && nameOfFunction(home);
  if (!file || !name) return [];
  return ensure(functionsByName, file, () => groupBy(functionsOf(file), nameOfFunction)).get(name) ?? [];
}

/** `undo` is a hunk of the change, reversed, and `found` its hits. `today` is the file that now has the changed one's path. */
export function* standingOf(
  undo: Hunk,
  change: Change,
  found: readonly Hits[],
  today: SourceFile | undefined,
): Steps<Span | undefined> {
  const undoing = { ...change, within: backwards(change.within) };
  const best = (sites: readonly UnpatchedSite[], least: number) =>
    sites
      .map((site) => ({ own: site.own, resemblance: resemblanceOf(site, undoing) }))
      .filter(({ resemblance }) => resemblance >= least)
      .sort((a, b) => b.resemblance - a.resemblance)
      .at(0)?.own;
  const heirs = namesakesIn(today, undo.before);
  if (heirs.length === 0) return best(yield* unpatchedSitesOf(undo, undoing, found, UNTOUCHED), LEAST_RESEMBLANCE);
  const atHome = found.map(({ window, hits }) => ({ window, hits: hits.filter(({ file }) => file === today) }));
  const sites = yield* unpatchedSitesOf(undo, undoing, atHome, UNTOUCHED);
  const isIn = (site: UnpatchedSite) => heirs.some((heir) => heir.contains(site.own));
  // Where the heir has handed its code to a helper, the fix went with it.
  return best(sites.filter(isIn), 0) ?? best(sites, LEAST_RESEMBLANCE);
}

/** What a past commit touched, seen from today's code. */
export class TouchedOnce extends Touched {
  private readonly versions: Map<string, SourceFile>;

  /** `standing` has the hunks that still stand. */
  constructor(
    comparison: VersionDiff,
    changes: readonly Change[],
    private readonly standing: ReadonlyMap<Hunk, Span>,
  ) {
    super(comparison, changes);
    this.versions = new Map(changes.map(({ within: { after } }) => [after.path, after.file]));
  }

  override placeOf(hunk: Hunk): Span {
    return this.standing.get(hunk) ?? hunk.after;
  }

  override covers(place: Span): boolean {
    return [...this.standing.values()].some((span) => meets(span, place));
  }

  /** The changed function itself holds a copy only if the change stands in it too, elsewhere. */
  override hasSeen(place: Span, extent: Span, hunk: Hunk, change: Change): boolean {
    const changed = this.placeOf(hunk);
    const isBeside = functionAt(changed.file, changed.start)?.contains(place);
    return this.homeOf(place) === change.within.after ? !isBeside : super.hasSeen(place, extent, hunk, change);
  }

  protected override homeOf(place: Span): Span | undefined {
    const namesakes = namesakesIn(this.versions.get(place.path), place);
    const rank = namesakesIn(place.file, place).findIndex((each) => each.contains(place));
    return namesakes.at(Math.min(rank, namesakes.length - 1));
  }
}
