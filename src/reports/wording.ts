/** The sentences that the editor and the reports share. */
import type { Rename } from '../align/differences';
import type { Span } from '../code/span';
import type { Group, Slip } from '../duplicates/results';
import type { ListedMatch } from '../search/listing';

const LONGEST_NAME = 40;

export function formatNumber(number: number): string {
  return String(number).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(number)} ${number === 1 ? singular : plural}`;
}

export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** `orders → rows, order → row and 2 more` */
export function describeRenames(renames: readonly Rename[], most = 4): string {
  const shown = renames.slice(0, most).map(({ from, to }) => `${clip(from, LONGEST_NAME)} → ${clip(to, LONGEST_NAME)}`);
  return shown.join(', ') + (renames.length > most ? ` and ${renames.length - most} more` : '');
}

/** Rounded down, so that only what is the same is 100% alike. */
export function describeSimilarity(similarity: number): string {
  return `${Math.floor(100 * similarity)}% alike`;
}

/** `3 copies of 11 lines (68 tokens)` */
export function describeGroup({ copies, similarity, slip }: Group, copy = copies[0]): string {
  const size = `${count(copy.lines, 'line')} (${count(copy.tokens, 'token')})`;
  if (slip) return `Forgotten rename in a copy of ${size}`;
  if (similarity !== undefined) return `${copies.length} near copies of ${size}, ${describeSimilarity(similarity)}`;
  return `${count(copies.length, 'copy', 'copies')} of ${size}`;
}

export function describeSlip({ name, expected, renamedUses }: Slip): string {
  return `\`${name}\` is \`${expected}\` in the ${renamedUses} other places of this copy`;
}

/** Which lines of the query a partial match covers, counted from the query's first. */
export function partLines(part: Span, query: Span): { firstLine: number; lastLine: number; ofLines: number } {
  const { start, end } = part.range;
  const before = query.range.start.line - 1;
  return { firstLine: start.line - before, lastLine: end.line - before, ofLines: query.lines };
}

/** `lines 3–9 of your 12` */
export function describePart(part: Span, query: Span): string {
  const { firstLine, lastLine, ofLines } = partLines(part, query);
  if (ofLines === 1) return `${part.tokens} tokens of your ${query.tokens}`;
  return `${firstLine === lastLine ? `line ${firstLine}` : `lines ${firstLine}–${lastLine}`} of your ${ofLines}`;
}

/** How much of the query matched, if not all. */
export function describeExtent({ kind, part, similarity }: ListedMatch, query: Span): string | undefined {
  if (similarity !== undefined) return describeSimilarity(similarity);
  if (kind === 'body') return 'the same body';
  return kind === 'partial' ? describePart(part, query) : undefined;
}
