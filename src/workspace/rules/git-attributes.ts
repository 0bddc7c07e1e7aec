/** The two attributes by which a project tells GitHub's Linguist what it did not write, after gitattributes(5). */
import picomatch from 'picomatch';
import { attempt } from '../../files/file-system';
import { childOf, ignoresCase, relativePath } from '../../files/paths';
import type { GitFolder } from './repository';
import type { RuleFiles } from './rule-files';

/** Missing where no line says either. */
export interface Attributes {
  generated?: boolean;
  vendored?: boolean;
}

interface Line {
  matches: (file: string) => boolean;
  attributes: Attributes;
}

type Macros = ReadonlyMap<string, Attributes>;

const LINE = /^[ \t]*("(?:\\.|[^"\\\n])*"|[^\s#!]\S*)[ \t]+(.*)/gm;
const ATTRIBUTE = /^([-!]?)linguist-(generated|vendored)(?:=(.*))?$/;
const MACRO = '[attr]';

/** The lines in force in one folder. A later one wins, and those of .git/info/attributes win over all. */
export class GitAttributes {
  private constructor(
    private readonly lines: readonly Line[],
    private readonly overriding: readonly Line[],
    private readonly macros: Macros,
  ) {}

  static of(repository: GitFolder | undefined, reader: RuleFiles): GitAttributes {
    const macros = new Map<string, Attributes>();
    const lines = repository ? parse(repository.top, reader.text(repository.attributesFile), macros) : [];
    return new GitAttributes([], lines, macros);
  }

  /** With the folder's own .gitattributes. */
  adding(folder: string, reader: RuleFiles): GitAttributes {
    const macros = new Map(this.macros);
    const own = parse(folder, reader.text(childOf(folder, '.gitattributes')), macros);
    return new GitAttributes([...this.lines, ...own], this.overriding, macros);
  }

  at(file: string): Attributes {
    const result: Attributes = {};
    for (const lines of [this.lines, this.overriding])
      for (const { matches, attributes } of lines) if (matches(file)) Object.assign(result, attributes);
    return result;
  }
}

/** Adds the macros that the text defines. */
function parse(base: string, text: string, macros: Map<string, Attributes>): Line[] {
  const lines: Line[] = [];
  for (const [, pattern, words] of text.matchAll(LINE)) {
    const attributes = attributesOf(words, macros);
    if (Object.keys(attributes).length === 0) continue;
    if (pattern.startsWith(MACRO)) macros.set(pattern.slice(MACRO.length), attributes);
    else lines.push({ matches: patternTest(base, pattern.replace(/^"(.*)"$/, '$1')), attributes });
  }
  return lines;
}

function attributesOf(words: string, macros: Macros): Attributes {
  const attributes: Attributes = {};
  for (const word of words.split(/\s+/)) {
    const [, sign, name, value] = ATTRIBUTE.exec(word) ?? [];
    if (name) attributes[name as keyof Attributes] = sign === '!' ? undefined : sign === '' && value !== 'false';
    else Object.assign(attributes, macros.get(word));
  }
  return attributes;
}

/** As in .gitignore, except that a folder's name does not stand for the files in it. */
function patternTest(base: string, pattern: string): Line['matches'] {
  const glob = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  const options = { dot: true, posix: true, nonegate: true, nocase: ignoresCase, windows: false, strictSlashes: true };
  const matches = attempt(() =>
    picomatch(
      glob.replace(/\\.|([(){}|+@])/g, (all, odd) => (odd ? `\\${all}` : all)),
      options,
    ),
  );
  return (file) => matches?.(relativePath(base, file)) ?? false;
}
