/** The two versions of each file that a commit changed, read from git's objects. */
import { ensure } from '../../base/collections';
import type { FileVersions, Limit } from '../../changes/results';
import { isNotebook } from '../../code/cells';
import type { Purpose, SourceFile } from '../../code/source-file';
import { purposeOfPath } from '../../duplicates/worth/purpose';
import { decode } from '../../files/decoding';
import { realPathOf } from '../../files/file-system';
import { absolutePath, isInside, relativePath } from '../../files/paths';
import type { Language } from '../../syntax/language';
import { detectLanguage } from '../../workspace/detection';
import type { Root } from '../../workspace/root';
import type { Workspace } from '../../workspace/workspace';
import type { Repository } from '../git/repository';
import { pastVersion, withLineEndsOf } from '../old-versions';
import { readText } from '../queries';
import type { ChangedBlob } from './commits';

/** A changed file that is source, and lies under a root. */
export interface ChangedSource extends ChangedBlob {
  path: string;
  root: Root;
  language: Language;
  purpose: Purpose;
}

export function sourcesAmong(workspace: Workspace, { top }: Repository): (blob: ChangedBlob) => ChangedSource[] {
  const roots = workspace.sources.roots.map((root) => ({ root, real: realPathOf(root.path) ?? root.path }));
  roots.sort((a, b) => b.real.length - a.real.length);
  return (blob) => {
    const file = absolutePath(top, blob.name);
    const found = roots.find(({ real }) => isInside(file, real));
    if (!found) return [];
    const path = absolutePath(found.root.path, relativePath(found.real, file));
    const indexed = workspace.index.files.get(path);
    const language = indexed?.language ?? detectLanguage(path);
    const purpose = indexed?.purpose ?? purposeOfPath(blob.name);
    return language ? [{ ...blob, path, root: found.root, language, purpose }] : [];
  };
}

/** The versions of some files. What one commit leaves is what the next one finds, and is parsed once. */
export class PastVersions {
  readonly limits: Limit[] = [];
  private readonly parses = new Map<string, Promise<SourceFile | string>>();

  private constructor(
    private readonly workspace: Workspace,
    private readonly blobs: ReadonlyMap<string, Buffer>,
  ) {}

  static async of(
    workspace: Workspace,
    repository: Repository,
    sources: readonly ChangedSource[],
  ): Promise<PastVersions> {
    const ids = sources.flatMap(({ before, after }) => [before, after]).filter((id) => id !== undefined);
    return new PastVersions(workspace, await repository.blobs(ids));
  }

  /** Empty for a version that there is not, or that git lacks. */
  textOf({ root }: ChangedSource, id: string | undefined): string {
    const blob = this.blobs.get(id ?? '');
    return blob ? decode(blob, root.options.encoding) : '';
  }

  async versionsOf(sources: readonly ChangedSource[]): Promise<FileVersions[]> {
    const parsed = sources.map(async (source) => {
      const versionAt = async (id: string | undefined) =>
        id && ensure(this.parses, `${id} ${source.path}`, () => this.parse(source, id));
      const [before, after] = await Promise.all([versionAt(source.before), versionAt(source.after)]);
      if (typeof before !== 'string' && typeof after !== 'string') return [{ before, after }];
      const reason = `not reviewed: ${typeof before === 'string' ? before : (after as string)}`;
      this.limits.push({ path: source.path, reason });
      return [];
    });
    return (await Promise.all(parsed)).flat();
  }

  /** Or why it was not read. */
  private async parse(source: ChangedSource, id: string): Promise<SourceFile | string> {
    const { workspace } = this;
    const { path, language, purpose, root } = source;
    if (isNotebook(path)) return 'the past versions of notebooks are not read';
    if (!this.blobs.has(id)) return 'git lacks its old version';
    const stored = this.textOf(source, id);
    if (stored.startsWith('version https://git-lfs.')) return 'its old version is in Git LFS';
    const text = workspace.index.files.has(path) ? withLineEndsOf(stored, readText(workspace, path)) : stored;
    const loaded = await workspace.settings.loader.load({ path, language, options: root.options, stored: text });
    if (loaded.state === 'parsed')
      return pastVersion(workspace, { path, language, purpose, syntax: loaded.syntax }, text);
    return `its old version is ${loaded.state === 'skipped' ? loaded.reason : 'missing'}`;
  }
}
