/**
 * Where one copy has an expression and the other a variable, as `ref->id` for `id`.
 *
 * An operand is a head with suffixes: members, subscripts and calls. If the operands at two positions end in the same
 * suffixes and one has more before them, those stand for the other's variable. A variable with no suffix may also
 * stand for a literal, or for some arithmetic.
 */
import { pointsOf } from '../align/extension';
import { hashText } from '../base/hash';
import type { SourceFile } from '../code/source-file';
import { Span } from '../code/span';
import { isIdentifier, positionsOf, wordKey } from '../code/words';
import { isLiteral, TokenKind } from '../syntax/token-kind';
import type { OperandSubstitution } from './results';

const LONGEST = { expression: 12, brackets: 40 };

/** Tests a token by its hash, since this runs near every hit. */
function symbols(texts: string): (file: SourceFile, position: number) => boolean {
  const hashes = new Set(texts.split(' ').map((text) => hashText(text)));
  return ({ syntax }, position) =>
    position >= 0 &&
    position < syntax.tokenCount &&
    hashes.has(syntax.wordHashes[syntax.words[position]]) &&
    !isLiteral(syntax.kindOf(position));
}

const isAccessor = symbols('. ?. &. -> ?-> ::');
const isOpening = symbols('( [');
const isClosing = symbols(') ]');
const isCall = symbols('(');
const isReceiver = symbols('this self');
const isPrefix = symbols('& *');
const isArithmetic = symbols('+ - * / % << >> ??');

/** Where the head of the operand at a position ends, and then each of its suffixes. Empty if none starts there. */
function endsOfOperand(file: SourceFile, start: number): number[] {
  if (start >= file.codes.length || isAccessor(file, start - 1)) return [];
  const kind = file.syntax.kindOf(start);
  if (kind !== TokenKind.Name && !isLiteral(kind) && !isReceiver(file, start)) return [];
  const ends: number[] = [];
  for (let end: number | undefined = start + 1; end !== undefined; end = endOfSuffix(file, end)) ends.push(end);
  return ends;
}

function endOfSuffix(file: SourceFile, start: number): number | undefined {
  if (isAccessor(file, start))
    return start + 1 < file.codes.length && isIdentifier(file, start + 1) ? start + 2 : undefined;
  if (!isOpening(file, start)) return undefined;
  for (let position = start, depth = 0; position < start + LONGEST.brackets; position++) {
    if (isOpening(file, position)) depth++;
    else if (isClosing(file, position) && --depth === 0) return position + 1;
  }
  return undefined;
}

/** The expression from `start` on that stands for the variable at `name`, if that is not a mere other name. */
function expressionFor(named: SourceFile, name: number, file: SourceFile, start: number): Span | undefined {
  if (named.syntax.kindOf(name) !== TokenKind.Name || isCall(named, name + 1)) return undefined;
  const short = endsOfOperand(named, name);
  const head = short.length === 1 && isPrefix(file, start) ? start + 1 : start;
  const long = endsOfOperand(file, head);
  const extra = long.length - short.length;
  if (short.length === 0 || extra < 0) return undefined;
  const sharesSuffix = (from: number, index: number) =>
    wordKey(named, from) === wordKey(file, long[extra + index]) &&
    (!isAccessor(named, from) || wordKey(named, from + 1) === wordKey(file, long[extra + index] + 1));
  if (!short.slice(0, -1).every(sharesSuffix)) return undefined;

  let end = long[extra];
  const standsAlone = short.length === 1 && name + 1 < named.codes.length;
  const goesOn = () => isArithmetic(file, end) && pointsOf(named, name + 1, file, end) < 0;
  while (standsAlone && goesOn()) end = endsOfOperand(file, end + 1).at(-1) ?? Infinity;
  const isName = end === start + 1 && file.syntax.kindOf(start) === TokenKind.Name;
  return isName || end - start > LONGEST.expression ? undefined : new Span(file, start, end);
}

/** The substitution that starts at two positions. */
export function substitutionFrom(
  a: SourceFile,
  old: number,
  b: SourceFile,
  own: number,
): OperandSubstitution | undefined {
  const expression = expressionFor(a, old, b, own);
  if (expression) return { old: new Span(a, old, old + 1), own: expression };
  // A literal of the old code may be the very thing that was wrong.
  const reverse = expressionFor(b, own, a, old);
  return reverse && reverse.tokens > 1 ? { old: reverse, own: new Span(b, own, own + 1) } : undefined;
}

/** The substitution whose last tokens are at two positions, and which has like tokens before it. */
export function substitutionUpTo(
  a: SourceFile,
  old: number,
  b: SourceFile,
  own: number,
): OperandSubstitution | undefined {
  const [isOldName, isOwnName] = [a.syntax.kindOf(old) === TokenKind.Name, b.syntax.kindOf(own) === TokenKind.Name];
  const tryFrom = (from: number, ownFrom: number) => {
    if (Math.min(from, ownFrom) < 1 || pointsOf(a, from - 1, b, ownFrom - 1) < 0) return undefined;
    const found = substitutionFrom(a, from, b, ownFrom);
    return found?.old.end === old + 1 && found.own.end === own + 1 ? found : undefined;
  };
  const followsAlike = Math.min(old, own) > 0 && pointsOf(a, old - 1, b, own - 1) >= 0;
  if (isOldName === isOwnName && (!isOldName || followsAlike)) return undefined;
  for (let more = 0; more < LONGEST.expression; more++) {
    const found =
      (isOldName ? tryFrom(old, own - more) : undefined) ?? (isOwnName ? tryFrom(old - more, own) : undefined);
    if (found) return found;
  }
  return undefined;
}

/** Whether an expression only names a place, so that it may be written anywhere and any number of times. */
export function isAccessPath(span: Span): boolean {
  return isOperandSpan(span) && !positionsOf(span).some((position) => isCall(span.file, position));
}

/** Whether an expression binds as tightly as a variable does. */
export function isOperandSpan({ file, start, end }: Span): boolean {
  return endsOfOperand(file, start).includes(end);
}
