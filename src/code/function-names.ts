/** What a function is called, read from its tokens. These names are for people to read; no edit relies on them. */
import { TokenKind } from '../syntax/token-kind';
import { UnitFlag } from '../syntax/unit-flags';
import { Span } from './span';
import { functionsAround, functionsFrom } from './structure';

/** A name stands among the first tokens of its function, after modifiers, annotations and a type. */
const LONGEST_HEAD = 80;
/** As in `export const name =`. */
const LONGEST_LEAD = 4;
const ENDS_LEAD = /^[;,([{]$/;
const OPENING = /^[([<]$/;
const CLOSING = /^[)\]>]$/;
const DECLARING = /^(?:def|defp|defmacro|fn|fun|func|function)$/;
const DECLARES_VARIABLE = /^(?:const|let|var|val)$/;
const BINDING = /^(?:=|:|:=|<-)$/;

/** The name of the smallest named function that holds the span, or that the span declares. */
export function functionNameAt(span: Span): string | undefined {
  const lead = new Span(span.file, span.start, span.start + LONGEST_LEAD + 1);
  const declared = [...functionsFrom(lead)].filter(({ start, end }) => declares(span, start, end));
  for (const candidate of [...declared.reverse(), ...functionsAround(span)]) {
    const name = nameOfFunction(candidate);
    if (name) return name;
  }
  return undefined;
}

/** Whether the span is a function, perhaps with its `export` or the like, or all of one's body. */
export function isWholeFunction(span: Span): boolean {
  const { starts, ends, limits, flags } = span.file.syntax.units;
  for (let unit = 0; unit < flags.length; unit++) {
    const startsHere = starts[unit] === span.start;
    if (startsHere && flags[unit] & UnitFlag.opensBody && ends[limits[unit] - 1] === span.end) return true;
    if (!(flags[unit] & UnitFlag.function)) continue;
    if (startsHere ? ends[unit] === span.end : declares(span, starts[unit], ends[unit])) return true;
  }
  return false;
}

/** Whether the span is the function at [start, end) with only a few words before it, such as `export`, and a `;` after. */
function declares(span: Span, start: number, end: number): boolean {
  const { syntax } = span.file;
  if (start <= span.start || start > span.start + LONGEST_LEAD || end > span.end || end < span.end - 1) return false;
  for (let position = span.start; position < start; position++)
    if (syntax.isImplied(position) || ENDS_LEAD.test(syntax.textOf(position))) return false;
  return true;
}

/** The name that a function declares, or else the one to which it is assigned. */
export function nameOfFunction(span: Span): string | undefined {
  const { syntax } = span.file;
  const position = declaredName(span) ?? boundName(span);
  return position !== undefined && isWord(span, position) ? syntax.textOf(position) : undefined;
}

/** The word before `=` or `:`, unless that is the type in `name: Type =`. */
function boundName({ file: { syntax }, start }: Span): number | undefined {
  if (start < 2 || !BINDING.test(syntax.textOf(start - 1))) return undefined;
  const isTyped = start >= 4 && syntax.textOf(start - 1) === '=' && syntax.textOf(start - 3) === ':';
  return isTyped && DECLARES_VARIABLE.test(start > 4 ? syntax.textOf(start - 5) : '') ? start - 4 : start - 2;
}

/** The last word before the parameters, outside brackets and annotations. */
function declaredName(span: Span): number | undefined {
  const { syntax } = span.file;
  const end = Math.min(span.end, span.start + LONGEST_HEAD);
  let name: number | undefined;
  for (let position = span.start, depth = 0, isDeclared = false; position < end; position++) {
    const text = syntax.textOf(position);
    if (isWord(span, position)) {
      const before = position > span.start ? syntax.textOf(position - 1) : '';
      if (depth > 0 || before === '@') continue;
      // Go's receiver ends in a parenthesis, as the parameters of a literal with a return type do.
      if (before === ')' && isDeclared && syntax.textOf(position + 1) !== '(') return undefined;
      if (isDeclared && name !== undefined && !/^[.:]+$/.test(before)) return name;
      if (DECLARING.test(text) && position === span.start) isDeclared = true;
      else name = position;
    } else if (OPENING.test(text)) {
      if (depth++ === 0 && text === '(' && name !== undefined) return name;
    } else if (CLOSING.test(text)) depth--;
    else if (text === '>>') depth -= 2;
    else if (depth > 0) continue;
    else if (DECLARING.test(text)) [isDeclared, name] = [true, undefined];
    // A colon after parameters begins the return type.
    else if (text === ':' && syntax.textOf(position - 1) === ')') return name;
    else if (/^(?:\{|\||=>|->|=)$/.test(text) || (syntax.isImplied(position) && name !== undefined)) return name;
  }
  return undefined;
}

function isWord({ file: { syntax } }: Span, position: number): boolean {
  const kind = syntax.kindOf(position);
  return kind === TokenKind.Name || kind === TokenKind.Member;
}
