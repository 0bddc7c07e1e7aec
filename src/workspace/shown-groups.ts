/** From an index to the groups that the user sees: through the cache, and without those that are ignored. */
import { placesOfIds, withoutIgnored } from '../duplicates/ignoring';
import type { Group } from '../duplicates/results';
import type { Steps } from '../base/steps';
import { groupsThroughCache } from './cache/derived';
import type { CloneIndex } from './clone-index';
import { MisreadCode } from './misread';
import type { Workspace } from './workspace';

export class ShownGroups {
  private misread: MisreadCode | undefined;
  /** The cache helps only the first time: from then on the finder keeps what it has derived. */
  private isDerived = false;

  /** `keys` has the content key of each file. */
  constructor(
    readonly index: CloneIndex,
    private readonly keys: ReadonlyMap<string, string>,
    private readonly workspace: Pick<Workspace, 'sources' | 'pacer' | 'settings'>,
  ) {}

  /** Nothing if the work became stale. */
  async derive(trustsCache: boolean, isStale: () => boolean): Promise<Group[] | undefined> {
    const { index } = this;
    const { pacer, sources, settings } = this.workspace;
    const ids = new Set(sources.options.ignoreGroups);
    const groups = await pacer.run(this.allGroups(trustsCache), isStale);
    const found = groups && (await pacer.run(placesOfIds(groups, ids, index.options), isStale));
    if (!found) return undefined;
    const shown = withoutIgnored(groups, ids, found.places);
    if (found.unmet.size === 0) return shown;

    const misread = (this.misread ??= new MisreadCode(index, settings.loader.pool, (path) => sources.textOf(path)));
    await misread.follow(shown);
    const places = isStale() ? undefined : await pacer.run(misread.placesOf(found.unmet), isStale);
    return places && withoutIgnored(shown, ids, places);
  }

  private *allGroups(trustsCache: boolean): Steps<Group[]> {
    const { index, keys } = this;
    const { sources, settings } = this.workspace;
    const cache = this.isDerived ? undefined : settings.loader.cache;
    const roots = sources.roots.map((root) => root.path);
    const groups = yield* cache
      ? groupsThroughCache(index, { cache, keys, roots, isLive: settings.searches, trustsCache })
      : index.duplicates.groups();
    this.isDerived = true;
    return groups;
  }
}
