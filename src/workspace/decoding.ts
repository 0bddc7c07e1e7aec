import { isUtf8 } from 'node:buffer';
import { attempt } from './files';

const SNIFFED_BYTES = 512;

export function isKnownEncoding(label: string): boolean {
  return attempt(() => new TextDecoder(label)) !== undefined;
}

/** The text as an editor shows it: without a byte-order mark, and with its line ends as they are. */
export function decode(bytes: Buffer, legacyEncoding = 'windows-1252'): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const text = bytes.toString('utf8');
  if (text.startsWith('\ufeff')) return text.slice(1);
  if (isUtf8(bytes) || isMostlyUtf8(text)) return text;
  // Some releases of Node read windows-1252 as Latin-1, except when streaming.
  const decoder = new TextDecoder(legacyEncoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Without a mark, UTF-16 shows by the zero in every other byte of ASCII text. */
function utf16Order(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let index = 0; index < length; index++) if (bytes[index] === 0) zeros[index % 2]++;
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more <= length / 4 || fewer > more / 10) return undefined;
  return zeros[1] === more ? 'utf-16le' : 'utf-16be';
}

/** A stray byte does not make a legacy file of one whose other characters are sound. */
function isMostlyUtf8(text: string): boolean {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  return count(/[\u0080-\ufffc]/g) > 2 * count(/\ufffd/g);
}
