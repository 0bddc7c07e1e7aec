/** The work under some roots, as git knows it: which files differ from the base, and what they were. */
import fs from 'node:fs';
import { decode } from '../../files/decoding';
import { attempt, realPathOf } from '../../files/file-system';
import { absolutePath, childOf, extensionOf, isInside, parentOf, relativePath } from '../../files/paths';
import { detectLanguage } from '../../workspace/detection';
import type { Root } from '../../workspace/root';
import type { Skipped } from '../../workspace/workspace';
import type { OldText } from '../old-text';
import { AbsentFiles } from './absent-files';
import { type Base, baseOf } from './base';
import { Repository } from './repository';
import { statusOf } from './status';

const LACKS_OLD = 'not reviewed: this clone lacks its old version, which was not fetched';

export interface WorkSettings {
  /** Compare with the merge base of `HEAD` and this, not with `HEAD`. */
  base?: string;
  /** Take the index for the new version, not the working tree. */
  staged?: boolean;
  /** With `staged` and `base`: this commit stands in for both `HEAD` and the index. */
  head?: string;
  /** What errors call a root. By default, its path from the working directory. */
  show?: (path: string) => string;
}

export interface Work {
  olds: OldText[];
  /** For staged work: the index's text of each file that the working tree has otherwise; nothing if it is not in it. */
  staged: Map<string, string | undefined>;
  skipped: Skipped[];
}

/** One file by git's name for it, and by the workspace's, which may lead through a link. */
interface Located {
  name: string;
  path: string;
  root: Root;
}

export async function readWork(roots: readonly Root[], settings: WorkSettings = {}): Promise<Work> {
  const { base, head, staged = false, show = fromWorkingDirectory } = settings;
  const reader = new WorkReader(roots, staged);
  for (const { path } of roots) {
    const folder = attempt(() => fs.statSync(path).isDirectory()) ? path : parentOf(path);
    const repository = await Repository.at(folder, show(path));
    if (!reader.tops.has(repository.top)) await reader.read(repository, await baseOf(repository, base, head));
  }
  return reader.work;
}

function fromWorkingDirectory(path: string): string {
  return relativePath(absolutePath(), path) || 'The working directory';
}

class WorkReader {
  readonly work: Work = { olds: [], staged: new Map(), skipped: [] };
  readonly tops = new Set<string>();
  /** The innermost first, with their links resolved. */
  private readonly roots: { root: Root; real: string }[];

  constructor(
    roots: readonly Root[],
    private readonly isStaged: boolean,
  ) {
    this.roots = roots.map((root) => ({ root, real: realPathOf(root.path) ?? root.path }));
    this.roots.sort((a, b) => b.real.length - a.real.length);
  }

  async read(repository: Repository, base: Base): Promise<void> {
    this.tops.add(repository.top);
    const { changed, unstaged, conflicted, submodules, notCheckedOut } = await statusOf(
      repository,
      base,
      this.isStaged,
    );
    const sources = (names: Iterable<string>) =>
      [...names].flatMap((name) => this.locate(repository, name) ?? []).filter(({ path }) => mayBeSource(path));
    const absent = new AbsentFiles(notCheckedOut.flatMap((name) => this.locate(repository, name) ?? []));
    const [touched, unstagedFiles] = [sources(changed.keys()), sources(unstaged.keys())];
    const changedFiles = touched.filter(({ path }) => !absent.has(path));
    this.work.skipped.push(...absent.thatMayCopy(touched));
    const ids = [
      ...changedFiles.map(({ name }) => changed.get(name)),
      ...unstagedFiles.map(({ name }) => unstaged.get(name)),
    ];
    const blobs = await repository.blobs(ids.filter((id) => id !== undefined));

    for (const { name, path, root } of unstagedFiles) {
      const blob = blobs.get(unstaged.get(name) ?? '');
      if (!blob || !isOnDisk(path, blob)) this.work.staged.set(path, blob && decode(blob, root.options.encoding));
    }
    for (const { name, path, root } of changedFiles) {
      const id = changed.get(name);
      const blob = blobs.get(id ?? '');
      if (id && !blob) this.work.skipped.push({ path, reason: LACKS_OLD });
      else if (!blob || this.isStaged || !isOnDisk(path, blob))
        this.work.olds.push({ path, text: blob && decode(blob, root.options.encoding) });
    }
    for (const { path } of sources(conflicted))
      this.work.skipped.push({ path, reason: 'not reviewed: it has a merge conflict' });
    // What is staged in a submodule is no part of its parent's next commit.
    if (!this.isStaged) for (const [name, id] of submodules) await this.readSubmodule(repository, name, id);
  }

  /** It is compared with the commit that the base has for it. One that is new brings nothing that was written here. */
  private async readSubmodule(parent: Repository, name: string, id: string | undefined): Promise<void> {
    const folder = this.locate(parent, name);
    if (!folder || !fs.existsSync(childOf(folder.path, '.git'))) return;
    const repository = await Repository.at(folder.path, name);
    if (this.tops.has(repository.top)) return;
    const known = id && (await repository.commitOf(id));
    if (id && !known)
      this.work.skipped.push({
        path: folder.path,
        reason: 'reviewed from its own HEAD: it lacks the commit of the base',
      });
    await this.read(repository, known ? { id: known } : await baseOf(repository, undefined));
  }

  private locate({ top }: Repository, name: string): Located | undefined {
    const file = absolutePath(top, name);
    const found = this.roots.find(({ real }) => isInside(file, real));
    return found && { name, path: absolutePath(found.root.path, relativePath(found.real, file)), root: found.root };
  }
}

/** A file with no extension may be a script, whose first line the old version alone still has. */
function mayBeSource(path: string): boolean {
  return extensionOf(path) === '' || detectLanguage(path) !== undefined;
}

function isOnDisk(path: string, content: Buffer): boolean {
  const stats = attempt(() => fs.statSync(path));
  return (
    stats?.isFile() === true &&
    stats.size === content.length &&
    attempt(() => fs.readFileSync(path).equals(content)) === true
  );
}
