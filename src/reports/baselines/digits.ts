/** An outline is a row of hashes, each written in this many characters. */
export const HASH_WIDTH = 3;

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

export function digitsOf(hash: number): string {
  return DIGITS[hash & 63] + DIGITS[(hash >>> 6) & 63] + DIGITS[(hash >>> 12) & 63];
}

/** The hashes that an outline was written from, as far as it has them. */
export function hashesIn(outline: string): number[] {
  const digitAt = (index: number) => DIGITS.indexOf(outline[index]);
  return Array.from({ length: outline.length / HASH_WIDTH }, (_, index) => {
    const at = index * HASH_WIDTH;
    return digitAt(at) | (digitAt(at + 1) << 6) | (digitAt(at + 2) << 12);
  });
}
