/** A reading is one way to take a query's text as tokens. These rules make selections and snippets read alike. */
import { groupBy } from '../base/collections';
import { Span } from '../code/span';
import { TokenKind } from '../syntax/token-kind';

const STATEMENT_KEYWORD =
  /^(?:@|assert|break|case|class|const|continue|def|defer|del|do|echo|export|for|foreach|from|fun|func|go|goto|guard|if|import|let|local|loop|raise|return|throw|try|unless|use|va[lr]|while|with|yield)$/;
const ASSIGNMENT = /^(?![=!<>]=$|[=!]==$)[^\w\s]*=$/;

/** Without the tokens that the text only implies after its last word, such as a statement's end. */
export function withOpenEnd(span: Span): Span {
  const { file, start } = span;
  let { end } = span;
  while (end > start + 1 && file.syntax.isImplied(end - 1)) end--;
  return end === span.end ? span : new Span(file, start, end);
}

/**
 * What to search for. An expression that stands alone on its line, such as `a + b` at the end of a Rust function, is
 * still an expression, and is found inside statements too. Statements match only whole statements.
 */
export function soughtPart(span: Span): Span {
  const open = withOpenEnd(span);
  return open !== span && isExpression(open) ? open : span;
}

function isExpression({ file: { syntax }, start, end }: Span): boolean {
  const { starts, ends } = syntax.units;
  const boundaries = new Set([...starts, ...ends].filter((position) => start < position && position < end));
  let depth = 0;
  for (let position = start; position < end; position++) {
    const text = syntax.kindOf(position) === TokenKind.Static ? syntax.textOf(position) : '';
    if (position === start && STATEMENT_KEYWORD.test(text)) return false;
    if (depth <= 0 && (boundaries.has(position) || ASSIGNMENT.test(text))) return false;
    if (/^[([{]$/.test(text)) depth++;
    else if (/^[)\]}]$/.test(text)) depth--;
  }
  return true;
}

/**
 * A test for the matches of a reading that is not the likeliest. `a = b + a` may be a field, whose name is a member and is renamed
 * apart from variables. But the user wrote one name twice, and no dot before it, so `o.x = y + z` is no match.
 */
export function faithfulTo(reading: Span, readings: readonly Span[]): (match: Span) => boolean {
  const others = readings.slice(
    0,
    readings.findIndex(({ file }) => file === reading.file),
  );
  if (others.length === 0) return () => true;
  const splits = others.map(splitNames);
  const ties = [...splitNames(reading)].filter(([name]) => splits.some((split) => !split.has(name)));
  const opensWithMember = ({ file, start }: Span) => file.syntax.kindOf(start) === TokenKind.Member;
  const isBare = opensWithMember(reading) && !others.every(opensWithMember);
  return ({ file: { syntax, language }, start }) =>
    !(isBare && start > 0 && language.memberAfter?.includes(syntax.textOf(start - 1))) &&
    ties.every(([, offsets]) => offsets.every((each) => syntax.hasSameText(start + each, syntax, start + offsets[0])));
}

/** The texts that a reading takes for both a name and a member, with the offsets of their uses. */
function splitNames({ file: { syntax }, start, tokens }: Span): Map<string, number[]> {
  const kindAt = (offset: number) => syntax.kindOf(start + offset);
  const named = Array.from({ length: tokens }, (_, offset) => offset).filter(
    (offset) => [TokenKind.Name, TokenKind.Member].includes(kindAt(offset)) && !syntax.isImplied(start + offset),
  );
  const uses = groupBy(named, (offset) => syntax.textOf(start + offset));
  return new Map([...uses].filter(([, offsets]) => new Set(offsets.map(kindAt)).size > 1));
}
