/** Writes the buffer that a `TokenFile` reads. */
import { hashText } from '../base/hash';
import { narrowestWidth, packColumns } from './columns';
import type { TextRange } from './flat-tree';
import type { Outline, Unit } from './outline';
import type { Units } from './token-file';
import type { TokenList } from './token-list';
import { UnitFlag } from './unit-flags';
import { classOfWord } from './word-class';

/** What syntax errors did to a text. */
export interface Damage {
  recovered: readonly TextRange[];
  unread: readonly TextRange[];
}

export function packTokenFile(
  text: string,
  tokens: TokenList,
  outline: Outline,
  joints: Int32Array,
  damage: Damage,
  markup: readonly TextRange[],
): Uint8Array {
  const { lists, callees, expressions } = outline;
  const starts = tokens.starts.subarray(0, tokens.count);
  const { lengths, longest } = measureTokens(tokens);
  const { wordBytes, wordEnds } = encodeWords(tokens.wordTexts);
  const units = packUnits(lists);
  return packColumns([
    [tokens.words.subarray(0, tokens.count), Math.max(2, narrowestWidth(wordEnds.length))],
    [starts, narrowestWidth(text.length)],
    [lengths, narrowestWidth(longest)],
    [findLineStarts(text), narrowestWidth(text.length)],
    [tokens.wordKinds, 1],
    [wordEnds, narrowestWidth(wordBytes.length)],
    [wordBytes, 1],
    [units.flags, 1],
    [units.starts, 4],
    [units.ends, 4],
    [units.limits, 4],
    [units.substance, 4],
    [units.slight, 4],
    [units.logic, 4],
    [callees, narrowestWidth(tokens.count)],
    [tokens.wordTexts.map((word) => hashText(word)), 4],
    [tokens.wordTexts.map((word, index) => classOfWord(tokens.wordKinds[index], word)), 1],
    [expressions.flatMap(({ start, end, substance, logic }) => [start, end, substance, logic]), 4],
    [boundsOf(damage.recovered), 4],
    [boundsOf(damage.unread), 4],
    [joints, narrowestWidth(largestOf(joints))],
    [boundsOf(markup), 4],
  ]);
}

/** The start and end of each range in order, with those that touch made one. */
function boundsOf(ranges: readonly TextRange[]): number[] {
  const bounds: number[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const reached = bounds.at(-1) ?? -1;
    if (start > reached) bounds.push(start, end);
    else bounds[bounds.length - 1] = Math.max(reached, end);
  }
  return bounds;
}

function largestOf(values: Int32Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, values[index]);
  return largest;
}

function measureTokens({ count, starts, ends }: TokenList): { lengths: Int32Array; longest: number } {
  const lengths = new Int32Array(count);
  let longest = 0;
  for (let position = 0; position < count; position++) {
    lengths[position] = ends[position] - starts[position];
    longest = Math.max(longest, lengths[position]);
  }
  return { lengths, longest };
}

function encodeWords(texts: readonly string[]): { wordBytes: Buffer; wordEnds: Int32Array } {
  const joined = texts.join('');
  const isAscii = Buffer.byteLength(joined) === joined.length;
  const wordEnds = new Int32Array(texts.length);
  for (let word = 0, end = 0; word < texts.length; word++) {
    wordEnds[word] = end += isAscii ? texts[word].length : Buffer.byteLength(texts[word]);
  }
  // Word by word, or the halves of a surrogate pair in two words would fuse.
  const wordBytes = isAscii ? Buffer.from(joined) : Buffer.concat(texts.map((text) => Buffer.from(text)));
  return { wordBytes, wordEnds };
}

/** The start of each line, and then the text's end. A lone CR must have been replaced. */
function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  starts.push(text.length);
  return starts;
}

function packUnits(lists: readonly Unit[][]): Units {
  const count = lists.reduce((sum, list) => sum + list.length, 0);
  const [starts, ends, limits] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  const [substance, slight, logic] = [new Int32Array(count + 1), new Int32Array(count + 1), new Int32Array(count + 1)];
  const flags = new Uint8Array(count);
  let index = 0;
  for (const list of lists) {
    const first = index;
    for (const unit of list) {
      starts[index] = unit.start;
      ends[index] = unit.end;
      flags[index] = unit.flags;
      substance[index + 1] = substance[index] + unit.substance;
      slight[index + 1] = slight[index] + unit.slight;
      logic[index + 1] = logic[index] + unit.logic;
      index++;
    }
    for (let sibling = index - 1, limit = index; sibling >= first; sibling--) {
      if (flags[sibling] & UnitFlag.silenced) limit = sibling;
      limits[sibling] = limit;
    }
  }
  return { starts, ends, limits, flags, substance, slight, logic };
}
