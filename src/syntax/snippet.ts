/** A typed fragment is rarely a whole program. It is set into surroundings in which it may parse. */
import { type Language, requireLanguage } from './language';

/** A text to parse, and where in it the fragment lies. */
export interface Setting {
  text: string;
  startOffset: number;
  endOffset: number;
}

const PLACEHOLDER = '…';
const BRACKET_OR_QUOTED = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\/|[()[\]{}]/g;
const [OPENERS, CLOSERS] = ['([{', ')]}'];

/** In a language of templates, what starts with a tag, an attribute or a block is markup, and anything else is script. */
export function languageOfSnippet(snippet: string, language: Language): Language {
  const isMarkup = /^\s*(?:<[\w!]|\{[{%#@]|@\w+\s*[({]|[\w:@#.*[\]()-]+=")/.test(snippet);
  return language.markup && !isMarkup ? requireLanguage('typescript') : language;
}

/** Likeliest first. */
export function settingsOf(snippet: string, language: Language): Setting[] {
  const { before, after } = missingBrackets(language.markup ? '' : snippet);
  const heads = before.startsWith('{') ? [before, `if (_) ${before}`] : [before && `_${before}`];
  return indentations(snippet).flatMap((code) =>
    (language.fragments ?? [PLACEHOLDER]).flatMap((fragment) => {
      const [opening, closing] = fragment.split(PLACEHOLDER);
      return heads.map((head) => ({
        text: opening + head + code + after + closing,
        startOffset: opening.length + head.length,
        endOffset: opening.length + head.length + code.length,
      }));
    }),
  );
}

/** The brackets that would balance a text. */
export function missingBrackets(text: string): { before: string; after: string } {
  let before = '';
  const unclosed: string[] = [];
  for (const [token] of text.matchAll(BRACKET_OR_QUOTED)) {
    if (token.length > 1) continue;
    if (OPENERS.includes(token)) unclosed.push(CLOSERS[OPENERS.indexOf(token)]);
    else if (!unclosed.pop()) before = OPENERS[CLOSERS.indexOf(token)] + before;
  }
  return { before, after: unclosed.reduceRight((closers, closer) => `${closers}\n${closer}`, '') };
}

/** Without its margin. A copied selection often lacks the margin on its first line only, so that is tried as well. */
function indentations(snippet: string): string[] {
  const [first, ...rest] = snippet
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const dedented = dedent([first, ...rest]).join('\n');
  const restDedented = [first.trimStart(), ...dedent(rest)].join('\n');
  if (/^\s/.test(first) || restDedented === dedented || rest.some(endsLongString)) return [dedented];
  const isRestNested = /[:{([]\s*$/.test(first) && !/^\s*(?:[)\]}]|end\b)/.test(rest[rest.length - 1]);
  return isRestNested ? [dedented, restDedented] : [restDedented, dedented];
}

/** The margin inside a string is part of its value. */
function endsLongString(line: string): boolean {
  return (line.match(/`|"""|'''/g)?.length ?? 0) % 2 === 1;
}

function dedent(lines: string[]): string[] {
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(margin));
}
