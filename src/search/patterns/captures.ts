/** What a hole or a run may hold, and when two hold the same. Ranges are half-open token positions. */
import { areStatements, classAt, isComma, isNode, isOperand, isWhole, jointDepth, signAt } from '../../code/wholeness';
import type { TokenFile } from '../../syntax/token-file';
import { TokenKind } from '../../syntax/token-kind';
import { WordClass } from '../../syntax/word-class';
import type { Wildcard } from './pattern';

/** Whether some tokens, whose shallowest joint has depth `inner`, are one node of the kind that a hole takes. */
export function fillsHole(
  syntax: TokenFile,
  start: number,
  end: number,
  inner: number,
  { literal, isStatement }: Wildcard,
): boolean {
  if (end - start === 1) return literal === undefined ? isOperand(syntax, start) : syntax.kindOf(start) === literal;
  if (!isStatement && classAt(syntax, end - 1) === WordClass.Terminator) return false;
  const isTemplate = () => [start, end - 1].every((position) => syntax.kindOf(position) === TokenKind.StringPiece);
  return (literal === undefined || (literal === TokenKind.String && isTemplate())) && isNode(syntax, start, end, inner);
}

/** Whether some tokens, whose shallowest joint has depth `inner`, are one or more neighbours in a list. */
export function isRunOfItems(
  syntax: TokenFile,
  start: number,
  end: number,
  inner: number,
  isOfStatements = false,
): boolean {
  if (end - start === 1) return isOperand(syntax, start);
  if (isNode(syntax, start, end, inner)) return !isOfStatements || endsStatement(syntax, end);
  if (areStatements(syntax, start, end, inner)) return true;
  const [left, right] = [jointDepth(syntax, start), jointDepth(syntax, end)];
  if (isOfStatements || inner < left || inner < right) return false;
  if (isComma(syntax, start) || isComma(syntax, end - 1)) return false;
  if (left === inner || right === inner) return true;
  // A list without brackets of its own has nothing at its depth beside it, so it is known by its commas.
  for (let joint = start + 1; joint < end; joint++) {
    if (jointDepth(syntax, joint) === inner && !isComma(syntax, joint) && !isComma(syntax, joint - 1)) return false;
  }
  return true;
}

function endsStatement(syntax: TokenFile, end: number): boolean {
  return classAt(syntax, end - 1) === WordClass.Terminator || classAt(syntax, end - 1) === WordClass.Closing;
}

/** Names are compared by spelling, so `this.$A = $A` can match. One place may need parentheses that the other does not. */
export function haveSameTokens(
  syntax: TokenFile,
  start: number,
  end: number,
  otherStart: number,
  otherEnd: number,
): boolean {
  if (end - start > 1 && isImpliedEnd(syntax, end - 1)) end--;
  if (otherEnd - otherStart > 1 && isImpliedEnd(syntax, otherEnd - 1)) otherEnd--;
  const [length, otherLength] = [end - start, otherEnd - otherStart];
  if (length < otherLength) return haveSameTokens(syntax, otherStart, otherEnd, start, end);
  if (length === otherLength + 2 && isParenthesized(syntax, start, end)) start++;
  else if (length !== otherLength) return false;
  for (let offset = 0; offset < otherLength; offset++) {
    const [position, other] = [start + offset, otherStart + offset];
    if (syntax.words[position] === syntax.words[other]) continue;
    if (!isName(syntax, position) || !isName(syntax, other) || !syntax.hasSameText(position, syntax, other))
      return false;
  }
  return true;
}

export function isParenthesized(syntax: TokenFile, start: number, end: number): boolean {
  return signAt(syntax, start) === '(' && signAt(syntax, end - 1) === ')' && isWhole(syntax, start + 1, end - 1);
}

export function isImpliedEnd(syntax: TokenFile, position: number): boolean {
  return syntax.isImplied(position) && classAt(syntax, position) === WordClass.Terminator;
}

function isName(syntax: TokenFile, position: number): boolean {
  return classAt(syntax, position) >= WordClass.Variable;
}
