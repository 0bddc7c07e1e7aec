/** What differs between two copies, in their files' own text. */
import type { Difference } from '../align/differences';
import { isInTemplate, readableDifferences } from '../align/readable-differences';
import type { Variance } from '../align/variance';
import { type Excerpt, tokenSource } from '../code/excerpt';
import { Span } from '../code/span';
import { positionsOf } from '../code/words';
import type { Group } from '../duplicates/results';
import { TokenKind } from '../syntax/token-kind';
import type { Excerpter } from './excerpts';
import { clip, count } from './wording';

/** Each text is on one line, and empty where a copy has nothing. */
export interface QuotedDifference extends Difference {
  fromText: string;
  toText: string;
}

const LONGEST_QUOTE = 60;

/** In order. */
export function quotedDifferences(from: Excerpt, to: Excerpt): QuotedDifference[] {
  return readableDifferences(from, to)
    .map((each) => ({ ...each, fromText: quote(each.from, from.text), toText: quote(each.to, to.text) }))
    .filter(({ fromText, toText }) => fromText !== toText);
}

/** The first of those that are written alike. */
export function distinctDifferences(all: readonly QuotedDifference[]): QuotedDifference[] {
  const seen = new Set<string>();
  return all.filter(({ fromText, toText }) => seen.size < seen.add(`${fromText}\0${toText}`).size);
}

/** ``lacks `if (!user) return` ``, of the second copy. `asCode` marks a quote. */
export function describeDifference(
  { fromText, toText }: Pick<QuotedDifference, 'fromText' | 'toText'>,
  asCode = inBackticks,
): string {
  let shared = 0;
  while (shared < fromText.length && fromText[shared] === toText[shared]) shared++;
  // Two long texts that start alike are shown from a word shortly before they part.
  const start =
    shared > LONGEST_QUOTE / 2 && Math.max(fromText.length, toText.length) > LONGEST_QUOTE
      ? fromText.lastIndexOf(' ', shared - 1) + 1
      : 0;
  const [before, after] = [fromText, toText].map((text) =>
    asCode(clip(start > 0 ? `…${text.slice(start)}` : text, LONGEST_QUOTE)),
  );
  return !toText ? `lacks ${before}` : !fromText ? `adds ${after}` : `has ${after} for ${before}`;
}

/** How a near copy differs beyond its renaming: the largest difference, and how many more there are. */
export function summarizeDifferences(
  first: Span,
  second: Span,
  { largest }: Variance,
  excerptOf: Excerpter,
  asCode = inBackticks,
): string {
  const from = largest && excerptOf(first);
  const to = from && excerptOf(second);
  if (!from || !to) return '';
  const spans = { from: new Span(first.file, ...largest.from), to: new Span(second.file, ...largest.to) };
  const holds = (each: Difference) => each.from.contains(spans.from) && each.to.contains(spans.to);
  const shown = (isInTemplate(spans) && readableDifferences(from, to).find(holds)) || spans;
  const { others } = largest;
  const rest = others > 0 ? `, and differs in ${count(others, 'more place')}` : '';
  return (
    describeDifference({ fromText: quote(shown.from, from.text), toText: quote(shown.to, to.text) }, asCode) + rest
  );
}

/** The same, of a group's copy against its first. A slip has a description of its own. */
export function differenceInGroup(group: Group, copy: Span, excerptOf: Excerpter, asCode = inBackticks): string {
  const { copies, slip } = group;
  return slip ? '' : summarizeDifferences(copies[0], copy, group.variances[copies.indexOf(copy)], excerptOf, asCode);
}

function inBackticks(text: string): string {
  return text.startsWith('`') ? text : `\`${text}\``;
}

/** Without comments, and with one space wherever the source has any. */
function quote(span: Span, text: string): string {
  const { syntax } = span.file;
  let [result, offset] = ['', Infinity];
  for (const position of positionsOf(span)) {
    // The key of a shorthand is not written, and stands for itself only where it is alone.
    if (syntax.isImplied(position) && (span.tokens > 1 || syntax.kindOf(position) === TokenKind.Static)) continue;
    result += (syntax.startOf(position) > offset ? ' ' : '') + tokenSource({ span, text }, position);
    offset = syntax.endOf(position);
  }
  return result.replace(/\s*[\r\n]\s*/g, ' ');
}
