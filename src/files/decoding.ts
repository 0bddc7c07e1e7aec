import { isAscii, isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { assetPath } from '../syntax/assets';
import type { codePages } from './code-pages';
import { attempt } from './file-system';

const SNIFFED_BYTES = 512;
const MARKS = { 'utf-8': [0xef, 0xbb, 0xbf], 'utf-16le': [0xff, 0xfe], 'utf-16be': [0xfe, 0xff] };

/** How a file's bytes stand for its text. */
export interface Encoding {
  label: string;
  /** Of its byte-order mark, in bytes. */
  markLength: number;
}

/** By its name on the web, such as `shift_jis`, or in VS Code, such as `shiftjis`. */
export function isKnownEncoding(label: string): boolean {
  return decoderOf(label) !== undefined || loadCodePages().encodingExists(label);
}

/** The text as an editor shows it: without a byte-order mark, and with its line ends as they are. */
export function decode(bytes: Buffer, legacyEncoding = 'windows-1252'): string {
  const { label, markLength } = encodingOf(bytes, legacyEncoding);
  return decodeAs(bytes.subarray(markLength), label);
}

export function encodingOf(bytes: Buffer, legacyEncoding: string): Encoding {
  for (const [label, mark] of Object.entries(MARKS)) {
    if (mark.every((byte, index) => bytes[index] === byte)) return { label, markLength: mark.length };
  }
  const label = utf16Order(bytes) ?? (isUtf8(bytes) || isMostlyUtf8(bytes.toString()) ? 'utf-8' : legacyEncoding);
  return { label, markLength: 0 };
}

export function hasUtf8Mark(path: string): boolean {
  const bytes = attempt(() => fs.readFileSync(path));
  return MARKS['utf-8'].every((byte, index) => bytes?.[index] === byte);
}

export function decodeAs(bytes: Buffer, label: string): string {
  // Node copies Latin-1, which is several times quicker than decoding.
  if (label === 'utf-8') return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const decoder = decoderOf(label);
  // Some releases of Node read windows-1252 as Latin-1, except when streaming.
  return decoder ? decoder.decode(bytes, { stream: true }) + decoder.decode() : loadCodePages().decode(bytes, label);
}

/** Nothing if the encoding cannot hold the text. */
export function encodeAs(text: string, label: string): Buffer | undefined {
  const bytes =
    label === 'utf-8'
      ? Buffer.from(text)
      : attempt(() => loadCodePages().encode(text, decoderOf(label)?.encoding ?? label));
  return bytes && decodeAs(bytes, label) === text ? bytes : undefined;
}

function loadCodePages(): typeof codePages {
  return (createRequire(__filename)(assetPath('code-pages.js')) as { codePages: typeof codePages }).codePages;
}

function decoderOf(label: string) {
  return attempt(() => new TextDecoder(label, { ignoreBOM: true }));
}

/** Without a mark, UTF-16 shows by the zero in every other byte of ASCII text. */
function utf16Order(bytes: Buffer): string | undefined {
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
