/**
 * IPython's additions to a cell's language: `%magic`, `!command`, `name?`, and a first line such as `%%bash`. Polyglot
 * notebooks have `#!magic` and `#r "package"`, and a first line such as `#!pwsh`.
 */
import { cellOf } from '../../code/cells';
import { type Language, languageById, languageOfPath } from '../../syntax/language';

export interface CellCode {
  language: Language;
  /** The cell's text with its magics blanked, so that offsets and lines stay as they were. */
  code: string;
}

/** VS Code's language id for every cell of a Polyglot notebook, whatever its kernel. */
export const POLYGLOT = 'polyglot-notebook';

const POLYGLOT_KERNEL =
  /^\s*#!([cf]#|[cf]sharp|pwsh|powershell|js|javascript|python|r|html|md|markdown|mermaid|[ks]ql|value|http)(?![\w#])([^\r\n]*)/i;
const POLYGLOT_MAGIC = /^[ \t]*#(?:!|(?:r|i|load)[ \t]*")[^\r\n]*/gm;
const CELL_MAGIC = /^\s*%%(\w+)([^\r\n]*)/;
/** These run their cell in the kernel's own language. Others hold SQL, HTML and the like. */
const TRANSPARENT = /^(?:time|timeit|capture|prun|debug|memit|px|ipytest|pyspark|local)$/;
const OTHER_NAMES = new Map(
  Object.entries({
    python: 'ipython pypy pyspark',
    shellscript: 'bash sh zsh',
    javascript: 'js node nodejs',
    csharp: 'c#',
    cpp: 'c++',
    powershell: 'pwsh',
  }).flatMap(([id, names]) => names.split(' ').map((name) => [name, id] as const)),
);

const PYTHON_MAGIC = /[ \t]*(?:[\w.,()[\]* ]+=[ \t]*)?(?:%+[A-Za-z]|!)|[ \t]*\?|[ \t]*[\w.*]+\?+[ \t]*(?![^\r\n])/y;
const KERNEL_MAGIC = /[ \t]*%[A-Za-z]\w*(?![\w%])/y;
/** These take a statement, which may go on inside brackets. */
const TIMING = /[ \t]*%(?:time|timeit|prun) /y;
/** With the lines that a backslash adds to it. */
const REST_OF_LINE = /(?:\\\r?\n|[^\r\n])*/y;
/** What hides a line's start from IPython: a string, a comment, brackets or a backslash. */
const LANDMARK = /"""|'''|["'#([{)\]}]|\\\r?[^]|\r\n?|\n/g;

/** By any name that a kernel or a magic gives it, such as `python3`, `C++17` or `bash`. */
export function kernelLanguage(name: string): Language | undefined {
  const plain = name.toLowerCase().replace(/^dotnet-interactive\.|[\d. ]+$/g, '');
  const language = languageById(OTHER_NAMES.get(plain) ?? plain);
  return language?.grammar ? language : undefined;
}

/** Nothing if the cell is in no language that is read. */
export function codeOfCell(text: string, own: Language | undefined): CellCode | undefined {
  // In any other language, `#!python` is a comment.
  const magic = CELL_MAGIC.exec(text) ?? (!own || own.id === 'csharp' ? POLYGLOT_KERNEL.exec(text) : null);
  const language = magic ? languageOfMagic(magic[1], magic[2].trim().split(/\s+/), own) : own;
  if (!language?.grammar) return undefined;
  const start = magic?.[0].length ?? 0;
  const rest = language.id === 'csharp' ? text.slice(start).replace(POLYGLOT_MAGIC, blank) : text.slice(start);
  return { language, code: blank(text.slice(0, start)) + (language === own ? withoutLineMagics(rest, own) : rest) };
}

/** What to give a parser for the text of any file or cell. */
export function parsableText({ path, text, language }: { path: string; text: string; language: Language }): string {
  return (cellOf(path) && codeOfCell(text, language)?.code) ?? text;
}

function languageOfMagic(name: string, words: string[], own: Language | undefined): Language | undefined {
  if (TRANSPARENT.test(name)) return own;
  if (name === 'writefile' || name === 'file') return languageOfPath(words[words.length - 1]);
  return kernelLanguage(name === 'script' ? words[0] : name);
}

function withoutLineMagics(text: string, { id }: Language): string {
  const magic = id === 'python' ? PYTHON_MAGIC : KERNEL_MAGIC;
  let code = '';
  for (let offset = 0; offset < text.length;) {
    if (lengthAt(magic, text, offset) === 0) {
      offset = nextStatement(text, offset);
      continue;
    }
    const end =
      lengthAt(TIMING, text, offset) > 0 ? nextStatement(text, offset) : offset + lengthAt(REST_OF_LINE, text, offset);
    code += text.slice(code.length, offset) + blank(text.slice(offset, end));
    offset = end;
  }
  return code + text.slice(code.length);
}

/** The start of the next line that is in no string and no brackets. */
function nextStatement(text: string, from: number): number {
  let [depth, closer] = [0, ''];
  LANDMARK.lastIndex = from;
  for (let match; (match = LANDMARK.exec(text));) {
    const [mark] = match;
    if (/^[\r\n]/.test(mark)) {
      if (closer.length === 1) closer = '';
      if (!closer && depth <= 0) return LANDMARK.lastIndex;
    } else if (closer) {
      if (closer !== '#' && mark.startsWith(closer)) [LANDMARK.lastIndex, closer] = [match.index + closer.length, ''];
    } else if (/^["'#]/.test(mark)) closer = mark;
    else depth += Number('([{'.includes(mark)) - Number(')]}'.includes(mark));
  }
  return text.length;
}

function lengthAt(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0].length ?? 0;
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}
