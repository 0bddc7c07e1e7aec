/** Tells files that people write from those they do not. */
import path from 'node:path';

const HEAD_LENGTH = 8000;
/** Random bytes have a tenth control characters, and source code all but none. */
const MOST_CONTROL_CHARACTERS = 0.02;
const MINIFIED = { meanLine: 200, longLine: 500, punctuation: 0.02 };

const MINIFIED_NAME = /[.-]min\.[cm]?js$/i;
const GENERATED_NAME = /(?:\.(?:pb|g|freezed|designer|generated)|_pb2(?:_grpc)?)\.\w+$/i;

/** The comments at the top of a file, and the few kinds of line that may stand before them. */
const HEADER_PART =
  /\s*(?:\/\*[^]*?(?:\*\/|$)|<!--[^]*?-->|<!doctype.*?>|"""[^]*?"""|(?:\/\/|#|<\?php|package |import |['"]use strict).*)/giy;
const GENERATED_MARKS = [
  /@generated\b|<auto-?generated/i,
  /\bthis (?:\w+ )?(?:file|code|class|module|source|header) (?:is|was|has been) (?:auto\w*|machine|mechanically)?[- ]?generated/i,
  /^\W*(?:(?:auto\w*|code|machine)[- ]?generated\b|generated (?:by|from|with|automatically|code|file)\b)/im,
  /^(?=[^]*generated)[^]*\bdo not (?:edit|modify)\b/i,
];

export function skipReasonOfName(file: string): string | undefined {
  const name = path.basename(file);
  return MINIFIED_NAME.test(name) ? 'minified' : GENERATED_NAME.test(name) ? 'generated' : undefined;
}

export function skipReasonOfText(text: string): string | undefined {
  if (isBinary(text)) return 'binary';
  if (isGenerated(text)) return 'generated';
  return isMinified(text) ? 'minified' : undefined;
}

export function isBinary(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  // eslint-disable-next-line no-control-regex -- they are what is counted
  return (head.match(/[\x00-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0) > head.length * MOST_CONTROL_CHARACTERS;
}

function isGenerated(text: string): boolean {
  const header = text.slice(0, HEAD_LENGTH).match(HEADER_PART)?.join('\n') ?? '';
  return /generated/i.test(header) && GENERATED_MARKS.some((mark) => mark.test(header));
}

/** Long lines of code. A long line of prose or base64 has too little punctuation. */
function isMinified(text: string): boolean {
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  const mostLines = text.length / MINIFIED.meanLine;
  const lines = text.split(lineEnd, Math.ceil(mostLines) + 1);
  if (lines.length > mostLines) return false;
  const long = lines.filter((line) => line.length > MINIFIED.longLine).join('');
  return long.length - long.replace(/[;,(){}]/g, '').length > text.length * MINIFIED.punctuation;
}
