/** What a literal is, however it was written: the same value gives the same text. */
import { createHash } from 'node:crypto';

/** A longer value is stored as its beginning and a digest. */
const LONGEST_VALUE = 64;

const OPENING_QUOTE = /^(?:[a-z@$\d]{0,3}#*("""|'''|["'`])|%[qQ]?[([{<]|:)/i;
const CLOSING_QUOTE = /(?:"""|'''|["'`])#*$/;
const SIMPLE_ESCAPES: Partial<Record<string, string>> = { n: '\n', t: '\t', r: '\r', '\n': '' };

export function stringValue(source: string): string {
  const [opening = '', quote = ''] = OPENING_QUOTE.exec(source) ?? [];
  const prefix = opening.slice(0, opening.length - quote.length);
  const closingLength = quote ? quote.length + (prefix.match(/#/g)?.length ?? 0) : opening.startsWith('%') ? 1 : 0;
  const content = source.slice(opening.length, Math.max(opening.length, source.length - closingLength));
  return shorten(/[r@]/i.test(prefix) ? unifyLineEnds(content) : unescape(content));
}

/** A piece keeps the delimiters of the code next to it, less any space inside them. */
export function pieceValue(source: string, isFirst: boolean, isLast: boolean): string {
  const opened = isFirst ? source.replace(OPENING_QUOTE, '') : source.trimStart();
  return shorten(unescape(isLast ? opened.replace(CLOSING_QUOTE, '') : opened.trimEnd()));
}

export function proseValue(source: string): string {
  return shorten(source.replace(/\s+/g, ' '));
}

export function numberValue(source: string): string {
  if (/^[1-9]\d*$/.test(source)) return shorten(source);
  const digits = source.toLowerCase().replace(/[_']/g, '');
  const value = Number(digits);
  // A leading zero means octal in some languages, and a long integer would be rounded.
  const isFaithful = Math.abs(value) <= Number.MAX_SAFE_INTEGER && !/^0\d/.test(digits);
  return isFaithful ? String(value) : shorten(digits);
}

export function shorten(value: string): string {
  if (value.length <= LONGEST_VALUE) return value;
  const digest = createHash('sha1').update(value).digest('base64').slice(0, 12);
  return `${value.slice(0, LONGEST_VALUE - 16)}…${digest}`;
}

/** The part of a stored value that is fit to show. */
export function withoutDigest(value: string): string {
  return value.replace(/(?<=^.{24,}…)[\w+/]{12}$/s, '');
}

function unifyLineEnds(text: string): string {
  return text.includes('\r') ? text.replaceAll('\r\n', '\n') : text;
}

function unescape(content: string): string {
  const text = unifyLineEnds(content);
  if (!text.includes('\\')) return text;
  return text.replace(
    /\\(?:x([\da-f]{2})|u([\da-f]{4})|(.))/gis,
    (escape, byte?: string, unit?: string, char?: string) => {
      if (char === undefined) return String.fromCharCode(parseInt(byte ?? unit ?? '', 16));
      return SIMPLE_ESCAPES[char] ?? (/\w/.test(char) ? escape : char);
    },
  );
}
