/** From an index to the groups that the user sees: through the cache, and without those that are ignored. */
import type { Steps } from '../base/steps';
import type { Group } from '../duplicates/results';
import { groupsThroughCache } from './cache/derived';
import type { CloneIndex } from './clone-index';
import type { FileLoader } from './file-loader';
import { ignoreScopesOf, unignored } from './ignored-groups';
import { LinkThreads } from './linking/link-threads';
import { MisreadCode } from './misread';
import type { Pacer } from './pacer';
import type { Sources } from './sources';

interface Services {
  sources: Sources;
  pacer: Pacer;
  settings: { loader: FileLoader; searches: boolean };
}

export class ShownGroups {
  private misread: MisreadCode | undefined;
  /** The cache helps only the first time: from then on the finder keeps what it has derived. */
  private isDerived = false;

  /** `keys` has the content key of each file. */
  constructor(
    readonly index: CloneIndex,
    private readonly keys: ReadonlyMap<string, string>,
    private readonly workspace: Services,
  ) {}

  /** Nothing if the work became stale. */
  async derive(trustsCache: boolean, isStale: () => boolean): Promise<Group[] | undefined> {
    const { index } = this;
    const { pacer, sources, settings } = this.workspace;
    // A live workspace keeps its memory low, and has early warnings to bridge the wait.
    const threads = settings.searches
      ? undefined
      : new LinkThreads(index.options, settings.loader.pool.threadCount - 1);
    const groups = await pacer.run(this.allGroups(trustsCache, threads), isStale).finally(() => threads?.dispose());
    const scopes = groups && (await pacer.run(ignoreScopesOf(sources, groups, index.options), isStale));
    if (!scopes) return undefined;
    const shown = unignored(groups, scopes);
    const unsettled = scopes.filter(({ unmet }) => unmet.size > 0);
    if (unsettled.length === 0) return shown;

    const misread = (this.misread ??= new MisreadCode(index, settings.loader.pool, (path) => sources.textOf(path)));
    await misread.follow(shown);
    for (const scope of unsettled) {
      const places = isStale() ? undefined : await pacer.run(misread.placesOf(scope.unmet), isStale);
      if (!places) return undefined;
      scope.places = scope.places.concat(places);
    }
    return unignored(groups, scopes);
  }

  private *allGroups(trustsCache: boolean, helper: LinkThreads | undefined): Steps<Group[]> {
    const { index, keys } = this;
    const { sources, settings } = this.workspace;
    const cache = this.isDerived ? undefined : settings.loader.cache;
    const roots = sources.roots.map((root) => root.path);
    const groups = yield* cache
      ? groupsThroughCache(index, { cache, keys, roots, isLive: settings.searches, trustsCache, helper })
      : index.duplicates.groups(undefined, helper);
    this.isDerived = true;
    return groups;
  }
}
