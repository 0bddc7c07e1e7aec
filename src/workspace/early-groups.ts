/**
 * The groups of the open files among what is indexed so far, so that an editor need not wait for a large workspace.
 *
 * The files most likely to hold their copies are loaded first. Groups are derived whenever the index has grown fourfold,
 * which keeps the work that is done again to a fraction, and whenever an open file has changed.
 */
import type { Steps } from '../base/steps';
import { fileOf } from '../code/cells';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { placesOfIds, withoutIgnored } from '../duplicates/ignoring';
import type { Group } from '../duplicates/results';
import { extensionOf, nameOf } from '../files/paths';
import type { CloneIndex } from './clone-index';
import type { Pacer } from './pacer';
import type { Sources } from './sources';

interface Services {
  readonly index: CloneIndex;
  readonly revision: number;
  sources: Sources;
  pacer: Pacer;
}

/** A smaller workspace is done before anyone waits. */
const FEWEST_FILES = 200;
const FIRST_BATCH = 16;
const GROWTH = 4;
const NEIGHBOURS = 100;

export class EarlyGroups {
  /** While it is set, the index must not change. */
  deriving: Promise<void> | undefined;
  /** What the groups were last derived from. */
  private last = { open: [] as SourceFile[], files: 0 };
  private readonly favoured = new Set<string>();

  constructor(
    private readonly workspace: Services,
    private readonly tell: (groups: readonly Group[]) => void,
  ) {}

  /** Moves the neighbours of newly opened files to the front of the queue. */
  favourNeighbours(): void {
    const { buffers, listing, queue } = this.workspace.sources;
    if (listing.files.size < FEWEST_FILES) return;
    for (const path of buffers.keys()) {
      const file = fileOf(path);
      if (this.favoured.has(file) || !listing.files.has(file)) continue;
      this.favoured.add(file);
      queue.favour(neighboursOf(file, listing.files.keys()));
    }
  }

  /** With `isComplete`, all files are indexed, and these are the groups that the open files will keep. */
  async deriveIfDue(isComplete: boolean): Promise<void> {
    const { index, sources, pacer, revision } = this.workspace;
    if (this.deriving || sources.listing.files.size < FEWEST_FILES || sources.queue.hasUrgent) return;
    const open = [...sources.buffers.keys()].flatMap((path) => index.files.get(path) ?? []);
    const [last, files] = [this.last, index.files.size];
    const isOther = open.length !== last.open.length || open.some((file, number) => file !== last.open[number]);
    const hasGrown = isComplete ? files > last.files : files >= GROWTH * last.files;
    if (files < FIRST_BATCH || !(isOther || (hasGrown && open.length > 0))) return;

    const isStale = () => revision !== this.workspace.revision;
    this.deriving = pacer.runFirst(this.groupsIn(open), isStale).then((groups) => {
      if (!groups || isStale()) return;
      this.last = { open, files };
      this.tell(groups);
    });
    try {
      await this.deriving;
    } finally {
      this.deriving = undefined;
    }
  }

  private *groupsIn(open: readonly SourceFile[]): Steps<Group[]> {
    if (open.length === 0) return [];
    const { index, sources } = this.workspace;
    const groups = yield* index.duplicates.groupsAt(open.map((file) => new Span(file, 0, file.syntax.tokenCount)));
    const ids = new Set(sources.options.ignoreGroups);
    return withoutIgnored(groups, ids, (yield* placesOfIds(groups, ids, index.options)).places);
  }
}

/** Copies are mostly made next door, or in a file of the same name. The nearest come first, and take turns with those. */
function neighboursOf(file: string, others: Iterable<string>): string[] {
  const [name, extension] = [nameOf(file), extensionOf(file)];
  const sharedStart = (other: string) => {
    let length = 0;
    while (length < file.length && file[length] === other[length]) length++;
    return length;
  };
  const nearestFirst = [...others]
    .filter((other) => other !== file && extensionOf(other) === extension)
    .map((other) => ({ other, shared: sharedStart(other) }))
    .sort((a, b) => b.shared - a.shared)
    .map(({ other }) => other);
  const namesakes = nearestFirst.filter((other) => nameOf(other) === name);
  return nearestFirst.slice(0, NEIGHBOURS).flatMap((other, rank) => [other, ...namesakes.slice(rank, rank + 1)]);
}
