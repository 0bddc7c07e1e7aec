/** A reply is plain text that costs a model little: one page of results, each with its place and first lines. */
import { marginOf, sourceOf } from '../code/excerpt';
import { functionNameAt } from '../code/function-names';
import type { Span } from '../code/span';
import { attempt } from '../files/file-system';
import { inertLine } from '../reports/escaping';
import { clip, count, formatNumber } from '../reports/wording';
import type { ToolContext } from './context';
import { PAGE } from './definitions';

const MOST_CHARACTERS = 10_000;
const LONGEST_LINE = 160;
const FIRST_LINES = 3;

export interface Paging {
  offset?: number;
  limit?: number;
}

/** `describe` is called for this page's items alone. A page ends early when it is full, and says where to go on. */
export async function paged<Item>(
  summary: string,
  items: readonly Item[],
  { offset = 0, limit = PAGE.usual }: Paging,
  describe: (item: Item) => string[] | Promise<string[]>,
  between = '\n\n',
): Promise<string> {
  const blocks: string[] = [];
  let room = MOST_CHARACTERS;
  for (const item of items.slice(offset, offset + limit)) {
    const block = (await describe(item)).map(inertLine).join('\n');
    if ((room -= block.length) < 0 && blocks.length > 0) break;
    blocks.push(block);
  }
  const next = offset + blocks.length;
  const total = formatNumber(items.length);
  const parts = [inertLine(summary), blocks.join(between)];
  if (next < items.length)
    parts.push(`Shown: ${offset + 1} to ${next} of ${total}. For more, call again with offset ${next}.`);
  else if (offset > 0 && blocks.length === 0) parts.push(`Offset ${offset} is past the end, which is ${total}.`);
  return parts.filter(Boolean).join('\n\n');
}

/** `src/orders.js:12-24 in averageOrder`, which starts as `at` takes it. */
export function placeText({ display }: ToolContext, span: Span): string {
  const { start, end } = span.range;
  const name = functionNameAt(span);
  const lines = end.line > start.line ? `${start.line + 1}-${end.line + 1}` : String(start.line + 1);
  return `${display(span.path)}:${lines}${name ? ` in ${clip(name, LONGEST_LINE)}` : ''}`;
}

export function firstLines({ workspace }: ToolContext, span: Span): string[] {
  const excerpt = { span, text: attempt(() => workspace.sources.textOf(span.path)) ?? '' };
  const margin = marginOf(excerpt);
  const lines = sourceOf(excerpt).split(/\r\n?|\n/, FIRST_LINES);
  const shown = lines.map((line) => clip(line.startsWith(margin) ? line.slice(margin.length) : line, LONGEST_LINE));
  return [...shown, ...(span.lines > FIRST_LINES ? ['…'] : [])].map((line) => `    ${line}`);
}

/** The first few of a list inside one result, and how many are left. */
export function someOf<Item>(items: readonly Item[], most: number, describe: (item: Item) => string[]): string[] {
  const rest = items.length - most;
  return [...items.slice(0, most).flatMap(describe), ...(rest > 0 ? [`and ${formatNumber(rest)} more`] : [])];
}

export function skippedNote({ workspace: { skipped, overflow } }: ToolContext): string {
  if (overflow) return ` ${overflow}`;
  return skipped.length > 0 ? ` Not read: ${count(skipped.length, 'file')}, such as generated or oversized ones.` : '';
}
