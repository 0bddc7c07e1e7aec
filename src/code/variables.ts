/**
 * Tells apart the variables of one spelling in a span, such as the parameters of two callbacks.
 *
 * This reads tokens alone, since a report has no syntax tree. It knows the usual ways to declare, and takes a name that
 * it does not see declared for one variable throughout. No edit relies on it.
 */
import { NONE } from '../base/none';
import { TokenKind } from '../syntax/token-kind';
import { UnitFlag } from '../syntax/unit-flags';
import { nestingOf } from './nesting';
import type { SourceFile } from './source-file';
import { Span } from './span';
import { enclosingFunction } from './structure';
import { symbolAt } from './words';

const DECLARES_NEXT = /^(?:const|let|var|val|mut|local|for|as)$/;
const ENDS_TYPE = /^(?:[*&>\]?]|int|long|short|char|bool|boolean|byte|float|double|string|auto)$/;
const LEADS_PARAMETER = /^(?:[(,|&{[]|\*\*?|\.\.\.|lambda|async)$/;
const ENDS_PARAMETERS = /^(?:=>|->|\{|in)$/;
const LOOP = /^for(?:each)?$/;

/** For each use of these words that the span declares, the position of its declaration. */
export function declarationsIn({ file, start, end }: Span, words: ReadonlySet<number>): Map<number, number> {
  const declarations = new Map<number, number>();
  let visible: { word: number; position: number; scopeEnd: number }[] = [];
  for (let position = start; position < end && words.size > 0; position++) {
    const word = file.syntax.words[position];
    if (!words.has(word) || file.syntax.kindOf(position) !== TokenKind.Name) continue;
    visible = visible.filter(({ scopeEnd }) => scopeEnd > position);
    const known = visible.findLast((each) => each.word === word);
    const scopeEnd = scopeEndOf(file, position, known !== undefined);
    const isNew = scopeEnd !== undefined && scopeEnd !== known?.scopeEnd;
    if (isNew) visible.push({ word, position, scopeEnd });
    if (isNew || known) declarations.set(position, isNew || !known ? position : known.position);
  }
  return declarations;
}

/** Nothing unless the name is declared here. To assign to a name declares it, if it is not known yet. */
function scopeEndOf(file: SourceFile, position: number, isKnown: boolean): number | undefined {
  const nesting = nestingOf(file.syntax);
  const { starts, ends, parents, flags } = nesting;
  const unit = nesting.unitAt(position);
  if (unit === NONE) return undefined;
  const endOf = (node: number) => (node === NONE ? file.codes.length : ends[node]);
  const [before, after] = [position > starts[unit] ? symbolAt(file, position - 1) : '(', symbolAt(file, position + 1)];
  const followsType =
    position > starts[unit] && (file.syntax.kindOf(position - 1) === TokenKind.Name || ENDS_TYPE.test(before));

  if (flags[unit] & UnitFlag.function) {
    const isNamed =
      (LEADS_PARAMETER.test(before) && after !== '(' && after !== '.') || (followsType && /^[,)=]$/.test(after));
    return isNamed && isInHead(file, starts[unit], position) ? ends[unit] : undefined;
  }
  const isPointedTo = position - 1 === starts[unit] && before === '*';
  if (DECLARES_NEXT.test(before) || after === ':=' || (followsType && after === '=' && !isPointedTo))
    return endOf(LOOP.test(symbolAt(file, starts[unit])) ? unit : parents[unit]);
  return after === '=' && position === starts[unit] && !isKnown
    ? enclosingFunction(new Span(file, position, position + 1)).end
    : undefined;
}

/** A function whose body is an expression has no statement to tell that from its parameters. */
function isInHead(file: SourceFile, start: number, position: number): boolean {
  const closer = { lambda: ':', '|': '|' }[symbolAt(file, start)];
  for (let at = start + 1; at < position; at++) {
    const symbol = symbolAt(file, at);
    const opensPattern = symbol === '{' && /^[(,]$/.test(symbolAt(file, at - 1));
    if (symbol === closer || (ENDS_PARAMETERS.test(symbol) && !opensPattern)) return false;
  }
  return true;
}
