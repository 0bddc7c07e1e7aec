/**
 * Finds the functions of a text by patterns and indentation, to have a count that owes nothing to a grammar.
 * It counts the named functions whose body has lines of its own.
 */
import { firstWhere } from '../../src/base/arrays';

/** Lines count from 0, and both are included. */
export interface CountedFunction {
  first: number;
  last: number;
  /** The offset of each word in it, outside comments and strings. */
  words: number[];
}

const TRIPLE = String.raw`"""[^]*?"""`;
const DOUBLE = String.raw`"(?:\\[^]|[^"\\])*"`;
const ONE_LINE = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const SINGLE = String.raw`'(?:\\[^]|[^'\\])*'`;
const CHARACTER = String.raw`'(?:\\.\w*|[^'\\\n])'`;
const BACKTICK = String.raw`\x60(?:\\[^]|[^\x60\\])*\x60`;
const SLASHES = String.raw`//.*|/\*[^]*?\*/`;
const HASH = String.raw`(?<!\S)#.*`;
const HEREDOC = String.raw`<<[<~-]?['"]?([A-Z_]+)\b[^]*?\n\s*\1\b`;
const DIRECTIVE = String.raw`^[ \t]*#(?:\\\r?\n|.)*`;

/** A type, a name and a parenthesis. Only a brace after the parameters makes it a definition. */
const TYPED = String.raw`(?!(?:return|new|else|await|throw|case|if|for|foreach|while|switch|do|catch|using|lock|try|typedef)\b)(?!.*\b(?:class|record|struct|enum|interface)\s+\w+\()[\w@][\w .,:<>[\]*&?]*[ *&][\w:~]+(?:<[\w, ]+>)?\(`;
const SCRIPT = String.raw`(?:(?:export|default|async) )*function\b[ *]+\w|(?:export )?const \w+ = (?:async )?\([^()]*\)[^=()]*=> \{$|(?:(?:static|async|get|set|public|private|protected) )*(?!(?:if|for|while|switch|catch|function)\b)\w+\([^()]*\)(?::[^=()]+)? \{$`;
const SCRIPT_NOISE = [SLASHES, ONE_LINE, BACKTICK, String.raw`(?<=[(=,:] ?)/(?:\\.|[^/\n])+/`];
const after = (keyword: string) => String.raw`(?:[\w@]+(?:[([][\w: ]*[)\]])? )*${keyword}`;

/** For each language: a function's first line, less its margin, and then what comments and strings look like. */
const RULES: Record<string, [header: string, ...noise: string[]]> = {
  c: [TYPED, SLASHES, ONE_LINE, DIRECTIVE],
  cpp: [TYPED, String.raw`R"(\w*)\([^]*?\)\1"`, SLASHES, ONE_LINE, DIRECTIVE],
  csharp: [TYPED, TRIPLE, '@"(?:""|[^"])*"', SLASHES, ONE_LINE, DIRECTIVE],
  dart: [TYPED, TRIPLE, "'''[^]*?'''", SLASHES, ONE_LINE],
  elixir: [String.raw`def(?:p|macro|macrop)? `, TRIPLE, "'''[^]*?'''", HASH, ONE_LINE],
  go: ['func [(\\w]', SLASHES, ONE_LINE, '`[^`]*`'],
  java: [TYPED, TRIPLE, SLASHES, ONE_LINE],
  javascript: [SCRIPT, ...SCRIPT_NOISE],
  kotlin: [after('fun (?!interface)'), TRIPLE, SLASHES, ONE_LINE, '`.*?`'],
  lua: [
    String.raw`(?:local )?(?:function \w|[\w.]+ = function\b)`,
    String.raw`(?:--)?\[(=*)\[[^]*?\]\1\]`,
    '--.*',
    ONE_LINE,
  ],
  'objective-c': [String.raw`[-+] ?\(\w|${TYPED}`, SLASHES, ONE_LINE, DIRECTIVE],
  php: [after('function &?\\w'), HEREDOC, SLASHES, DOUBLE, SINGLE],
  powershell: ['[Ff]unction \\w', '<#[^]*?#>', `@(["'])[^]*?^\\1@`, HASH, '"(?:`[^]|[^"`])*"', "'[^']*'"],
  python: [after('def '), TRIPLE, "'''[^]*?'''", '#.*', ONE_LINE],
  r: [String.raw`[\w.]+ (?:<-|=) function\(`, '#.*', DOUBLE, SINGLE, '`.*?`'],
  ruby: ['def ', HEREDOC, HASH, ONE_LINE],
  rust: [after('fn '), String.raw`\br(#*)"[^]*?"\1`, SLASHES, DOUBLE, CHARACTER],
  scala: [after('def '), TRIPLE, SLASHES, DOUBLE, CHARACTER],
  shellscript: [String.raw`(?:function [\w:.-]+|[\w:.-]+ ?\(\))`, HEREDOC, HASH, String.raw`\\.`, DOUBLE, "'[^']*'"],
  solidity: ['(?:function|modifier) ', SLASHES, ONE_LINE],
  swift: [after('(?:func |init[(?])'), TRIPLE, SLASHES, DOUBLE, DIRECTIVE],
  typescript: [SCRIPT, ...SCRIPT_NOISE],
  typescriptreact: [SCRIPT, ...SCRIPT_NOISE],
  zig: [after('fn \\w'), String.raw`\\\\.*`, '//.*', DOUBLE, CHARACTER],
};

