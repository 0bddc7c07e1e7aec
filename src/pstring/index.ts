/** `paramatch/pstring`: parameterized matching over strings of any symbols. */
import { Encoder } from './encodings';
import { buildCodeIndex, INDEX_KINDS, type IndexKind } from './index-kinds';

export { prev, spe } from './encodings';
export { INDEX_KINDS, type IndexKind };

export interface PStringIndex<T> {
  /**
   * Where a one-to-one renaming of parameters turns `pattern` into the text: ascending positions from 0. The empty
   * pattern matches at every position, the text's end included. A static symbol that the text lacks matches nowhere.
   */
  find(pattern: Iterable<T>): number[];
  /** With the root and the end marker's nodes; 0 for `array`. */
  readonly nodeCount: number;
}

/**
 * Indexes `text`, any iterable of symbols. A string counts by code points. All kinds give the same answers.
 *
 * @param isParameter Tells parameters, which may be renamed, from static symbols.
 * @example
 * buildIndex('tray', 'xyzAxxxAyyzAzx', (symbol) => 'xyz'.includes(symbol)).find('yAzz'); // [2, 6]
 */
export function buildIndex<T>(
  kind: IndexKind,
  text: Iterable<T>,
  isParameter: (symbol: T) => boolean,
): PStringIndex<T> {
  if (!INDEX_KINDS.includes(kind)) {
    throw new RangeError(`Unknown index kind "${kind}": choose one of ${INDEX_KINDS.join(', ')}.`);
  }
  if (typeof isParameter !== 'function') throw new TypeError('isParameter must be a function of a symbol.');
  const encoder = new Encoder(isParameter);
  const index = buildCodeIndex(kind, encoder.encodeText(iterable(text, 'text')));
  return {
    nodeCount: index.nodeCount,
    find: (pattern) => Array.from(index.find(encoder.encodePattern(iterable(pattern, 'pattern')))),
  };
}

function iterable<T>(value: Iterable<T>, name: string): Iterable<T> {
  if (Symbol.iterator in Object(value)) return value;
  throw new TypeError(`The ${name} must be a string or another iterable of symbols.`);
}
