import { firstWhere } from '../base/arrays';
import { type Column, unpackColumns } from './columns';
import { TokenKind } from './token-kind';

/** A place in a text. Both count from 0, and `character` counts UTF-16 units, as in the language server protocol. */
export interface Point {
  line: number;
  character: number;
}

/** Both count from 0, and both are included. */
export interface LineRange {
  first: number;
  last: number;
}

/**
 * A file's units: the statements, members, declarations and function literals at which a copy may start and end.
 * Siblings are adjacent and in order, so a run of them is a range of indexes.
 */
export interface Units {
  starts: Int32Array;
  ends: Int32Array;
  /** The index just past the last sibling that a copy starting here may reach. */
  limits: Int32Array;
  flags: Uint8Array;
  /** Running totals before each index, modulo 2^32, of the `Unit` fields of these names. */
  substance: Int32Array;
  slight: Int32Array;
  logic: Int32Array;
}

/** An expression is four integers in a row; its `substance` and `logic` are as for a unit. */
export const ExpressionField = { start: 0, end: 1, substance: 2, logic: 3, count: 4 } as const;

const COLUMN_COUNT = 22;

/**
 * Everything that is kept of a parsed file, without its text. It does not depend on any option.
 *
 * Layout: one buffer of columns, which is what a worker hands over and what the cache stores. A token is a word and a
 * range of the text; a word is a distinct kind and text. A token that the text only implies has an empty range.
 */
export class TokenFile {
  readonly words: Column;
  readonly units: Units;
  /** The long expressions, at which a near copy may start and end as well. */
  readonly expressions: Int32Array;
  /** By word: a hash of its text, which is the same in every file. */
  readonly wordHashes: Int32Array;
  /** By word: its `WordClass`. */
  readonly wordClasses: Uint8Array;
  /** The shape of the syntax tree, as joints.ts lays it out. */
  readonly joints: Column;
  private readonly starts: Column;
  private readonly lengths: Column;
  private readonly lineStarts: Column;
  private readonly callees: Column;
  /** Each holds the start and end offsets of some ranges, in order. */
  private readonly recovered: Column;
  private readonly unread: Column;
  private readonly markup: Column;
  private readonly wordKinds: Column;
  private readonly wordEnds: Column;
  private readonly wordBytes: Buffer;

  constructor(readonly bytes: Uint8Array) {
    const columns = unpackColumns(bytes, COLUMN_COUNT);
    [this.words, this.starts, this.lengths, this.lineStarts, this.wordKinds, this.wordEnds] = columns;
    this.wordBytes = Buffer.from(columns[6].buffer, columns[6].byteOffset, columns[6].length);
    const [starts, ends, limits, substance, slight, logic] = columns.slice(8) as Int32Array[];
    this.callees = columns[14];
    this.wordHashes = columns[15] as Int32Array;
    this.wordClasses = columns[16] as Uint8Array;
    this.expressions = columns[17] as Int32Array;
    [this.recovered, this.unread, this.joints, this.markup] = columns.slice(18);
    this.units = { starts, ends, limits, substance, slight, logic, flags: columns[7] as Uint8Array };
  }

  get tokenCount(): number {
    return this.words.length;
  }

  get wordCount(): number {
    return this.wordKinds.length;
  }

  /** A line break at the very end starts no further line. */
  get lineCount(): number {
    const { lineStarts } = this;
    const breaks = lineStarts.length - 2;
    return lineStarts[breaks] === lineStarts[breaks + 1] ? breaks : breaks + 1;
  }

  get hasUnreadLines(): boolean {
    return this.unread.length > 0;
  }

  /** The runs of lines that the grammar could not make sense of. */
  get unreadLines(): LineRange[] {
    const lineOf = (index: number) => this.pointAt(this.unread[index]).line;
    return Array.from({ length: this.unread.length / 2 }, (_, run) => ({
      first: lineOf(2 * run),
      last: lineOf(2 * run + 1),
    }));
  }

  startOf(position: number): number {
    return this.starts[position];
  }

  endOf(position: number): number {
    return this.starts[position] + this.lengths[position];
  }

  isImplied(position: number): boolean {
    return this.lengths[position] === 0;
  }

  /** Whether a token is the name in `{a}`. Its implied key is two tokens before it. */
  isShorthand(position: number): boolean {
    return position >= 2 && this.isImplied(position - 2) && this.kindOf(position - 2) === TokenKind.Member;
  }

  /** Whether a token is a name that is called. */
  isCallee(position: number): boolean {
    const { callees } = this;
    return callees[firstWhere(0, callees.length, (index) => callees[index] >= position)] === position;
  }

  /** Whether any of the tokens [start, end) was read through recovery, so that release 0.1.0 read it differently. */
  isRecovered(start: number, end: number): boolean {
    const { recovered } = this;
    const next = firstWhere(0, recovered.length, (index) => recovered[index] > this.startOf(start));
    return start < end && next < recovered.length && (next % 2 === 1 || recovered[next] < this.endOf(end - 1));
  }

  /** Whether a token is part of a template, and not of a script. */
  isMarkup(position: number): boolean {
    const { markup } = this;
    if (markup.length === 0) return false;
    // An implied token stands at the end of the code that it belongs to.
    const offset = this.startOf(position) - Number(this.isImplied(position));
    return firstWhere(0, markup.length, (index) => markup[index] > offset) % 2 === 1;
  }

  kindOf(position: number): TokenKind {
    return this.wordKind(this.words[position]);
  }

  wordKind(word: number): TokenKind {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the column was packed from these values
    return this.wordKinds[word];
  }

  /** A name as written, or a literal's value. */
  textOf(position: number): string {
    return this.wordText(this.words[position]);
  }

  wordText(word: number): string {
    return this.wordBytes.toString('utf8', this.wordStart(word), this.wordEnds[word]);
  }

  /** A quick first test: false only if no name or short literal has this text in it. */
  mayMention(text: string): boolean {
    return this.wordBytes.includes(text);
  }

  /** Compares a token with one of any file, without making strings. */
  hasSameText(position: number, other: TokenFile, otherPosition: number): boolean {
    const [word, otherWord] = [this.words[position], other.words[otherPosition]];
    const [start, otherStart] = [this.wordStart(word), other.wordStart(otherWord)];
    const length = this.wordEnds[word] - start;
    if (length !== other.wordEnds[otherWord] - otherStart) return false;
    for (let byte = 0; byte < length; byte++) {
      if (this.wordBytes[start + byte] !== other.wordBytes[otherStart + byte]) return false;
    }
    return true;
  }

  /** Whether a word's text is this, in UTF-8. */
  isSpelled(word: number, bytes: Uint8Array): boolean {
    const start = this.wordStart(word);
    if (this.wordEnds[word] - start !== bytes.length) return false;
    for (let byte = 0; byte < bytes.length; byte++) if (this.wordBytes[start + byte] !== bytes[byte]) return false;
    return true;
  }

  pointAt(offset: number): Point {
    const { lineStarts } = this;
    const line = firstWhere(1, lineStarts.length - 1, (index) => lineStarts[index] > offset) - 1;
    return { line, character: offset - lineStarts[line] };
  }

  /** A point past the end of its line, or of the text, counts as that end. */
  offsetAt({ line, character }: Point): number {
    const { lineStarts } = this;
    if (line >= lineStarts.length - 1) return lineStarts[lineStarts.length - 1];
    return Math.min(lineStarts[line] + character, lineStarts[line + 1]);
  }

  private wordStart(word: number): number {
    return word === 0 ? 0 : this.wordEnds[word - 1];
  }
}