const BY_INDENTATION = new Set(['python', 'scala', 'kotlin']);
const CLOSER = /^\s*(?:\}|end\b)/;
const CLAUSE = /^\s*(?:[){]|where\b|rescue\b|ensure\b|else\b|catch\b|after\b|do$|\w+:$)/;

export function countFunctions(text: string, languageId: string): CountedFunction[] {
  const [header, ...noise] = RULES[languageId];
  const bare = text.replace(new RegExp(noise.join('|'), 'gm'), (match) => blank(match));
  const lines = bare.split('\n').map((line) => line.trimEnd());
  const isHeader = new RegExp(`^\\s*(?:${header})`);
  // Some languages make these three words optional, and then they give no token.
  const words = Array.from(
    bare.matchAll(/(?<![\w$@#.\\-])(?!(?:then|do|function)\b)[A-Za-z_]\w*/g),
    (match) => match.index,
  );
  const lineStarts = [0, ...Array.from(bare.matchAll(/\n/g), (match) => match.index + 1), Infinity];
  const wordAt = (line: number) => firstWhere(0, words.length, (index) => words[index] >= lineStarts[line]);
  return lines.flatMap((line, first) => {
    const last = isHeader.test(line) ? lastLineOf(lines, first, BY_INDENTATION.has(languageId)) : first;
    // A docstring is a comment.
    if (languageId === 'python' && lines.slice(first + 1, last + 1).every((each) => !/\w/.test(each))) return [];
    return last > first ? [{ first, last, words: words.slice(wordAt(first), wordAt(last + 1)) }] : [];
  });
}

/** Of a string, a mark stays at each end, so that its lines still count as the function's. */
function blank(noise: string): string {
  const spaces = noise.replace(/[^\n]/g, ' ');
  const isComment = /^\s*(?:\/[/*]|#|--|<#)/.test(noise);
  return isComment || noise.length < 2 ? spaces : `\x01${spaces.slice(1, -1)}\x01`;
}

/** The line that closes the body, or `first` if there is no body. */
function lastLineOf(lines: readonly string[], first: number, needsNoCloser: boolean): number {
  const margin = lines[first].search(/\S/);
  let [last, hasBody] = [first, false];
  for (let index = first + 1; index < lines.length; index++) {
    const line = lines[index];
    const own = line.search(/\S/);
    if (own < 0) continue;
    hasBody ||= /(?:[{:=]|\bdo|^\s*(?:def|local)\b.*|\bfunction\b.*\))$/.test(lines[last]);
    if (!hasBody && /[;}]$/.test(lines[last])) return first;
    if (last === first && /[;}]$|\bend$/.test(lines[first])) break;
    // Dart's named parameters are in braces.
    if (own === margin && line.endsWith('});') && lines[first].split('(').length > lines[first].split(')').length)
      return first;
    if (own === margin && CLOSER.test(line) && !/^\s*\}[\])]*(?:\) ?|: .*|, .*)[{=].*$|\{$/.test(line)) return index;
    if (own <= margin && !CLAUSE.test(line) && !line.endsWith('{') && line[own] !== '\x01') break;
    if (own <= margin && line.endsWith('{') && !CLAUSE.test(line) && !CLOSER.test(line)) break;
    if (own <= margin && needsNoCloser && !/[){]/.test(line[own]) && line[own] !== '\x01') break;
    last = index;
  }
  return needsNoCloser ? last : first;
}
