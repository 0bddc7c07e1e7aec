/**
 * How alike two tokens are, in points. An alignment is the path through two files that gathers the most, and both
 * aligners count by these. Near copies are cut by them too, so a change here changes their ids.
 */
import type { SourceFile } from '../code/source-file';
import { shapeOf } from '../pstring/codes';
import type { Column } from '../syntax/columns';
import { WordClass } from '../syntax/word-class';

/** Sharing a member or a call says more than sharing a bracket, and changing one says more than renaming a variable. */
export const Points = {
  punctuation: 1,
  word: 2,
  vocabulary: 3,
  renamedVariable: 1,
  changedLiteral: 0,
  /** For the first use. To change it the same way again costs nothing. */
  changedVocabulary: -4,
  /** A variable that had one name in the other copy, and now has a second. */
  splitVariable: -3,
  /** Another keyword, or a name for a literal. Only an exhaustive search pairs those; a walk makes a hole of them. */
  otherShape: -3,
} as const;

export const HoleCost = { start: 7, token: 1 } as const;

/** What it costs to pass over tokens that the two sides do not share. */
export function holeCost(aTokens: number, bTokens: number): number {
  return aTokens + bTokens === 0 ? 0 : HoleCost.start + HoleCost.token * (aTokens + bTokens);
}

/** The tokens [start, end) of a file, with its columns at hand. */
export class Side {
  readonly codes: Int32Array;
  readonly words: Column;
  readonly hashes: Int32Array;
  private readonly classes: Uint8Array;

  constructor(
    readonly file: SourceFile,
    readonly start = 0,
    readonly end = file.codes.length,
  ) {
    this.codes = file.codes;
    this.words = file.syntax.words;
    this.hashes = file.syntax.wordHashes;
    this.classes = file.syntax.wordClasses;
  }

  classAt(position: number): WordClass {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the column was packed from these values
    return this.classes[this.words[position]];
  }

  /** Of the token's text. */
  hashAt(position: number): number {
    return this.hashes[this.words[position]];
  }

  /** Members, calls, types and constants say what code does, where its variables say only to what. */
  isVocabulary(position: number): boolean {
    const wordClass = this.classAt(position);
    if (wordClass !== WordClass.Variable) return wordClass > WordClass.Variable;
    return position + 1 < this.words.length && this.classAt(position + 1) === WordClass.OpeningParenthesis;
  }

  /** Equal for tokens that are the same but for a variable's name or a literal's value. */
  keyAt(position: number): number {
    return this.isVocabulary(position) ? this.hashAt(position) : shapeOf(this.codes[position]);
  }

  /** What the token earns if the other side has the very same. */
  pointsAt(position: number): number {
    if (this.classAt(position) < WordClass.Keyword) return Points.punctuation;
    return this.isVocabulary(position) ? Points.vocabulary : Points.word;
  }

  /** What it earns if the other side has another word of its shape, and nothing speaks against that. */
  pointsIfChangedAt(position: number): number {
    return this.classAt(position) >= WordClass.Variable ? Points.renamedVariable : Points.changedLiteral;
  }

  /** How many tokens there are from a position to the side's edge, that one included. */
  room(position: number, direction: number): number {
    return direction > 0 ? this.end - position : position - this.start + 1;
  }
}
