/** A repository, as its files describe it. Git itself is never run, so neither is any program that its settings name. */
import os from 'node:os';
import { firstWhere } from '../../base/arrays';
import { dotGitOf, realPathOf } from '../../files/file-system';
import { absolutePath, childOf, parentOf, relativePath } from '../../files/paths';
import { trackedPaths } from './git-index';
import type { RuleFiles } from './rule-files';

/** Git's own limit on the depth of includes. */
const DEEPEST_INCLUDE = 10;

export class GitFolder {
  private readonly own: string;
  private readonly common: string;
  private readonly settings = new Map<string, string>();
  private tracked: string[] | undefined;

  constructor(
    readonly top: string,
    private readonly files: RuleFiles,
  ) {
    // In a worktree or a submodule, .git is a file that names the real folder.
    const dotGit = dotGitOf(top);
    this.own = absolutePath(top, /^gitdir: (.+)/.exec(files.text(dotGit))?.[1].trim() ?? dotGit);
    this.common = absolutePath(this.own, files.text(childOf(this.own, 'commondir')).trim());
    const { GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM = '/etc/gitconfig' } = process.env;
    const user = GIT_CONFIG_GLOBAL ? [GIT_CONFIG_GLOBAL] : [userFile('config'), resolveFrom(top, '~/.gitconfig')];
    for (const file of [GIT_CONFIG_SYSTEM, ...user, 'config']) this.readSettings(absolutePath(this.common, file));
  }

  /** The ignore rules that are in no folder, the more specific first. */
  get excludeFiles(): string[] {
    const named = this.settings.get('core.excludesfile');
    const global = named === undefined ? userFile('ignore') : resolveFrom(this.top, named);
    return [absolutePath(this.common, 'info/exclude'), global];
  }

  get attributesFile(): string {
    return absolutePath(this.common, 'info/attributes');
  }

  /** For a linked worktree, the folder of the repository that it shares, with links resolved. */
  get sharedFolder(): string | undefined {
    return this.common === this.own ? undefined : realPathOf(this.common);
  }

  /** Whether the two are checkouts of one repository. */
  sharesHistoryWith(other: GitFolder): boolean {
    return realPathOf(this.common) === realPathOf(other.common);
  }

  /** Whether git tracks this file or submodule, or anything in this folder. */
  tracks(file: string): boolean {
    const hashBytes = this.settings.get('extensions.objectformat') === 'sha256' ? 32 : 20;
    const tracked = (this.tracked ??= trackedPaths((name) => this.files.bytes(childOf(this.own, name)), hashBytes));
    const from = (path: string) => tracked.at(firstWhere(0, tracked.length, (index) => tracked[index] >= path));
    const wanted = Buffer.from(relativePath(this.top, file)).toString('latin1');
    return from(wanted) === wanted || from(`${wanted}/`)?.startsWith(`${wanted}/`) === true;
  }

  /** A later value replaces an earlier one. */
  private readSettings(config: string, depth = 0): void {
    let section = '';
    for (const line of this.files.text(config).split('\n')) {
      const [, header = section, key = '', rest = ''] = /^\s*(?:\[([^\]]*)\])?\s*(?:(\w+)\s*=(.*))?/.exec(line) ?? [];
      section = header.trim().toLowerCase();
      const value = (/^(?:"[^"]*"|[^#;])*/.exec(rest)?.[0] ?? '').trim().replace(/\\(.)|"/g, '$1');
      const name = `${section}.${key.toLowerCase()}`;
      if (name !== 'include.path') this.settings.set(name, value);
      else if (depth < DEEPEST_INCLUDE) this.readSettings(resolveFrom(parentOf(config), value), depth + 1);
    }
  }
}

function userFile(name: string): string {
  return absolutePath(process.env.XDG_CONFIG_HOME || absolutePath(os.homedir(), '.config'), 'git', name);
}

function resolveFrom(folder: string, file: string): string {
  return file.startsWith('~/') ? absolutePath(os.homedir(), file.slice(2)) : absolutePath(folder, file);
}
