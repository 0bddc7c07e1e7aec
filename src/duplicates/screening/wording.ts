/** What two aligned copies say, as opposed to their shape: the words that they share, and those that were changed. */
import { Side } from '../../align/likeness';
import type { Piece } from '../../align/token-alignment';
import { withRoom } from '../../base/arrays';
import type { Span } from '../../code/span';
import { WordClass } from '../../syntax/word-class';

/** Each count is of distinct words. The vocabulary is the members, calls, types, constants and literals. */
export interface Wording {
  sharedVocabulary: number;
  changedVocabulary: number;
  sharedVariables: number;
  renamedVariables: number;
  sharedLiterals: number;
  changedLiterals: number;
  /** The characters of all shared names and literals. */
  sharedText: number;
  /** And operators. */
  keywords: number;
  /** The most tokens in a row in which nothing differs but variables. */
  longestRun: number;
}

/** Beyond these lengths, a name or a literal says no more. */
const LONGEST = { name: 24, literal: 60 };
const Seen = { shared: 1, changed: 2, asVariable: 4, all: 7 };

/** By word: a round's number, with the bits of `Seen` below it. All comparisons share the buffer. */
let marks: Int32Array = new Int32Array(0);
let round = 0;

export function compareWording(aSpan: Span, bSpan: Span, pieces: readonly Piece[]): Wording {
  const [a, b] = [new Side(aSpan.file), new Side(bSpan.file)];
  startRound(a, pieces);
  const wording: Wording = {
    sharedVocabulary: 0,
    changedVocabulary: 0,
    sharedVariables: 0,
    renamedVariables: 0,
    sharedLiterals: 0,
    changedLiterals: 0,
    sharedText: 0,
    keywords: 0,
    longestRun: 0,
  };
  for (const piece of pieces) {
    for (let left = piece.a, right = piece.b, run = 0; left < piece.a + piece.length; left++, right++) {
      const isShared = a.hashAt(left) === b.hashAt(right);
      run = isShared || isVariable(a, left, false) ? run + 1 : 0;
      wording.longestRun = Math.max(wording.longestRun, run);
      if (a.classAt(left) >= WordClass.Keyword && mark(a.words[left], isShared ? Seen.shared : Seen.changed))
        count(wording, a, left, isShared);
    }
  }
  return wording;
}

function count(wording: Wording, side: Side, position: number, isShared: boolean): void {
  const wordClass = side.classAt(position);
  if (wordClass === WordClass.Keyword) {
    wording.keywords++;
    return;
  }
  if (isVariable(side, position, isShared)) wording[isShared ? 'sharedVariables' : 'renamedVariables']++;
  else wording[isShared ? 'sharedVocabulary' : 'changedVocabulary']++;
  const isLiteral = wordClass === WordClass.Literal;
  if (isLiteral) wording[isShared ? 'sharedLiterals' : 'changedLiterals']++;
  if (!isShared) return;
  const { syntax } = side.file;
  wording.sharedText += Math.min(
    syntax.endOf(position) - syntax.startOf(position),
    isLiteral ? LONGEST.literal : LONGEST.name,
  );
}

/** A called name that also occurs uncalled is one, as a parameter is. So is a function's own name, once it is changed. */
function isVariable(side: Side, position: number, isShared: boolean): boolean {
  const { syntax, language } = side.file;
  const wordClass = side.classAt(position);
  if (wordClass === WordClass.Capitalized) return language.capitalizesVariables === true;
  if (wordClass !== WordClass.Variable) return false;
  return hasMark(side.words[position], Seen.asVariable) || (!isShared && !syntax.isCallee(position));
}

function startRound(side: Side, pieces: readonly Piece[]): void {
  marks = withRoom(marks, side.hashes.length);
  round = (round + Seen.all + 1) | 0;
  for (const { a, length } of pieces) {
    for (let position = a; position < a + length; position++) {
      if (side.classAt(position) === WordClass.Variable && !side.isVocabulary(position))
        mark(side.words[position], Seen.asVariable);
    }
  }
}

function hasMark(word: number, bit: number): boolean {
  return (marks[word] & (~Seen.all | bit)) === (round | bit);
}

/** Returns whether the mark is new. */
function mark(word: number, bit: number): boolean {
  if (hasMark(word, bit)) return false;
  marks[word] = ((marks[word] & ~Seen.all) === round ? marks[word] : round) | bit;
  return true;
}
