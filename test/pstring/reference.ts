// Brute force, straight from the definitions, and the texts to try it on.
import fc from 'fast-check';
import { parameterCode, SEPARATOR, staticCode } from '../../src/pstring/codes';

export const isLowerCase = (symbol) => /[a-z]/.test(symbol);

/** Lower-case letters and digits are parameters of two alphabets, `|` separates texts, and the rest is static. */
export function encode(text) {
  return Int32Array.from([...text], (symbol, position) => {
    if (symbol === '|') return SEPARATOR;
    if (!/[a-z\d]/.test(symbol)) return staticCode(symbol.charCodeAt(0) - 65);
    const before = text.slice(0, position).split('|').at(-1);
    return parameterCode(before.includes(symbol) ? before.length - before.lastIndexOf(symbol) : 0, +/\d/.test(symbol));
  });
}

const alphabetOf = (symbol) => (isLowerCase(symbol) ? 'letter' : /\d/.test(symbol) ? 'digit' : symbol);

export function pMatches(a, b) {
  const sameUse = (symbol, at) => alphabetOf(symbol) === alphabetOf(b[at]) && a.indexOf(symbol) === b.indexOf(b[at]);
  return a.length === b.length && [...a].every(sameUse);
}

export function occurrences(text, pattern) {
  const starts = Array.from({ length: text.length + 1 }, (_, start) => start);
  return starts.filter((start) => pMatches(text.slice(start, start + pattern.length), pattern));
}

const word = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), maxLength, size: 'max' });

/** Random and periodic texts, with and without static symbols, each with patterns that occur and patterns that nearly do. */
export const textsWithPatterns = fc
  .constantFrom('x', 'xy', 'AB', 'xyA', 'wxyz', 'uvwxyzABC', 'xy12A', 'xyA|')
  .chain((letters) => {
    const periodic = fc
      .tuple(word(letters, 3), word(letters, 6), fc.integer({ min: 2, max: 20 }), word(letters, 3))
      .map(([head, period, times, tail]) => (head + period.repeat(times) + tail).repeat(2));
    const cut = fc.tuple(fc.nat(), fc.nat(40), fc.nat(), word(letters, 1));
    return fc.tuple(fc.oneof(word(letters, 120), periodic), fc.array(cut, { minLength: 12, maxLength: 12 }));
  })
  .map(([text, cuts]) => ({
    text,
    patterns: cuts.flatMap(([from, length, at, symbol]) => {
      const piece = text.substr(from % (text.length + 1), length);
      const changed = [...piece].toSpliced(at % (piece.length + 1), 1, symbol).join('');
      return [piece, changed].map((pattern) => pattern.replaceAll('|', ''));
    }),
  }));
