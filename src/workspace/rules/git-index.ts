/**
 * The paths in git's index, in versions 2 to 4 and split or not, after gitformat-index(5).
 *
 * Layout: a header; the entries, each with 40 bytes of file status, a hash, flags and a path; extensions; a checksum.
 * A path is kept with one character for each byte, so that the order of strings is git's.
 */
import { attempt } from '../../files/file-system';

const HEADER_BYTES = 12;
const STATUS_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

interface Index {
  paths: string[];
  /** The extension by which a split index names the shared one, and the entries that it deletes from it. */
  link?: Buffer;
}

/** Sorted. An index that is missing or damaged tracks nothing. */
export function trackedPaths(read: (name: string) => Buffer | undefined, hashBytes: number): string[] {
  const load = (name: string): Index => {
    const bytes = read(name);
    return (bytes && attempt(() => parse(bytes, hashBytes))) ?? { paths: [] };
  };
  const { paths, link } = load('index');
  if (!link) return paths;
  const shared = load(`sharedindex.${link.toString('hex', 0, hashBytes)}`).paths;
  attempt(() => blankMarked(shared, link.subarray(hashBytes)));
  // An entry that replaces a shared one has no path of its own.
  return [...shared, ...paths].filter(Boolean).sort();
}

/** Throws a RangeError if it runs off the end. */
function parse(bytes: Buffer, hashBytes: number): Index | undefined {
  const version = bytes.readUInt32BE(4);
  if (bytes.toString('latin1', 0, 4) !== 'DIRC' || version < 2 || version > 4) return undefined;
  const paths: string[] = [];
  let offset = HEADER_BYTES;
  for (let left = bytes.readUInt32BE(8), path = ''; left > 0; left--) {
    const start = offset;
    offset += STATUS_BYTES + hashBytes;
    offset += bytes.readUInt16BE(offset) & HAS_MORE_FLAGS ? 4 : 2;
    // Version 4 says how much to drop from the end of the previous path.
    let dropped = path.length;
    if (version === 4) {
      dropped = bytes[offset] & 0x7f;
      while (bytes[offset++] & 0x80) dropped = ((dropped + 1) << 7) | (bytes[offset] & 0x7f);
    }
    const end = bytes.indexOf(0, offset);
    if (end < 0) return undefined;
    path = path.slice(0, path.length - dropped) + bytes.toString('latin1', offset, end);
    paths.push(path);
    offset = version === 4 ? end + 1 : start + ((end - start + 8) & ~7);
  }
  while (offset + 8 <= bytes.length - hashBytes) {
    const end = offset + 8 + bytes.readUInt32BE(offset + 4);
    if (bytes.toString('latin1', offset, offset + 4) === 'link')
      return { paths, link: bytes.subarray(offset + 8, end) };
    offset = end;
  }
  return { paths };
}

/** An EWAH bitmap has words of 64 bits: a marker gives a run of equal words, and how many plain ones follow it. */
function blankMarked(paths: string[], bitmap: Buffer): void {
  const wordAt = (index: number) => bitmap.readBigUInt64BE(8 + 8 * index);
  for (let index = 0, bit = 0; index < bitmap.readUInt32BE(4);) {
    const marker = wordAt(index++);
    const run = 64 * Number((marker >> 1n) & 0xffffffffn);
    if (marker & 1n) paths.fill('', bit, bit + run);
    bit += run;
    for (let plain = Number(marker >> 33n); plain > 0; plain--, bit += 64) {
      for (let word = wordAt(index++), at = bit; word > 0n; word >>= 1n, at++)
        if (word & 1n) paths.fill('', at, at + 1);
    }
  }
}
