/** The source files that a sparse checkout leaves out. A review cannot look for copies in them, and says so. */
import fs from 'node:fs';
import { ensure } from '../../base/collections';
import { nameOf, parentOf } from '../../files/paths';
import { detectLanguage } from '../../workspace/detection';
import type { Root } from '../../workspace/root';
import { isExcludedByDefault } from '../../workspace/rules/default-excludes';
import type { Exclusions } from '../../workspace/rules/exclusions';
import type { Skipped } from '../../workspace/workspace';

interface Tracked {
  path: string;
  root: Root;
}

export class AbsentFiles {
  /** Each with the outermost folder around it that is absent too, or else with itself. */
  private readonly files = new Map<string, { root: Root; outermost: string }>();
  private readonly outermostByFolder = new Map<string, string | null>();
  private readonly exclusionsByFolder = new Map<string, Exclusions | null>();

  /** Git's mark is also put by hand on files that are there. */
  constructor(marked: readonly Tracked[]) {
    for (const { path, root } of marked) {
      const outermost = this.outermostAbsent(parentOf(path)) ?? (fs.existsSync(path) ? undefined : path);
      if (outermost) this.files.set(path, { root, outermost });
    }
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  /** By folder, those that would have been read for a change to these files. */
  thatMayCopy(changed: readonly Tracked[]): Skipped[] {
    if (this.files.size === 0) return [];
    const families = new Set(changed.flatMap(({ path }) => detectLanguage(path)?.family ?? []));
    const counts = new Map<string, number>();
    for (const [path, { root, outermost }] of this.files) {
      if (families.has(detectLanguage(path)?.family ?? '') && this.admit(root, path, false)?.isExcluded === false)
        counts.set(outermost, (counts.get(outermost) ?? 0) + 1);
    }
    return Array.from(counts, ([path, files]) => {
      const what = this.has(path) ? 'it was' : files === 1 ? '1 file in it was' : `${files} files in it were`;
      return { path, reason: `outside the sparse checkout: ${what} not read` };
    });
  }

  private outermostAbsent(folder: string): string | null {
    return ensure(this.outermostByFolder, folder, () =>
      fs.existsSync(folder) ? null : (this.outermostAbsent(parentOf(folder)) ?? folder),
    );
  }

  private admit(root: Root, path: string, isFolder: boolean): Exclusions | null {
    if (path === root.path) return root.exclusions;
    const folder = parentOf(path);
    const above = ensure(this.exclusionsByFolder, folder, () => this.admit(root, folder, true));
    const isDefault =
      isFolder && root.options.defaultExcludes && isExcludedByDefault(nameOf(path), [], folder === root.path);
    return (isDefault ? above?.admitDefault(path) : above?.admit(path, isFolder)) ?? null;
  }
}
