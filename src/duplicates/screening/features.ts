/** What is measured of two copies to tell whether they are worth reading. */
import { Side } from '../../align/likeness';
import type { Piece } from '../../align/token-alignment';
import { mix } from '../../base/hash';
import { nestingOf } from '../../code/nesting';
import type { Span } from '../../code/span';
import { purposeOfAll } from '../worth/purpose';
import { compareWording } from './wording';

/** Counts are on a logarithmic scale; the others go from 0 to 1. */
export interface Features {
  /** Aligned tokens, with what a copy repeats of itself counted once. */
  variety: number;
  /** The most tokens in a row that differ in nothing but variables. */
  longestRun: number;
  /** The characters of the distinct names and literals that both copies have. */
  sharedText: number;
  sharedLiterals: number;
  /** Distinct keywords and operators. */
  keywords: number;
  /** Points for branches and loops, more for nested ones. */
  logic: number;
  /** Whether no member, call, type, constant or literal was changed. */
  sameVocabulary: number;
  /** The share of those that were. */
  changedVocabulary: number;
  /** The share of variables that were renamed, unless the copy is a whole function, whose variables are its own affair. */
  renamedVariables: number;
  /** The share of tokens that the other copy lacks. */
  holes: number;
  /** The share of tokens in signatures, tables and rows of like statements. */
  filler: number;
  /** Whether it is a function or lies in one, unlike a row of methods or declarations. */
  inFunction: number;
  /** How nearly it is a function of the product, with a branch, that another file has with the same calls and members. */
  copiedFunction: number;
  /** Whether both are tests, examples or migrations. */
  outsideProduct: number;
  /** Whether they are in one such file, where steps are repeated on purpose. A pasted helper is in two. */
  repeatedInTests: number;
}

/** More of these makes nothing likelier. */
const ENOUGH = { variety: 400, longestRun: 300, logic: 30 };
/** Only so many aligned tokens are read, which bounds the work on copies that lie one inside another. */
export const MOST_TOKENS_READ = 800;

/** `pieces` align the two spans. */
export function featuresOf(a: Span, b: Span, pieces: readonly Piece[]): Features {
  const aligned = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const read = aligned > MOST_TOKENS_READ ? firstTokens(pieces) : pieces;
  const wording = compareWording(a, b, read);
  const { sharedVocabulary, changedVocabulary, sharedVariables, renamedVariables } = wording;
  const [aContent, bContent] = [contentOf(a), contentOf(b)];
  const logic = Math.min(aContent.logic, bContent.logic, ENOUGH.logic);
  const { isFunction } = aContent;
  const isProduct = purposeOfAll([a, b]) === 'product';
  // Another literal is what a parameter is for.
  const reworded = changedVocabulary - wording.changedLiterals;
  const mayBeCopiedFunction = isFunction && isProduct && logic > 0 && a.file !== b.file;
  return {
    variety: Math.log(varietyOf(new Side(a.file), read)),
    longestRun: Math.log1p(Math.min(wording.longestRun, ENOUGH.longestRun)),
    sharedText: Math.log(10 + wording.sharedText),
    sharedLiterals: Math.log1p(wording.sharedLiterals),
    keywords: Math.log1p(wording.keywords),
    logic: Math.log1p(logic),
    sameVocabulary: Number(changedVocabulary === 0),
    changedVocabulary: changedVocabulary / (1 + changedVocabulary + sharedVocabulary),
    renamedVariables: isFunction ? 0 : renamedVariables / (1 + renamedVariables + sharedVariables),
    holes: 1 - (2 * aligned) / (a.tokens + b.tokens),
    filler: 1 - Math.min(1, Math.min(aContent.substance, bContent.substance) / Math.min(a.tokens, b.tokens)),
    inFunction: Number(aContent.isInFunction),
    copiedFunction: mayBeCopiedFunction ? Math.max(0, 1 - (4 * reworded) / (1 + sharedVocabulary)) : 0,
    outsideProduct: Number(!isProduct),
    repeatedInTests: Number(!isProduct && a.file === b.file),
  };
}

function contentOf(span: Span) {
  const plain = { substance: span.tokens, logic: 0, isFunction: false, isInFunction: true };
  return nestingOf(span.file.syntax).contentOf(span) ?? plain;
}

function firstTokens(pieces: readonly Piece[]): Piece[] {
  let left = MOST_TOKENS_READ;
  const cut = pieces.map((piece) => ({
    ...piece,
    length: Math.min(piece.length, (left -= piece.length) + piece.length),
  }));
  return cut.filter((piece) => piece.length > 0);
}

/** A token is new unless the same phrase of this many tokens has come before, with any variables and literals. */
const PHRASE = 6;
const SHIFT = Math.ceil(32 / PHRASE);
const SLOTS = 1024;
/** A set of phrases: pairs of a hash and the number of the call that added it. */
const phrases = new Int32Array(2 * SLOTS);
let calls = 0;

function varietyOf(side: Side, pieces: readonly Piece[]): number {
  const call = (calls = (calls + 1) | 0);
  let variety = PHRASE - 1;
  for (const { a, length } of pieces) {
    for (let position = a, hash = 0; position < a + length && variety < ENOUGH.variety; position++) {
      // Each token is shifted out again after a phrase's length.
      hash = ((hash << SHIFT) + mix(0, side.keyAt(position))) | 0;
      if (position - a < PHRASE - 1) continue;
      let slot = mix(0, hash) & (SLOTS - 1);
      while (phrases[2 * slot + 1] === call && phrases[2 * slot] !== hash) slot = (slot + 1) & (SLOTS - 1);
      if (phrases[2 * slot + 1] !== call) variety++;
      phrases[2 * slot] = hash;
      phrases[2 * slot + 1] = call;
    }
  }
  return variety;
}
