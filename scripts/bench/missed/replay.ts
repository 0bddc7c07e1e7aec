/** Replays commits of a repository as uncommitted work, on one workspace that follows from commit to commit. */
import fs from 'node:fs';
import os from 'node:os';
import type { MissedChange } from '../../../src/changes/results';
import { decode } from '../../../src/files/decoding';
import { absolutePath, childOf, relativePath } from '../../../src/files/paths';
import { findMissedCopies, type OldText } from '../../../src/operations/reviewing';
import { languageOfPath } from '../../../src/syntax/language';
import { FileLoader } from '../../../src/workspace/file-loader';
import { mergeOptions, type Options } from '../../../src/workspace/options';
import type { ParserPool } from '../../../src/workspace/parser-pool';
import { Exclusions } from '../../../src/workspace/rules/exclusions';
import { defaultCacheFolder, TokenCache } from '../../../src/workspace/token-cache';
import { Workspace } from '../../../src/workspace/workspace';
import { cloneOf, git, writeFiles } from '../clones';

function namesFrom(repository: string, ...args: string[]): string[] {
  const names = git(cloneOf(repository), args).toString().split('\0');
  return names.filter((name) => name !== '' && !name.includes('\n'));
}

export function changedBetween(repository: string, from: string, to: string): string[] {
  return namesFrom(repository, 'diff-tree', '-r', '-z', '--name-only', '--no-renames', from, to);
}

export function isSource(name: string): boolean {
  return languageOfPath(name) !== undefined;
}

export class Replay {
  readonly workspace: Workspace;
  private readonly scratch = fs.realpathSync(fs.mkdtempSync(childOf(os.tmpdir(), 'paramatch-replay-')));
  private readonly folder = childOf(this.scratch, 'new');
  private current: string | undefined;

  /** `isLaidOut` tells the files that the workspace has. */
  constructor(
    private readonly repository: string,
    pool: ParserPool,
    private readonly isLaidOut: (name: string) => boolean,
    private readonly options: Partial<Options> = {},
    duplicates = false,
  ) {
    const loader = new FileLoader(pool, new TokenCache(defaultCacheFolder()));
    this.workspace = new Workspace({ loader, searches: false, duplicates });
  }

  nameOf(path: string): string {
    return relativePath(this.folder, path);
  }

  async missedBy(commit: string): Promise<MissedChange[]> {
    const olds = await this.oldTextsOf(commit);
    return (await findMissedCopies(this.workspace, olds))?.missed ?? [];
  }

  dispose(): void {
    fs.rmSync(this.scratch, { recursive: true });
  }

  /** Of the files that a commit changed. It is checked out. */
  async oldTextsOf(commit: string): Promise<OldText[]> {
    const { repository, folder } = this;
    await this.checkOut(commit);
    const names = changedBetween(repository, `${commit}^`, commit).filter(this.isLaidOut);
    const before = childOf(this.scratch, 'old');
    writeFiles(before, repository, `${commit}^`, names);
    return names.map((name) => {
      const old = absolutePath(before, name);
      return { path: absolutePath(folder, name), text: fs.existsSync(old) ? decode(fs.readFileSync(old)) : undefined };
    });
  }

  async checkOut(commit: string): Promise<void> {
    const { repository, workspace, folder, current } = this;
    const all = current
      ? changedBetween(repository, current, commit)
      : namesFrom(repository, 'ls-tree', '-r', '-z', '--name-only', commit);
    const names = all.filter(this.isLaidOut);
    writeFiles(folder, repository, commit, names);
    const options = mergeOptions(this.options);
    if (!current) workspace.configure([{ path: folder, options, exclusions: Exclusions.at(folder, []) }], options);
    for (const path of current ? names.map((name) => absolutePath(folder, name)) : [])
      workspace.fileChanged(path, workspace.index.files.has(path) && fs.existsSync(path));
    this.current = commit;
    await workspace.idle();
  }
}
