/** Puts together all the rules on which entries of a folder are read. */
import fs from 'node:fs';
import { dotGitOf, repositoryOf } from '../../files/file-system';
import { ancestors, childOf, isInside, parentOf } from '../../files/paths';
import { CONFIG_FILE } from '../config-file';
import type { Options } from '../options';
import type { Root } from '../root';
import { compiledReason, exportedReason, outputFoldersOf } from './compiled';
import { isExcludedByDefault } from './default-excludes';
import type { Exclusions } from './exclusions';
import { GitAttributes } from './git-attributes';
import { GitIgnore } from './git-ignore';
import { type PackageConfig, packageConfigOf } from './package-config';
import { GitFolder } from './repository';
import type { RuleFiles } from './rule-files';

/** What a folder hands down to one of its entries. */
export interface Inherited {
  /** The root's, with those of the packages on the way. */
  options: Options;
  ignore: GitIgnore;
  attributes: GitAttributes;
  exclusions: Exclusions;
  outputFolders: readonly string[];
}

/** What the rules say of a file that they let in. */
export interface Verdict {
  /** Why it is listed as skipped. */
  skipReason?: string;
  /** Its attributes deny that it is generated, whatever its name or text says. */
  isHandWritten?: boolean;
  /** It is in only because git tracks it, or a `!` brought it back. */
  isException?: boolean;
}

const VERSION_CONTROL = new Set(['.git', '.hg', '.svn']);

/** What a root inherits from the folders above it in its repository. */
export function rulesAbove({ path, options, exclusions }: Root, reader: RuleFiles): Inherited {
  const top = repositoryOf(path);
  const above = top === undefined || top === path ? [] : [...ancestors(parentOf(path))];
  return above
    .filter((folder) => top !== undefined && isInside(folder, top))
    .reduceRight<Inherited>(
      (rules, folder) => enterGit(rules, folder, (name) => fs.existsSync(childOf(folder, name)), reader),
      { ...freshGit(undefined, reader), options, exclusions, outputFolders: [] },
    );
}

export class FolderRules {
  /** If the folder is below the root, and has a .paramatch.json of its own. */
  readonly config: PackageConfig | undefined;
  private readonly rules: Inherited;
  private readonly contains: (name: string) => boolean;

  constructor(
    private readonly root: Root,
    private readonly folder: string,
    private readonly names: readonly string[],
    inherited: Inherited,
    private readonly reader: RuleFiles,
  ) {
    const all = new Set(names);
    this.contains = (name) => all.has(name);
    if (folder !== root.path && all.has(CONFIG_FILE))
      this.config = packageConfigOf(folder, inherited.options, root.overrides, reader);
    const { options } = this.config ?? inherited;
    const exclusions = this.config
      ? inherited.exclusions.adding(folder, this.config.own.exclude ?? [])
      : inherited.exclusions;
    const own = options.defaultExcludes ? outputFoldersOf(folder, names, reader) : [];
    const outputFolders = [...inherited.outputFolders, ...own];
    this.rules = enterGit({ ...inherited, options, exclusions, outputFolders }, folder, this.contains, reader);
  }

  /** What an entry inherits, or nothing if it is left out. */
  admit(entry: fs.Dirent, path: string): Inherited | undefined {
    const { root, rules } = this;
    if (VERSION_CONTROL.has(entry.name) || root.isHidden?.(path)) return undefined;
    const mayBeFolder = !entry.isFile();
    const exclusions =
      mayBeFolder &&
      rules.options.defaultExcludes &&
      isExcludedByDefault(entry.name, this.names, this.folder === root.path)
        ? rules.exclusions.admitDefault(path)
        : rules.exclusions.admit(path, mayBeFolder);
    const ignore = exclusions && rules.ignore.admit(path, entry.isDirectory());
    if (!ignore) return undefined;
    return ignore === rules.ignore && exclusions === rules.exclusions ? rules : { ...rules, ignore, exclusions };
  }

  /**
   * Why a subfolder that has a `.git` is none of the project's code, if it is not. A submodule is, and so is each clone
   * in a folder that is no project itself. `isListed` tells whether a real path lies under a root.
   */
  foreignReason(path: string, isListed: (path: string) => boolean): string | undefined {
    const { ignore, exclusions } = this.rules;
    if (exclusions.admitDefault(path)?.isExcluded === false) return undefined;
    const [inner, outer] = [new GitFolder(path, this.reader), ignore.repository];
    const { sharedFolder } = inner;
    if (sharedFolder && (isListed(sharedFolder) || (outer && inner.sharesHistoryWith(outer))))
      return 'another checkout: it is a git worktree';
    const isProject = outer && (isInside(outer.top, this.root.path) || outer.tracks(this.root.path));
    return isProject && !outer.tracks(path) ? 'another checkout: it is a clone, and no submodule' : undefined;
  }

  /** On a file of this folder, given what it inherits. */
  verdictOn(file: string, { attributes, ignore, exclusions, outputFolders }: Inherited): Verdict {
    const { generated, vendored } = attributes.at(file);
    const { defaultExcludes } = this.rules.options;
    let skipReason;
    if (generated) skipReason = 'generated: .gitattributes says so';
    else if (vendored && defaultExcludes && !exclusions.isWanted) skipReason = 'vendored: .gitattributes says so';
    else if (generated === undefined)
      skipReason =
        compiledReason(file, this.contains, outputFolders) ??
        exportedReason(file, (name) => this.reads(name), this.reader);
    return {
      skipReason,
      isHandWritten: generated === false,
      isException: ignore.isOverruled || exclusions.isBroughtBack,
    };
  }

  private reads(name: string): boolean {
    if (!this.contains(name)) return false;
    const { ignore, exclusions, attributes } = this.rules;
    const file = childOf(this.folder, name);
    const { generated, vendored } = attributes.at(file);
    return Boolean(ignore.admit(file, false) && exclusions.admit(file, false) && !generated && !vendored);
  }
}

function freshGit(repository: GitFolder | undefined, reader: RuleFiles) {
  return { ignore: GitIgnore.of(repository, reader), attributes: GitAttributes.of(repository, reader) };
}

function enterGit(rules: Inherited, folder: string, contains: (name: string) => boolean, reader: RuleFiles): Inherited {
  const isTop = contains('.git') || dotGitOf(folder) !== childOf(folder, '.git');
  const { ignore, attributes } = isTop ? freshGit(new GitFolder(folder, reader), reader) : rules;
  return {
    ...rules,
    ignore: ignore.enter(folder, contains('.gitignore'), reader),
    attributes: contains('.gitattributes') ? attributes.adding(folder, reader) : attributes,
  };
}
