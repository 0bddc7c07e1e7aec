/** Tells files that people write from those they do not. */
import { nameOf } from '../files/paths';
import { type Language, lookalikeOf } from '../syntax/language';
import { isGenerated } from './generated';

/** Part of the cache's keys. Raise it when the verdict on any text changes. */
export const SCREENING_VERSION = 5;

const HEAD_LENGTH = 8000;
/** Random bytes have a tenth control characters, and source code all but none. */
const MOST_CONTROL_CHARACTERS = 0.02;
const MINIFIED = { meanLine: 200, longLine: 500, punctuation: 0.02 };

const MINIFIED_NAME = /[.-]min\.[cm]?js$/i;
const GENERATED_NAME = /(?:\.(?:pb|g|freezed|designer|generated)|_pb2(?:_grpc)?)\.\w+$/i;

export function skipReasonOfName(file: string): string | undefined {
  const name = nameOf(file);
  return MINIFIED_NAME.test(name) ? 'minified' : GENERATED_NAME.test(name) ? 'generated' : undefined;
}

export function skipReasonOfText(text: string, isHandWritten = false): string | undefined {
  if (isBinary(text)) return 'binary';
  if (isHandWritten) return undefined;
  if (isGenerated(text.slice(0, HEAD_LENGTH), text)) return 'generated';
  return isMinified(text) ? 'minified' : undefined;
}

export function skipReasonOfLanguage(text: string, language: Language): string | undefined {
  const lookalike = lookalikeOf(text, language);
  return lookalike && `another language: it looks like ${lookalike}, not ${language.name}`;
}

export function isBinary(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  // eslint-disable-next-line no-control-regex -- they are what is counted
  return (head.match(/[\x00-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0) > head.length * MOST_CONTROL_CHARACTERS;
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
