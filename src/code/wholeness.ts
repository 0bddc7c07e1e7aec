/** Which stretches of tokens are whole syntax, read from a file's joints. Ranges are half-open token positions. */
import { hashText } from '../base/hash';
import { JOINT_KIND_BITS, JointKind } from '../syntax/joints';
import type { TokenFile } from '../syntax/token-file';
import { TokenKind } from '../syntax/token-kind';
import { WordClass } from '../syntax/word-class';

const COMMA = hashText(',');
const KIND_MASK = (1 << JOINT_KIND_BITS) - 1;

/** Keywords that cannot stand for a value or a type, though `not (a)` is shaped like `f(a)`. */
const OPERATOR_WORD =
  /^(?:and|as|assert|async|await|case|catch|class|const|def|defer|del|delete|do|echo|elif|else|end|fn|for|from|fun|func|function|go|if|in|instanceof|is|lambda|let|match|mut|new|not|of|or|raise|sizeof|switch|throw|try|typeof|unless|va[lr]|when|while|with)$/;

const JUMP = /^(?:return|break|continue|yield)$/;

/** In flat code, how tightly a token holds its neighbours, loosest first. What is not listed is part of an operand. */
const FLAT_OPERATORS = new Map(
  [
    ', ; => :',
    '= += -= *= /= |= &=',
    '.. ..=',
    '||',
    '&&',
    '== != < > <= >=',
    '|',
    '^',
    '<< >>',
    '+ -',
    '* / % as',
    '& ! ~',
  ].flatMap((line, index) => line.split(' ').map((text) => [text, index + 1] as const)),
);
const [FLAT_SEPARATOR, FLAT_PREFIX, FLAT_OPERAND, FLAT_LEVELS] = [1, 12, 13, 14];

export function jointKind({ joints }: TokenFile, joint: number): JointKind {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the column was packed from these values
  return joints[joint] & KIND_MASK;
}

/** Comparable within one file. In flat code it is guessed from the operators on both sides. */
export function jointDepth(syntax: TokenFile, joint: number): number {
  const depth = (syntax.joints[joint] >> JOINT_KIND_BITS) * FLAT_LEVELS;
  return jointKind(syntax, joint) === JointKind.Flat ? depth + flatLevel(syntax, joint) : depth;
}

/** The first joint from one on, in a direction, that may be no deeper than `depth`. Those at a file's ends are. */
export function nextShallowJoint({ joints }: TokenFile, joint: number, direction: number, depth: number): number {
  const deepest = (Math.floor(Math.min(depth, 2 ** 24) / FLAT_LEVELS) << JOINT_KIND_BITS) | KIND_MASK;
  while (joints[joint] > deepest) joint += direction;
  return joint;
}

function flatLevel(syntax: TokenFile, joint: number): number {
  if (isOpening(syntax, joint - 1) || classAt(syntax, joint) === WordClass.Closing) return 0;
  const right = flatOperatorLevel(syntax, joint);
  return Math.min(flatOperatorLevel(syntax, joint - 1), right === FLAT_PREFIX ? FLAT_OPERAND : right);
}

function flatOperatorLevel(syntax: TokenFile, position: number): number {
  const level = FLAT_OPERATORS.get(signAt(syntax, position));
  if (level === undefined) return FLAT_OPERAND;
  if (!endsOperand(syntax, position - 1)) return FLAT_PREFIX;
  return signAt(syntax, position) === '!' ? FLAT_OPERAND : level;
}

/** Whether the tokens are one node: an expression, a name, a type, a statement, or some part such as an argument list. */
export function isWhole(syntax: TokenFile, start: number, end: number): boolean {
  return isNode(syntax, start, end, shallowestIn(syntax, start, end));
}

/** The same, given the least depth of the joints inside. */
export function isNode(syntax: TokenFile, start: number, end: number, inner: number): boolean {
  if (inner <= jointDepth(syntax, start) || inner % FLAT_LEVELS === FLAT_SEPARATOR) return false;
  if (jointKind(syntax, end) !== JointKind.Flat) return inner > jointDepth(syntax, end);
  // Flat chains are not nested, and group from the left.
  return inner >= jointDepth(syntax, end) && endsOperand(syntax, end - 1);
}

/** Whether the tokens are one node, or several statements of one block. */
export function isWholeRun(syntax: TokenFile, start: number, end: number): boolean {
  const inner = shallowestIn(syntax, start, end);
  return isNode(syntax, start, end, inner) || areStatements(syntax, start, end, inner);
}

export function areStatements(syntax: TokenFile, start: number, end: number, inner: number): boolean {
  if (inner < jointDepth(syntax, start) || inner < jointDepth(syntax, end)) return false;
  for (let joint = start + 1; joint < end; joint++) {
    if (jointDepth(syntax, joint) === inner && jointKind(syntax, joint) !== JointKind.Statements) return false;
  }
  return true;
}

/** The least depth of the joints between some tokens; infinite for one token. */
export function shallowestIn(syntax: TokenFile, start: number, end: number): number {
  let least = Infinity;
  for (let joint = start + 1; joint < end; joint++) least = Math.min(least, jointDepth(syntax, joint));
  return least;
}

/** Whether the tokens are a declarator, a parameter or a destructuring pattern. */
export function isBinding(syntax: TokenFile, start: number, end: number): boolean {
  const inner = shallowestIn(syntax, start, end);
  let joint = start + 1;
  while (joint < end && jointDepth(syntax, joint) > inner) joint++;
  return joint < end && jointKind(syntax, joint) === JointKind.Binding;
}

/** Whether one token can stand alone, as a name, a literal, `this` or `int` can. */
export function isOperand(syntax: TokenFile, position: number): boolean {
  const kind = syntax.kindOf(position);
  if (kind !== TokenKind.Static) return kind !== TokenKind.StringPiece;
  if (classAt(syntax, position) !== WordClass.Keyword) return false;
  const text = syntax.textOf(position);
  // It is an operand in `a ?: return`, and none in `return -1`.
  if (JUMP.test(text))
    return syntax.joints[position + 1] >> JOINT_KIND_BITS < syntax.joints[position] >> JOINT_KIND_BITS;
  return /\w/.test(text) && !OPERATOR_WORD.test(text);
}

function endsOperand(syntax: TokenFile, position: number): boolean {
  if (syntax.kindOf(position) !== TokenKind.Static) return true;
  return (
    classAt(syntax, position) === WordClass.Closing || signAt(syntax, position) === '?' || isOperand(syntax, position)
  );
}

function isOpening(syntax: TokenFile, position: number): boolean {
  const wordClass = classAt(syntax, position);
  return wordClass === WordClass.Opening || wordClass === WordClass.OpeningParenthesis;
}

export function classAt({ words, wordClasses }: TokenFile, position: number): WordClass {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- the column was packed from these values
  return wordClasses[words[position]];
}

export function isComma({ words, wordHashes, wordClasses }: TokenFile, position: number): boolean {
  return wordClasses[words[position]] === (WordClass.Connective as number) && wordHashes[words[position]] === COMMA;
}

/** A keyword, operator or punctuation mark; '' for any other token, and outside the file. */
export function signAt(syntax: TokenFile, position: number): string {
  const isSign = position >= 0 && position < syntax.tokenCount && syntax.kindOf(position) === TokenKind.Static;
  return isSign ? syntax.textOf(position) : '';
}
