/** Git's ignore rules, read from its files. Git itself is never run. */
import ignore, { type Ignore } from 'ignore';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ancestors, attempt, relativePath } from './files';

interface RuleFile {
  /** The folder that its patterns are relative to. */
  base: string;
  rules: Ignore;
}

/** The rules in force in one folder, the most specific file first. */
export class GitIgnore {
  private constructor(private readonly files: readonly RuleFile[]) {}

  /** The rules that a folder inherits. It was asked for by name, so it counts even if they ignore it. */
  static above(folder: string): GitIgnore {
    const chain = [...ancestors(folder)];
    const top = chain.findIndex((each) => fs.existsSync(path.join(each, '.git')));
    const between = chain.slice(1, top + 1);
    return between.reduceRight(
      (rules, each) => rules.enter(each, (name) => fs.existsSync(path.join(each, name))),
      new GitIgnore([]),
    );
  }

  /** The rules inside a folder. A repository starts afresh. */
  enter(folder: string, contains: (name: string) => boolean): GitIgnore {
    const inherited = contains('.git') ? repositoryRules(folder) : this.files.map((file) => admitting(file, folder));
    const own = contains('.gitignore') ? readRules(folder, path.join(folder, '.gitignore')) : [];
    return new GitIgnore([...own, ...inherited]);
  }

  ignores(file: string, isFolder: boolean): boolean {
    for (const { base, rules } of this.files) {
      const { ignored, unignored } = rules.test(relativePath(base, file) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function newRules(): Ignore {
  return ignore({ ignorecase: process.platform !== 'linux', allowRelativePaths: true });
}

/** A folder that one file ignores and another brings back must not hide what is in it. */
function admitting(file: RuleFile, folder: string): RuleFile {
  const relative = `${relativePath(file.base, folder)}/`;
  if (!file.rules.ignores(relative)) return file;
  return {
    base: file.base,
    rules: newRules()
      .add(file.rules)
      .add(`!/${relative.replace(/[\\*?[\]]/g, '\\$&')}`),
  };
}

function readText(file: string): string {
  return attempt(() => fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '')) ?? '';
}

function readRules(base: string, file: string): RuleFile[] {
  const text = readText(file);
  return text ? [{ base, rules: newRules().add(text) }] : [];
}

function repositoryRules(top: string): RuleFile[] {
  // In a worktree or a submodule, .git is a file that names the real folder.
  const dotGit = path.join(top, '.git');
  const own = path.resolve(top, /^gitdir: (.+)/.exec(readText(dotGit))?.[1].trim() ?? dotGit);
  const common = path.resolve(own, readText(path.join(own, 'commondir')).trim());
  return [path.join(common, 'info', 'exclude'), globalExcludesFile(top, common)].flatMap((file) =>
    readRules(top, file),
  );
}

function globalExcludesFile(top: string, gitFolder: string): string {
  const { XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM = '/etc/gitconfig' } = process.env;
  const userFolder = path.join(XDG_CONFIG_HOME || path.join(os.homedir(), '.config'), 'git');
  const user = GIT_CONFIG_GLOBAL
    ? [GIT_CONFIG_GLOBAL]
    : [path.join(userFolder, 'config'), path.join(os.homedir(), '.gitconfig')];
  const named = [GIT_CONFIG_SYSTEM, ...user, path.join(gitFolder, 'config')]
    .flatMap((file) => excludesFilesIn(file))
    .at(-1);
  return named === undefined ? path.join(userFolder, 'ignore') : resolveFrom(top, named);
}

/** Git's own limit on the depth of includes. */
const DEEPEST_INCLUDE = 10;

/** Each value of `core.excludesFile` in a configuration file and those it includes. */
function excludesFilesIn(config: string, depth = 0): string[] {
  const values: string[] = [];
  let section = '';
  for (const line of readText(config).split('\n')) {
    const [, header = section, key = '', rest = ''] = /^\s*(?:\[([^\]]*)\])?\s*(?:(\w+)\s*=(.*))?/.exec(line) ?? [];
    section = header.trim().toLowerCase();
    const value = (/^(?:"[^"]*"|[^#;])*/.exec(rest)?.[0] ?? '').trim().replace(/\\(.)|"/g, '$1');
    const name = `${section}.${key.toLowerCase()}`;
    if (name === 'core.excludesfile') values.push(value);
    if (name === 'include.path' && depth < DEEPEST_INCLUDE) {
      values.push(...excludesFilesIn(resolveFrom(path.dirname(config), value), depth + 1));
    }
  }
  return values;
}

function resolveFrom(folder: string, file: string): string {
  return path.resolve(folder, file.replace(/^~(?=\/)/, os.homedir()));
}
