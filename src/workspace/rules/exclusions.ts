/**
 * The option `exclude`, as it stands at one place on the way down a tree.
 *
 * The last glob that matches a path decides, and a path that none matches goes with its folder. A glob that starts with
 * `!` brings a path back, even from an excluded folder, and the globs that it overrules there no longer count below.
 */
import { nameOf } from '../../files/paths';
import { globTest, mayMatchIn } from './globs';

interface Pattern {
  glob: string;
  isNegated: boolean;
  staysLast?: boolean;
  matches: (file: string) => boolean;
  mayMatchIn: (folder: string) => boolean;
}

/** A glob, and the folders at which it may start. */
export interface PlacedGlob {
  glob: string;
  bases: readonly string[];
  /** It also overrules the globs of a package further down, as a flag does. */
  staysLast?: boolean;
}

export class Exclusions {
  private constructor(
    private readonly patterns: readonly Pattern[],
    /** Whether this place is excluded, and was entered only for what a `!` may bring back. */
    readonly isExcluded = false,
    /** Whether a `!` matched this place or a folder above it. */
    readonly isWanted = false,
    /** Whether it would be left out but for that. */
    readonly isBroughtBack = false,
  ) {}

  static of(globs: readonly PlacedGlob[]): Exclusions {
    return new Exclusions(globs.map(patternOf));
  }

  static at(base: string, globs: readonly string[]): Exclusions {
    return Exclusions.of(globs.map((glob) => ({ glob, bases: [base] })));
  }

  /** With the globs of a package at this place. */
  adding(base: string, globs: readonly string[]): Exclusions {
    const own = globs.map((glob) => patternOf({ glob, bases: [base] }));
    const patterns = [...this.patterns, ...own].sort((a, b) => Number(a.staysLast ?? 0) - Number(b.staysLast ?? 0));
    return new Exclusions(patterns, this.isExcluded, this.isWanted, this.isBroughtBack);
  }

  /** The exclusions for an entry of this folder, or nothing if it and all in it are left out. */
  admit(file: string, isFolder: boolean): Exclusions | undefined {
    if (this.patterns.length === 0) return this.isExcluded ? undefined : this;
    const matching = this.patterns.filter((pattern) => pattern.matches(file));
    const last = matching.at(-1);
    if (last?.isNegated) {
      const remaining = this.patterns.filter((pattern) => pattern.isNegated || !matching.includes(pattern));
      const isBroughtBack = this.isBroughtBack || this.isExcluded || remaining.length < this.patterns.length;
      return new Exclusions(remaining, false, true, isBroughtBack);
    }
    if (!last && !this.isExcluded) return this;
    const after = last ? this.patterns.indexOf(last) : -1;
    const remaining = this.patterns.filter((pattern, index) => !pattern.isNegated || index > after);
    const mayReturn = isFolder && remaining.some((pattern) => pattern.isNegated && pattern.mayMatchIn(file));
    return mayReturn ? new Exclusions(remaining, true) : undefined;
  }

  /** The same for a folder that is left out by default. Only a `!` that names it counts, so `!src/**` spares none. */
  admitDefault(folder: string): Exclusions | undefined {
    const name = nameOf(folder);
    const remaining = this.patterns.filter(({ glob, isNegated }) => !isNegated || glob.split(/[/{,}]/).includes(name));
    return new Exclusions(remaining, true).admit(folder, true);
  }
}

function patternOf({ glob: written, bases, staysLast }: PlacedGlob): Pattern {
  const isNegated = /^!(?!\()/.test(written);
  const glob = isNegated ? written.slice(1) : written;
  const tests = [...new Set(bases)].map((base) => globTest(base, glob));
  return {
    glob,
    isNegated,
    staysLast,
    matches: (file) => tests.some((test) => test(file)),
    mayMatchIn: (folder) => bases.some((base) => mayMatchIn(base, glob, folder)),
  };
}
