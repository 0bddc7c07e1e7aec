/** Git's ignore rules. As in git, they do not apply to what is tracked. */
import ignore, { type Ignore } from 'ignore';
import { childOf, ignoresCase, relativePath } from '../../files/paths';
import type { GitFolder } from './repository';
import type { RuleFiles } from './rule-files';

interface RuleFile {
  /** The folder that its patterns are relative to. */
  base: string;
  rules: Ignore;
}

/** The rules in force in one folder, the most specific file first. */
export class GitIgnore {
  private constructor(
    private readonly files: readonly RuleFile[],
    readonly repository?: GitFolder,
    /** Whether the rules ignore this place, which counts only because it is tracked. */
    readonly isOverruled = false,
  ) {}

  /** A repository starts afresh. */
  static of(repository: GitFolder | undefined, reader: RuleFiles): GitIgnore {
    const files = repository?.excludeFiles.flatMap((file) => parse(repository.top, reader.text(file)));
    return new GitIgnore(files ?? [], repository);
  }

  /** The rules inside a folder. One that was asked for by name counts even if they ignore it. */
  enter(folder: string, hasOwnRules: boolean, reader: RuleFiles): GitIgnore {
    if (this.isOverruled) return this;
    const own = hasOwnRules ? parse(folder, reader.text(childOf(folder, '.gitignore'))) : [];
    return new GitIgnore([...own, ...this.files.map((file) => admitting(file, folder))], this.repository);
  }

  /** The rules for an entry of this folder, or nothing if it is left out. */
  admit(file: string, isFolder: boolean): GitIgnore | undefined {
    if (!this.isOverruled && !this.ignores(file, isFolder)) return this;
    return this.repository?.tracks(file) ? new GitIgnore([], this.repository, true) : undefined;
  }

  private ignores(file: string, isFolder: boolean): boolean {
    for (const { base, rules } of this.files) {
      const { ignored, unignored } = rules.test(relativePath(base, file) + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

function newRules(): Ignore {
  return ignore({ ignorecase: ignoresCase, allowRelativePaths: true });
}

function parse(base: string, text: string): RuleFile[] {
  return text ? [{ base, rules: newRules().add(text) }] : [];
}

/** A folder that one file ignores and another brings back must not hide what is in it. */
function admitting(file: RuleFile, folder: string): RuleFile {
  const relative = `${relativePath(file.base, folder)}/`;
  if (folder === file.base || !file.rules.ignores(relative)) return file;
  return {
    base: file.base,
    rules: newRules()
      .add(file.rules)
      .add(`!/${relative.replace(/[\\*?[\]]/g, '\\$&')}`),
  };
}
