/** The reasons for which a replacement might lose something or break at one match. */
import { missingBrackets } from '../syntax/snippet';
import { TokenKind } from '../syntax/token-kind';
import { differences } from '../code/differences';
import { type Excerpt, sourceOf } from '../code/excerpt';
import type { Links } from './replacement';
import type { Span } from '../code/span';
import { enclosingFunction, outermostFunctionAt } from '../code/units';

/** Tokens beside which any expression can stand without parentheses. */
const SEPARATING = /^(?:[()[\]{},;:]|[-+*/%:]?=|=>|return|in|of|else|yield)$/;
const COMMENT = /(?:\/\/|\/\*|#|<!--|=begin|["'])[^]*/;

export function cautionFor(query: Excerpt, links: Links, match: Excerpt, newText: string): string | undefined {
  return (
    collision(query.span, links, match.span) ??
    droppedDifference(query.span, links, match.span) ??
    ambiguousLiteral(links, match.span) ??
    (dropsComment(match, newText) ? 'Its comments would be dropped' : undefined) ??
    (isEntangled(query, match) ? 'It is only part of a larger expression' : undefined)
  );
}

function namesIn({ file: { syntax }, start, end }: Span): Set<string> {
  const words = [...new Set(syntax.words.subarray(start, end))];
  return new Set(words.filter((word) => syntax.wordKind(word) === TokenKind.Name).map((word) => syntax.wordText(word)));
}

/** A name of the match's function counts too, unless the query's function has it as well, as both would a helper's. */
function collision(query: Span, { newNames }: Links, match: Span): string | undefined {
  if (newNames.size === 0) return undefined;
  const [own, around, expected] = [match, enclosingFunction(match), enclosingFunction(query)].map(namesIn);
  const isInFunction = outermostFunctionAt(match.file, match.start) !== undefined;
  const name = [...newNames].find((each) => own.has(each) || (isInFunction && around.has(each) && !expected.has(each)));
  return name && `The new name ${name} would collide with one of its own`;
}

/** Variables may go with the code that used them. What else set this copy apart must be carried over. */
function droppedDifference(query: Span, { sources }: Links, match: Span): string | undefined {
  const carried = new Set([...new Set(sources.values())].flat());
  const { syntax } = match.file;
  for (const { kind, to, toToken } of differences(query, match)) {
    if (carried.has(toToken.start - match.start)) continue;
    if (kind !== 'name') return `Its differing ${kind} ${to} would be dropped`;
    const isCalled = toToken.end < syntax.tokenCount && syntax.textOf(toToken.end) === '(';
    if (isCalled) return `Its differing function ${to} would be dropped`;
  }
  return undefined;
}

function ambiguousLiteral({ sources }: Links, { file: { syntax }, start }: Span): string | undefined {
  for (const offsets of new Set(sources.values())) {
    const other = offsets.find((offset) => syntax.words[start + offset] !== syntax.words[start + offsets[0]]);
    if (other === undefined) continue;
    return `It has both ${syntax.textOf(start + offsets[0])} and ${syntax.textOf(start + other)} where the selection has one value`;
  }
  return undefined;
}

function dropsComment({ span, text }: Excerpt, newText: string): boolean {
  const { syntax } = span.file;
  for (let position = span.start, offset = span.startOffset; position < span.end; position++) {
    if (syntax.isImplied(position)) continue;
    const comment = COMMENT.exec(text.slice(offset, syntax.startOf(position)))?.[0] ?? '';
    if (comment.split(/[\r\n]/).some((line) => !newText.includes(line.trim()))) return true;
    offset = syntax.endOf(position);
  }
  return false;
}

/** `a + b` matches in `a + b * c`, in `x.a + b` and in `(a) + b`, and can be replaced in none. */
function isEntangled(query: Excerpt, match: Excerpt): boolean {
  const brackets = (excerpt: Excerpt) => JSON.stringify(missingBrackets(sourceOf(excerpt)));
  if (brackets(query) !== brackets(match)) return true;
  const [own, expected] = [neighbours(match.span), neighbours(query.span)];
  return own.some((neighbour, side) => neighbour !== '' && neighbour !== expected[side]);
}

/** The token on each side, or '' where it cannot bind to the span. */
function neighbours({ file: { syntax }, start, end }: Span): string[] {
  const before = start === 0 || syntax.units.starts.includes(start) ? '' : syntax.textOf(start - 1);
  const after = end === syntax.tokenCount || syntax.units.ends.includes(end) ? '' : syntax.textOf(end);
  const isStatement = syntax.units.ends.includes(end) && syntax.units.starts.includes(start);
  const isFree = (text: string) => SEPARATING.test(text) || isStatement;
  return [isFree(before) ? '' : before, isFree(after) && !/^[([]$|=$/.test(after) ? '' : after];
}
